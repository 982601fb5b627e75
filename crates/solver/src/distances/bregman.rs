//! d(x, y) = h(x) − h(y) − ∇h(y)·(x − y), for a typed h that may change with k.

use proxlab_formula::{Evaluator, Function};
use proxlab_problem::linear::{self, Cholesky};
use proxlab_problem::{Cause, Problem};

use super::distance::Distance;
use crate::subproblem::field::Field;
use crate::subproblem::{Outer, Role, Subproblem};
use crate::trace::Step;

/// Zero curvature is allowed at a point, as x⁴ has at 0, and so is this share of rounding error below it.
const CURVATURE_ROUNDING: f64 = 1e-9;

pub(super) struct Bregman {
    h: Function,
    at_center: Evaluator,
    term: usize,
}

impl Bregman {
    pub fn new(
        text: &str,
        problem: &Problem,
        block: &[usize],
        subproblem: &mut Subproblem,
        start: &[f64],
    ) -> Result<Self, Cause> {
        let h = problem.read_with_step(text, true)?;
        if h.variables().iter().any(|variable| !block.contains(variable)) {
            return Err(Cause::BregmanOutsideBlock);
        }
        let mut at_center = h.evaluator();
        if !at_center.differentiate(start).is_finite() {
            return Err(Cause::UndefinedAtStart);
        }
        let n = start.len();
        let mut hessian = vec![0.0; n * n];
        at_center.add_hessian(1.0, &mut hessian, n);
        let slack = CURVATURE_ROUNDING * linear::largest(hessian.iter().copied()) + f64::MIN_POSITIVE;
        let convex = Cholesky::default()
            .factor(n, |i, j| hessian[i * n + j] + if i == j { slack } else { 0.0 })
            .is_ok();
        if !convex || h.affine(n).is_some() {
            return Err(Cause::NotBregman);
        }
        // The zone already keeps x from breaking a constraint that is one of its edges.
        let edges = h.edges();
        subproblem
            .terms_with(Role::Inequality)
            .filter(|term| edges.contains(&term.function))
            .for_each(|term| term.outer = Outer::None);
        let h = h.without_constant();
        Ok(Self { term: subproblem.add(&h, Role::Auxiliary), h, at_center })
    }
}

impl Distance for Bregman {
    fn pose(&mut self, subproblem: &mut Subproblem, weight: f64, center: &[f64], from: &Step) {
        let (term, k) = (&mut subproblem.terms[self.term], from.k as f64);
        (term.weight, term.evaluator.step, self.at_center.step) = (weight, k, k);
        self.at_center.differentiate(center);
        self.at_center.gradient().for_each(|(i, slope)| subproblem.linear[i] -= weight * slope);
    }

    fn field(&self, center: &[f64], from: &Step) -> Field {
        let (mut field, mut at_center) = (Field::around(center), self.h.evaluator());
        at_center.step = from.k as f64;
        field.constant = -at_center.differentiate(center);
        at_center.gradient().for_each(|(i, slope)| field.linear[i] = -slope);
        field.add(&self.h, 1.0, Outer::None, at_center.step);
        field
    }

    fn is_bregman(&self) -> bool {
        true
    }

    fn typed_function(&self) -> Option<&Function> {
        Some(&self.h)
    }
}
