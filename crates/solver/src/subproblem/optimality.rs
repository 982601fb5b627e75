//! How far a point is from the first-order conditions of the problem itself.

use super::restoration::scatter;
use super::{Link, Role, Subproblem, Term};
use crate::distance::Positive;
use crate::linear::{largest, length};

/// The relative change of x that rounding errors can amount to.
const LAST_DIGITS: f64 = 1e-14;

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
    pub(super) fn span(&self, x: &[f64]) -> f64 {
        self.evaluator.gradient().map(|(i, partial)| partial.abs() * (1.0 + x[i].abs())).sum()
    }

    /// How far from zero the value may be, and count as zero within `tolerance`.
    pub(super) fn allowance(&self, x: &[f64], tolerance: f64) -> f64 {
        // Where constraints touch, their slopes vanish at the solution, and the slope at the start is the scale.
        let scale = self.span(x).max(tolerance * self.first_span.unwrap_or(0.0).min(1.0)).min(1.0);
        tolerance * scale + (1e-13 * self.evaluator.magnitude()).min(1e-3) + 1e-20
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
                term.first_span = term.first_span.or_else(|| Some(term.span(x)));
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
        self.optimality()
    }

    /// The errors at the point just measured, with the multipliers as they are now.
    pub fn optimality(&self) -> Optimality {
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

    /// Whether the point just measured meets the constraints within `tolerance`.
    pub fn is_feasible(&self, x: &[f64], tolerance: f64) -> bool {
        self.terms
            .iter()
            .all(|term| term.violation() == 0.0 || term.violation() <= term.allowance(x, tolerance))
    }

    /// Whether the point just measured meets the conditions within `tolerance`, in the problem's own scales.
    pub fn is_stationary(&mut self, x: &[f64], tolerance: f64) -> bool {
        if !self.is_feasible(x, tolerance) {
            return false;
        }
        // Only constraints that are active may hold x back.
        let is_active = |term: &Term| -term.value <= term.allowance(x, tolerance);
        self.terms
            .iter_mut()
            .filter(|term| term.is_one_sided() && !is_active(term))
            .for_each(|term| term.dual = 0.0);
        self.sum_lagrangian();
        if self.is_balanced(x, tolerance) {
            return true;
        }
        let cost = |term: &Term| if is_active(term) { 0.0 } else { f64::INFINITY };
        self.fit_multipliers(cost);
        if self.is_balanced(x, tolerance) {
            return true;
        }
        // Where the constraints' slopes depend on one another, multipliers can be huge for no reason.
        let constraints =
            self.terms.iter_mut().filter(|term| term.is_one_sided() || term.role == Role::Equality);
        constraints.for_each(|term| term.dual = 0.0);
        self.sum_lagrangian();
        self.fit_multipliers(cost);
        self.is_balanced(x, tolerance)
    }

    /// A slope is small absolutely, or against the objective's slope, which it is what is left of. On a function
    /// that is flat all over, such as a Gaussian's tail, it must be small against that function's own scale.
    fn is_balanced(&mut self, x: &[f64], tolerance: f64) -> bool {
        let n = x.len();
        self.sum_hessians();
        // Huge multipliers that cancel one another make no scale.
        let objectives = self.terms.iter().filter(|term| term.role == Role::Objective);
        let pull = largest(
            objectives.flat_map(|term| term.evaluator.gradient().map(|(_, slope)| term.dual * slope)),
        );
        let allowed = |i: usize| {
            let row = &self.hessian[i * n..][..n];
            let curvature: f64 = row.iter().zip(x).map(|(entry, x)| (entry * x).abs()).sum();
            let own = if self.steepest[i] == 0.0 { 1.0 } else { self.steepest[i] + curvature + row[i].abs() };
            (tolerance * (own.min(1.0) + self.force[i].min(10.0 * pull))).clamp(1e-300, 1e300)
        };
        let allowed: Vec<f64> = (0..n).map(allowed).collect();
        self.gradient.iter().zip(&allowed).all(|(slope, allowed)| slope.abs() <= *allowed)
            || self.is_rounding_error(x, &allowed) && self.has_steady_curvature(x)
    }

    fn sum_hessians(&mut self) {
        self.hessian.fill(0.0);
        for term in self.terms.iter_mut().filter(|term| term.is_of_problem() && term.dual != 0.0) {
            term.evaluator.add_hessian(term.dual, &mut self.hessian, self.gradient.len());
        }
    }

    /// Whether a change in the last digits of x would bring every slope within what is `allowed`.
    fn is_rounding_error(&self, x: &[f64], allowed: &[f64]) -> bool {
        let n = x.len();
        let mut left: Vec<f64> =
            self.gradient.iter().zip(allowed).map(|(slope, allowed)| slope / allowed).collect();
        let mut change = vec![0.0; n];
        for _ in 0..30 {
            for (j, row) in self.hessian.chunks(n).enumerate() {
                let column = || row.iter().zip(allowed).map(|(entry, allowed)| entry / allowed);
                let along: f64 = column().zip(&left).map(|(a, b)| a * b).sum();
                let best = change[j] - along / column().map(|a| a * a).sum::<f64>();
                if best.is_finite() {
                    let best = best.clamp(-LAST_DIGITS * x[j].abs(), LAST_DIGITS * x[j].abs());
                    left.iter_mut().zip(column()).for_each(|(left, a)| *left += (best - change[j]) * a);
                    change[j] = best;
                }
            }
            if left.iter().all(|left| left.abs() <= 1.0) {
                return true;
            }
        }
        false
    }

    /// Whether the Hessian is much the same some way beyond the last digits of x. Beside a pole it is not,
    /// and tells nothing of what rounding does.
    fn has_steady_curvature(&mut self, x: &[f64]) -> bool {
        let n = x.len();
        let here: Vec<f64> = self.hessian.iter().step_by(n + 1).copied().collect();
        let beyond = |(i, x): (usize, &f64)| x + 1e4 * LAST_DIGITS * scatter(0, i) * x.abs().max(1e-3);
        let beyond: Vec<f64> = x.iter().enumerate().map(beyond).collect();
        let differentiate = |subproblem: &mut Self, x: &[f64]| {
            for term in subproblem.terms.iter_mut().filter(|term| term.is_of_problem()) {
                term.evaluator.differentiate(x);
            }
        };
        differentiate(self, &beyond);
        self.sum_hessians();
        differentiate(self, x);
        let there = self.hessian.iter().step_by(n + 1);
        here.iter().zip(there).all(|(here, there)| (here - there).abs() <= 0.1 * here.abs() + 1.0)
    }
}
