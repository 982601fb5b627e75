//! One term of a distance of order p: d(u, v) = vᵖ [ μ φ(u/v) + (ν/2)(u/v − 1)² ].
//!
//! It serves the interior distances, where u and v are slacks, and the multiplier methods, where they are
//! multipliers. Both can be far below what f64 holds, so they are carried with their logarithms.

use std::f64::consts::LN_2;

use crate::kernel::{Kernel, Shape};

/// A slack starts each step no deeper than this, where its logarithm still has digits to spare.
const LOWEST_LOG: f64 = -1e9;
/// Beyond e^±40, a sum is its larger term.
const NEGLIGIBLE: f64 = 40.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Order {
    pub kernel: Kernel,
    pub p: f64,
    pub mu: f64,
    pub nu: f64,
}

/// A positive number that may have underflowed, and its logarithm.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Positive {
    pub value: f64,
    pub log: f64,
}

impl Positive {
    pub fn new(value: f64) -> Self {
        Self { value, log: value.ln() }
    }

    pub fn from_log(log: f64) -> Self {
        let log = log.max(-1e300);
        Self { value: log.exp(), log }
    }
}

/// The function d(·, v).
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Anchor {
    pub order: Order,
    pub v: Positive,
    /// vᵖ⁻¹
    pub lever: f64,
}

impl Order {
    pub fn at(self, v: Positive) -> Anchor {
        let v = Positive { log: v.log.max(LOWEST_LOG), ..v };
        Anchor { order: self, v, lever: ((self.p - 1.0) * v.log).exp() }
    }
}

impl Anchor {
    /// Whether plain arithmetic in u/v is safe.
    fn is_moderate(&self, u: f64) -> bool {
        let moderate = |value: f64| (1e-70..1e70).contains(&value);
        moderate(u) && moderate(self.v.value) && moderate(self.lever)
    }

    /// v^(p − lower) (u/v)^power, without overflow on the way.
    fn scaled(&self, u: Positive, lower: f64, power: f64) -> f64 {
        ((self.order.p - lower - power) * self.v.log + power * u.log).exp()
    }

    /// d(u, v) for a plain u: NaN outside the zone.
    pub fn value_at(&self, u: f64) -> f64 {
        if u <= 0.0 {
            f64::NAN
        } else if self.is_moderate(u) {
            self.moderate_value(u)
        } else {
            self.value(Positive::new(u))
        }
    }

    fn moderate_value(&self, u: f64) -> f64 {
        let (Order { kernel, mu, nu, .. }, s) = (self.order, u / self.v.value);
        self.lever * self.v.value * (mu * kernel.phi(s) + nu / 2.0 * (s - 1.0).powi(2))
    }

    pub fn value(&self, u: Positive) -> f64 {
        if self.is_moderate(u.value) {
            return self.moderate_value(u.value);
        }
        let (log_s, term) = (u.log - self.v.log, |power| self.scaled(u, 0.0, power));
        let quadratic = || (term(2.0) + term(0.0)) / 2.0 - term(1.0);
        let phi = match self.order.kernel.shape() {
            Shape::Entropy => term(1.0) * (log_s - 1.0) + term(0.0),
            Shape::Power(1.0) => term(1.0) - term(0.0) * (1.0 + log_s),
            Shape::Power(q) => term(1.0) + (q * term(0.0) - term(1.0 - q)) / (1.0 - q),
            Shape::QuadraticLog if log_s >= -LN_2 => quadratic(),
            Shape::QuadraticLog => term(0.0) * (0.125 - (LN_2 + log_s) / 4.0),
        };
        self.order.mu * phi + if self.order.nu > 0.0 { self.order.nu * quadratic() } else { 0.0 }
    }

    /// The first and second derivatives in u.
    pub fn derivatives(&self, u: Positive) -> (f64, f64) {
        let log_s = u.log - self.v.log;
        let moderate = self.is_moderate(u.value);
        // v^(p − lower) s^power
        let term = |lower: i32, power: f64| match power {
            _ if !moderate => self.scaled(u, lower.into(), power),
            _ if power.fract() == 0.0 => {
                self.lever * self.v.value.powi(1 - lower) * (u.value / self.v.value).powi(power as i32)
            }
            _ => self.lever * self.v.value.powi(1 - lower) * (power * log_s).exp(),
        };
        let quadratic = || (term(1, 1.0) - self.lever, term(2, 0.0));
        let (first, second) = match self.order.kernel.shape() {
            Shape::Entropy => (self.lever * log_s, term(2, -1.0)),
            Shape::Power(q) => (self.lever - term(1, -q), q * term(2, -q - 1.0)),
            Shape::QuadraticLog if log_s >= -LN_2 => quadratic(),
            Shape::QuadraticLog => (-term(1, -1.0) / 4.0, term(2, -2.0) / 4.0),
        };
        let (extra_first, extra_second) = if self.order.nu > 0.0 { quadratic() } else { (0.0, 0.0) };
        (
            self.order.mu * first + self.order.nu * extra_first,
            self.order.mu * second + self.order.nu * extra_second,
        )
    }

