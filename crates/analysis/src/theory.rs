//! A method's theorem held against one run: its assumptions, and the quantities that it speaks of.

use proxlab_solver::Run;
use proxlab_solver::theorem::{Check, Series, Verdict};

use super::Rate;

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Theory {
    pub checks: Vec<Check>,
    pub series: Vec<Series>,
    pub rate: Option<Rate>,
}

impl Theory {
    pub fn of(run: &Run) -> Self {
        let examiner = run.examine();
        Self { checks: examiner.checks, series: examiner.series, rate: Rate::of(run) }
    }

    /// Whether an assumption fails or a quantity breaks its trend.
    pub fn flags_anything(&self) -> bool {
        self.checks.iter().any(|check| check.verdict == Verdict::Fails)
            || self.series.iter().any(|series| series.broken_at.is_some())
    }
}
