//! Local solves that reach the front, and the comparison of points.

use proxlab_formula::Evaluator;
use proxlab_problem::Problem;
use proxlab_solver::Outer;
use proxlab_solver::subproblem::{Role, Subproblem, solve_briefly};
use serde::{Deserialize, Serialize};

use super::sampling::bounds;

/// The arithmetic that all solves for one front may take: about a second's worth.
const MOST_WORK: f64 = 1.5e9;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ParetoPoint {
    pub x: Vec<f64>,
    /// In the user's own sign.
    pub objectives: Vec<f64>,
}

pub(super) struct Finder {
    subproblem: Subproblem,
    /// Each objective with its sign.
    objectives: Vec<(Evaluator, f64)>,
    bounds: Vec<[Option<f64>; 2]>,
    /// Roughly, the arithmetic in one evaluation of all the formulas, and in one Newton iteration.
    pub evaluation_work: f64,
    iteration_work: f64,
    work: f64,
}

impl Finder {
    pub fn new(problem: &Problem) -> Self {
        let functions = problem.objectives.iter().map(|objective| &objective.function);
        let functions = functions.chain(problem.constraints().map(|constraint| &constraint.function));
        let sizes: Vec<f64> = functions.map(|function| (function.variables().len() + 4) as f64).collect();
        let n = problem.variables.len() as f64;
        Self {
            evaluation_work: 30.0 * sizes.iter().sum::<f64>(),
            iteration_work: n.powi(3) / 3.0 + sizes.iter().map(|size| size * (100.0 + size)).sum::<f64>(),
            work: 0.0,
            bounds: bounds(problem),
            subproblem: Subproblem::new(problem, problem.objectives.iter().map(|objective| &objective.cost)),
            objectives: problem
                .objectives
                .iter()
                .map(|objective| (objective.function.evaluator(), objective.sign))
                .collect(),
        }
    }

    /// The share of the allowed work that is done.
    pub fn work_share(&self) -> f64 {
        self.work / MOST_WORK
    }

    pub fn cost(&self, point: &ParetoPoint, i: usize) -> f64 {
        self.objectives[i].1 * point.objectives[i]
    }

    pub fn point(&mut self, x: Vec<f64>) -> Option<ParetoPoint> {
        let objectives: Vec<f64> =
            self.objectives.iter_mut().map(|(objective, _)| objective.value(&x)).collect();
        objectives.iter().all(|value| value.is_finite()).then_some(ParetoPoint { x, objectives })
    }

    /// Descends from `seed` on the weighted costs, under ceilings on costs.
    pub fn solve(
        &mut self,
        weights: &[(usize, f64)],
        ceilings: &[(usize, f64)],
        seed: &[f64],
    ) -> Option<ParetoPoint> {
        self.subproblem.forget();
        for (i, term) in self.subproblem.terms_with(Role::Objective).enumerate() {
            let given = |list: &[(usize, f64)]| list.iter().find(|entry| entry.0 == i).map(|entry| entry.1);
            (term.weight, term.outer, term.shift) = (given(weights).unwrap_or(0.0), Outer::None, 0.0);
            if let Some(ceiling) = given(ceilings) {
                let (objective, sign) = &mut self.objectives[i];
                let constant = *sign * objective.value(seed) - term.exact_value(seed);
                (term.outer, term.shift) = (Outer::AT_MOST_ZERO, ceiling - constant);
            }
        }
        let mut x = seed.to_vec();
        let outcome = solve_briefly(&mut self.subproblem, &mut x);
        self.work += self.iteration_work * f64::from(std::mem::take(&mut self.subproblem.effort).iterations);
        outcome.ok()?;
        // A rounding error past a bound may also be past a pole, where the values beat all true ones.
        for (x, [low, high]) in x.iter_mut().zip(&self.bounds) {
            *x = x.max(low.unwrap_or(*x)).min(high.unwrap_or(f64::INFINITY));
        }
        self.point(x)
    }

    fn dominates(&self, a: &ParetoPoint, b: &ParetoPoint, among: &[usize]) -> bool {
        among.iter().all(|&i| self.cost(a, i) <= self.cost(b, i))
    }

    /// The points that no other dominates or repeats.
    pub fn undominated<'a>(&self, points: &'a [ParetoPoint], among: &[usize]) -> Vec<&'a ParetoPoint> {
        let mut kept: Vec<&ParetoPoint> = Vec::new();
        for point in points {
            if !kept.iter().any(|other| self.dominates(other, point, among)) {
                kept.retain(|other| !self.dominates(point, other, among));
                kept.push(point);
            }
        }
        kept
    }

    /// One over the extent of each cost among `points`.
    pub fn scales(&self, points: &[&ParetoPoint], among: &[usize]) -> Vec<(usize, f64)> {
        let scale = |i: usize| {
            let [low, high] = points.iter().fold([f64::MAX, f64::MIN], |[low, high], p| {
                [low.min(self.cost(p, i)), high.max(self.cost(p, i))]
            });
            1.0 / (high - low).max(1e-6 * high.abs()).max(1e-12)
        };
        among.iter().map(|&i| (i, scale(i))).collect()
    }

    /// Descends from `seed` while no cost rises. Where that fails, as it may at a cusp, `seed` is the best known.
    pub fn improve(&mut self, seed: &ParetoPoint, scales: &[(usize, f64)]) -> ParetoPoint {
        // A little room keeps the set under the ceilings from being a single point.
        let ceilings: Vec<_> =
            scales.iter().map(|&(i, scale)| (i, self.cost(seed, i) + 1e-4 / scale)).collect();
        self.solve(scales, &ceilings, &seed.x).unwrap_or_else(|| seed.clone())
    }

    /// Improves about `count` of the `rough` points until no objective can fall without another rising.
    pub fn polish(&mut self, rough: &[&ParetoPoint], among: &[usize], count: usize) -> Vec<ParetoPoint> {
        let scales = self.scales(rough, among);
        let mut polished = Vec::new();
        for seed in rough.iter().step_by(rough.len().div_ceil(count).max(1)) {
            if self.work_share() < 1.5 {
                polished.push(self.improve(seed, &scales));
            }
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

    pub fn spread_over_front(&mut self, samples: &[ParetoPoint]) -> Vec<ParetoPoint> {
        let all: Vec<usize> = (0..self.objectives.len()).collect();
        let polished = self.polish(&self.undominated(samples, &all), &all, 150);
        self.undominated(&polished, &all).into_iter().cloned().collect()
    }
}
