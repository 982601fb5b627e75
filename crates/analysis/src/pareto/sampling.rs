//! Where to look for the front, and feasible points spread over that.

use proxlab_problem::linear::{distance, length};
use proxlab_problem::{Constraint, Problem};
use proxlab_solver::Outer;
use proxlab_solver::sample::{Inequalities, Region};
use proxlab_solver::subproblem::{Role, Subproblem, nearest_feasible, solve_briefly};

/// Past this many variables, only their own bounds are used: each further extent costs a solve.
const MOST_EXTENTS: usize = 10;

/// The points, and the widest box searched. `known` are points of the front.
pub(super) fn feasible_points<'a>(
    problem: &Problem,
    start: &'a [f64],
    known: impl Iterator<Item = &'a [f64]> + Clone,
) -> (Vec<Vec<f64>>, Region) {
    let reach = 1e6 * (1.0 + length(start.iter().copied()));
    let around = Region::around(known.filter(|x| distance(x, start) < reach).chain([start]), 1.0);
    // Descent finds the extent of only that part of a curved set which is near the start.
    // Linear constraints bound all of it.
    let near = extent(problem, start, &around, false);
    let is_curved = problem.constraints().any(|constraint| constraint.affine.is_none());
    let margin = if is_curved { 0.5 } else { 0.0 };
    let both = |(a, b): (&[f64; 2], &[f64; 2])| {
        let [low, high] = [a[0].min(b[0]), a[1].max(b[1])];
        [low - margin * (high - low), high + margin * (high - low)]
    };
    let wide = Region { ranges: near.ranges.iter().zip(&around.ranges).map(both).collect() };
    let wide = extent(problem, start, &wide, true);

    let mut inequalities = Inequalities::of(problem);
    let tries = if problem.equalities.is_empty() {
        40_000 / (10 + problem.inequalities.len() + 4 * start.len())
    } else {
        0
    };
    let regions = &[&near, &wide][..1 + usize::from(is_curved)];
    let spread = |count: usize| regions.iter().flat_map(move |region| region.points().take(count));
    let mut points: Vec<Vec<f64>> = spread(tries).filter(|x| inequalities.hold_at(x)).collect();
    if points.len() < 100 {
        let count = 600 / (1 + start.len()) / regions.len();
        points.extend(spread(count).filter_map(|x| nearest_feasible(problem, &x).ok()));
    }
    (points, wide)
}

/// The ends that each variable has from inequalities of its own.
pub(super) fn bounds(problem: &Problem) -> Vec<[Option<f64>; 2]> {
    let mut ends = vec![[None; 2]; problem.variables.len()];
    for constraint in &problem.inequalities {
        if let (Some(affine), &[i]) = (&constraint.affine, constraint.function.variables()) {
            let (slope, bound) = (affine.coefficients[i], -affine.constant / affine.coefficients[i]);
            let end: &mut Option<f64> = &mut ends[i][usize::from(slope > 0.0)];
            if bound.is_finite() && end.is_none_or(|end| slope * (bound - end) < 0.0) {
                *end = Some(bound);
            }
        }
    }
    ends
}

/// The box that the constraints allow, with the sides of `open` where they set no end.
fn extent(problem: &Problem, start: &[f64], open: &Region, only_linear: bool) -> Region {
    let mut ends = bounds(problem);
    let mut subproblem = Subproblem::new(problem, []);
    for (role, constraints) in
        [(Role::Inequality, &problem.inequalities), (Role::Equality, &problem.equalities)]
    {
        let curved =
            subproblem.terms_with(role).zip(constraints).filter(|(_, g)| only_linear && g.affine.is_none());
        curved.for_each(|(term, _)| term.outer = Outer::None);
    }
    let is_joint =
        |g: &Constraint| g.affine.as_ref().map_or(!only_linear, |_| g.function.variables().len() > 1);
    let solved = if problem.constraints().any(is_joint) { MOST_EXTENTS } else { 0 };
    for (i, ends) in ends.iter_mut().enumerate().take(solved) {
        for (end, sign) in ends.iter_mut().zip([1.0, -1.0]) {
            let mut x = start.to_vec();
            subproblem.recenter(start);
            subproblem.linear[i] = sign;
            *end = solve_briefly(&mut subproblem, &mut x).ok().map(|()| x[i]).or(*end);
        }
    }
    // A start far outside must not leave an open side on the wrong side of a closed one.
    let range = |([low, high], open): ([Option<f64>; 2], &[f64; 2])| {
        let width = (open[1] - open[0]) / 3.0;
        [
            low.unwrap_or(high.map_or(open[0], |high| open[0].min(high - width))),
            high.unwrap_or(low.map_or(open[1], |low| open[1].max(low + width))),
        ]
    };
    Region { ranges: ends.into_iter().zip(&open.ranges).map(range).collect() }
}
