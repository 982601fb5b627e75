//! The two ways to write a method's parameter.
//!
//! The sources weigh the distance by λ and divide the penalty by r. Textbooks write a step t and a penalty ρ,
//! which run the other way. A scenario always holds λ and r.

use proxlab_solver::{DistanceKind, Key, RunSpec, Setting};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Notation {
    #[default]
    Sources,
    Step,
}

/// How one number of a run is shown.
#[derive(Clone, Debug, PartialEq)]
pub struct Shown {
    pub symbol: String,
    /// What is divided by the number to give the one shown, unless that is the number itself.
    numerator: Option<f64>,
}

impl Shown {
    /// From the scenario's number to the one shown, and equally back.
    pub fn convert(&self, value: f64) -> f64 {
        self.numerator.map_or(value, |numerator| numerator / value)
    }

    /// Whether the number shown falls as the scenario's rises.
    pub fn is_inverted(&self) -> bool {
        self.numerator.is_some()
    }
}

impl Notation {
    /// How the run's λ or r is shown.
    pub fn parameter(self, spec: &RunSpec) -> Shown {
        let is_euclidean = spec.distance().is_none_or(|distance| distance.kind == DistanceKind::Euclidean);
        let is_quadratic = !spec.uses(Setting::Penalty) || spec.penalty.kernel().is_none();
        let (symbol, numerator) = match (self, spec.method.parameter()) {
            // The λ of `separable`, which has a ρ of its own, is a step already.
            (Self::Step, Setting::Lambda) if !spec.uses(Setting::Rho) => {
                ("t", if is_euclidean { 0.5 } else { 1.0 })
            }
            (Self::Step, Setting::R) if is_quadratic => ("ρ", 1.0),
            (_, setting) => return Shown { symbol: Key::Setting(setting).symbol(), numerator: None },
        };
        Shown { symbol: symbol.to_owned(), numerator: Some(numerator) }
    }

    /// How any of the run's numbers is shown.
    pub fn of(self, spec: &RunSpec, key: &Key) -> Shown {
        if *key == Key::Setting(spec.method.parameter()) {
            return self.parameter(spec);
        }
        Shown { symbol: key.symbol(), numerator: None }
    }
}
