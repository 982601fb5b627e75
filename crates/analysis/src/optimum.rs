//! What runs are measured against: the solution that the scenario states, or the best that they have found.

use std::cmp::Ordering;

use proxlab_documents::Scenario;
use proxlab_problem::linear::{distance, largest};
use proxlab_solver::{Ending, Run, Step};

const FEASIBLE: f64 = 1e-9;
/// A violation that is no more than rounding.
const ROUNDING: f64 = 1e-12;

/// The best point that any of the runs has reached.
#[derive(Clone)]
pub struct Optimum {
    pub step: Step,
    /// Whether the scenario states its x, and whether its f.
    pub is_stated: [bool; 2],
    /// Whether what the scenario states has been left aside, since a feasible iterate is better.
    pub is_refuted: bool,
    /// How far its x and its f may still be from the limit's, by the pace at which they were settling.
    pub error: [f64; 2],
    /// Whether a run converged to it. If not, it only stands in for x*.
    pub is_limit: bool,
    /// Whether some run converged to another point, and whether to another value.
    pub has_other_limits: bool,
    pub has_other_values: bool,
}

impl Optimum {
    /// What the scenario states, and for the rest what the runs have found.
    pub fn of(scenario: &Scenario, runs: &[Run]) -> Option<Self> {
        let (mut optimum, problem) = (Self::found(runs)?, runs[0].problem());
        let (x, objective) = (scenario.optimum.point(problem.spec()), problem.sole_objective());
        let at_x = || Some(objective?.function.value(x.as_ref()?)).filter(|f| f.is_finite());
        let f = scenario.optimum.value(problem.spec()).or_else(at_x).zip(objective);
        if let Some((f, objective)) = f {
            let is_better = |step: &Step| {
                step.violation <= FEASIBLE
                    && objective.sign * (f - step.objectives[0]) > 1e-6 * (1.0 + f.abs())
            };
            if runs.iter().flat_map(Run::steps).any(is_better) {
                return Some(Self { is_refuted: true, ..optimum });
            }
            (optimum.step.objectives[0], optimum.is_stated[1], optimum.error[1]) = (f, true, 0.0);
        }
        if let Some(x) = x {
            (optimum.step.x, optimum.is_stated[0], optimum.error[0]) = (x, true, 0.0);
        }
        Some(optimum)
    }

    /// The best limit, unless a feasible iterate is clearly better. With no limit it is the best feasible iterate,
    /// or else that of least residual.
    fn found<'a>(runs: &'a [Run]) -> Option<Self> {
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
        let source =
            runs.iter().find(|run| run.steps().get(step.k).is_some_and(|own| std::ptr::eq(own, step)))?;
        Some(Self {
            step: step.clone(),
            is_stated: [false; 2],
            is_refuted: false,
            error: remaining(&source.steps()[..=step.k]),
            is_limit: reached.is_some(),
            has_other_limits: limits().any(|limit| distance(&limit.x, &step.x) > reach),
            has_other_values: limits().any(|limit| is_worse(limit, step)),
        })
    }

    /// The point that a run's distances are taken from, with its error: its own limit, unless x* is stated.
    pub fn goal<'a>(&'a self, run: &'a Run) -> (&'a [f64], f64) {
        match limit(run).filter(|_| !self.is_stated[0]) {
            Some(limit) => (&limit.x, remaining(run.steps())[0]),
            None => (&self.step.x, self.error[0]),
        }
    }
}

/// The rest of the geometric series that the last two changes of x, and of f, begin.
fn remaining(steps: &[Step]) -> [f64; 2] {
    let [.., first, second, last] = steps else { return [0.0; 2] };
    let change = |a: &Step, b: &Step| {
        a.objectives.first().zip(b.objectives.first()).map_or(0.0, |(a, b)| (a - b).abs())
    };
    [[second.step_length, last.step_length], [change(first, second), change(second, last)]].map(
        |[before, now]| {
            // A last step that all but solves the problem leaves nothing.
            if last.residual <= 1e-3 * second.residual || now >= before {
                0.0
            } else {
                now * (now / (before - now)).min(last.k as f64)
            }
        },
    )
}

fn limit(run: &Run) -> Option<&Step> {
    (run.ending() == Some(Ending::Converged)).then(|| run.last())
}
