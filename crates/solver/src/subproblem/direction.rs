//! Newton's direction, made to point downhill where the Hessian is not positive definite.

use super::{Failure, Role, Subproblem};
use crate::linear::{Cholesky, dot};

/// Any nearer to the edge of a domain, derivatives overflow and the way back is long.
const NEAREST_TO_EDGE: f64 = 1e-20;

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
        let curvature = self.solve_shifted(0.0)?;
        // A variable with almost no force and even less curvature must not take over the direction.
        if self.work.step.iter().any(|d| d.abs() > 1e20) { self.solve_shifted(1e-30) } else { Ok(curvature) }
    }

    /// Solves Newton's equations, adding at least `shift` times the metric to the Hessian.
    fn solve_shifted(&mut self, mut shift: f64) -> Result<Curvature, Failure> {
        let (n, free, work) = (self.center.len(), &self.free, &mut self.work);
        let (hessian, metric) = (&self.hessian, &self.metric.curvature);
        let mut curvature = Curvature::Positive;
        loop {
            let entry = |i: usize, j: usize| {
                hessian[free[i] * n + free[j]]
                    + if i == j {
                        shift * (metric[free[i]] - hessian[free[i] * (n + 1)].min(0.0))
                    } else {
                        0.0
                    }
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
        let is_noise = free.iter().all(|&i| self.gradient[i].abs() <= 2.0 * f64::EPSILON * self.force[i]);
        free.iter()
            .zip(&mut work.packed)
            .for_each(|(&i, b)| *b = if is_noise { 0.0 } else { -self.gradient[i] });
        work.cholesky.solve(&mut work.packed);
        work.step.fill(0.0);
        free.iter().zip(&work.packed).for_each(|(&i, d)| work.step[i] = *d);
        if work.step.iter().all(|d| d.is_finite()) { Ok(curvature) } else { Err(Failure::NotSolved) }
    }

    /// Shortens the coordinates of the direction that would cross the edge of a domain, as x ln x has at 0,
    /// so that they do not hold the others back. Says whether it did.
    pub(super) fn bend_at_edges(&mut self, x: &[f64]) -> bool {
        let work = &mut self.work;
        work.packed.copy_from_slice(&work.step);
        for (i, coefficient, constant) in self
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
        let bent = work.packed != work.step && dot(&self.gradient, &work.packed) < 0.0;
        if bent {
            std::mem::swap(&mut work.step, &mut work.packed);
        }
        bent
    }
}
