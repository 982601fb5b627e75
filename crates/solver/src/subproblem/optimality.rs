//! How far a point is from the first-order conditions of the problem itself.

use super::{Link, Role, Subproblem, Term};
use crate::distance::Positive;
use crate::linear::{largest, length};

pub(crate) struct Optimality {
    pub residual: f64,
    pub violation: f64,
}

impl Term {
    /// An inequality, or the edge of a domain, which acts as one.
    fn is_one_sided(&self) -> bool {
        matches!(self.role, Role::Inequality | Role::Edge { of: Some(_) })
    }

    fn is_of_problem(&self) -> bool {
        !matches!(self.role, Role::Auxiliary | Role::Edge { of: None })
    }

    fn violation(&self) -> f64 {
        match self.role {
            Role::Inequality => self.value.max(0.0),
            Role::Equality => self.value.abs(),
            _ => 0.0,
        }
    }

    /// How much the value changes when x changes by its own size.
    fn span(&self, x: &[f64]) -> f64 {
        self.evaluator.gradient().map(|(i, partial)| partial.abs() * (1.0 + x[i].abs())).sum()
    }
}

impl Subproblem {
    /// Measures `x` with the terms' `dual` coefficients. Where a Bregman function or the edge of a domain
    /// does a constraint's work, the subproblem has no multiplier for it, and one is fitted.
    pub fn measure(&mut self, x: &[f64]) -> Optimality {
        if !self.has_edges() {
            return self.measure_at(x);
        }
        let mut inside = x.to_vec();
        self.step_off_edges(&mut inside, 1e-14);
        self.measure_at(&inside)
    }

    fn measure_at(&mut self, x: &[f64]) -> Optimality {
        let mut must_fit = false;
        for term in &mut self.terms {
            must_fit |= matches!(term.role, Role::Edge { .. } | Role::Auxiliary);
            if term.is_of_problem() {
                term.evaluator.round_kinks(x, 1.0);
                term.value = term.evaluator.differentiate(x);
            }
            if term.is_one_sided() {
                term.dual = if term.role == Role::Inequality { term.dual.max(0.0) } else { 0.0 };
            }
            if term.role == Role::Objective {
                term.evaluator.gradient().for_each(|(i, slope)| {
                    self.steepest[i] = self.steepest[i].max((term.dual * slope).abs())
                });
            }
        }
        self.sum_lagrangian();
        if must_fit {
            self.fit_multipliers(|term| term.value.powi(2));
        }
        let violation = largest(self.terms.iter().map(Term::violation));
        let one_sided = self.terms.iter().filter(|term| term.is_one_sided());
        let complementarity = largest(one_sided.map(|term| term.dual.min(term.value.abs())));
        Optimality {
            residual: largest(self.gradient.iter().copied())
                .max(violation)
                .max(complementarity)
                .min(f64::MAX),
            violation,
        }
    }

    /// The length of the subproblem's own gradient, with the multipliers that the solve ended on.
    pub fn stationarity(&mut self) -> f64 {
        let n = self.center.len();
        let after_last_step =
            |i: usize| self.gradient[i] + crate::linear::dot(&self.hessian[i * n..][..n], &self.work.step);
        length((0..n).map(after_last_step))
    }

    /// The length of the subproblem's own gradient at `x`, if every constraint holds there without a multiplier.
    pub fn interior_stationarity(&mut self, x: &[f64]) -> Option<f64> {
        self.activate_terms();
        for (i, slope) in self.gradient.iter_mut().enumerate() {
            *slope = self.linear[i] + 2.0 * self.proximity[i] * (x[i] - self.center[i]);
        }
        for term in self.terms.iter_mut().filter(|term| term.active) {
            term.evaluator.sharpen_kinks();
            let c = term.evaluator.differentiate(x) - term.shift;
            let slope = match term.link {
                Link::None => 0.0,
                Link::Slack { anchor, weight } if c < 0.0 => {
                    -weight * anchor.derivatives(Positive::new(-c)).0
                }
                Link::AT_MOST_ZERO if c <= 0.0 => 0.0,
                _ => return None,
            };
            term.evaluator
                .gradient()
                .for_each(|(i, partial)| self.gradient[i] += (term.weight + slope) * partial);
        }
        Some(length(self.gradient.iter().copied()))
    }

