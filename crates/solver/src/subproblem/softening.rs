//! Chooses how soft each outer is, and updates the estimates y until the softening no longer matters.

use super::form::Subproblem;
use super::term::{Gaps, Softness, Term};
use super::tolerances::*;

pub(super) fn soften(subproblem: &mut Subproblem, x: &[f64], level: f64) {
    for term in subproblem.terms.iter_mut().filter(|term| term.active) {
        term.evaluator.round_kinks(x, level / FIRST_LEVEL);
        term.softness =
            Softness { compliance: 1.0, level, size: 1.0, gap: f64::INFINITY, ..Softness::default() };
    }
}

/// Whether x, or a function as steep as an exponential, has changed much since the metric was measured.
pub(super) fn metric_is_stale(subproblem: &Subproblem, x: &[f64]) -> bool {
    let moved = |(x, then): (&f64, &f64)| (x - then).abs() > STALE_MOVE * (1.0 + x.abs().min(then.abs()));
    let rescaled = |term: &Term| !STALE_SCALE.contains(&((1.0 + term.value.abs()) / term.softness.size));
    x.iter().zip(&subproblem.metric.measured_at).any(moved)
        || subproblem.terms.iter().filter(|term| term.active && !term.is_affine).any(rescaled)
}

/// Measures the metric and each outer's compliance. The terms must have been differentiated at `x`.
pub(super) fn measure_metric(subproblem: &mut Subproblem, x: &[f64]) {
    subproblem.metric.measured_at.copy_from_slice(x);
    sum_curvatures(subproblem, x);
    let energy = raise_weak_curvatures(subproblem, x);
    let (curvature, all_free) = (&subproblem.metric.curvature, subproblem.free.len() == x.len());
    for term in subproblem.terms.iter_mut().filter(|term| term.active) {
        let moving = term.evaluator.gradient().filter(|(i, _)| all_free || subproblem.free.contains(i));
        let by_slope: f64 = moving.map(|(i, partial)| partial * partial / curvature[i]).sum();
        // At the centre of a disc the slope vanishes, and the value tells the scale instead.
        let by_value = if term.is_affine { 0.0 } else { (term.value - term.shift).powi(2) / energy };
        let compliance = by_slope.max(by_value);
        term.softness.compliance = if compliance > 0.0 {
            compliance.clamp(COMPLIANCE_RANGE[0], COMPLIANCE_RANGE[1])
        } else {
            1.0 / energy
        };
        term.softness.size = 1.0 + term.value.abs();
    }
}

/// Each variable's second derivative, plus the force on it over its size, which stands in where all is linear.
/// Leaves that force in `force`.
fn sum_curvatures(subproblem: &mut Subproblem, x: &[f64]) {
    let n = x.len();
    // With a constant objective the multipliers vanish, and would take the metric with them.
    let aimless =
        subproblem.terms.iter().all(|term| term.weight == 0.0 || term.function.variables().is_empty())
            && subproblem.proximity.iter().chain(&subproblem.linear).all(|weight| *weight == 0.0);
    subproblem
        .force
        .iter_mut()
        .zip(&subproblem.linear)
        .for_each(|(force, linear)| *force = linear.abs() + f64::from(aimless));
    subproblem.hessian.fill(0.0);
    for term in subproblem.terms.iter_mut().filter(|term| term.active && term.weight + term.y != 0.0) {
        let slope = (term.weight + term.y).abs();
        // The curvature of a rounded kink says nothing about the problem.
        let kinked = term.function.has_kinks();
        let bulk = if kinked { term.evaluator.magnitude() } else { 0.0 };
        term.evaluator.gradient().for_each(|(i, partial)| {
            subproblem.force[i] += slope * (partial.abs() + bulk / (1.0 + x[i].abs()))
        });
        if !kinked {
            term.evaluator.add_hessian(slope, &mut subproblem.hessian, n);
        }
    }
    for (i, curvature) in subproblem.metric.curvature.iter_mut().enumerate() {
        // A product xy is curved, though not along either axis.
        let twist = |j: usize| {
            let explained = (subproblem.hessian[i * n + i] * subproblem.hessian[j * n + j]).abs().sqrt();
            (subproblem.hessian[i * n + j].abs() - explained).max(0.0) * (1.0 + x[j].abs())
        };
        let twist: f64 = (0..n).filter(|&j| j != i && subproblem.hessian[i * n + j] != 0.0).map(twist).sum();
        *curvature = (2.0 * subproblem.proximity[i]
            + twist / (1.0 + x[i].abs())
            + subproblem.hessian[i * n + i].abs()
            + subproblem.force[i] / (1.0 + x[i].abs()))
        .min(CURVATURE_RANGE[1]);
    }
}

