//! The kernels φ and their conjugates, the penalties θ.

use strum::{IntoStaticStr, VariantArray};

/// A conjugate pair, named after φ. Always θ(0) = 0, θ′(0) = 1 and φ(1) = φ′(1) = 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Kernel {
    Entropy,
    Log,
    Hellinger,
    TwoThirds,
    OneThird,
    QuadraticLog,
}

/// The three shapes that φ′ takes.
#[derive(Clone, Copy)]
pub enum KernelShape {
    /// ln s
    Entropy,
    /// 1 − s^(−q)
    Power(f64),
    /// s − 1 from 1/2 on, and −1/(4s) before
    QuadraticLog,
}

impl Kernel {
    pub fn shape(self) -> KernelShape {
        match self {
            Self::Entropy => KernelShape::Entropy,
            Self::Log => KernelShape::Power(1.0),
            Self::Hellinger => KernelShape::Power(0.5),
            Self::TwoThirds => KernelShape::Power(1.0 / 3.0),
            Self::OneThird => KernelShape::Power(2.0 / 3.0),
            Self::QuadraticLog => KernelShape::QuadraticLog,
        }
    }

    /// φ(s), which is NaN for s < 0.
    pub fn phi(self, s: f64) -> f64 {
        match self.shape() {
            KernelShape::Entropy if s == 0.0 => 1.0,
            KernelShape::QuadraticLog if s >= 0.5 => (s - 1.0).powi(2) / 2.0,
            KernelShape::QuadraticLog => 0.125 - (2.0 * s).ln() / 4.0,
            KernelShape::Entropy => s * s.ln() - (s - 1.0),
            KernelShape::Power(1.0) => s - 1.0 - s.ln(),
            KernelShape::Power(q) => s - 1.0 - ((1.0 - q) * s.ln()).exp_m1() / (1.0 - q),
        }
    }

    /// φ′(s).
    pub fn phi_slope(self, s: f64) -> f64 {
        match self.shape() {
            KernelShape::Entropy => s.ln(),
            KernelShape::Power(q) => 1.0 - s.powf(-q),
            KernelShape::QuadraticLog if s >= 0.5 => s - 1.0,
            KernelShape::QuadraticLog => -0.25 / s,
        }
    }

    /// φ″(1).
    pub fn curvature_at_one(self) -> f64 {
        if let KernelShape::Power(q) = self.shape() { q } else { 1.0 }
    }

    /// θ(t), which is NaN outside its domain.
    pub fn theta(self, t: f64) -> f64 {
        match self.shape() {
            KernelShape::Entropy => t.exp_m1(),
            KernelShape::Power(_) if t >= 1.0 => f64::NAN,
            KernelShape::Power(1.0) => -(-t).ln_1p(),
            KernelShape::Power(q) => ((1.0 - 1.0 / q) * (-t).ln_1p()).exp_m1() * q / (1.0 - q),
            KernelShape::QuadraticLog if t >= -0.5 => t + t * t / 2.0,
            KernelShape::QuadraticLog => -(-2.0 * t).ln() / 4.0 - 0.375,
        }
    }

    /// θ′(t), the inverse of φ′.
    pub fn theta_slope(self, t: f64) -> f64 {
        match self.shape() {
            KernelShape::Entropy => t.exp(),
            KernelShape::Power(_) if t >= 1.0 => f64::NAN,
            KernelShape::Power(q) => (1.0 - t).powf(-1.0 / q),
            KernelShape::QuadraticLog if t >= -0.5 => 1.0 + t,
            KernelShape::QuadraticLog => -0.25 / t,
        }
    }
}
