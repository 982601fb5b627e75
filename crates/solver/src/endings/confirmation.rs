//! What must hold besides the first-order conditions, before a point is called a solution.

use proxlab_formula::Function;
use proxlab_problem::linear::{combination, dot, largest, length, scatter};
use proxlab_problem::{Operator, Problem};

use super::tolerances::*;
use crate::subproblem::{
    Failure, Subproblem, complementarity, is_held, lagrangian_slopes, newton_step, solve, solve_briefly,
};

/// Whether `x`, which `measured` has just found stationary within `tolerance`, is near a stationary point.
///
/// A small slope is not enough where the curvature is smaller still. Newton's step says how far that point is. A
/// long one can also come of minimizers that are not unique, so then the problem is solved from `x` to see.
pub(crate) fn is_near_stationary(
    problem: &Problem,
    measured: &mut Subproblem,
    x: &[f64],
    tolerance: f64,
) -> bool {
    let Some(objective) = problem.sole_objective() else { return true };
    // Each variable is measured against its own size.
    let units: Vec<f64> = x.iter().map(|x| 1.0 + x.abs()).collect();
    let reach = |step: &[f64]| largest(step.iter().zip(&units).map(|(step, unit)| step / unit));
    let (near, slopes) = (tolerance.sqrt(), lagrangian_slopes(measured).to_vec());
    let newton = newton_step(measured, x);
    let step = newton
        .clone()
        .unwrap_or_else(|| slopes.iter().zip(&units).map(|(slope, unit)| -slope * unit * unit).collect());
    let slope = dot(&slopes, &step).abs() / reach(&step);
    if !slope.is_normal() || newton.is_some() && reach(&step) <= near {
        return true;
    }
    let (mut whole, mut next) = (Subproblem::new(problem, [&objective.cost]), x.to_vec());
    whole.recenter(x);
    // This proximal term lets the slope that is left move x well past what is near, and no farther.
    whole.proximity = units.iter().map(|unit| slope / (TRIAL_REACH * near * unit * unit)).collect();
    if solve(&mut whole, &mut next).is_err() {
        return true;
    }
    let mut cost = objective.cost.evaluator();
    let here = cost.differentiate(x);
    let noise = COST_ROUNDING * cost.magnitude() + 2.0 * complementarity(measured);
    reach(&combination(&next, -1.0, x)) <= near || here - cost.value(&next) <= noise
}

/// Whether `x` owes its value to missing the constraints, however slightly: ln x at x = 10⁻²⁰ under x ≤ 0.
pub(crate) fn leans_on_a_pole(problem: &Problem, measured: &Subproblem, start: &[f64], x: &[f64]) -> bool {
    let owed = complementarity(measured);
    let is_pole = |cost: &Function| {
        let mut evaluator = cost.evaluator();
        let size = evaluator.value(start).abs() + evaluator.differentiate(x).abs();
        largest(evaluator.gradient().map(|(_, slope)| slope)) > STEEP
            && owed > MOST_OWED * size
            && cost.affine(x.len()).is_none()
    };
    owed > 0.0 && problem.objectives.iter().any(|objective| is_pole(&objective.cost))
}

/// Whether `x` has only run out of digits beside the edge of a domain, towards which an objective falls without
/// bound. On the way there the drops of √x shrink, and those of ln x do not.
pub(crate) fn falls_into_a_pole(problem: &Problem, x: &[f64]) -> bool {
    let size = 1.0 + largest(x.iter().copied());
    let falls_towards = |cost: &Function, edge: &Function| {
        let (mut evaluator, mut outwards) = (edge.evaluator(), vec![0.0; x.len()]);
        let room = -evaluator.differentiate(x);
        evaluator.gradient().for_each(|(i, slope)| outwards[i] = slope);
        let steepness = length(outwards.iter().copied());
        let gap = (room / steepness).max(BESIDE_AN_EDGE[0] * size);
        gap <= BESIDE_AN_EDGE[1] * size && {
            let [near, middle, far] = [1.0, 10.0, 100.0].map(|times| {
                cost.value(&combination(x, (room / steepness - times * gap) / steepness, &outwards))
            });
            far - middle > COST_ROUNDING * far.abs() && middle - near >= STEADY_FALL * (far - middle)
        }
    };
    let mut costs = problem.objectives.iter().map(|objective| &objective.cost);
    costs.any(|cost| cost.edges().iter().any(|edge| falls_towards(cost, edge)))
}

/// Whether some variable has neither slope nor curvature only because an exponential has underflowed.
pub(crate) fn has_underflowed(problem: &Problem, measured: &Subproblem, x: &[f64], tolerance: f64) -> bool {
    let costs = problem.objectives.iter().map(|objective| &objective.cost);
    let functions: Vec<&Function> =
        problem.operator.as_ref().map_or(costs.collect(), |it| it.functions().iter().collect());
    let is_flat = |i: usize| {
        let near = |side: f64| {
            let mut near = x.to_vec();
            near[i] += side * FLAT_REACH * (1.0 + x[i].abs());
            near
        };
        let changes = |f: &&Function| {
            [-1.0, 1.0].iter().any(|side| (f.value(&near(*side)) - f.value(x)).abs() > FLAT_CHANGE)
        };
        !functions.iter().any(changes) && !is_held(measured, x, i, tolerance)
    };
    functions.iter().flat_map(|function| function.underflowing_variables(x)).any(is_flat)
}

/// Whether neither player of a saddle gains by leaving `x`. T vanishes also where the maximizer is at a minimum.
pub(crate) fn is_saddle_point(problem: &Problem, operator: &Operator, x: &[f64], tolerance: f64) -> bool {
    let Some(saddle) = problem.objectives.first() else { return true };
    [false, true].into_iter().all(|maximizes| {
        let cost = Function::sum([(if maximizes { -1.0 } else { 1.0 }, &saddle.cost)]);
        let own: Vec<usize> = (0..x.len()).filter(|&i| operator.maximizes(i) == maximizes).collect();
        let here = cost.value(x);
        let moved = |reach: f64, only: Option<usize>| {
            let mut moved = x.to_vec();
            let moving = own.iter().filter(|i| only.is_none_or(|only| only == **i));
            moving.for_each(|&i| moved[i] += reach * (1.0 + x[i].abs()) * scatter(0, i));
            moved
        };
        let margin = 10.0 * tolerance * (own.len() as f64 + here.abs());
        let gains = |reach: f64| {
            let (mut response, mut best) = (Subproblem::new(problem, [&cost]), moved(reach, None));
            response.free.clone_from(&own);
            response.recenter(x);
            response.proximity.fill(tolerance);
            match solve_briefly(&mut response, &mut best) {
                Ok(()) => cost.value(&best) < here - margin,
                Err(failure) => failure == Failure::Unbounded,
            }
        };
        // Where the cost bends the wrong way, x is at a bound at best, and another bound may be better.
        let bends_down = |&i: &usize| {
            let sides = cost.value(&moved(BEND_REACH, Some(i))) + cost.value(&moved(-BEND_REACH, Some(i)));
            sides - 2.0 * here < -BEND_DEPTH * (1.0 + here.abs())
        };
        let reaches: &[f64] = if own.iter().any(bends_down) { &ALL_RESPONSES } else { &NEAR_RESPONSES };
        own.is_empty() || !reaches.iter().any(|reach| gains(*reach))
    })
}
