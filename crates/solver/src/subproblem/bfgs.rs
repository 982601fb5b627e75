//! BFGS with backtracking, as in the experiments of Hernández, Quintana and Quintana (2018).
//! It takes smooth subproblems without constraints.

use std::collections::VecDeque;

use proxlab_problem::linear::{dot, largest};

use super::form::{Failure, Probe, Subproblem};
use super::tolerances::*;

const MOST_ITERATIONS: usize = 2000;

/// Decrease is measured against the largest of the last `memory` values: 1 is Armijo's rule, and more
/// is the nonmonotone rule of Grippo, Lampariello and Lucidi.
pub(crate) fn solve_by_bfgs(
    subproblem: &mut Subproblem,
    x: &mut [f64],
    memory: usize,
) -> Result<(), Failure> {
    let n = x.len();
    subproblem.activate_terms();
    subproblem.record(x);
    let mut inverse = vec![0.0; n * n];
    inverse.iter_mut().step_by(n + 1).for_each(|entry| *entry = 1.0);
    let mut here = subproblem.evaluate(x);
    let mut recent = VecDeque::from([here.value]);
    for iteration in 0..MOST_ITERATIONS {
        let gradient = subproblem.gradient.clone();
        subproblem.work.step.iter_mut().zip(inverse.chunks(n)).for_each(|(d, row)| *d = -dot(row, &gradient));
        let size =
            largest(x.iter().zip(&subproblem.work.step).map(|(x, d)| d / (SMALL_COORDINATE + x.abs())));
        let is_noise =
            gradient.iter().zip(&subproblem.force).all(|(g, force)| g.abs() <= 8.0 * f64::EPSILON * force);
        if is_noise || size <= if iteration == 0 { LAST_DIGITS } else { BFGS_STEP } {
            return Ok(());
        }
        subproblem.effort.iterations += 1;
        let ceiling = recent.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        let length = backtrack(subproblem, x, here, ceiling)?;
        let moved: Vec<f64> = subproblem.work.step.iter().map(|d| length * d).collect();
        x.iter_mut().zip(&moved).for_each(|(x, s)| *x += s);
        here = subproblem.evaluate(x);
        // The search has already counted this value.
        subproblem.effort.values -= 1;
        subproblem.record(x);
        if here.value < BFGS_RUNAWAY[0] || largest(x.iter().copied()) > BFGS_RUNAWAY[1] {
            return Err(Failure::Unbounded);
        }
        recent.push_front(here.value);
        recent.truncate(memory);
        let change: Vec<f64> =
            subproblem.gradient.iter().zip(&gradient).map(|(after, before)| after - before).collect();
        update_inverse(&mut inverse, &moved, &change);
    }
    Err(Failure::NotSolved)
}

/// Halves the step until the value falls enough below `ceiling`.
fn backtrack(subproblem: &mut Subproblem, x: &[f64], here: Probe, ceiling: f64) -> Result<f64, Failure> {
    let slope = dot(&subproblem.gradient, &subproblem.work.step);
    // A first trial far beyond x's own size could leap into another valley.
    let mut length =
        (1.0 / largest(x.iter().zip(&subproblem.work.step).map(|(x, d)| d / (1.0 + x.abs())))).min(1.0);
    for _ in 0..100 {
        let probe = subproblem.try_length(x, length);
        // The rule looks at the value alone.
        subproblem.effort.gradients -= 1;
        if probe.sheet == here.sheet
            && probe.value <= ceiling + SUFFICIENT_DECREASE * length * slope + here.noise
        {
            return Ok(length);
        }
        length /= 2.0;
    }
    Err(Failure::NotSolved)
}

/// H ← (I − s yᵀ/sᵀy) H (I − y sᵀ/sᵀy) + s sᵀ/sᵀy, skipped where the curvature sᵀy is not positive.
fn update_inverse(inverse: &mut [f64], s: &[f64], y: &[f64]) {
    let curvature = dot(s, y);
    if curvature <= BFGS_CURVATURE * (dot(s, s) * dot(y, y)).sqrt() {
        return;
    }
    let image: Vec<f64> = inverse.chunks(s.len()).map(|row| dot(row, y)).collect();
    let stretch = 1.0 + dot(y, &image) / curvature;
    for (i, row) in inverse.chunks_mut(s.len()).enumerate() {
        for (j, entry) in row.iter_mut().enumerate() {
            *entry += (stretch * s[i] * s[j] - s[i] * image[j] - image[i] * s[j]) / curvature;
        }
    }
}
