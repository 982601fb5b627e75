//! What the convergence chart can show of a run.

use proxlab_solver::analysis::Optimum;
use proxlab_solver::{Problem, Run, Step};
use proxlab_words::Language;
use serde::{Deserialize, Serialize};

use crate::drawing::separation;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Measure {
    /// |f − f*|
    Gap,
    Distance,
    Residual,
    Violation,
}

impl Measure {
    pub const ALL: [Self; 4] = [Self::Gap, Self::Distance, Self::Residual, Self::Violation];

    /// The name in stored views.
    pub fn id(self) -> &'static str {
        ["gap", "distance", "residual", "violation"][self as usize]
    }

    pub fn applies(self, problem: &Problem) -> bool {
        match self {
            Self::Gap => problem.sole_objective().is_some(),
            Self::Violation => problem.constraints().next().is_some(),
            _ => true,
        }
    }

    /// What only stands in for x* does not get its star.
    pub fn title(self, is_of_limit: bool, language: Language) -> String {
        let mark = if is_of_limit { "*" } else { "°" };
        match self {
            Self::Gap => format!("|f − f{mark}|"),
            Self::Distance => format!("‖x − x{mark}‖"),
            _ => language.say(&format!("figure.convergence.{}", self.id())),
        }
    }

    /// NaN at the very point that it is taken from, and for a gap that is rounding error.
    pub fn value(self, run: &Run, step: &Step, optimum: Option<&Optimum>) -> f64 {
        let (value, noise) = match (self, optimum) {
            (Self::Residual, _) => return step.residual,
            (Self::Violation, _) => return step.violation,
            (Self::Gap, Some(optimum)) => {
                let least = optimum.step.objectives[0];
                ((step.objectives[0] - least).abs(), 1e-14 * least.abs())
            }
            (Self::Distance, Some(optimum)) => (separation(&step.x, &optimum.goal(run).x), 0.0),
            (_, None) => return f64::NAN,
        };
        if value > noise { value } else { f64::NAN }
    }
}

/// What runs along the convergence chart, and what compared runs are ranked by.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Against {
    #[default]
    Steps,
    Work,
}
