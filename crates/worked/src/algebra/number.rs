//! A number that knows whether it is exact.

use std::ops::{Add, Div, Mul, Neg, Sub};

use num_rational::Rational64;
use num_traits::{CheckedAdd, CheckedDiv, CheckedMul};

/// A float is taken for a fraction whose two parts have at most this product. By chance, one in a million is.
const SIMPLEST: f64 = 1e10;
/// The largest power that is taken in fractions.
const MOST_FACTORS: i64 = 16;

/// A result stays exact until it meets a rounded number, a root that is not whole, or an overflow.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Number {
    /// In lowest terms, with the denominator positive.
    Exact(i64, i64),
    Rounded(f64),
}

impl Number {
    pub const ZERO: Self = Self::whole(0);
    pub const ONE: Self = Self::whole(1);
    pub const TWO: Self = Self::whole(2);
    pub const HALF: Self = Self::Exact(1, 2);

    pub const fn whole(value: i64) -> Self {
        Self::Exact(value, 1)
    }

    /// A number that the user has given: the simple fraction that it is the nearest float to, as 0.77 or 1/3 are.
    pub fn given(value: f64) -> Self {
        // The convergents of its continued fraction.
        let ([mut p, mut q], mut before, mut rest) = ([1.0, 0.0], [0.0, 1.0], value);
        loop {
            let whole = rest.floor();
            (before, [p, q]) = ([p, q], [whole * p + before[0], whole * q + before[1]]);
            if !(p * q).is_finite() || p.abs().max(1.0) * q > SIMPLEST {
                return Self::Rounded(value);
            }
            if p / q == value {
                return Self::Exact(p as i64, q as i64);
            }
            rest = 1.0 / (rest - whole);
        }
    }

    pub fn value(self) -> f64 {
        match self {
            Self::Exact(p, q) => p as f64 / q as f64,
            Self::Rounded(value) => value,
        }
    }

    pub fn is_exact(self) -> bool {
        matches!(self, Self::Exact(..))
    }

    pub fn abs(self) -> Self {
        if self.value() < 0.0 { -self } else { self }
    }

    pub fn power(self, exponent: Self) -> Self {
        let exact = || {
            let (Self::Exact(p, q), Self::Exact(count, degree)) = (self, exponent) else { return None };

            let times = |factor: Self, count: i64| (0..count).fold(Self::ONE, |product, _| product * factor);
            let root = |part: i64| {
                let root = Self::whole((part as f64).powf(1.0 / degree as f64).round() as i64);
                (times(root, degree) == Self::whole(part)).then_some(root)
            };
            (count.abs().max(degree) <= MOST_FACTORS).then_some(())?;
            let base = if degree == 1 { self } else { root(p)? / root(q)? };
            Some(times(if count < 0 { Self::ONE / base } else { base }, count.abs()))
        };
        match (self, exponent) {
            (Self::ONE, _) | (_, Self::ZERO) => Self::ONE,
            _ => exact().unwrap_or(Self::Rounded(self.value().powf(exponent.value()))),
        }
    }

    fn combined(
        self,
        other: Self,
        exact: fn(&Rational64, &Rational64) -> Option<Rational64>,
        rounded: f64,
    ) -> Self {
        let (Self::Exact(a, b), Self::Exact(c, d)) = (self, other) else { return Self::Rounded(rounded) };
        // The least integer has no opposite.
        exact(&Rational64::new_raw(a, b), &Rational64::new_raw(c, d))
            .filter(|it| *it.numer() != i64::MIN)
            .map_or(Self::Rounded(rounded), |it| Self::Exact(*it.numer(), *it.denom()))
    }
}

impl Add for Number {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        self.combined(other, CheckedAdd::checked_add, self.value() + other.value())
    }
}

impl Neg for Number {
    type Output = Self;
    fn neg(self) -> Self {
        match self {
            Self::Exact(p, q) => Self::Exact(-p, q),
            Self::Rounded(value) => Self::Rounded(-value),
        }
    }
}

impl Sub for Number {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Number {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        match self.value() * other.value() {
            0.0 if self == Self::ZERO || other == Self::ZERO => Self::ZERO,
            product => self.combined(other, CheckedMul::checked_mul, product),
        }
    }
}

impl Div for Number {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        match self.value() / other.value() {
            0.0 if self == Self::ZERO => Self::ZERO,
            quotient => self.combined(other, CheckedDiv::checked_div, quotient),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ratio(p: i64, q: i64) -> Number {
        Number::Exact(p, q)
    }

    #[test]
    fn only_what_is_the_float_of_a_simple_fraction_is_exact() {
        assert_eq!(
            [0.77, -1.0 / 6.0, 3200.0, 0.0].map(Number::given),
            [ratio(77, 100), ratio(-1, 6), ratio(3200, 1), Number::ZERO]
        );
        assert!(
            [2f64.sqrt(), 0.1 + 0.2, 1e-300, 1e300, f64::NAN]
                .iter()
                .all(|value| !Number::given(*value).is_exact())
        );
    }

    #[test]
    fn exactness_ends_at_a_true_root_and_at_an_overflow() {
        assert_eq!(ratio(4, 9).power(ratio(-3, 2)), ratio(27, 8));
        assert!(!Number::TWO.power(Number::HALF).is_exact());
        assert_eq!(Number::whole(1 << 40) * Number::whole(1 << 40), Number::Rounded(2f64.powi(80)));
    }
}
