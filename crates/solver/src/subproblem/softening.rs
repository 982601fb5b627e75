//! Chooses how soft each link is, and updates the estimates y until the softening no longer matters.

use super::{Link, Subproblem, Term};

/// A link starts this much stiffer than the rest of the subproblem: each update then gains three digits.
pub(super) const FIRST_LEVEL: f64 = 1e-3;
/// Stiffer than this only when the updates are slow, because the rounding error in y grows with stiffness.
const USUAL_LEVEL: f64 = 1e-6;
/// A gap that stays open at this stiffness will not close.
const HOPELESS_LEVEL: f64 = 1e-14;
/// Coordinates smaller than this are held to absolute, not relative, accuracy.
pub(super) const SMALL_COORDINATE: f64 = 1e-3;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Softness {
    /// How far the term's value moves under a unit force.
    compliance: f64,
    level: f64,
    /// 1 + |value| when the compliance was measured.
    size: f64,
    /// |c − s| at the last update.
    gap: f64,
    /// How many updates in a row have hardly narrowed the gap.
    stuck: u32,
}

impl Softness {
    pub fn sigma(&self) -> f64 {
        self.level * self.compliance
    }
}

/// A typical curvature for each variable, which makes the solver indifferent to their units.
#[derive(Clone, Default)]
pub(super) struct Metric {
    pub curvature: Vec<f64>,
    measured_at: Vec<f64>,
}

impl Metric {
    pub fn new(n: usize) -> Self {
        Self { curvature: vec![1.0; n], measured_at: vec![0.0; n] }
    }
}

/// What an update found, in rising order of concern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gaps {
    Closed,
    /// Tiny, but no longer narrowing.
    Negligible,
    Open,
    Hopeless,
}

impl Subproblem {
    pub(super) fn soften(&mut self, x: &[f64], level: f64) {
        for term in self.terms.iter_mut().filter(|term| term.active) {
            term.evaluator.round_kinks(x, level / FIRST_LEVEL);
            term.softness = Softness { compliance: 1.0, level, size: 1.0, gap: f64::INFINITY, stuck: 0 };
        }
    }

    /// Whether x, or a function as steep as an exponential, has changed much since the metric was measured.
    pub(super) fn metric_is_stale(&self, x: &[f64]) -> bool {
        let moved = |(x, then): (&f64, &f64)| (x - then).abs() > 0.5 * (1.0 + x.abs().min(then.abs()));
        let rescaled =
            |term: &Term| !(0.01..100.0).contains(&((1.0 + term.value.abs()) / term.softness.size));
        x.iter().zip(&self.metric.measured_at).any(moved)
            || self.terms.iter().filter(|term| term.active && !term.is_affine).any(rescaled)
    }

    /// Measures the metric and each link's compliance. The terms must have been differentiated at `x`.
    pub(super) fn measure_metric(&mut self, x: &[f64]) {
        self.metric.measured_at.copy_from_slice(x);
        self.sum_curvatures(x);
        let energy = self.raise_weak_curvatures(x);
        let (curvature, all_free) = (&self.metric.curvature, self.free.len() == x.len());
        for term in self.terms.iter_mut().filter(|term| term.active) {
            let moving = term.evaluator.gradient().filter(|(i, _)| all_free || self.free.contains(i));
            let by_slope: f64 = moving.map(|(i, partial)| partial * partial / curvature[i]).sum();
            // At the centre of a disc the slope vanishes, and the value tells the scale instead.
            let by_value = if term.is_affine { 0.0 } else { (term.value - term.shift).powi(2) / energy };
            let compliance = by_slope.max(by_value);
            term.softness.compliance =
                if compliance > 0.0 { compliance.clamp(1e-250, 1e250) } else { 1.0 / energy };
            term.softness.size = 1.0 + term.value.abs();
        }
    }

    /// Each variable's second derivative, plus the force on it over its size, which stands in where all is linear.
    /// Leaves that force in `force`.
    fn sum_curvatures(&mut self, x: &[f64]) {
        let n = x.len();
        // With a constant objective the multipliers vanish, and would take the metric with them.
        let aimless =
            self.terms.iter().all(|term| term.weight == 0.0 || term.function.variables().is_empty())
                && self.proximity.iter().chain(&self.linear).all(|weight| *weight == 0.0);
        self.force
            .iter_mut()
            .zip(&self.linear)
            .for_each(|(force, linear)| *force = linear.abs() + f64::from(aimless));
        self.hessian.fill(0.0);
        for term in self.terms.iter_mut().filter(|term| term.active && term.weight + term.y != 0.0) {
            let slope = (term.weight + term.y).abs();
            // The curvature of a rounded kink says nothing about the problem.
            let kinked = term.function.has_kinks();
            let bulk = if kinked { term.evaluator.magnitude() } else { 0.0 };
            term.evaluator.gradient().for_each(|(i, partial)| {
                self.force[i] += slope * (partial.abs() + bulk / (1.0 + x[i].abs()))
            });
            if !kinked {
                term.evaluator.add_hessian(slope, &mut self.hessian, n);
            }
        }
        for (i, curvature) in self.metric.curvature.iter_mut().enumerate() {
            // A product xy is curved, though not along either axis.
            let twist = |j: usize| {
                let explained = (self.hessian[i * n + i] * self.hessian[j * n + j]).abs().sqrt();
                (self.hessian[i * n + j].abs() - explained).max(0.0) * (1.0 + x[j].abs())
            };
            let twist: f64 = (0..n).filter(|&j| j != i && self.hessian[i * n + j] != 0.0).map(twist).sum();
            *curvature = (2.0 * self.proximity[i]
                + twist / (1.0 + x[i].abs())
                + self.hessian[i * n + i].abs()
                + self.force[i] / (1.0 + x[i].abs()))
            .min(1e200);
        }
    }

