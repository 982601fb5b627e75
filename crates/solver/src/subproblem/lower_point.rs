//! Looks for a point that is lower than the one at which a step's descent came to rest.

use proxlab_problem::Problem;
use proxlab_problem::linear::{distance, relative_distance};

use super::tolerances::*;
use crate::sample::{Inequalities, Region};
use crate::subproblem::{Subproblem, solve_briefly};

const SAMPLES: usize = 64;
/// Descent starts again from so many of the lowest samples, and from the lowest in twice as many rings.
const STARTS: usize = 4;

/// `posed` is the subproblem of the step from `from`, and `reached` its local minimizer. The run went on to `last`.
pub(crate) fn lower_point(
    problem: &Problem,
    posed: &Subproblem,
    [from, reached, last]: [&[f64]; 3],
) -> Option<Vec<f64>> {
    let (mut objective, mut inequalities) = (posed.field(), Inequalities::of(problem));
    let origin = vec![0.0; from.len()];
    let region = Region::around([from, reached, &origin].into_iter(), 1.0);
    let mut samples: Vec<(f64, Vec<f64>)> =
        region.points().take(SAMPLES).map(|x| (objective.value(&x), x)).collect();
    samples.retain(|(value, _)| value.is_finite());
    tiny_sort::stable::sort_by(&mut samples, |a, b| {
        distance(reached, &a.1).total_cmp(&distance(reached, &b.1))
    });
    let rings = samples.chunks(SAMPLES / (2 * STARTS));
    let spread = rings.filter_map(|ring| ring.iter().min_by(|a, b| a.0.total_cmp(&b.0)));
    let spread: Vec<Vec<f64>> = spread.map(|sample| sample.1.clone()).collect();
    tiny_sort::stable::sort_by(&mut samples, |a, b| a.0.total_cmp(&b.0));
    let starts = samples
        .iter()
        .take(STARTS)
        .map(|sample| sample.1.clone())
        .chain(spread)
        .chain([origin, last.to_vec()]);
    let descended = starts.filter_map(|mut x| {
        let mut subproblem = posed.clone();
        subproblem.forget();
        solve_briefly(&mut subproblem, &mut x).ok().map(|()| x)
    });
    let feasible = samples
        .iter()
        .map(|sample| &sample.1)
        .find(|x| problem.equalities.is_empty() && inequalities.hold_at(x));
    let here = objective.value(reached);
    let candidates = descended.chain(feasible.cloned()).map(|x| (objective.value(&x), x));
    let is_lower = |(value, x): &(f64, Vec<f64>)| {
        value.is_finite()
            && *value < here - LOWER_VALUE * (value.abs() + here.abs())
            && relative_distance(reached, x) > OTHER_POINT
    };
    candidates.filter(is_lower).min_by(|a, b| a.0.total_cmp(&b.0)).map(|lowest| lowest.1)
}
