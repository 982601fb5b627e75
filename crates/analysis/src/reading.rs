//! What is read off the runs of a sweep, and which of them is best.

use proxlab_documents::{Key, Outcome, SweepAxis};
use proxlab_problem::linear::largest;
use proxlab_problem::{Named, Problem, Setting};

use super::sweep::{Cell, SweepGrid};

/// An outcome that the problem has, and one of its components or else all of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reading {
    pub outcome: Outcome,
    pub component: Option<usize>,
}

impl Reading {
    /// The nearest to what is asked for that can be shown. A map has room for one component.
    pub fn new(outcome: Outcome, component: Option<usize>, problem: &Problem, is_map: bool) -> Self {
        let outcome = if outcome.size(problem) == 0 { Outcome::Steps } else { outcome };
        let size = outcome.size(problem);
        Self { outcome, component: component.filter(|i| *i < size).or((size == 1 || is_map).then_some(0)) }
    }

    pub fn components(self, problem: &Problem) -> std::ops::Range<usize> {
        self.component.map_or(0..self.outcome.size(problem), |i| i..i + 1)
    }

    /// `None` unless the run converged: a failure is no slow run, and its last point is no solution.
    /// A minimizer is read as its value.
    pub fn value(self, cell: &Cell, component: usize) -> Option<f64> {
        let is_vast = |mu: &f64| mu.abs() > 1e10 * (1.0 + largest(cell.objectives.iter().copied()));
        let value = match self.outcome {
            _ if !cell.has_converged() => None,
            Outcome::Steps => Some(cell.steps as f64),
            Outcome::Evaluations => Some(cell.evaluations.into()),
            Outcome::Error => Some(cell.residual),
            Outcome::Rate => cell.rate,
            // Such a multiplier is a pole's, where rounding error in x decides the value.
            Outcome::F | Outcome::Multiplier if cell.multipliers.iter().any(is_vast) => None,
            Outcome::X => cell.x.get(component).copied(),
            Outcome::F | Outcome::Minimizer => cell.objectives.get(component).copied(),
            Outcome::Multiplier => cell.multipliers.get(component).copied(),
        };
        value.filter(|value| value.is_finite())
    }

    /// How far apart two values may be merely because their runs stopped at different points.
    pub fn noise(self, cell: &Cell, value: f64) -> f64 {
        if self.outcome.is_performance() { 0.0 } else { cell.uncertainty + 1e-9 * value.abs() }
    }

    /// The best cell, unless it is at an end of the range, where it is only the best so far.
    pub fn best(self, grid: &SweepGrid, problem: &Problem) -> Option<[usize; 2]> {
        self.best_so_far(grid, problem).filter(|at| !is_at_an_end(grid, *at))
    }

    /// The cell of least cost or best f*, and of equals the quickest. Nothing where all are equal, where neither
    /// more nor less is better, or over the weights z, each of which asks for another point of the front.
    pub fn best_so_far(self, grid: &SweepGrid, problem: &Problem) -> Option<[usize; 2]> {
        let is_weight = |axis: &SweepAxis| {
            (0..problem.objectives.len()).any(|i| axis.parameter == Key::Weight(i).id())
                || axis.parameter == "z"
        };
        let component =
            self.component.filter(|_| problem.objectives.len() < 2 || !grid.request.axes().any(is_weight))?;
        let sign = match self.outcome {
            Outcome::X | Outcome::Multiplier => return None,
            Outcome::F if problem.operator.is_none() => problem.objectives[component].sign,
            Outcome::F | Outcome::Minimizer => problem.sole_objective()?.sign,
            _ => 1.0,
        };
        let costs =
            || grid.cells().filter_map(|(at, cell)| Some((at, cell, sign * self.value(cell, component)?)));
        let (_, lowest, least) = costs().min_by(|a, b| a.2.total_cmp(&b.2))?;
        let is_equal = |cell, cost| cost - least <= self.noise(cell, cost) + self.noise(lowest, least);
        costs().find(|(_, cell, cost)| !is_equal(cell, *cost))?;
        let equals = costs().filter(|(_, cell, cost)| is_equal(cell, *cost));
        // More of a budget that no longer binds buys nothing, so f*'s best is where its plateau begins.
        let is_inside_plateau = |[i, j]: [usize; 2]| {
            let around =
                [[i.wrapping_sub(1), j], [i + 1, j]].into_iter().filter(|at| at[0] < grid.shape()[0]);
            let mut worse = around.filter_map(|at| grid.get(at)).filter(|cell| {
                self.value(cell, component).is_some_and(|value| !is_equal(cell, sign * value))
            });
            self.outcome == Outcome::F && worse.next().is_none()
        };
        let rank = |&(at, cell, _): &([usize; 2], &Cell, f64)| {
            (is_inside_plateau(at), is_at_an_end(grid, at), cell.steps, cell.evaluations)
        };
        equals.min_by_key(rank).map(|(at, ..)| at)
    }
}

/// Whether a wider range could go on from this cell. The parameter's own limit, such as p = 1, is no such end.
fn is_at_an_end(grid: &SweepGrid, at: [usize; 2]) -> bool {
    let limits = [(Setting::P, 1.0), (Setting::Nu, 0.0), (Setting::Eta, 0.0), (Setting::Relaxation, 2.0)];
    grid.request.axes().zip(at).any(|(axis, index)| {
        let is_limit = |(setting, limit): &(Setting, f64)| {
            axis.parameter == setting.name() && axis.value(index) == *limit
        };
        (index == 0 || index + 1 == axis.count) && !limits.iter().any(is_limit)
    })
}
