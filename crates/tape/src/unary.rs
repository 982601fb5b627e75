//! Functions of one argument, with their first two derivatives. Undefined is NaN.

/// Where a root's derivative is infinite it is taken this far inside, so that it still has a sign.
const JUST_INSIDE: f64 = 1e-30;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unary {
    Square,
    Integer(i32),
    /// A constant exponent that is fractional, or too large for `Integer`.
    Power(f64),
    Cbrt,
    Exp,
    Ln,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    /// With its M.
    Huber(f64),
    /// The absolute value, where its kink does not count.
    Size,
}

impl Unary {
    #[inline]
    pub fn value(self, u: f64) -> f64 {
        match self {
            Self::Square => u * u,
            Self::Integer(n) if n < 0 && u == 0.0 || u.is_nan() => f64::NAN,
            Self::Integer(n) => u.powi(n),
            Self::Power(0.5) => u.sqrt(),
            Self::Power(0.25) => u.sqrt().sqrt(),
            Self::Power(0.75) => u.sqrt() * u.sqrt().sqrt(),
            Self::Power(a) => power(u, a),
            Self::Cbrt => u.cbrt(),
            Self::Exp => u.exp(),
            Self::Ln if u == 0.0 => f64::NAN,
            Self::Ln => u.ln(),
            Self::Sin => u.sin(),
            Self::Cos => u.cos(),
            Self::Tan => u.tan(),
            Self::Asin => u.asin(),
            Self::Acos => u.acos(),
            Self::Atan => u.atan(),
            Self::Sinh => u.sinh(),
            Self::Cosh => u.cosh(),
            Self::Tanh => u.tanh(),
            Self::Huber(width) if u.abs() > width => width * (2.0 * u.abs() - width),
            Self::Huber(_) => u * u,
            Self::Size => u.abs(),
        }
    }

    /// The first and second derivatives at `u`, where the value is `v`.
    #[inline]
    pub fn derivatives(self, u: f64, v: f64) -> (f64, f64) {
        let of_power = |a: f64| {
            let (u, v) = if u == 0.0 { (JUST_INSIDE, JUST_INSIDE.powf(a)) } else { (u, v) };
            let first = a * v / u;
            (first, (a - 1.0) * first / u)
        };
        match self {
            Self::Huber(width) if u.abs() > width => (2.0 * width * u.signum(), 0.0),
            Self::Square | Self::Huber(_) => (2.0 * u, 2.0),
            Self::Size => (u.signum(), 0.0),
            Self::Integer(0) => (0.0, 0.0),
            Self::Integer(n) => {
                let lower = f64::from(n) * u.powi(n - 2);
                (lower * u, f64::from(n - 1) * lower)
            }
            Self::Power(a) => of_power(a),
            Self::Cbrt => of_power(1.0 / 3.0),
            Self::Exp => (v, v),
            Self::Ln => (1.0 / u, (-1.0 / (u * u)).max(-1e300)),
            Self::Sin => (u.cos(), -v),
            Self::Cos => (-u.sin(), -v),
            Self::Tan => (1.0 + v * v, 2.0 * v * (1.0 + v * v)),
            Self::Asin | Self::Acos => {
                let room = ((1.0 - u) * (1.0 + u)).max(JUST_INSIDE);
                let first = if self == Self::Asin { 1.0 } else { -1.0 } / room.sqrt();
                (first, first * u / room)
            }
            Self::Atan => {
                let first = 1.0 / (1.0 + u * u);
                (first, -2.0 * u * first * first)
            }
            Self::Sinh => (u.cosh(), v),
            Self::Cosh => (u.sinh(), v),
            Self::Tanh => {
                let first = u.cosh().powi(-2);
                (first, -2.0 * v * first)
            }
        }
    }
}

#[inline]
pub fn quotient(above: f64, below: f64) -> f64 {
    if below == 0.0 { f64::NAN } else { above / below }
}

#[inline]
pub fn power(base: f64, exponent: f64) -> f64 {
    let undefined = base.is_nan() || exponent.is_nan() || base == 0.0 && exponent < 0.0;
    if undefined { f64::NAN } else { base.powf(exponent) }
}

/// Unlike `f64::max`, undefined where either argument is.
#[inline]
pub fn larger(a: f64, b: f64) -> f64 {
    if a > b || a.is_nan() { a } else { b }
}

/// ln(eᵃ + eᵇ) without overflow for `softness` 1, and the larger of the two for 0.
#[inline]
pub fn softly_larger(a: f64, b: f64, softness: f64) -> f64 {
    larger(a, b) + softness * (-(a - b).abs()).exp().ln_1p()
}

/// Whether the first of two pieces counts. On the seam either may, so that `if(x > 0, x ln x, 0)` is defined.
#[inline]
pub fn chosen(excess: f64, first_is_defined: bool) -> Option<bool> {
    (!excess.is_nan()).then_some(excess < 0.0 || excess == 0.0 && first_is_defined)
}
