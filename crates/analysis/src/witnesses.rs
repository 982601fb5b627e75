//! Points at which the Lagrangian is known for all multipliers at once, each an upper bound on the dual.
//!
//! Descent alone can stop at a point that only looks like a minimizer, or miss a way down that starts elsewhere.

use proxlab_formula::Evaluator;
use proxlab_problem::Problem;
use proxlab_solver::sample::Region;
use proxlab_solver::subproblem::{Subproblem, solve_briefly};

/// How far out a ray is tried, in units of the region's size.
const REACHES: [f64; 3] = [1e3, 1e7, 1e11];
/// Relative errors: of a formula's value, and of multipliers that have converged.
const ROUNDING: f64 = 1e-14;
const SETTLED: f64 = 1e-9;
const FEASIBLE: f64 = 1e-9;

struct Witness {
    x: Vec<f64>,
    /// The cost, then the priced constraints: each value, and its rounding error.
    values: Vec<(f64, f64)>,
}

impl Witness {
    /// The first `signed` of the priced constraints are inequalities.
    fn violation(&self, signed: usize) -> f64 {
        let violations =
            self.values[1..].iter().enumerate().map(|(i, (g, _))| if i < signed { *g } else { g.abs() });
        violations.fold(0.0, f64::max)
    }

    /// The Lagrangian, raised by all that may be rounding error.
    fn bound(&self, multipliers: &[f64]) -> f64 {
        let price = |((g, noise), mu): (&(f64, f64), &f64)| mu * g + mu.abs() * (noise + SETTLED * g.abs());
        self.values[0].0 + self.values[0].1 + self.values[1..].iter().zip(multipliers).map(price).sum::<f64>()
    }
}

pub(super) struct Witnesses {
    points: Vec<Witness>,
    /// Each from near to far.
    rays: Vec<[Witness; 3]>,
    /// The least cost of a feasible point, if any was found.
    pub ceiling: Option<f64>,
}

impl Witnesses {
    /// Looks around `known` points, of which the first is the best. The first `kept` inequalities have no price.
    pub fn new(problem: &Problem, kept: usize, known: &[&[f64]], is_convex: bool) -> Self {
        let objective = &problem.objectives[0];
        let mut functions: Vec<Evaluator> = [&objective.function]
            .into_iter()
            .chain(problem.constraints().map(|g| &g.function))
            .map(|f| f.evaluator())
            .collect();
        let mut witness = |x: Vec<f64>| {
            let mut values: Vec<(f64, f64)> =
                functions.iter_mut().map(|f| (f.differentiate(&x), ROUNDING * f.magnitude())).collect();
            values[0].0 *= objective.sign;
            let is_allowed = values.drain(1..=kept).all(|(g, _)| g <= FEASIBLE);
            (is_allowed && values.iter().all(|(value, noise)| (value + noise).is_finite()))
                .then_some(Witness { x, values })
        };
        let (n, best) = (problem.variables.len(), known[0]);
        let count = 2400 / (8 + n + problem.constraints().count());
        let region = Region::around(known.iter().copied(), 1.0);
        let wider = Region::around(known.iter().copied(), 8.0);
        let samples = region.points().take(count).chain(wider.points().take(count));
        let samples: Vec<Witness> = samples.filter_map(&mut witness).collect();

        // A bound is as good as the best solution known, so a problem with several wells gets several starts.
        let signed = problem.inequalities.len() - kept;
        let rank = |point: &Witness| (point.violation(signed).max(FEASIBLE), point.values[0].0);
        let groups = samples.chunks(samples.len().div_ceil(120 / (n + 4)).max(1)).filter(|_| !is_convex);
        let starts =
            groups.filter_map(|group| group.iter().reduce(|a, b| if rank(b) < rank(a) { b } else { a }));
        let mut primal = Subproblem::new(problem, [&objective.cost]);
        let solutions =
            [best.to_vec()].into_iter().chain(starts.map(|start| start.x.clone())).filter_map(|mut x| {
                primal.forget();
                solve_briefly(&mut primal, &mut x).ok().map(|()| x)
            });
        let mut points: Vec<Witness> =
            solutions.chain(known.iter().map(|x| x.to_vec())).filter_map(&mut witness).collect();
        points.extend(samples);

        // Rays go through the solution from the origin, along the axes, and every other way.
        let solution = points.first().map_or(best, |point| &point.x);
        let axes = (0..2 * n)
            .map(|i| (0..n).map(|j| if i / 2 == j { 1.0 - 2.0 * (i % 2) as f64 } else { 0.0 }).collect());
        let others =
            Region { ranges: region.ranges.iter().map(|[low, high]| [low - high, high - low]).collect() };
        let directions = [solution.to_vec()].into_iter().chain(axes).chain(others.points().take(count));
        let ray = |direction: Vec<f64>| {
            let at =
                |reach: f64| solution.iter().zip(&direction).map(|(x, along)| x + reach * along).collect();
            Some([witness(at(REACHES[0]))?, witness(at(REACHES[1]))?, witness(at(REACHES[2]))?])
        };
        let rays = directions.filter_map(ray).collect();

        let feasible = points.iter().filter(|point| point.violation(signed) <= FEASIBLE);
        let ceiling = feasible.map(|point| point.values[0].0).reduce(f64::min);
        Self { points, rays, ceiling }
    }

    /// Whether along some ray the Lagrangian falls below all else, and does not slow down.
    pub fn show_no_bottom(&self, multipliers: &[f64], lowest: f64) -> bool {
        self.rays.iter().any(|ray| {
            let far = ray[2].bound(multipliers);
            far < lowest && {
                let [near, middle] = [0, 1].map(|i| ray[i].bound(multipliers));
                near > middle && middle - far > 0.9 * (near - middle)
            }
        })
    }

    /// The lowest bound on the dual, and its point.
    pub fn lowest(&self, multipliers: &[f64]) -> Option<(f64, &[f64])> {
        let points = self.points.iter().chain(self.rays.iter().map(|ray| &ray[0]));
        points.map(|point| (point.bound(multipliers), &point.x[..])).min_by(|a, b| a.0.total_cmp(&b.0))
    }
}
