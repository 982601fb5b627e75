//! What compared runs are measured against, as far as they have found it.

use std::cmp::Ordering;

use proxlab_problem::linear::{distance, largest};
use proxlab_solver::{Ending, Run, Step};

const FEASIBLE: f64 = 1e-9;
/// A violation that is no more than rounding.
const ROUNDING: f64 = 1e-12;

/// The best point that any of the runs has reached.
#[derive(Clone, Copy)]
pub struct Optimum<'a> {
    pub step: &'a Step,
    /// Whether a run converged to it. If not, it only stands in for x*.
    pub is_limit: bool,
    /// Whether some run converged to another point, and whether to another value.
    pub has_other_limits: bool,
    pub has_other_values: bool,
}

impl<'a> Optimum<'a> {
    /// The best limit, unless a feasible iterate is clearly better. With no limit it is the best feasible iterate,
    /// or else that of least residual.
    pub fn of(runs: &'a [Run]) -> Option<Self> {
        let sign = runs.first()?.problem().sole_objective().map(|objective| objective.sign);
        let cost = |step: &Step| sign.map_or(step.residual, |sign| sign * step.objectives[0]);
        let least = |steps: &mut dyn Iterator<Item = &'a Step>, size: &dyn Fn(&Step) -> f64| {
            steps.filter(|step| size(step).is_finite()).min_by(|a, b| size(a).total_cmp(&size(b)))
        };
        let limits = || runs.iter().filter_map(limit);
        let steps = || runs.iter().flat_map(Run::steps);
        let is_worse =
            |a: &Step, b: &Step| sign.is_some() && cost(a) - cost(b) > 1e-5 * (1.0 + cost(b).abs());
        let seen = least(&mut steps().filter(|step| step.violation <= FEASIBLE), &cost);
        // A limit just outside the constraints undercuts f*, so of equals the most feasible one counts.
        let outside = |step: &Step| (step.violation.max(ROUNDING), cost(step));
        let reached = least(&mut limits(), &cost)
            .and_then(|lowest| {
                let equals = limits().filter(|limit| !is_worse(limit, lowest));
                equals.min_by(|a, b| outside(a).partial_cmp(&outside(b)).unwrap_or(Ordering::Equal))
            })
            .filter(|limit| seen.is_none_or(|seen| !is_worse(limit, seen)));
        // A feasible start says little beside iterates that close in from outside.
        let stand_in = || {
            let nearest = least(&mut steps(), &|step| step.residual);
            let is_near =
                |near: &Step, seen: &Step| near.violation > FEASIBLE && near.residual < 0.1 * seen.residual;
            match (seen, nearest) {
                (Some(seen), Some(near)) if is_near(near, seen) && cost(near) < cost(seen) => nearest,
                _ => seen.or(nearest),
            }
        };
        let step = reached.or_else(stand_in)?;
        let reach = 1e-3 * (1.0 + largest(step.x.iter().copied()));
        Some(Self {
            step,
            is_limit: reached.is_some(),
            has_other_limits: limits().any(|limit| distance(&limit.x, &step.x) > reach),
            has_other_values: limits().any(|limit| is_worse(limit, step)),
        })
    }

    /// The point that a run's distances are taken from: its own limit, if it has one.
    pub fn goal(&self, run: &'a Run) -> &'a Step {
        limit(run).unwrap_or(self.step)
    }
}

fn limit(run: &Run) -> Option<&Step> {
    (run.ending() == Some(Ending::Converged)).then(|| run.last())
}
