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

pub(crate) use blocks::Blocks;
use description::Description;
pub(crate) use description::{Objection, Stepper};

use crate::problem::Problem;
use crate::settings::Setting;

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

    pub(crate) fn names() -> Vec<&'static str> {
        Self::ALL.iter().map(|method| method.name()).collect()
    }

    /// The setting that the schedule scales: λ or r.
    pub fn parameter(self) -> Setting {
        if self.uses(Setting::R) { Setting::R } else { Setting::Lambda }
    }

    pub fn uses(self, setting: Setting) -> bool {
        self.0.settings.contains(&setting)
    }

    pub(crate) fn requires(self, setting: Setting) -> bool {
        self.uses(setting) && !self.0.optional.contains(&setting)
    }

    pub(crate) fn settings(self) -> impl Iterator<Item = Setting> {
        self.0.settings.iter().copied()
    }

    /// What the method is on this kind of problem.
    pub(crate) fn description(self, problem: &Problem) -> &'static Description {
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
