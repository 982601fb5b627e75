//! A method's theorem held against one run: its assumptions, and the quantities that it speaks of.

use proxlab_numerics::theorem::{Check, Examiner, Series, Verdict};

use super::Rate;
use crate::run::Run;

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Theory {
    pub checks: Vec<Check>,
    pub series: Vec<Series>,
    pub rate: Option<Rate>,
}

impl Theory {
    pub fn of(run: &Run) -> Self {
        let mut examiner = Examiner::new(run.course());
        (run.spec().method.description(run.problem()).theory)(&mut examiner);
        Self { checks: examiner.checks, series: examiner.series, rate: Rate::of(run) }
    }

    /// Whether an assumption fails or a quantity breaks its trend.
    pub fn flags_anything(&self) -> bool {
        self.checks.iter().any(|check| check.verdict == Verdict::Fails)
            || self.series.iter().any(|series| series.broken_at.is_some())
    }
}
