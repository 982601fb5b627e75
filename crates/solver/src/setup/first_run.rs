//! Chooses a start, a method and its parameter for a problem that came without them, by trying some.

use std::sync::Arc;

use proxlab_documents::{RunSpec, Scenario};
use proxlab_problem::linear::length;
use proxlab_problem::{DistanceKind, DistanceSpec, Method, Penalty, Problem};

use crate::run::Run;
use crate::subproblem::point_inside;
use crate::trace::Ending;

/// A run that needs more steps than these has a parameter that does not suit.
const TRIAL_STEPS: usize = 80;
/// The arithmetic that all trials together may take.
const WORK: usize = 400_000_000;
/// Multiples of the parameter that the problem's scale suggests, in the order tried.
const FACTORS: [f64; 7] = [1.0, 0.1, 1e-2, 1e-3, 1e-5, 1e-7, 30.0];

/// `problem` is the scenario's, compiled.
pub(crate) fn choose_start_and_run(scenario: &mut Scenario, problem: Problem) {
    let problem = Arc::new(problem);
    scenario.start = start(&problem).unwrap_or_else(|| scenario.start.clone());
    let candidates = candidates(&problem, &scenario.start);
    let (n, functions) = (scenario.start.len(), problem.constraints().map(|constraint| &constraint.function));
    let operations: usize = functions
        .chain(problem.objectives.iter().map(|objective| &objective.cost))
        .map(|function| function.length())
        .sum();
    let (mut work, newton_step) = (WORK, 2000 + operations * (n + 20) + n.pow(3) / 3);
    // A run that is still going beats one that failed.
    let mut fallback: Option<(f64, &RunSpec)> = None;
    for candidate in &candidates {
        scenario.runs = vec![candidate.clone()];
        let Ok(mut run) = Run::on(&problem, scenario, 0) else { continue };
        while work > 0 && run.steps().len() <= TRIAL_STEPS && run.step().is_none() {
            work = work.saturating_sub(newton_step.saturating_mul(run.last().inner_iterations as usize + 1));
        }
        let residual = run.last().residual.max(run.last().violation);
        match run.ending() {
            Some(Ending::Converged | Ending::Infeasible) => return,
            None if fallback.is_none_or(|best| residual < 0.5 * best.0) => {
                fallback = Some((residual, candidate))
            }
            _ => work = work.saturating_sub(newton_step.saturating_mul(100)),
        }
        if work == 0 {
            break;
        }
    }
    scenario.runs = vec![fallback.map_or(&candidates[0], |best| best.1).clone()];
}

/// A point inside every domain. Its coordinates differ, since a symmetric start can sit on a saddle.
fn start(problem: &Problem) -> Option<Vec<f64>> {
    let uneven = |scale: f64| {
        (0..problem.variables.len()).map(|i| scale * [1.0, 0.5, 0.8, 0.6, 0.9][i % 5]).collect::<Vec<_>>()
    };
    let seeds = [1.0, 0.1, 10.0, -1.0, 1e3, 1e-3, 0.0, -100.0].map(uneven);
    let is_defined = |point: &Vec<f64>| problem.check_start(point).is_ok();
    let rounded = |point: Vec<f64>| {
        let short: Vec<f64> = point.iter().map(|x| (x * 100.0).round() / 100.0).collect();
        if is_defined(&short) { short } else { point }
    };
    seeds
        .iter()
        .find_map(|seed| {
            if is_defined(seed) { Some(seed.clone()) } else { point_inside(problem, seed).map(rounded) }
                .filter(is_defined)
        })
        .or_else(|| seeds.iter().map(|seed| seed.iter().rev().copied().collect()).find(is_defined))
}

fn candidates(problem: &Problem, start: &[f64]) -> Vec<RunSpec> {
    let slope = |function: &proxlab_formula::Function| {
        let mut evaluator = function.evaluator();
        let value = evaluator.differentiate(start);
        (value, length(evaluator.gradient().map(|(_, slope)| slope)))
    };
    // How far the constraints lie, and so how far the solution may.
    let distances = problem
        .constraints()
        .map(|constraint| slope(&constraint.function))
        .map(|(value, slope)| (value / slope).abs());
    let reach = distances.filter(|distance| distance.is_finite()).fold(1.0, f64::max);
    let pull = problem
        .objectives
        .first()
        .map(|first| slope(&first.cost).1)
        .filter(|pull| pull.is_normal())
        .unwrap_or(1.0);
    let round = |value: f64| format!("{:.0e}", value.clamp(1e-50, 1e50)).parse().unwrap_or(1.0);
    let has_several = problem.objectives.len() > 1;
    let proximal = FACTORS.map(|factor| {
        let mut run = RunSpec::new(if has_several { Method::Multiobjective } else { Method::Proximal });
        run.distance = Some(DistanceSpec::new(DistanceKind::Euclidean));
        (run.lambda, run.weights) = (
            round(factor * (pull / reach).min(if reach > 1.0 { pull } else { 1.0 })),
            vec![1.0; problem.objectives.len()],
        );
        run
    });
    let multipliers = FACTORS.map(|factor| {
        let mut run = RunSpec::new(Method::Multipliers);
        (run.penalty, run.r) = (Penalty::Classical, round(factor * reach / pull));
        run
    });
    let has_multipliers = problem.sole_objective().is_some() && problem.constraints().next().is_some();
    proximal.into_iter().chain(multipliers.into_iter().filter(|_| has_multipliers)).collect()
}
