//! Newton's direction, made to point downhill where the Hessian is not positive definite.

use proxlab_problem::linear::dot;

use super::form::{Failure, Subproblem};
use super::term::Role;

/// Any nearer to the edge of a domain, derivatives overflow and the way back is long.
const NEAREST_TO_EDGE: f64 = 1e-20;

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
        *entry = if entry.is_nan() { 0.0 } else { 1e300f64.copysign(*entry) };
    }
}

/// Finds the direction at the last point evaluated.
pub(super) fn find_direction(subproblem: &mut Subproblem) -> Result<Curvature, Failure> {
    assemble_hessian(subproblem);
    let curvature = solve_shifted(subproblem, 0.0)?;
    // A variable with almost no force and even less curvature must not take over the direction.
    if subproblem.work.step.iter().any(|d| d.abs() > 1e20) {
        solve_shifted(subproblem, 1e-30)
    } else {
        Ok(curvature)
    }
}

/// Solves Newton's equations, adding at least `shift` times the metric to the Hessian.
fn solve_shifted(subproblem: &mut Subproblem, mut shift: f64) -> Result<Curvature, Failure> {
    let (n, free, work) = (subproblem.center.len(), &subproblem.free, &mut subproblem.work);
    let (hessian, metric) = (&subproblem.hessian, &subproblem.metric.curvature);
    let mut curvature = Curvature::Positive;
    loop {
        let entry = |i: usize, j: usize| {
            hessian[free[i] * n + free[j]]
                + if i == j { shift * (metric[free[i]] - hessian[free[i] * (n + 1)].min(0.0)) } else { 0.0 }
        };
        let Err(bad) = work.cholesky.factor(free.len(), entry) else { break };
        if bad.relative < -1e-12 && curvature != Curvature::Negative {
            curvature = Curvature::Negative;
            work.cholesky.bad_direction(bad.row, &mut work.packed);
            work.escape.fill(0.0);
            free.iter().zip(&work.packed).for_each(|(&i, d)| work.escape[i] = *d);
        } else if curvature == Curvature::Positive {
            curvature = Curvature::Singular;
        }
        shift = if shift < 1e-6 { 1e-6 } else { shift * if shift < 1e4 { 10.0 } else { 1e4 } };
        if shift > 1e300 {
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
            work.packed[i] = if room < NEAREST_TO_EDGE { 0.0 } else { 0.99 * room / coefficient };
        }
    }
    let bent = work.packed != work.step && dot(&subproblem.gradient, &work.packed) < 0.0;
    if bent {
        std::mem::swap(&mut work.step, &mut work.packed);
    }
    bent
}
