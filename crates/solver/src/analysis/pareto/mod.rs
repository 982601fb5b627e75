//! The Pareto front, found apart from any method.
//!
//! Samples of the feasible set give a rough front, whatever its shape. Local solves make it exact:
//! each lowers one objective with a ceiling on the other, which also reaches concave parts.

mod front;

use proxlab_formula::Evaluator;

use super::sample::{Inequalities, Region};
use crate::linear::{distance, length};
use crate::problem::Problem;
use crate::subproblem::{Link, Role, Subproblem, nearest_feasible};

#[derive(Clone, Debug, PartialEq)]
pub struct Point {
    pub x: Vec<f64>,
    /// In the user's own sign.
    pub objectives: Vec<f64>,
}

#[non_exhaustive]
pub struct Pareto {
    /// The front of the chosen pair of objectives, in connected pieces, ordered along the first.
    /// A piece is also connected in x, so it can be drawn as part of the Pareto set.
    pub pieces: Vec<Vec<Point>>,
    /// With more than two objectives, points that are optimal for all of them together.
    pub optimal: Vec<Point>,
    /// Feasible points, spread over the region around the front and the start.
    pub samples: Vec<Point>,
}

impl Pareto {
    /// The front of two different objectives. `start` only tells where to look.
    pub fn new(problem: &Problem, pair: [usize; 2], start: &[f64]) -> Option<Self> {
        let m = problem.objectives.len();
        if pair[0] == pair[1] || pair[0].max(pair[1]) >= m {
            return None;
        }
        let mut finder = Finder::new(problem);
        let anchors: Vec<Point> = (0..m).filter_map(|i| finder.solve(&[(i, 1.0)], &[], start)).collect();
        let mut samples = finder.sample(problem, start, &anchors);
        samples.extend(anchors);
        let pieces = front::trace(&mut finder, pair, &samples);
        let optimal = if m > 2 { finder.spread_over_front(&samples) } else { Vec::new() };
        Some(Self { pieces, optimal, samples })
    }
}

struct Finder {
    subproblem: Subproblem,
    /// Each objective with its sign.
    objectives: Vec<(Evaluator, f64)>,
}

impl Finder {
    fn new(problem: &Problem) -> Self {
        Self {
            subproblem: Subproblem::new(problem, problem.objectives.iter().map(|objective| &objective.cost)),
            objectives: problem
                .objectives
                .iter()
                .map(|objective| (objective.function.evaluator(), objective.sign))
                .collect(),
        }
    }

    fn cost(&self, point: &Point, i: usize) -> f64 {
        self.objectives[i].1 * point.objectives[i]
    }

    fn point(&mut self, x: Vec<f64>) -> Option<Point> {
        let objectives: Vec<f64> =
            self.objectives.iter_mut().map(|(objective, _)| objective.value(&x)).collect();
        objectives.iter().all(|value| value.is_finite()).then_some(Point { x, objectives })
    }

    /// Descends from `seed` on the weighted costs, under ceilings on costs.
    fn solve(&mut self, weights: &[(usize, f64)], ceilings: &[(usize, f64)], seed: &[f64]) -> Option<Point> {
        self.subproblem.forget();
        for (i, term) in self.subproblem.terms_with(Role::Objective).enumerate() {
            let given = |list: &[(usize, f64)]| list.iter().find(|entry| entry.0 == i).map(|entry| entry.1);
            (term.weight, term.link, term.shift) = (given(weights).unwrap_or(0.0), Link::None, 0.0);
            if let Some(ceiling) = given(ceilings) {
                let (objective, sign) = &mut self.objectives[i];
                let constant = *sign * objective.value(seed) - term.exact_value(seed);
                (term.link, term.shift) = (Link::AT_MOST_ZERO, ceiling - constant);
            }
        }
        let mut x = seed.to_vec();
        self.subproblem.solve_briefly(&mut x).ok()?;
        self.point(x)
    }