    fn sum_lagrangian(&mut self) {
        self.gradient.fill(0.0);
        self.force.fill(0.0);
        for term in self.terms.iter().filter(|term| term.is_of_problem() && term.dual != 0.0) {
            for (i, partial) in term.evaluator.gradient() {
                self.gradient[i] += term.dual * partial;
                self.force[i] += (term.dual * partial).abs();
            }
        }
    }

    /// Lowers ‖∇L‖² + Σ cost·multiplier² by coordinate descent. An infinite cost keeps a multiplier at zero.
    fn fit_multipliers(&mut self, cost: impl Fn(&Term) -> f64) {
        for _ in 0..200 {
            let mut change: f64 = 0.0;
            for term in
                self.terms.iter_mut().filter(|term| term.is_one_sided() || term.role == Role::Equality)
            {
                let cost = if term.is_one_sided() { cost(term) } else { 0.0 };
                let (along, square) = term
                    .evaluator
                    .gradient()
                    .fold((0.0, 0.0), |sum, (i, a)| (sum.0 + a * self.gradient[i], sum.1 + a * a));
                let best = (term.dual * square - along) / (square + cost);
                let best = if term.is_one_sided() { best.max(0.0) } else { best };
                if best.is_finite() && best != term.dual {
                    term.evaluator.gradient().for_each(|(i, a)| self.gradient[i] += (best - term.dual) * a);
                    change = change.max((best - term.dual).abs() * square.sqrt());
                    term.dual = best;
                }
            }
            if change <= 1e-3 * largest(self.gradient.iter().copied()).max(1e-10) {
                break;
            }
        }
        self.sum_lagrangian();
    }

    /// Whether the point just measured meets the conditions within `tolerance`, in the problem's own scales.
    pub fn is_stationary(&mut self, x: &[f64], tolerance: f64) -> bool {
        let feasible = |term: &Term| {
            term.violation() <= tolerance * term.span(x).min(1.0) + 1e-13 * term.evaluator.magnitude() + 1e-20
        };
        if !self.terms.iter().all(feasible) {
            return false;
        }
        // Only constraints that are active may hold x back.
        let is_active = |term: &Term| {
            -term.value <= tolerance * term.span(x).min(1.0) + 1e-13 * term.evaluator.magnitude()
        };
        self.terms
            .iter_mut()
            .filter(|term| term.is_one_sided() && !is_active(term))
            .for_each(|term| term.dual = 0.0);
        self.sum_lagrangian();
        if self.is_balanced(x, tolerance) {
            return true;
        }
        self.fit_multipliers(|term| if is_active(term) { 0.0 } else { f64::INFINITY });
        self.is_balanced(x, tolerance)
    }

    /// A slope is small against the slopes that cancel in it, or absolutely; but on a function that is
    /// flat all over, such as a Gaussian's tail, it must be small against that function's own scale.
    fn is_balanced(&mut self, x: &[f64], tolerance: f64) -> bool {
        let n = x.len();
        self.hessian.fill(0.0);
        for term in self.terms.iter_mut().filter(|term| term.is_of_problem() && term.dual != 0.0) {
            term.evaluator.add_hessian(term.dual, &mut self.hessian, n);
        }
        (0..n).all(|i| {
            let curvature: f64 =
                self.hessian[i * n..][..n].iter().zip(x).map(|(entry, x)| (entry * x).abs()).sum();
            let own = if self.steepest[i] == 0.0 {
                1.0
            } else {
                self.steepest[i] + curvature + self.hessian[i * n + i].abs()
            };
            self.gradient[i].abs()
                <= (tolerance * (own.min(1.0) + self.force[i]) + 1e-14 * curvature).min(1e300)
        })
    }
}
