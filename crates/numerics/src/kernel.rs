//! The kernels φ and their conjugates, the penalties θ.

use crate::options::options;

options!(
    /// A conjugate pair, named after φ. Always θ(0) = 0, θ′(0) = 1 and φ(1) = φ′(1) = 0.
    Kernel {
        Entropy = "entropy", Log = "log", Hellinger = "hellinger", TwoThirds = "two-thirds",
        OneThird = "one-third", QuadraticLog = "quadratic-log",
    }
);

/// The three shapes that φ′ takes.
#[derive(Clone, Copy)]
pub(crate) enum Shape {
    /// ln s
    Entropy,
    /// 1 − s^(−q)
    Power(f64),
    /// s − 1 from 1/2 on, and −1/(4s) before
    QuadraticLog,
}

impl Kernel {
    pub(crate) fn shape(self) -> Shape {
        match self {
            Self::Entropy => Shape::Entropy,
            Self::Log => Shape::Power(1.0),
            Self::Hellinger => Shape::Power(0.5),
            Self::TwoThirds => Shape::Power(1.0 / 3.0),
            Self::OneThird => Shape::Power(2.0 / 3.0),
            Self::QuadraticLog => Shape::QuadraticLog,
        }
    }

    /// φ(s), which is NaN for s < 0.
    pub fn phi(self, s: f64) -> f64 {
        match self.shape() {
            Shape::Entropy if s == 0.0 => 1.0,
            Shape::QuadraticLog if s >= 0.5 => (s - 1.0).powi(2) / 2.0,
            Shape::QuadraticLog => 0.125 - (2.0 * s).ln() / 4.0,
            Shape::Entropy => s * s.ln() - (s - 1.0),
            Shape::Power(1.0) => s - 1.0 - s.ln(),
            Shape::Power(q) => s - 1.0 - ((1.0 - q) * s.ln()).exp_m1() / (1.0 - q),
        }
    }

    /// φ′(s).
    pub fn phi_slope(self, s: f64) -> f64 {
        match self.shape() {
            Shape::Entropy => s.ln(),
            Shape::Power(q) => 1.0 - s.powf(-q),
            Shape::QuadraticLog if s >= 0.5 => s - 1.0,
            Shape::QuadraticLog => -0.25 / s,
        }
    }

    /// φ″(1).
    pub fn curvature_at_one(self) -> f64 {
        if let Shape::Power(q) = self.shape() { q } else { 1.0 }
    }

    /// θ(t), which is NaN outside its domain.
    pub fn theta(self, t: f64) -> f64 {
        match self.shape() {
            Shape::Entropy => t.exp_m1(),
            Shape::Power(_) if t >= 1.0 => f64::NAN,
            Shape::Power(1.0) => -(-t).ln_1p(),
            Shape::Power(q) => ((1.0 - 1.0 / q) * (-t).ln_1p()).exp_m1() * q / (1.0 - q),
            Shape::QuadraticLog if t >= -0.5 => t + t * t / 2.0,
            Shape::QuadraticLog => -(-2.0 * t).ln() / 4.0 - 0.375,
        }
    }

    /// θ′(t), the inverse of φ′.
    pub fn theta_slope(self, t: f64) -> f64 {
        match self.shape() {
            Shape::Entropy => t.exp(),
            Shape::Power(_) if t >= 1.0 => f64::NAN,
            Shape::Power(q) => (1.0 - t).powf(-1.0 / q),
            Shape::QuadraticLog if t >= -0.5 => 1.0 + t,
            Shape::QuadraticLog => -0.25 / t,
        }
    }
}
