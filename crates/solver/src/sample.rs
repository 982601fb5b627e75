//! Evenly spread points in a box, the same on every run.

use proxlab_formula::Evaluator;
use proxlab_problem::{Constraint, Problem};

pub struct Region {
    pub ranges: Vec<[f64; 2]>,
}

impl Region {
    /// The box around `points`, widened on each side by `margin` times its size.
    pub fn around<'a>(points: impl Iterator<Item = &'a [f64]> + Clone, margin: f64) -> Self {
        let n = points.clone().next().map_or(0, <[f64]>::len);
        let range = |i: usize| {
            let [low, high] =
                points.clone().fold([f64::MAX, f64::MIN], |[low, high], x| [low.min(x[i]), high.max(x[i])]);
            let reach = margin * (high - low).max(1.0).max(0.2 * low.abs().max(high.abs()));
            [low - reach, high + reach]
        };
        Self { ranges: (0..n).map(range).collect() }
    }

    /// Roberts' additive recurrence, which covers a box evenly in any dimension.
    pub fn points(&self) -> impl Iterator<Item = Vec<f64>> {
        let n = self.ranges.len() as f64;
        let ratio = (0..40).fold(2.0, |ratio: f64, _| (1.0 + ratio).powf(1.0 / (n + 1.0)));
        // In many dimensions the plain strides are all close to 1, and the first points would form a line.
        let spread = if n > 3.0 { 7919.0 } else { 1.0 };
        let strides: Vec<f64> =
            (1..=self.ranges.len()).map(|i| (spread * ratio.powi(-(i as i32))).fract()).collect();
        (1u32..).map(move |index| {
            let coordinate = |(stride, [low, high]): (&f64, &[f64; 2])| {
                low + (high - low) * (0.5 + stride * f64::from(index)).fract()
            };
            strides.iter().zip(&self.ranges).map(coordinate).collect()
        })
    }
}

/// Tells whether points meet a problem's inequalities.
pub struct Inequalities(Vec<Evaluator>);

impl Inequalities {
    pub fn of(problem: &Problem) -> Self {
        Self(
            problem
                .inequalities
                .iter()
                .map(|constraint: &Constraint| constraint.function.evaluator())
                .collect(),
        )
    }

    pub fn hold_at(&mut self, x: &[f64]) -> bool {
        self.0.iter_mut().all(|g| g.value(x) <= 0.0)
    }
}

/// The point a fraction `t` of the way from `a` to `b`.
pub fn blend(a: &[f64], b: &[f64], t: f64) -> Vec<f64> {
    a.iter().zip(b).map(|(a, b)| a + t * (b - a)).collect()
}
