//! The Pareto front, found apart from any method.
//!
//! Samples of the feasible set give a rough front, whatever its shape. Local solves make it exact:
//! each lowers one objective with a ceiling on the other, which also reaches concave parts.

use proxlab_formula::Evaluator;

use super::sample::{Inequalities, Region};
use crate::linear::{distance, length};
use crate::problem::Problem;
use crate::subproblem::{Link, Role, Subproblem, nearest_feasible};

/// Neighbours on the front end up this close, relative to its extent.
const SPACING: f64 = 1.0 / 48.0;
const MOST_SOLVES: usize = 260;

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
        let pieces = finder.trace_front(pair, &samples);
        let optimal = if m > 2 { finder.spread_over_front(&samples) } else { Vec::new() };
        Some(Self { pieces, optimal, samples })
    }
}

struct Finder {
    subproblem: Subproblem,
    /// Each objective with its sign.
    objectives: Vec<(Evaluator, f64)>,
    solves: usize,
}

/// A point of the front, and what is known of the stretch from it to the next.
struct Knot {
    point: Point,
    /// How much of that stretch has not been shown to be empty.
    unexplored: f64,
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
            solves: 0,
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
        self.solves += 1;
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

    /// Improves about `count` of the undominated samples until no objective can fall without another rising.
    fn polish(&mut self, samples: &[Point], among: &[usize], count: usize) -> Vec<Point> {
        let rough = self.undominated(samples, among);
        let scales = self.scales(&rough, among);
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
        let polished = self.polish(samples, &all, 150);
        self.undominated(&polished, &all).into_iter().cloned().collect()
    }

    fn trace_front(&mut self, pair: [usize; 2], samples: &[Point]) -> Vec<Vec<Point>> {
        let mut knots: Vec<Knot> = Vec::new();
        for point in self.polish(samples, &pair, 12) {
            self.insert(&mut knots, point, pair);
        }
        let rough = self.undominated(samples, &pair);
        let points: Vec<&Point> = knots.iter().map(|knot| &knot.point).collect();
        let scales = self.scales(&points, &pair);
        let reach = points.iter().map(|point| distance(&point.x, &points[0].x)).fold(1e-6, f64::max);
        // How far apart two points are: in each objective, and in x.
        let apart = |a: &Point, b: &Point| {
            let [first, second] =
                [0, 1].map(|j| (a.objectives[pair[j]] - b.objectives[pair[j]]).abs() * scales[j].1);
            [first, second, 0.5 * distance(&a.x, &b.x) / reach]
        };
        let width = |knots: &[Knot], i: usize| {
            apart(&knots[i].point, &knots[i + 1].point).into_iter().fold(0.0, f64::max)
        };

        self.solves = 0;
        while self.solves < MOST_SOLVES {
            let need = |i: &usize| {
                let [first, second, _] = apart(&knots[*i].point, &knots[*i + 1].point);
                // A jump in x between equal values is a gap that no ceiling will fill.
                if first.max(second) < 1e-4 { 0.0 } else { width(&knots, *i) * knots[*i].unexplored }
            };
            let widest = (0..knots.len().saturating_sub(1)).max_by(|a, b| need(a).total_cmp(&need(b)));
            let Some(i) =
                widest.filter(|i| need(i) > SPACING * if knots[*i].unexplored < 1.0 { 0.2 } else { 1.0 })
            else {
                break;
            };
            let [first, second, _] = apart(&knots[i].point, &knots[i + 1].point);
            // The ceiling is on the objective that changes more. `near` meets it, and `far` does not.
            let (capped, lowered, near, far) =
                if first >= second { (0, 1, i, i + 1) } else { (1, 0, i + 1, i) };
            let (low, high) =
                (self.cost(&knots[near].point, pair[capped]), self.cost(&knots[far].point, pair[capped]));
            let ceiling = high - (high - low) * knots[i].unexplored / 2.0;
            knots[i].unexplored /= 2.0;
            let allowed = rough
                .iter()
                .copied()
                .chain([&knots[near].point])
                .filter(|p| self.cost(p, pair[capped]) <= ceiling);
            let best =
                allowed.min_by(|a, b| self.cost(a, pair[lowered]).total_cmp(&self.cost(b, pair[lowered])));
            let seeds = [best.unwrap_or(&knots[near].point).x.clone(), knots[far].point.x.clone()];
            let weights = [scales[lowered], (pair[capped], 1e-7 * scales[capped].1)];
            // Across a gap, the piece beyond it may reach back under the ceiling.
            for seed in
                &seeds[..if knots[i].unexplored < 0.5 || width(&knots, i) > 4.0 * SPACING { 2 } else { 1 }]
            {
                let found = self.solve(&weights, &[(pair[capped], ceiling)], seed);
                if let Some(point) = found.filter(|point| {
                    knots.iter().all(|knot| apart(&knot.point, point)[..2].iter().any(|d| *d > 1e-6))
                }) {
                    self.insert(&mut knots, point, pair);
                }
            }
        }

        let breaks: Vec<bool> =
            (0..knots.len()).map(|i| i == 0 || width(&knots, i - 1) > 3.0 * SPACING).collect();
        let mut pieces: Vec<Vec<Point>> = Vec::new();
        for (knot, starts_piece) in knots.into_iter().zip(breaks) {
            match pieces.last_mut().filter(|_| !starts_piece) {
                Some(piece) => piece.push(knot.point),
                None => pieces.push(vec![knot.point]),
            }
        }
        pieces
    }

    /// Keeps the knots undominated and in order.
    fn insert(&self, knots: &mut Vec<Knot>, point: Point, pair: [usize; 2]) {
        if knots.iter().any(|knot| self.dominates(&knot.point, &point, &pair)) {
            return;
        }
        knots.retain(|knot| !self.dominates(&point, &knot.point, &pair));
        let place =
            knots.partition_point(|knot| self.cost(&knot.point, pair[0]) < self.cost(&point, pair[0]));
        knots.insert(place, Knot { point, unexplored: 1.0 });
        knots[place.saturating_sub(1)].unexplored = 1.0;
    }
}
