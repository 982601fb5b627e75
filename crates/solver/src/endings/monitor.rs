//! Decides when a run has ended, and how.

use proxlab_problem::Problem;
use proxlab_problem::linear::{largest, relative_distance};

use super::confirmation::{
    falls_into_a_pole, has_underflowed, is_near_stationary, is_saddle_point, leans_on_a_pole,
};
use super::tolerances::*;
use crate::operator::solution_near;
use crate::subproblem::{
    Reach, Search, Subproblem, is_feasible, is_stationary, measure, misses_the_domain, nearest_feasible,
    search_feasible, solve,
};
use crate::trace::{Ending, Step};

/// So many steps without movement or progress are a stall; so many at one violation raise the question of feasibility.
const STALL_STEPS: usize = 12;

pub(crate) struct Monitor {
    tolerance: f64,
    idle_steps: usize,
    /// Whether the problem is known to have a feasible point, or none, once that has been asked.
    feasibility: Option<Feasibility>,
    /// Whether the constraints can be met only where an objective is undefined, once that has been asked.
    pub misses_the_domain: Option<bool>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Feasibility {
    Feasible,
    Empty,
    Undecided,
}

impl Monitor {
    pub fn new(tolerance: f64) -> Self {
        Self { tolerance, idle_steps: 0, feasibility: None, misses_the_domain: None }
    }

    /// Judges the last of `steps`, which `subproblem` has just measured.
    pub fn judge(
        &mut self,
        problem: &Problem,
        subproblem: &mut Subproblem,
        steps: &[Step],
    ) -> Option<Ending> {
        let last = steps.last()?;
        if self.feasibility != Some(Feasibility::Feasible)
            && is_feasible(subproblem, &last.x, FEASIBLE_ITERATE)
        {
            self.feasibility = Some(Feasibility::Feasible);
        }
        let before = &steps[steps.len().checked_sub(2)?];
        // x can stand still while z or w moves, and g's subgradients at z hold at x only once the two meet.
        let still = self.is_still(&before.x, &last.x)
            && self.is_still(before.duals(), last.duals())
            && [(&before.z, &last.z), (&before.w, &last.w), (&last.x, &last.z)]
                .iter()
                .all(|(a, b)| self.is_still(a, b));
        let small =
            (RESIDUAL_STEPS * self.tolerance).clamp(RESIDUAL_RANGE[0], self.tolerance.max(RESIDUAL_RANGE[1]));
        if still && is_solution(problem, subproblem, steps, small) {
            return Some(Ending::Converged);
        }
        self.idle_steps = if still && !is_still_changing(before, last) { self.idle_steps + 1 } else { 0 };
        // Alternating steps find no subgradients of f at x, which may be a solution all the same.
        if self.idle_steps >= STALL_STEPS
            && !last.intermediate.is_empty()
            && subproblem.lacks_subgradients()
            && proves_stationary(problem, subproblem, &last.x, small)
            && is_confirmed(problem, subproblem, steps, small)
        {
            return Some(Ending::Converged);
        }
        if self.idle_steps >= STALL_STEPS {
            return Some(self.explain(problem, steps, Ending::Stalled));
        }
        if has_run_away(&steps[0], last) {
            return Some(self.explain(problem, steps, Ending::Diverged));
        }
        let earlier = &steps[steps.len().checked_sub(STALL_STEPS)?];
        let is_stuck = (last.violation - earlier.violation).abs() <= STUCK * last.violation;
        if !is_stuck || last.violation <= REAL_VIOLATION {
            return None;
        }
        if self.is_infeasible(problem, steps) {
            return Some(Ending::Infeasible);
        }
        is_trapped(problem, steps).then_some(Ending::Stalled)
    }

    /// Whether the move is below the tolerance, or is mere rounding error.
    pub fn is_still(&self, before: &[f64], after: &[f64]) -> bool {
        let rounding = MOVE_ROUNDING[1] * largest(after.iter().copied()).min(1.0);
        let beyond_rounding = before
            .iter()
            .zip(after)
            .map(|(a, b)| ((a - b).abs() - MOVE_ROUNDING[0] * b.abs() - rounding).max(0.0));
        proxlab_problem::linear::length(beyond_rounding) < self.tolerance.max(LEAST_MOVE)
    }

    /// An empty feasible set is the better explanation of any bad ending.
    pub fn explain(&mut self, problem: &Problem, steps: &[Step], ending: Ending) -> Ending {
        let last = &steps[steps.len() - 1];
        match ending {
            Ending::BadSchedule => ending,
            _ if self.is_infeasible(problem, steps) => Ending::Infeasible,
            _ if last.violation > 0.0 && self.has_no_point_in_the_domain(problem, steps) => {
                Ending::Infeasible
            }
            Ending::Stalled if problem.operator.is_none() && falls_into_a_pole(problem, &last.x) => {
                Ending::Unbounded
            }
            Ending::Infeasible => Ending::NotSolved,
            Ending::NoImprovingPoint if last.violation == 0.0 => Ending::NotSolved,
            _ => ending,
        }
    }

