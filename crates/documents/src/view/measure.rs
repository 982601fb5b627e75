//! What the convergence chart can show of a run.

use proxlab_problem::Problem;
use serde::{Deserialize, Serialize};
use strum::{IntoStaticStr, VariantArray};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, IntoStaticStr, VariantArray)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
pub enum Measure {
    /// |f − f*|
    Gap,
    Distance,
    Residual,
    Violation,
    /// The residual beside the step and the distance, for a single run.
    Several,
}

impl Measure {
    pub fn applies(self, problem: &Problem) -> bool {
        match self {
            Self::Gap => problem.sole_objective().is_some(),
            Self::Violation => problem.constraints().next().is_some(),
            _ => true,
        }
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