/// A variable that little acts on would make its constraints so soft that the others push x through them.
/// So each gets a share of what the objective stands to lose. Returns Σ curvature · size².
fn raise_weak_curvatures(subproblem: &mut Subproblem, x: &[f64]) -> f64 {
    let curvature = &mut subproblem.metric.curvature;
    let area = |i: usize| (1.0 + x[i].abs()).powi(2);
    let felt = subproblem.free.iter().copied().filter(|&i| curvature[i] > CURVATURE_RANGE[0]);
    let at_stake: f64 =
        felt.clone().map(|i| subproblem.force[i] * (subproblem.force[i] / curvature[i])).sum();
    let least = felt.map(|i| curvature[i] * area(i)).reduce(f64::min).unwrap_or(1.0);
    let floor = (LEAST_STAKE * at_stake).max(least).min(CURVATURE_RANGE[1]);
    subproblem.free.iter().for_each(|&i| curvature[i] = curvature[i].max(floor / area(i)));
    subproblem.free.iter().map(|&i| curvature[i] * area(i)).sum()
}

/// Σ (c − s)²/σ: how much the softening still distorts the objective.
pub(super) fn distortion(subproblem: &Subproblem) -> f64 {
    let softened = subproblem.terms.iter().filter(|term| term.active && term.outer.is_softened());
    softened.map(|term| term.softness.sigma() * (term.response.slope - term.y).powi(2)).sum()
}

/// Whether the softened outer functions and the rounded kinks are exact within `tolerance` at the last point, `x`.
pub(super) fn gaps_are_within(subproblem: &Subproblem, x: &[f64], tolerance: f64) -> bool {
    subproblem.terms.iter().filter(|term| term.active).all(|term| {
        let by_outer = if term.outer.is_softened() {
            term.softness.sigma() * (term.response.slope - term.y)
        } else {
            0.0
        };
        let by_kinks = if term.function.has_kinks() { term.function.value(x) - term.value } else { 0.0 };
        by_outer.abs() + by_kinks.abs() <= tolerance * term.gap_scale() + NEGLIGIBLE_VALUE
    })
}

/// Moves every estimate to its outer's slope. `ahead` takes that slope one Newton step further by linear
/// extrapolation, which cancels the rounding error of c. `converged` says that x is near its minimizer,
/// so that slow progress is the softening's fault.
pub(super) fn update_estimates(subproblem: &mut Subproblem, ahead: bool, converged: bool) -> Gaps {
    if !ahead {
        subproblem.work.step.fill(0.0);
    }
    let mut gaps = Gaps::Closed;
    for term in subproblem.terms.iter_mut().filter(|term| term.active) {
        if term.function.has_kinks() {
            let gap = term.evaluator.update_kinks(&subproblem.work.step);
            gaps = gaps.max(if gap > LAST_DIGITS { Gaps::Open } else { Gaps::Closed });
        }
        if term.outer.is_softened() {
            if ahead {
                let change: f64 =
                    term.evaluator.gradient().map(|(i, partial)| partial * subproblem.work.step[i]).sum();
                term.extrapolate(change);
            }
            gaps = gaps.max(term.update_estimate(converged));
        }
    }
    gaps
}
