//! What the second derivatives and the multipliers say of a point whose slopes are small.

use proxlab_problem::linear::largest;

use super::form::Subproblem;
use super::term::Role;
use super::tolerances::*;
use crate::subproblem::elimination::eliminate;

/// Newton's step for the problem itself from the point just judged, along its active constraints and kinks.
/// `None` where there is no curvature to bound it.
pub(crate) fn newton_step(subproblem: &mut Subproblem, x: &[f64]) -> Option<Vec<f64>> {
    let n = x.len();
    let (mut hessian, mut normals) = (vec![0.0; n * n], Vec::new());
    for term in &mut subproblem.terms {
        let is_wall = term.role == Role::Equality || term.is_one_sided() && term.dual > 0.0;
        if is_wall {
            let mut normal = vec![0.0; n];
            term.slopes().for_each(|(i, slope)| normal[i] = slope);
            normals.extend(normal.iter().any(|slope| *slope != 0.0).then_some(normal));
        }
        if term.is_of_problem() && term.dual != 0.0 && !term.is_affine {
            // Rounded, a kink that x is on has the curvature that holds it there.
            let mut evaluator = term.function.evaluator();
            evaluator.round_kinks(x, 1.0);
            evaluator.differentiate(x);
            evaluator.add_hessian(term.dual, &mut hessian, n);
        }
    }
    let (size, scale) = (n + normals.len(), largest(hessian.iter().copied()).max(TINY_SCALE));
    let mut matrix = vec![0.0; size * size];
    for i in 0..n {
        matrix[i * size..][..n].copy_from_slice(&hessian[i * n..][..n]);
        // A variable that nothing depends on must not make the matrix singular, nor walls that repeat one another.
        matrix[i * size + i] += SINGULAR_RIDGE * scale;
    }
    for (row, normal) in (n..).zip(&normals) {
        let factor = scale / largest(normal.iter().copied());
        for (i, slope) in normal.iter().enumerate() {
            (matrix[row * size + i], matrix[i * size + row]) = (factor * slope, factor * slope);
        }
        matrix[row * size + row] = -SINGULAR_RIDGE * scale;
    }
    let mut step: Vec<f64> = subproblem.gradient.iter().map(|slope| -slope).collect();
    step.resize(size, 0.0);
    eliminate(&mut matrix, &mut step)?;
    step.truncate(n);
    Some(step)
}

/// The gradient of the Lagrangian at the point just judged.
pub(crate) fn lagrangian_slopes(subproblem: &Subproblem) -> &[f64] {
    &subproblem.gradient
}

/// Σ |multiplier × constraint|: to first order, how much of the objective is owed to missing the constraints.
pub(crate) fn complementarity(subproblem: &Subproblem) -> f64 {
    let constraints =
        subproblem.terms.iter().filter(|term| matches!(term.role, Role::Inequality | Role::Equality));
    constraints.map(|term| (term.dual * term.value).abs()).sum()
}

/// Whether a constraint that is active at the point just measured has this variable.
pub(crate) fn is_held(subproblem: &Subproblem, x: &[f64], variable: usize, tolerance: f64) -> bool {
    subproblem.terms.iter().any(|term| {
        matches!(term.role, Role::Inequality | Role::Equality)
            && -term.value <= term.allowance(x, tolerance)
            && term.function.variables().contains(&variable)
    })
}