    fn has_no_point_in_the_domain(&mut self, problem: &Problem, steps: &[Step]) -> bool {
        let search =
            || steps.iter().all(|step| step.violation > 0.0) && misses_the_domain(problem, &steps[0].x);
        *self.misses_the_domain.get_or_insert_with(search)
    }

    fn is_infeasible(&mut self, problem: &Problem, steps: &[Step]) -> bool {
        *self.feasibility.get_or_insert_with(|| feasibility(problem, steps)) == Feasibility::Empty
    }
}

/// Whether the last step, which has just been measured, meets the problem's own conditions.
fn is_solution(problem: &Problem, measured: &mut Subproblem, steps: &[Step], tolerance: f64) -> bool {
    let Step { x, residual, .. } = &steps[steps.len() - 1];
    let meets_first_order = match problem.operator {
        None => is_stationary(measured, x, tolerance),
        Some(_) => {
            is_feasible(measured, x, tolerance) && solution_near(problem, x, *residual, tolerance).is_some()
        }
    };
    meets_first_order && is_confirmed(problem, measured, steps, tolerance)
}

/// Whether the first-order conditions, which hold at the last step, hold for a good reason.
fn is_confirmed(problem: &Problem, measured: &mut Subproblem, steps: &[Step], tolerance: f64) -> bool {
    let Step { x, violation, .. } = &steps[steps.len() - 1];
    !has_underflowed(problem, measured, x, tolerance)
        && match &problem.operator {
            Some(operator) => is_saddle_point(problem, operator, x, tolerance),
            None if *violation > 0.0 && leans_on_a_pole(problem, measured, &steps[0].x, x) => false,
            None => !falls_into_a_pole(problem, x) && is_near_stationary(problem, measured, x, tolerance),
        }
}

/// Judges `x` by the multipliers and subgradients of a proximal step from it, on the whole problem.
/// If they prove it, `measured` becomes that problem.
fn proves_stationary(problem: &Problem, measured: &mut Subproblem, x: &[f64], tolerance: f64) -> bool {
    let (mut whole, mut next) = (Subproblem::new(problem, [&problem.objectives[0].cost]), x.to_vec());
    whole.recenter(x);
    whole.proximity.fill(1.0);
    measure(&mut whole, x);
    if solve(&mut whole, &mut next).is_err() || relative_distance(x, &next) > tolerance {
        return false;
    }
    measure(&mut whole, x);
    is_stationary(&mut whole, x, tolerance).then(|| *measured = whole).is_some()
}

/// Searches around the last iterate, and around the start.
fn feasibility(problem: &Problem, steps: &[Step]) -> Feasibility {
    let (first, last) = (&steps[0].x, &steps[steps.len() - 1].x);
    let mut constraints = Subproblem::new(problem, []);
    let searches = [
        search_feasible(&mut constraints, last, Reach::Nearby),
        search_feasible(&mut constraints, first, Reach::Everywhere),
    ];
    if searches.iter().any(|search| matches!(search, Search::Found(_)))
        || nearest_feasible(problem, last).is_ok()
    {
        Feasibility::Feasible
    } else if searches.contains(&Search::Empty) {
        Feasibility::Empty
    } else {
        Feasibility::Undecided
    }
}

fn stays_within(steps: &[Step], reach: f64) -> bool {
    steps.iter().all(|step| relative_distance(&steps[0].x, &step.x) <= reach)
}

/// Whether x has long stayed at a local minimum of the violation, from which growing multipliers do not free it.
fn is_trapped(problem: &Problem, steps: &[Step]) -> bool {
    let last = &steps[steps.len() - 1];
    last.k >= 2 * STALL_STEPS
        && last.k.is_power_of_two()
        && stays_within(&steps[last.k / 2..], STUCK)
        && search_feasible(&mut Subproblem::new(problem, []), &last.x, Reach::Nearby) == Search::Empty
}

/// Whether something is changing that x does not show yet: the residual, the step, a tiny slack or multiplier.
fn is_still_changing(before: &Step, last: &Step) -> bool {
    let grows = |before: f64, after: f64| after > GROWTH * before;
    grows(last.residual, before.residual)
        || before.step_length > REAL_STEP && grows(before.step_length, last.step_length)
        || before.parameter != last.parameter && before.step_length == 0.0 && last.k < 100
        || before.log_slacks.iter().zip(&last.log_slacks).any(|(before, after)| *after > before + LOG_GROWTH)
        || before
            .duals()
            .iter()
            .zip(last.duals())
            .any(|(before, after)| *before > 0.0 && grows(*before, *after))
}

fn has_run_away(first: &Step, last: &Step) -> bool {
    let size = |values: &[f64]| 1.0 + largest(values.iter().copied());
    size(&last.x).max(size(&last.z)) > RUNAWAY * size(&first.x)
        || size(&last.objectives) > OVERFLOWING * size(&first.objectives)
        || size(last.duals()) > OVERFLOWING
}
