//! The method's assumptions and promises, held against one run.

use proxlab_solver::Run;
use proxlab_solver::analysis::{Theory, Verdict};
use proxlab_words::{Language, Notation};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Findings {
    pub assumptions: Vec<Finding>,
    pub promises: Vec<Finding>,
    pub rate: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Finding {
    pub standing: Standing,
    pub statement: String,
    pub found: String,
    /// The step that breaks a promise.
    pub step: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Standing {
    Good,
    Open,
    Bad,
}

impl Findings {
    pub(super) fn new(theory: &Theory, run: &Run, language: Language, notation: Notation) -> Self {
        let assumptions = theory.checks.iter().map(|check| Finding {
            standing: match check.verdict {
                Verdict::Holds => Standing::Good,
                Verdict::NoCounterexample => Standing::Open,
                Verdict::Fails => Standing::Bad,
            },
            statement: notation.parameter(run.spec()).assumption(language, check.assumption, run),
            found: language.verdict(check),
            step: None,
        });
        let promises = theory.series.iter().map(|series| Finding {
            standing: if series.broken_at.is_some() { Standing::Bad } else { Standing::Good },
            statement: language.trend(series, run),
            found: language.finding(series, run),
            step: series.broken_at,
        });
        Self {
            assumptions: assumptions.collect(),
            promises: promises.collect(),
            rate: language.rate(theory.rate),
        }
    }
}
