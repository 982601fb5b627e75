//! Decides when a run has ended, and how.

use crate::linear::largest;
use crate::problem::Problem;
use crate::subproblem::{Failure, Subproblem, nearest_feasible};
use crate::trace::{Ending, Step};

/// So many steps without movement or progress are a stall; so many at one violation raise the question of feasibility.
const PATIENCE: usize = 12;
/// Growth by this factor over the start has run away.
const RUNAWAY: f64 = 1e12;

pub(crate) struct Monitor {
    tolerance: f64,
    idle_steps: usize,
    known_feasible: bool,
}

impl Monitor {
    pub fn new(tolerance: f64) -> Self {
        Self { tolerance, idle_steps: 0, known_feasible: false }
    }

    /// Judges the last of `steps`, which `subproblem` has just measured.
    pub fn judge(
        &mut self,
        problem: &Problem,
        subproblem: &mut Subproblem,
        steps: &[Step],
    ) -> Option<Ending> {
        let [.., before, last] = steps else { return None };
        let still = self.is_still(&before.x, &last.x) && self.is_still(before.duals(), last.duals());
        // The residual may be a hundred steps' worth, but no tolerance asks for more digits than f64 has.
        let small = (100.0 * self.tolerance).clamp(1e-11, self.tolerance.max(1e-4));
        if still && subproblem.is_stationary(&last.x, small) {
            return Some(Ending::Converged);
        }
        self.idle_steps = if still && !is_stirring(before, last) { self.idle_steps + 1 } else { 0 };
        if self.idle_steps >= PATIENCE {
            return Some(self.explain(problem, last, Ending::Stalled));
        }
        if has_run_away(&steps[0], last) {
            return Some(self.explain(problem, last, Ending::Diverged));
        }
        let earlier = &steps[steps.len().checked_sub(PATIENCE)?];
        let is_stuck = (last.violation - earlier.violation).abs() <= 0.01 * last.violation;
        (is_stuck && last.violation > 1e-10 && self.is_infeasible(problem, last))
            .then_some(Ending::Infeasible)
    }

    /// Whether the move is below the tolerance, or is mere rounding error.
    pub fn is_still(&self, before: &[f64], after: &[f64]) -> bool {
        let rounding = 1e-13 * largest(after.iter().copied()).min(1.0);
        let beyond_rounding =
            before.iter().zip(after).map(|(a, b)| ((a - b).abs() - 1e-14 * b.abs() - rounding).max(0.0));
        crate::linear::length(beyond_rounding) < self.tolerance.max(1e-16)
    }

    /// An empty feasible set is the better explanation of any bad ending.
    pub fn explain(&mut self, problem: &Problem, last: &Step, ending: Ending) -> Ending {
        match ending {
            Ending::BadSchedule => ending,
            _ if last.violation > 0.0 && self.is_infeasible(problem, last) => Ending::Infeasible,
            Ending::Infeasible => Ending::NotSolved,
            Ending::NoImprovingPoint if last.violation == 0.0 => Ending::NotSolved,
            _ => ending,
        }
    }

    fn is_infeasible(&mut self, problem: &Problem, last: &Step) -> bool {
        self.known_feasible =
            self.known_feasible || nearest_feasible(problem, &last.x) != Err(Failure::Infeasible);
        !self.known_feasible
    }
}

/// Whether something is changing that x does not show yet: the residual, the step, a tiny slack or multiplier.
fn is_stirring(before: &Step, last: &Step) -> bool {
    let grows = |before: f64, after: f64| after > 1.0001 * before;
    grows(last.residual, before.residual)
        || before.step_length > 1e-15 && grows(before.step_length, last.step_length)
        || before.parameter != last.parameter && before.step_length == 0.0 && last.k < 100
        || before.log_slacks.iter().zip(&last.log_slacks).any(|(before, after)| *after > before + 1e-3)
        || before
            .duals()
            .iter()
            .zip(last.duals())
            .any(|(before, after)| *before > 0.0 && grows(*before, *after))
}

fn has_run_away(first: &Step, last: &Step) -> bool {
    let size = |values: &[f64]| 1.0 + largest(values.iter().copied());
    size(&last.x) > RUNAWAY * size(&first.x)
        || size(&last.objectives) > 1e100 * size(&first.objectives)
        || size(last.duals()) > 1e100
}
