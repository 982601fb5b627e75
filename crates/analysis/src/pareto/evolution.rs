//! Evolves a rough front from values alone, which crosses the ridges that stop descent.

use proxlab_formula::Evaluator;
use proxlab_problem::Problem;

use proxlab_solver::sample::Region;

use super::finder::{Finder, ParetoPoint};

/// The trials in one round, for each variable, and the arithmetic that they may take.
const TRIALS: usize = 1000;
const MOST_WORK: f64 = 4e7;

pub(super) struct Evolution {
    pair: [usize; 2],
    region: Region,
    /// Each with whether it is an equality.
    constraints: Vec<(Evaluator, bool)>,
    /// Undominated, in order of the first cost.
    best: Vec<ParetoPoint>,
    /// SplitMix64's state. It always starts the same, and so gives the same front.
    random: u64,
}

impl Evolution {
    pub fn new(problem: &Problem, pair: [usize; 2], region: Region) -> Self {
        let constraints = problem.constraints().enumerate();
        let constraints =
            constraints.map(|(i, g)| (g.function.evaluator(), i >= problem.inequalities.len())).collect();
        Self { pair, region, constraints, best: Vec::new(), random: 0 }
    }

    pub fn best(&self) -> &[ParetoPoint] {
        &self.best
    }

    /// Keeps `point` if nothing known is as good.
    pub fn offer(&mut self, finder: &Finder, point: &ParetoPoint) {
        let cost = |point: &ParetoPoint, side: usize| finder.cost(point, self.pair[side]);
        let after = self.best.partition_point(|known| cost(known, 0) <= cost(point, 0));
        if after == 0 || cost(&self.best[after - 1], 1) > cost(point, 1) {
            let from = self.best.partition_point(|known| cost(known, 0) < cost(point, 0));
            let to = self.best.partition_point(|known| cost(known, 1) >= cost(point, 1));
            self.best.splice(from..to.max(from), [point.clone()]);
        }
    }

    /// One round of trials.
    pub fn advance(&mut self, finder: &mut Finder) {
        let trials = (TRIALS * self.region.ranges.len()).min((MOST_WORK / finder.evaluation_work) as usize);

        for _ in 0..if self.best.is_empty() { 0 } else { trials } {
            let parent = self.parent(finder);
            let x = self.child(parent);
            if self.is_feasible(&x, parent)
                && let Some(point) = finder.point(x)
            {
                self.offer(finder, &point);
            }
        }
    }

    /// Uniform in [0, 1).
    pub fn uniform(&mut self) -> f64 {
        self.random = self.random.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mix = |z: u64, shift: u32, by: u64| (z ^ (z >> shift)).wrapping_mul(by);
        let z = mix(mix(self.random, 30, 0xbf58_476d_1ce4_e5b9), 27, 0x94d0_49bb_1331_11eb);
        ((z ^ (z >> 31)) >> 11) as f64 / (1u64 << 53) as f64
    }

    pub fn below(&mut self, count: usize) -> usize {
        (self.uniform() * count as f64) as usize
    }

    /// Moves one coordinate of `x` anywhere in its range, and often to an end.
    pub fn reset_one(&mut self, x: &mut [f64]) {
        let i = self.below(x.len());
        let [low, high] = self.region.ranges[i];
        x[i] = (low + (high - low) * (1.3 * self.uniform() - 0.15)).max(low).min(high);
    }

    /// Chosen evenly along a cost, so that crowded stretches get no more turns, and the ends of gaps get many.
    fn parent(&mut self, finder: &Finder) -> usize {
        let (side, share, last) = (self.below(2), self.uniform(), self.best.len() - 1);
        let sign = if side == 0 { 1.0 } else { -1.0 };
        let rank = |point: &ParetoPoint| sign * finder.cost(point, self.pair[side]);
        let target =
            rank(&self.best[0]) + (1.1 * share - 0.05) * (rank(&self.best[last]) - rank(&self.best[0]));
        let place = self.best.partition_point(|point| rank(point) < target);
        place.saturating_sub(self.below(2)).min(last)
    }

    fn child(&mut self, parent: usize) -> Vec<f64> {
        let mut x = self.best[parent].x.clone();
        let (n, count) = (x.len(), self.best.len());
        let ([a, b], i, j) = ([self.below(count), self.below(count)], self.below(n), self.below(n));
        let step = 0.5 * 1e-4f64.powf(self.uniform());
        match self.below(8) {
            0 | 1 => self.reset_one(&mut x),
            2 => (0..2).for_each(|_| self.reset_one(&mut x)),
            // What suits one point or one coordinate often suits another.
            3 => x[i] = self.best[a].x[if b % 2 == 0 { i } else { j }],
            4 => {
                let share = self.uniform();
                x.iter_mut()
                    .enumerate()
                    .for_each(|(i, x)| *x += share * (self.best[a].x[i] - self.best[b].x[i]));
            }
            kind => {
                for i in if kind == 5 { 0..n } else { i..i + 1 } {
                    let [low, high] = self.region.ranges[i];
                    x[i] += step * (high - low) * (2.0 * self.uniform() - 1.0);
                }
            }
        }
        // Only a point that a solve has found may lie outside the box.
        for ((x, before), [low, high]) in x.iter_mut().zip(&self.best[parent].x).zip(&self.region.ranges) {
            *x = x.max(low.min(*before)).min(high.max(*before));
        }
        x
    }

    /// A child may inherit the rounding error with which its parent meets a constraint.
    fn is_feasible(&mut self, x: &[f64], parent: usize) -> bool {
        self.constraints.iter_mut().all(|(constraint, is_equality)| {
            let mut violation =
                |x: &[f64]| if *is_equality { constraint.value(x).abs() } else { constraint.value(x) };
            let found = violation(x);
            found <= 0.0 || found < 1e-9 && found <= violation(&self.best[parent].x)
        })
    }
}
