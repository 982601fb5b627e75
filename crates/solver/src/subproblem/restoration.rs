//! Looks for a point that meets a subproblem's hard constraints, whatever its objective.
//!
//! It lowers the sum of the squared violations by the method of Levenberg and Marquardt. That can end in a
//! local minimum, so it may start again from points all around.

use proxlab_problem::linear::{Cholesky, length, scatter};

use super::form::Subproblem;
use super::outer::Outer;
use super::term::{Role, Term};
use super::tolerances::*;
use crate::budget;

const MOST_STARTS: usize = 64;
const MOST_ITERATIONS: usize = 300;
/// Multiplications that all the further starts may take together.
const BUDGET: usize = 30_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reach {
    Nearby,
    Everywhere,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Search {
    Found(Vec<f64>),
    /// The least violation seen is a positive local minimum.
    Empty,
    /// The violation was still falling.
    Undecided,
}

pub(crate) fn search_feasible(subproblem: &mut Subproblem, from: &[f64], reach: Reach) -> Search {
    subproblem.activate_terms();
    subproblem.terms.iter_mut().for_each(|term| term.evaluator.sharpen_kinks());
    // With linear constraints, a local minimum of the violation is a global one.
    let is_linear = hard_constraints(subproblem).all(|term| term.is_affine);
    let starts = if is_linear || reach == Reach::Nearby { 1 } else { MOST_STARTS };
    let products: usize = hard_constraints(subproblem)
        .map(|term| 20 * term.function.size() + term.function.variables().len().pow(2))
        .sum();
    let mut iterations_left = MOST_ITERATIONS + BUDGET / (1 + products + from.len().pow(3) / 6);
    let (mut least, mut search) = (f64::INFINITY, Search::Undecided);
    for index in 0..starts {
        let mut x = scattered(subproblem, from, index);
        let outcome = lower_violation(subproblem, &mut x, &mut iterations_left);
        let violation = violation_at(subproblem, &x, None);
        if matches!(outcome, Search::Found(_))
            || !is_linear && violation.is_finite() && is_within(subproblem, &x, NEARLY_FEASIBLE)
        {
            return Search::Found(x);
        }
        if violation < if outcome == Search::Empty { least } else { 0.5 * least } {
            (least, search) = (violation, outcome);
        }
    }
    search
}

fn hard_constraints(subproblem: &Subproblem) -> impl Iterator<Item = &Term> {
    subproblem.terms.iter().filter(|term| term.active && term.outer.is_constraint())
}

fn is_within(subproblem: &Subproblem, x: &[f64], tolerance: f64) -> bool {
    hard_constraints(subproblem).all(|term| term.excess().abs() <= term.allowance(x, tolerance))
}

/// `from` itself, and then points around it and around the origin, near and far, within the simple bounds.
fn scattered(subproblem: &Subproblem, from: &[f64], index: usize) -> Vec<f64> {
    let mut x = from.to_vec();
    if index == 0 {
        return x;
    }
    let radius = [0.5, 2.0, 10.0, 1.0, 100.0][index % 5];
    for &i in &subproblem.free {
        let u = scatter(index, i);
        x[i] = match index % 3 {
            0 => radius * u.abs(),
            1 => x[i] + radius * (1.0 + x[i].abs()) * u,
            _ => radius * u,
        };
    }
    let walls = subproblem
        .terms
        .iter()
        .filter(|term| term.outer.is_constraint() || matches!(term.role, Role::Edge { .. }));
    let walls: Vec<_> =
        walls.filter_map(|term| term.bound.map(|(i, a, b)| (i, a, (term.shift - b) / a))).collect();
    for &i in &subproblem.free {
        let side = |sign: f64| {
            walls.iter().filter(move |wall| wall.0 == i && wall.1 * sign > 0.0).map(|wall| wall.2)
        };
        let (low, high) = (side(-1.0).fold(f64::MIN, f64::max), side(1.0).fold(f64::MAX, f64::min));
        // Mirrored and not clamped, since a bound is often a pole as well.
        if x[i] < low {
            x[i] = low + (low - x[i]) % (high - low).max(f64::MIN_POSITIVE);
        } else if x[i] > high {
            x[i] = high - (x[i] - high) % (high - low).max(f64::MIN_POSITIVE);
        }
    }
    x
}

/// The length of the violations times their `weights`. NaN where any term is undefined.
fn violation_at(subproblem: &mut Subproblem, x: &[f64], weights: Option<&[f64]>) -> f64 {
    for term in subproblem.terms.iter_mut().filter(|term| term.active) {
        term.value = term.evaluator.differentiate(x);
        if !term.value.is_finite() {
            return f64::NAN;
        }
    }
    let weighted = |(i, term): (usize, &Term)| weights.map_or(1.0, |weights| weights[i]) * term.excess();
    length(hard_constraints(subproblem).enumerate().map(weighted).collect::<Vec<_>>().into_iter())
}

fn lower_violation(subproblem: &mut Subproblem, x: &mut [f64], iterations_left: &mut usize) -> Search {
    if violation_at(subproblem, x, None).is_nan() {
        return Search::Undecided;
    }
    let scale = |term: &Term| term.span(x).max(term.excess().abs()).clamp(TINY_SCALE, HUGE);
    let weights: Vec<f64> = hard_constraints(subproblem).map(|term| 1.0 / scale(term)).collect();
    let (mut violation, mut damping, mut idle) = (violation_at(subproblem, x, Some(&weights)), DAMPING[1], 0);
    let (mut cholesky, mut trial) = (Cholesky::default(), x.to_vec());
    for _ in 0..MOST_ITERATIONS.min(*iterations_left) {
        *iterations_left -= 1;
        budget::spend(subproblem.terms.iter().map(|term| term.cost).sum());
        if budget::is_spent() {
            break;
        }
        if is_within(subproblem, x, FEASIBLE) {
            return Search::Found(x.to_vec());
        }
        pose_normal_equations(subproblem, &weights);
        let (n, free) = (x.len(), subproblem.free.clone());
        let lower = loop {
            let entry = |i: usize, j: usize| {
                let ridge = if i == j { damping * violation / (1.0 + x[free[i]].abs()).powi(2) } else { 0.0 };
                subproblem.hessian[free[i] * n + free[j]] + ridge
            };
            if cholesky.factor(free.len(), entry).is_ok() {
                let mut step: Vec<f64> = free.iter().map(|&i| -subproblem.gradient[i]).collect();
                cholesky.solve(&mut step);
                free.iter().zip(step).for_each(|(&i, d)| trial[i] = x[i] + d);
                let lower = violation_at(subproblem, &trial, Some(&weights));
                if lower < violation {
                    break lower;
                }
            }
            damping *= 10.0;
            if damping > DAMPING[2] {
                return Search::Empty;
            }
        };
        idle = if lower > (1.0 - LEAST_PROGRESS) * violation { idle + 1 } else { 0 };
        x.copy_from_slice(&trial);
        (violation, damping) = (lower, (damping / 10.0).max(DAMPING[0]));
        if idle >= 8 {
            return Search::Empty;
        }
    }
    Search::Undecided
}

/// JᵀJ in `hessian` and Jᵀc in `gradient`, over the constraints that are broken.
fn pose_normal_equations(subproblem: &mut Subproblem, weights: &[f64]) {
    let n = subproblem.gradient.len();
    subproblem.hessian.fill(0.0);
    subproblem.gradient.fill(0.0);
    let hard = subproblem.terms.iter().filter(|term| term.active && term.outer.is_constraint());
    for (term, weight) in hard.zip(weights) {
        if term.outer == Outer::EQUAL_TO_ZERO || term.value >= term.shift {
            for (i, left) in term.evaluator.gradient() {
                subproblem.gradient[i] += (weight * left) * (weight * term.excess());
                let row = &mut subproblem.hessian[i * n..][..n];
                term.evaluator.gradient().for_each(|(j, right)| row[j] += (weight * left) * (weight * right));
            }
        }
    }
}
