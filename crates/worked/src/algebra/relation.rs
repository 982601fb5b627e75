//! Equations and inequalities.

use super::expr::{Expr, Op};
use super::number::Number;
use super::print::{Medium, is_shown_exactly, printed};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Sign {
    Equal,
    Near,
    AtMost,
    AtLeast,
    Below,
    Above,
    In,
}

impl Sign {
    pub fn mirrored(self) -> Self {
        match self {
            Self::AtMost => Self::AtLeast,
            Self::AtLeast => Self::AtMost,
            Self::Below => Self::Above,
            Self::Above => Self::Below,
            Self::Equal | Self::Near | Self::In => self,
        }
    }
}

/// A chain such as a = b ≈ c, or a lone formula.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Relation {
    pub first: Expr,
    pub rest: Vec<(Sign, Expr)>,
    /// For one that ends in the value of its first side.
    pub result: Option<Vec<f64>>,
}

impl From<Expr> for Relation {
    fn from(first: Expr) -> Self {
        Self { first, rest: Vec::new(), result: None }
    }
}

impl Relation {
    pub fn new(left: impl Into<Expr>, sign: Sign, right: impl Into<Expr>) -> Self {
        Self::from(left.into()).then(sign, right)
    }

    pub fn then(mut self, sign: Sign, side: impl Into<Expr>) -> Self {
        self.rest.push((sign, side.into()));
        self
    }

    /// Ends the chain in its value.
    pub fn giving(self, values: &[Number]) -> Self {
        let sign = if values.iter().all(|value| is_shown_exactly(*value)) { Sign::Equal } else { Sign::Near };
        Self {
            result: Some(values.iter().map(|value| value.value()).collect()),
            ..self.then(sign, Expr::numbers(values))
        }
    }

    /// `left` against 0, as it is usually written: x ≥ 1, and not 1 − x ≤ 0.
    pub fn against_zero(left: &Expr, sign: Sign) -> Self {
        let (constant, varying): (Vec<Expr>, Vec<Expr>) =
            left.terms().iter().cloned().partition(|term| term.number().is_some());
        let is_negative = |term: &Expr| {
            term.args().first().and_then(Expr::number).is_some_and(|it| it.value() < 0.0)
                && *term.op() == Op::Product
        };
        let is_turned = varying.iter().all(is_negative);
        let (constant, varying) = (Expr::sum(constant), Expr::sum(varying));
        if is_turned {
            Self::new(-varying, sign.mirrored(), constant)
        } else {
            Self::new(varying, sign, -constant)
        }
    }

    /// By how much the link that is most broken fails, as a share of the numbers in it. At most 0 if all hold.
    pub fn breach(&self, values: &[Number]) -> f64 {
        let lefts = [&self.first].into_iter().chain(self.rest.iter().map(|link| &link.1));
        let breach = |(left, (sign, right)): (&Expr, &(Sign, Expr))| {
            let gap = (left.value(values) - right.value(values)).value();
            let breach = match sign {
                Sign::Equal | Sign::Near | Sign::In => gap.abs(),
                Sign::AtMost | Sign::Below => gap,
                Sign::AtLeast | Sign::Above => -gap,
            };
            let share = breach / (1.0 + left.magnitude(values) + right.magnitude(values));
            if share.is_nan() { f64::INFINITY } else { share }
        };
        lefts.zip(&self.rest).map(breach).fold(f64::MIN, f64::max)
    }

    pub fn printed(&self, medium: Medium) -> String {
        let link = |(sign, side): &(Sign, Expr)| {
            let [text, latex] = match sign {
                Sign::Equal => ["=", "="],
                Sign::Near => ["≈", r"\approx"],
                Sign::AtMost => ["≤", r"\le"],
                Sign::AtLeast => ["≥", r"\ge"],
                Sign::Below => ["<", "<"],
                Sign::Above => [">", ">"],
                Sign::In => ["∈", r"\in"],
            };
            format!(" {} {}", if medium == Medium::Text { text } else { latex }, printed(side, medium))
        };
        self.rest.iter().map(link).fold(printed(&self.first, medium), |chain, link| chain + &link)
    }
}
