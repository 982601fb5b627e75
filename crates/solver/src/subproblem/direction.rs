//! Newton's direction, made to point downhill where the Hessian is not positive definite.

use proxlab_problem::linear::dot;

use super::form::{Failure, Subproblem};
use super::term::Role;
use super::tolerances::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Curvature {
    Positive,
    Singular,
    Negative,
}

fn assemble_hessian(subproblem: &mut Subproblem) {
    let n = subproblem.center.len();
    subproblem.hessian.fill(0.0);
    for (i, proximity) in subproblem.proximity.iter().enumerate() {
        subproblem.hessian[i * n + i] = 2.0 * proximity;
    }
    for term in subproblem.terms.iter_mut().filter(|term| term.active) {
        term.evaluator.add_hessian(term.weight + term.response.slope, &mut subproblem.hessian, n);
        if term.response.curvature != 0.0 {
            for (i, left) in term.evaluator.gradient() {
                let (row, left) = (&mut subproblem.hessian[i * n..][..n], left * term.response.curvature);
                term.evaluator.gradient().for_each(|(j, right)| row[j] += left * right);
            }
        }
    }
    for entry in subproblem.hessian.iter_mut().filter(|entry| !entry.is_finite()) {
        *entry = if entry.is_nan() { 0.0 } else { HUGE.copysign(*entry) };
    }
}

/// Solves Newton's equations at the last point evaluated, with as much of the metric added as makes them definite.
pub(super) fn find_direction(subproblem: &mut Subproblem) -> Result<Curvature, Failure> {
    assemble_hessian(subproblem);
    let mut shift = 0.0;
    let (n, free, work) = (subproblem.center.len(), &subproblem.free, &mut subproblem.work);
    let (hessian, metric) = (&subproblem.hessian, &subproblem.metric.curvature);
    let mut curvature = Curvature::Positive;
    loop {
        let entry = |i: usize, j: usize| {
            hessian[free[i] * n + free[j]]
                + if i == j { shift * (metric[free[i]] - hessian[free[i] * (n + 1)].min(0.0)) } else { 0.0 }
        };
        let Err(bad) = work.cholesky.factor(free.len(), entry) else { break };
        if bad.relative < CLEARLY_NEGATIVE && curvature != Curvature::Negative {
            curvature = Curvature::Negative;
            work.cholesky.bad_direction(bad.row, &mut work.packed);
            work.escape.fill(0.0);
            free.iter().zip(&work.packed).for_each(|(&i, d)| work.escape[i] = *d);
        } else if curvature == Curvature::Positive {
            curvature = Curvature::Singular;
        }
        shift = if shift < FIRST_SHIFT {
            FIRST_SHIFT
        } else {
            shift * if shift < LARGE_SHIFT { 10.0 } else { LARGE_SHIFT }
        };
        if shift > HUGE {
            return Err(Failure::NotSolved);
        }
    }
    // Rounding error in the gradient would only make x drift along flat directions.
    let is_noise =
        free.iter().all(|&i| subproblem.gradient[i].abs() <= 2.0 * f64::EPSILON * subproblem.force[i]);
    free.iter()
        .zip(&mut work.packed)
        .for_each(|(&i, b)| *b = if is_noise { 0.0 } else { -subproblem.gradient[i] });
    work.cholesky.solve(&mut work.packed);
    work.step.fill(0.0);
    free.iter().zip(&work.packed).for_each(|(&i, d)| work.step[i] = *d);
    if work.step.iter().all(|d| d.is_finite()) { Ok(curvature) } else { Err(Failure::NotSolved) }
}

/// Shortens the coordinates of the direction that would cross the edge of a domain, as x ln x has at 0,
/// so that they do not hold the others back. Says whether it did.
pub(super) fn bend_at_edges(subproblem: &mut Subproblem, x: &[f64]) -> bool {
    let work = &mut subproblem.work;
    work.packed.copy_from_slice(&work.step);
    for (i, coefficient, constant) in subproblem
        .terms
        .iter()
        .filter(|term| matches!(term.role, Role::Edge { .. }))
        .filter_map(|term| term.bound)
    {
        let room = -(coefficient * x[i] + constant);
        if room > 0.0 && coefficient * work.packed[i] >= room {
            work.packed[i] = if room < NEAREST_TO_EDGE { 0.0 } else { TOWARDS_AN_EDGE * room / coefficient };
        }
    }
    let bent = work.packed != work.step && dot(&subproblem.gradient, &work.packed) < 0.0;
    if bent {
        std::mem::swap(&mut work.step, &mut work.packed);
    }
    bent
}
