//! What goes with a choice of method: its blocks or its split, whether it applies, and its parameter.

use std::sync::Arc;

use proxlab_numerics::iteration::Iteration;
use proxlab_numerics::methods::{Blocks, Method};
use proxlab_numerics::problem::Problem;
use proxlab_numerics::problem_spec::{Kind, ProblemSpec};
use proxlab_numerics::refusal::{Cause, Place};
use proxlab_numerics::settings::{DistanceKind, DistanceSpec, Setting};
use proxlab_numerics::split::Split;
use proxlab_numerics::stop::Stop;

use super::run_spec::RunSpec;

/// Looks at the run's split. `None` if it has none, or the problem cannot be read.
pub(super) fn with_split<T>(
    problem: &ProblemSpec,
    run: &RunSpec,
    look: impl FnOnce(&Split) -> T,
) -> Option<T> {
    let problem = run.splits().then(|| Problem::new(problem).ok())??;
    let has_walls = run.distance().is_some_and(|distance| distance.order().is_some());
    problem.sole_objective().map(|_| look(&Split::as_written(&problem, &run.split, has_walls)))
}

/// Gives a method that can use blocks the problem's own, or none, so that it splits. Blocks that fit are kept.
pub(super) fn fit_blocks(problem: &ProblemSpec, run: &mut RunSpec) {
    if !run.method.uses(Setting::FirstBlock) {
        return;
    }
    let before = run.first_block.clone();
    if problem.subject_to.is_empty() || problem.kind() != Kind::Optimization {
        run.first_block.clear();
    } else if let Ok(problem) = Problem::new(problem)
        && (problem.equalities.is_empty() || Blocks::new(&problem, &before).is_err())
    {
        run.first_block = Blocks::find(&problem).unwrap_or_default();
    }
    // A Bregman function is of the first block's variables.
    if let Some(distance) = run.first_block.ne(&before).then_some(run.distance.as_mut()).flatten() {
        distance.h.clear();
    }
}

/// The methods that refuse the problem even with their plainest settings, each with its reason.
pub(super) fn objections(problem: &ProblemSpec, start: &[f64]) -> Vec<(Method, Cause)> {
    let Ok(problem) = Problem::new(problem).map(Arc::new) else { return Vec::new() };
    let objection = |&method: &Method| {
        let mut run = RunSpec::new(method);
        run.weights = vec![1.0; problem.objectives.len()];
        run.distance = method.requires(Setting::Distance).then(|| DistanceSpec::new(DistanceKind::Euclidean));
        let refusal = Iteration::start(&problem, start, method, &run, Stop::default(), 0).err()?;
        matches!(refusal.place, Place::Run(..)).then_some((method, refusal.cause))
    };
    Method::ALL.iter().filter_map(objection).collect()
}
