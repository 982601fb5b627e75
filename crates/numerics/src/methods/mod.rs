//! The methods. Each has one file, and one line in [`Method::ALL`].

mod admm;
mod alternating;
mod blocks;
mod description;
mod douglas_rachford;
mod gradient;
mod halves;
mod monotone;
mod multiobjective;
mod multipliers;
mod proximal;
mod separable;

use std::fmt;

pub use blocks::Blocks;
use description::Description;
pub(crate) use description::{Objection, Stepper};

use crate::problem::Problem;
use crate::settings::{DistanceSpec, Penalty, Setting, Settings};

/// One of the methods.
#[derive(Clone, Copy)]
pub struct Method(&'static Description);

impl Method {
    pub const PROXIMAL: Self = Self(&proximal::DESCRIPTION);
    pub const MULTIPLIERS: Self = Self(&multipliers::DESCRIPTION);
    pub const SEPARABLE: Self = Self(&separable::DESCRIPTION);
    pub const MULTIOBJECTIVE: Self = Self(&multiobjective::DESCRIPTION);
    pub const GRADIENT: Self = Self(&gradient::DESCRIPTION);
    pub const ADMM: Self = Self(&admm::DESCRIPTION);
    pub const DOUGLAS_RACHFORD: Self = Self(&douglas_rachford::DESCRIPTION);
    pub const ALTERNATING: Self = Self(&alternating::DESCRIPTION);
    pub const ALL: &[Self] = &[
        Self::PROXIMAL,
        Self::MULTIPLIERS,
        Self::SEPARABLE,
        Self::MULTIOBJECTIVE,
        Self::GRADIENT,
        Self::ADMM,
        Self::DOUGLAS_RACHFORD,
        Self::ALTERNATING,
    ];

    pub fn name(self) -> &'static str {
        self.0.name
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|method| method.name() == name)
    }

    pub fn names() -> Vec<&'static str> {
        Self::ALL.iter().map(|method| method.name()).collect()
    }

    /// The setting that the schedule scales: λ or r.
    pub fn parameter(self) -> Setting {
        if self.uses(Setting::R) { Setting::R } else { Setting::Lambda }
    }

    pub fn uses(self, setting: Setting) -> bool {
        self.0.settings.contains(&setting)
    }

    /// Whether a run with these settings uses `setting`, which may be one of its distance's.
    pub fn uses_with(self, settings: &Settings, setting: Setting) -> bool {
        let is_in_force = match setting {
            Setting::P => settings.penalty != Penalty::Classical,
            Setting::FirstBlock => !settings.first_block.is_empty(),
            Setting::Split => !self.uses_with(settings, Setting::FirstBlock),
            _ => true,
        };
        self.distance(settings).is_some_and(|distance| distance.kind.settings().contains(&setting))
            || self.uses(setting) && is_in_force
    }

    /// The value of a setting that is a number. The order p is the method's own, or else its distance's.
    pub fn number(self, settings: &Settings, setting: Setting) -> Option<f64> {
        let distance = self.distance(settings);
        match setting {
            Setting::Lambda => Some(settings.lambda),
            Setting::R => Some(settings.r),
            Setting::Rho => Some(settings.rho),
            Setting::Gamma => Some(settings.gamma),
            Setting::Eta => Some(settings.eta),
            Setting::Relaxation => Some(settings.relaxation),
            Setting::P if self.uses(Setting::P) => Some(settings.p),
            Setting::P => Some(distance?.p),
            Setting::Mu => Some(distance?.mu),
            Setting::Nu => Some(distance?.nu),
            _ => None,
        }
    }

    /// The distance of these settings, if the method uses one.
    pub fn distance(self, settings: &Settings) -> Option<&DistanceSpec> {
        settings.distance.as_ref().filter(|_| self.uses(Setting::Distance))
    }

    pub fn requires(self, setting: Setting) -> bool {
        self.uses(setting) && !self.0.optional.contains(&setting)
    }

    pub fn settings(self) -> impl Iterator<Item = Setting> {
        self.0.settings.iter().copied()
    }

    /// What the method is on this kind of problem.
    pub fn description(self, problem: &Problem) -> &'static Description {
        match problem.operator {
            None => self.0,
            Some(_) if self == Self::PROXIMAL => &monotone::IMPLICIT,
            Some(_) if self == Self::GRADIENT => &monotone::EXPLICIT,
            Some(_) => &monotone::INAPPLICABLE,
        }
    }
}

impl PartialEq for Method {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl fmt::Debug for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.name())
    }
}
