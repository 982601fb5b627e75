//! Newton's direction, made to point downhill where the Hessian is not positive definite.

use super::{Failure, Subproblem};
use crate::linear::Cholesky;

#[derive(Clone, Default)]
pub(super) struct Workspace {
    /// The direction, over all variables.
    pub step: Vec<f64>,
    /// A direction of negative curvature, where one was found.
    pub escape: Vec<f64>,
    cholesky: Cholesky,
    /// A vector over the free variables.
    packed: Vec<f64>,
}

impl Workspace {
    pub fn new(n: usize) -> Self {
        Self { step: vec![0.0; n], escape: vec![0.0; n], cholesky: Cholesky::default(), packed: vec![0.0; n] }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Curvature {
    Positive,
    Singular,
    Negative,
}

impl Subproblem {
    fn assemble_hessian(&mut self) {
        let n = self.center.len();
        self.hessian.fill(0.0);
        for (i, proximity) in self.proximity.iter().enumerate() {
            self.hessian[i * n + i] = 2.0 * proximity;
        }
        for term in self.terms.iter_mut().filter(|term| term.active) {
            term.evaluator.add_hessian(term.weight + term.response.slope, &mut self.hessian, n);
            if term.response.curvature != 0.0 {
                for (i, left) in term.evaluator.gradient() {
                    let (row, left) = (&mut self.hessian[i * n..][..n], left * term.response.curvature);
                    term.evaluator.gradient().for_each(|(j, right)| row[j] += left * right);
                }
            }
        }
        for entry in self.hessian.iter_mut().filter(|entry| !entry.is_finite()) {
            *entry = if entry.is_nan() { 0.0 } else { 1e300f64.copysign(*entry) };
        }
    }

    /// Finds the direction at the last point evaluated.
    pub(super) fn find_direction(&mut self) -> Result<Curvature, Failure> {
        self.assemble_hessian();
        let (n, free, work) = (self.center.len(), &self.free, &mut self.work);
        let (hessian, metric) = (&self.hessian, &self.metric.curvature);
        let (mut curvature, mut shift) = (Curvature::Positive, 0.0);
        loop {
            let entry = |i: usize, j: usize| {
                hessian[free[i] * n + free[j]] + if i == j { shift * metric[free[i]] } else { 0.0 }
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
            shift = if shift == 0.0 { 1e-6 } else { shift * if shift < 1e4 { 10.0 } else { 1e4 } };
            if shift > 1e300 {
                return Err(Failure::NotSolved);
            }
        }
        // Rounding error in the gradient would only make x drift along flat directions.
        let is_noise = free.iter().all(|&i| self.gradient[i].abs() <= 2.0 * f64::EPSILON * self.force[i]);
        free.iter()
            .zip(&mut work.packed)
            .for_each(|(&i, b)| *b = if is_noise { 0.0 } else { -self.gradient[i] });
        work.cholesky.solve(&mut work.packed);
        work.step.fill(0.0);
        free.iter().zip(&work.packed).for_each(|(&i, d)| work.step[i] = *d);
        if work.step.iter().all(|d| d.is_finite()) { Ok(curvature) } else { Err(Failure::NotSolved) }
    }
}