    fn sample(&mut self, problem: &Problem, start: &[f64], anchors: &[Point]) -> Vec<Point> {
        let known = anchors
            .iter()
            .map(|anchor| anchor.x.as_slice())
            .filter(|x| distance(x, start) < 1e6 * (1.0 + length(start.iter().copied())));
        let mut region = Region::around(known.chain([start]), 1.0);
        // Where the feasible set is bounded, all of it is searched.
        let mut extent = Subproblem::new(problem, []);
        for (i, range) in
            region.ranges.iter_mut().enumerate().take(if problem.inequalities.is_empty() { 0 } else { 10 })
        {
            for (end, sign) in range.iter_mut().zip([1.0, -1.0]) {
                let mut x = start.to_vec();
                extent.recenter(start);
                extent.linear[i] = sign;
                if extent.solve_briefly(&mut x).is_ok() {
                    *end = x[i];
                }
            }
        }
        let mut inequalities = Inequalities::of(problem);
        let tries = if problem.equalities.is_empty() {
            40_000 / (10 + problem.inequalities.len() + 4 * start.len())
        } else {
            0
        };
        let mut points: Vec<Vec<f64>> =
            region.points().take(tries).filter(|x| inequalities.hold_at(x)).collect();
        if points.len() < 100 {
            points.extend(
                region
                    .points()
                    .take(600 / (1 + start.len()))
                    .filter_map(|x| nearest_feasible(problem, &x).ok()),
            );
        }
        points.into_iter().filter_map(|x| self.point(x)).collect()
    }

    fn dominates(&self, a: &Point, b: &Point, among: &[usize]) -> bool {
        among.iter().all(|&i| self.cost(a, i) <= self.cost(b, i))
    }

    /// The points that no other dominates or repeats.
    fn undominated<'a>(&self, points: &'a [Point], among: &[usize]) -> Vec<&'a Point> {
        let mut kept: Vec<&Point> = Vec::new();
        for point in points {
            if !kept.iter().any(|other| self.dominates(other, point, among)) {
                kept.retain(|other| !self.dominates(point, other, among));
                kept.push(point);
            }
        }
        kept
    }

    /// One over the extent of each cost among `points`.
    fn scales(&self, points: &[&Point], among: &[usize]) -> Vec<(usize, f64)> {
        let scale = |i: usize| {
            let [low, high] = points.iter().fold([f64::MAX, f64::MIN], |[low, high], p| {
                [low.min(self.cost(p, i)), high.max(self.cost(p, i))]
            });
            1.0 / (high - low).max(1e-6 * high.abs()).max(1e-12)
        };
        among.iter().map(|&i| (i, scale(i))).collect()
    }

    /// Improves about `count` of the `rough` points until no objective can fall without another rising.
    fn polish(&mut self, rough: &[&Point], among: &[usize], count: usize) -> Vec<Point> {
        let scales = self.scales(rough, among);
        let mut polished = Vec::new();
        for seed in rough.iter().step_by(rough.len().div_ceil(count).max(1)) {
            // A little room keeps the set under the ceilings from being a single point.
            let ceilings: Vec<_> =
                scales.iter().map(|&(i, scale)| (i, self.cost(seed, i) + 1e-4 / scale)).collect();
            polished.extend(self.solve(&scales, &ceilings, &seed.x));
        }
        for &(i, scale) in &scales {
            let best = rough.iter().min_by(|a, b| self.cost(a, i).total_cmp(&self.cost(b, i)));
            // The faint weights pick the best end of a flat stretch.
            let weights: Vec<_> =
                scales.iter().map(|&(j, other)| (j, if j == i { scale } else { 1e-7 * other })).collect();
            polished.extend(best.and_then(|best| self.solve(&weights, &[], &best.x)));
        }
        polished
    }

    fn spread_over_front(&mut self, samples: &[Point]) -> Vec<Point> {
        let all: Vec<usize> = (0..self.objectives.len()).collect();
        let polished = self.polish(&self.undominated(samples, &all), &all, 150);
        self.undominated(&polished, &all).into_iter().cloned().collect()
    }
}
