//! What a sweep has found so far.

use proxlab_solver::analysis::{Cell, Grid, Outcome};

use crate::drawing::{Axis, Marker, Spacing};
use crate::easel::Easel;
use crate::parts::shape;
use crate::style::Colour;

/// The ways in which a run can lack an outcome, each with a marker and a colour that is not on the scale.
pub(super) const FAILURES: [(&str, Marker, Colour); 7] = [
    ("iteration-limit", Marker::Triangle, Colour::hex(0xb4b9c1)),
    ("stalled", Marker::Square, Colour::hex(0xc9b08a)),
    ("diverged", Marker::Cross, Colour::hex(0xe88a8a)),
    ("infeasible", Marker::Diamond, Colour::hex(0xe0a3d4)),
    ("subproblem-failed", Marker::Star, Colour::hex(0xf0a868)),
    ("refused", Marker::Wedge, Colour::hex(0xd9dce1)),
    ("converged", Marker::Disc, Colour::hex(0xc4d6e6)),
];

pub(super) fn failure_kind(cell: &Cell) -> usize {
    FAILURES.iter().position(|failure| failure.0 == cell.status()).unwrap_or(0)
}

/// What a sweep holds so far.
pub(super) struct Survey {
    pub outcome: Outcome,
    /// The least and the greatest outcome, with their cells.
    pub extremes: Option<[(f64, [usize; 2]); 2]>,
    pub failures: [usize; FAILURES.len()],
    pub is_log: bool,
    pub has_guarantee: bool,
}

impl Survey {
    pub fn new(grid: &Grid, outcome: Outcome) -> Self {
        let mut survey = Self {
            outcome,
            extremes: None,
            failures: Default::default(),
            is_log: false,
            has_guarantee: false,
        };
        let [columns, rows] = shape(grid);
        for at in (0..rows).flat_map(|j| (0..columns).map(move |i| [i, j])) {
            let Some(cell) = grid.get(at) else { continue };
            survey.has_guarantee |= cell.guaranteed == Some(true);
            match survey.value(cell) {
                None => survey.failures[failure_kind(cell)] += 1,
                Some(value) => {
                    let [low, high] = survey.extremes.get_or_insert([(value, at); 2]);
                    *low = if value < low.0 { (value, at) } else { *low };
                    *high = if value > high.0 { (value, at) } else { *high };
                }
            }
        }
        survey.is_log =
            outcome != Outcome::Rate && survey.extremes.is_some_and(|[low, high]| high.0 > 8.0 * low.0);
        survey
    }

    /// An error of exactly zero counts as rounding error, which a log scale can show.
    pub fn value(&self, cell: &Cell) -> Option<f64> {
        let least = [1.0, 1.0, 1e-16, 0.0][self.outcome as usize];
        cell.outcome(self.outcome).filter(|value| value.is_finite()).map(|value| value.max(least))
    }

    pub fn coordinate(&self, value: f64) -> f64 {
        if self.is_log { value.log10() } else { value }
    }

    pub fn range(&self) -> [f64; 2] {
        self.extremes.map_or([0.0, 1.0], |extremes| extremes.map(|extreme| self.coordinate(extreme.0)))
    }

    pub fn axis(&self, easel: &Easel) -> Axis {
        let is_count = matches!(self.outcome, Outcome::Steps | Outcome::Evaluations);
        let spacing = if self.is_log {
            Spacing::Log
        } else if is_count {
            Spacing::Whole
        } else {
            Spacing::Linear
        };
        Axis::new(&easel.sheet.style.language.outcome(self.outcome), spacing)
    }
}