    /// The u > 0 that minimizes `weight` d(u, v) + (u − target)²/2.
    pub fn proximal(&self, weight: f64, target: f64) -> Positive {
        let Order { kernel, p, mu, nu } = self.order;
        let (pull, v) = (weight * self.lever, self.v);
        if let Shape::QuadraticLog = kernel.shape() {
            let stiffness = (mu + nu)
                * if self.is_moderate(1.0) { pull / v.value } else { weight * self.scaled(v, 2.0, 0.0) };
            let u = v.value + (target - v.value) / (1.0 + stiffness);
            if u > v.value / 2.0 {
                return Positive::new(u);
            }
        }
        // Stationarity reads α u + μ pull φ′(u/v) = target + ν pull.
        let log_pull = weight.ln() + (p - 1.0) * v.log;
        let log_alpha = if nu > 0.0 { softplus((nu * weight).ln() + (p - 2.0) * v.log) } else { 0.0 };
        let log_force = log_pull + mu.ln();
        let pull = pull.min(1e300);
        Positive::from_log(match kernel.shape() {
            Shape::Entropy => solve_entropy(log_alpha, log_force, v.log, target + nu * pull),
            Shape::Power(q) => solve_power(log_alpha, log_force + q * v.log, q, target + (nu - mu) * pull),
            Shape::QuadraticLog => {
                solve_power(log_alpha, log_force + v.log - 2.0 * LN_2, 1.0, target + nu * pull)
            }
        })
    }
}

/// ln(1 + eˣ)
fn softplus(x: f64) -> f64 {
    if x > NEGLIGIBLE { x } else { x.exp().ln_1p() }
}

/// ln u for α u − β u^(−q) = c.
fn solve_power(log_alpha: f64, log_beta: f64, q: f64, c: f64) -> f64 {
    // With u = balance · ξ this is ξ − ξ^(−q) = κ.
    let log_balance = (log_beta - log_alpha) / (1.0 + q);
    let log_c = c.abs().ln();
    let log_kappa = log_c - log_alpha - log_balance;
    if log_kappa > NEGLIGIBLE {
        return if c > 0.0 { log_c - log_alpha } else { (log_beta - log_c) / q };
    }
    let kappa = log_kappa.exp();
    if q == 1.0 {
        return log_balance + (kappa / 2.0 + (kappa * kappa / 4.0 + 1.0).sqrt()).ln().copysign(c);
    }
    let (kappa, guess) = if c > 0.0 { (kappa, kappa.ln_1p()) } else { (-kappa, -kappa.ln_1p() / q) };
    log_balance
        + halley(guess, |w| {
            let (up, down) = (w.exp(), (-q * w).exp());
            [up - down - kappa, up + q * down, up - q * q * down]
        })
}

/// ln u for α u + force · ln(u/v) = c.
fn solve_entropy(log_alpha: f64, log_force: f64, log_v: f64, c: f64) -> f64 {
    // With ω = α u / force this is ω + ln ω = z, which defines Wright's omega function.
    let shift = if c == 0.0 { 0.0 } else { c * (-log_force).exp() };
    let z = shift + (log_v + log_alpha - log_force);
    if z < -NEGLIGIBLE {
        return log_v + shift;
    }
    if z > 1e18 {
        return c.ln() - log_alpha;
    }
    let guess = if z > 1.0 { z.ln() } else { z.min(0.0) };
    log_force - log_alpha
        + halley(guess, |w| {
            let omega = w.exp();
            [omega + w - z, omega + 1.0, omega]
        })
}

/// Refines a close guess of a root, given the function with its first two derivatives.
fn halley(mut w: f64, function: impl Fn(f64) -> [f64; 3]) -> f64 {
    for _ in 0..20 {
        let [value, first, second] = function(w);
        let step = value / (first - value * second / (2.0 * first));
        w -= step;
        if step.abs() < 1e-6 {
            break;
        }
    }
    w
}

#[cfg(test)]
mod tests {
    use super::*;

    fn orders() -> impl Iterator<Item = Order> {
        let kernels = Kernel::NAMES.iter().filter_map(|name| Kernel::named(name));
        kernels.flat_map(|kernel| {
            [(1.0, 0.0), (1.5, 2.0), (2.0, 1.0), (3.5, 0.0)].map(|(p, nu)| Order { kernel, p, mu: 0.7, nu })
        })
    }

    #[test]
    fn the_proximal_point_is_stationary() {
        for order in orders() {
            for (v, weight, target) in
                [(1.0, 1.0, 0.3), (2.0, 1e-3, -0.01), (1e-9, 1e4, 5.0), (0.3, 1e6, -2e3), (1e-90, 0.1, 1.0)]
            {
                let anchor = order.at(Positive::new(v));
                let u = anchor.proximal(weight, target);
                let (first, second) = anchor.derivatives(u);
                let scale = target.abs() + u.value * (1.0 + weight * second).min(1e300);
                assert!(
                    (u.value - target + weight * first).abs() <= 1e-11 * scale,
                    "{order:?} {v} {weight} {target}"
                );
            }
        }
    }

    #[test]
    fn a_slack_goes_below_f64_and_comes_back() {
        let entropy = Order { kernel: Kernel::Entropy, p: 1.0, mu: 1.0, nu: 0.0 };
        let deep = entropy.at(Positive::new(1.0)).proximal(1e-4, -1.0);
        assert!(deep.value == 0.0 && (deep.log + 1e4).abs() < 1e-9);
        let back = entropy.at(deep).proximal(1e-4, 2.0);
        assert!((back.value - 1.0).abs() < 1e-12);
    }
}