    /// A variable that little acts on would make its constraints so soft that the others push x through them.
    /// So each gets a share of what the objective stands to lose. Returns Σ curvature · size².
    fn raise_weak_curvatures(&mut self, x: &[f64]) -> f64 {
        let curvature = &mut self.metric.curvature;
        let area = |i: usize| (1.0 + x[i].abs()).powi(2);
        let felt = self.free.iter().copied().filter(|&i| curvature[i] > 1e-200);
        let at_stake: f64 = felt.clone().map(|i| self.force[i] * (self.force[i] / curvature[i])).sum();
        let least = felt.map(|i| curvature[i] * area(i)).reduce(f64::min).unwrap_or(1.0);
        let floor = (0.1 * at_stake).max(least).min(1e200);
        self.free.iter().for_each(|&i| curvature[i] = curvature[i].max(floor / area(i)));
        self.free.iter().map(|&i| curvature[i] * area(i)).sum()
    }

    /// Σ (c − s)²/σ: how much the softening still distorts the objective.
    pub(super) fn distortion(&self) -> f64 {
        let softened = self.terms.iter().filter(|term| term.active && term.link.is_softened());
        softened.map(|term| term.softness.sigma() * (term.response.slope - term.y).powi(2)).sum()
    }

    /// Whether the softened links and the rounded kinks are exact within `tolerance` at the last point, `x`.
    pub(super) fn gaps_are_within(&self, x: &[f64], tolerance: f64) -> bool {
        self.terms.iter().filter(|term| term.active).all(|term| {
            let by_link = if term.link.is_softened() {
                term.softness.sigma() * (term.response.slope - term.y)
            } else {
                0.0
            };
            let by_kinks = if term.function.has_kinks() { term.function.value(x) - term.value } else { 0.0 };
            by_link.abs() + by_kinks.abs() <= tolerance * term.gap_scale() + 1e-20
        })
    }

    /// Moves every estimate to its link's slope. `ahead` takes that slope one Newton step further by linear
    /// extrapolation, which cancels the rounding error of c. `converged` says that x is near its minimizer,
    /// so that slow progress is the softening's fault.
    pub(super) fn update_estimates(&mut self, ahead: bool, converged: bool) -> Gaps {
        if !ahead {
            self.work.step.fill(0.0);
        }
        let mut gaps = Gaps::Closed;
        for term in self.terms.iter_mut().filter(|term| term.active) {
            if term.function.has_kinks() {
                let gap = term.evaluator.update_kinks(&self.work.step);
                gaps = gaps.max(if gap > 1e-14 { Gaps::Open } else { Gaps::Closed });
            }
            if term.link.is_softened() {
                if ahead {
                    let change: f64 =
                        term.evaluator.gradient().map(|(i, partial)| partial * self.work.step[i]).sum();
                    term.extrapolate(change);
                }
                gaps = gaps.max(term.update_estimate(converged));
            }
        }
        gaps
    }
}

impl Term {
    /// What a gap is small against.
    fn gap_scale(&self) -> f64 {
        let slopes: f64 = self.evaluator.gradient().map(|(_, partial)| partial.abs()).sum();
        self.evaluator.magnitude() + self.shift.abs() + SMALL_COORDINATE * slopes
    }

    fn extrapolate(&mut self, change: f64) {
        let before = self.response;
        self.response = self.link.respond(self.value - self.shift + change, self.y, self.softness.sigma());
        // A slack's own rounding error cancels only along the tangent.
        if matches!(self.link, Link::Slack { .. })
            && (self.response.curvature - before.curvature).abs() < 1e-3 * before.curvature
        {
            self.response.slope = before.slope + before.curvature * change;
        }
    }

    fn update_estimate(&mut self, converged: bool) -> Gaps {
        let change = (self.response.slope - self.y).abs();
        (self.y, self.slack) = (self.response.slope, self.response.slack);
        let scale = self.gap_scale();
        let softness = &mut self.softness;
        let gap = softness.sigma() * change;
        let before = std::mem::replace(&mut softness.gap, gap);
        if gap <= 1e-15 * scale
            || change <= 1e-14 * self.y.abs() && softness.level <= FIRST_LEVEL && gap <= 1e-13 * scale
        {
            softness.gap = f64::INFINITY;
            return Gaps::Closed;
        }
        softness.stuck = if converged && gap > 0.8 * before { softness.stuck + 1 } else { 0 };
        let negligible = gap <= 1e-13 * scale || gap <= 1e-22;
        if negligible && gap > 0.1 * before {
            return Gaps::Negligible;
        }
        if converged && gap > 0.1 * before {
            softness.level /= 10.0;
        } else if softness.level > USUAL_LEVEL && self.y != 0.0 {
            // Stiffening faster than y settles would throw the next estimate off.
            softness.level =
                (softness.level * (10.0 * change / self.y.abs()).clamp(0.01, 1.0)).max(USUAL_LEVEL);
        }
        match softness.stuck >= 4 && softness.level < HOPELESS_LEVEL {
            true if gap <= 1e-11 * scale => Gaps::Negligible,
            true => Gaps::Hopeless,
            false => Gaps::Open,
        }
    }
}
