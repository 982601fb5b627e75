//! A formula whose names are bound, with constants folded and its kinks made explicit.

use std::f64::consts::{E, LN_2, LN_10, PI};

use crate::syntax::{Builtin, Expr};
use crate::unary::{Unary, larger, power, quotient};

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Binding {
    Variable(usize),
    Constant(f64),
    /// The step number k: it changes between evaluations, but nothing is differentiated by it.
    Step,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Tree {
    Constant(f64),
    Variable(usize),
    Step,
    /// A constant plus weighted terms.
    Sum(f64, Vec<(f64, Tree)>),
    Product(Box<[Tree; 2]>),
    Quotient(Box<[Tree; 2]>),
    Power(Box<[Tree; 2]>),
    Max(Box<[Tree; 2]>),
    Unary(Unary, Box<Tree>),
    /// The Euclidean norm; of one argument, the absolute value.
    Norm(Vec<Tree>),
    /// The Euclidean norm, typed as the root of a sum of squares.
    Root(Vec<Tree>),
}

impl Tree {
    pub fn bind(expr: &Expr, bindings: &[Binding]) -> Self {
        let bind = |expr| Self::bind(expr, bindings);
        match expr {
            Expr::Number(value) => Self::Constant(*value),
            Expr::Pi => Self::Constant(PI),
            Expr::E => Self::Constant(E),
            Expr::Name(index, _) => match bindings.get(*index) {
                Some(Binding::Variable(index)) => Self::Variable(*index),
                Some(Binding::Constant(value)) => Self::Constant(*value),
                Some(Binding::Step) => Self::Step,
                None => Self::Constant(f64::NAN),
            },
            Expr::Negative(inner) => bind(inner).times(-1.0),
            Expr::Sum(terms) => {
                Self::sum(terms.iter().map(|(minus, term)| (if *minus { -1.0 } else { 1.0 }, bind(term))))
            }
            Expr::Product(factors) => balanced(factors.iter().map(bind).collect(), Self::product),
            Expr::Quotient(above, below) => bind(above).over(bind(below)),
            Expr::Power(base, exponent) => bind(base).raised(bind(exponent)),
            Expr::Call(function, arguments) => Self::call(*function, arguments.iter().map(bind).collect()),
        }
    }

    fn call(function: Builtin, mut arguments: Vec<Self>) -> Self {
        let mut last = || arguments.pop().unwrap_or(Self::Constant(f64::NAN));
        let unary = match function {
            Builtin::Abs | Builtin::Norm => return Self::norm(arguments),
            Builtin::Max => return balanced(arguments, Self::max),
            Builtin::Min => {
                return balanced(arguments.into_iter().map(|a| a.times(-1.0)).collect(), Self::max)
                    .times(-1.0);
            }
            Builtin::Pow => return balanced(arguments, Self::raised),
            Builtin::Sqrt => return last().raised(Self::Constant(0.5)),
            Builtin::Log10 => return last().apply(Unary::Ln).over(Self::Constant(LN_10)),
            Builtin::Log2 => return last().apply(Unary::Ln).over(Self::Constant(LN_2)),
            Builtin::Sec => return Self::Constant(1.0).over(last().apply(Unary::Cos)),
            Builtin::Csc => return Self::Constant(1.0).over(last().apply(Unary::Sin)),
            Builtin::Cot => return Self::Constant(1.0).over(last().apply(Unary::Tan)),
            Builtin::Cbrt => Unary::Cbrt,
            Builtin::Exp => Unary::Exp,
            Builtin::Ln => Unary::Ln,
            Builtin::Sin => Unary::Sin,
            Builtin::Cos => Unary::Cos,
            Builtin::Tan => Unary::Tan,
            Builtin::Asin => Unary::Asin,
            Builtin::Acos => Unary::Acos,
            Builtin::Atan => Unary::Atan,
            Builtin::Sinh => Unary::Sinh,
            Builtin::Cosh => Unary::Cosh,
            Builtin::Tanh => Unary::Tanh,
        };
        last().apply(unary)
    }

    pub fn sum(parts: impl IntoIterator<Item = (f64, Self)>) -> Self {
        let (mut offset, mut terms) = (0.0, Vec::new());
        for (weight, part) in parts {
            match part {
                Self::Constant(value) => offset += weight * value,
                // Multiplying a bracket out would round differently near its zero, so only signs go in.
                Self::Sum(constant, inner) if weight.abs() == 1.0 || constant == 0.0 && inner.len() == 1 => {
                    offset += weight * constant;
                    terms.extend(inner.into_iter().map(|(factor, term)| (weight * factor, term)));
                }
                other => terms.push((weight, other)),
            }
        }
        match terms.as_slice() {
            [] => Self::Constant(offset),
            [(1.0, _)] if offset == 0.0 => terms.swap_remove(0).1,
            _ => Self::Sum(offset, terms),
        }
    }

    pub fn times(self, factor: f64) -> Self {
        Self::sum([(factor, self)])
    }

    fn product(self, other: Self) -> Self {
        if let Some(smooth) = self.squared_norm(&other) {
            return smooth;
        }
        match (self, other) {
            (Self::Constant(factor), tree) | (tree, Self::Constant(factor)) => tree.times(factor),
            (a, b) if a == b => a.apply(Unary::Square),
            (a, b) => Self::Product(Box::new([a, b])),
        }
    }

    fn over(self, below: Self) -> Self {
        match (self, below) {
            (Self::Constant(a), Self::Constant(b)) => Self::Constant(quotient(a, b)),
            (above, Self::Constant(b)) => above.times(quotient(1.0, b)),
            (above, below) => Self::Quotient(Box::new([above, below])),
        }
    }

    fn raised(self, exponent: Self) -> Self {
        match (self, exponent) {
            (Self::Constant(a), Self::Constant(b)) => Self::Constant(power(a, b)),
            (Self::Constant(E), exponent) => exponent.apply(Unary::Exp),
            (base, Self::Constant(1.0)) => base,
            (base, Self::Constant(2.0)) => base.apply(Unary::Square),
            (base, Self::Constant(a)) if a.fract() == 0.0 && a.abs() <= 64.0 => {
                base.apply(Unary::Integer(a as i32))
            }
            (base, Self::Constant(a)) => match base.squared_parts().filter(|_| a > 0.0 && a < 1.0) {
                // A root of a sum of squares has a kink at zero, which the solver must know of.
                Some(parts) if a == 0.5 => Self::Root(parts),
                Some(parts) => Self::Root(parts).apply(Unary::Power(2.0 * a)),
                None => base.apply(Unary::Power(a)),
            },
            (base, exponent) => Self::Power(Box::new([base, exponent])),
        }
    }

    fn apply(self, unary: Unary) -> Self {
        let is_even = unary == Unary::Square || matches!(unary, Unary::Integer(n) if n % 2 == 0);
        if is_even && let Some(square) = self.squared_norm(&self) {
            let half = if let Unary::Integer(n) = unary { n / 2 } else { 1 };
            return square.raised(Self::Constant(half.into()));
        }
        match (unary, self) {
            (_, Self::Constant(value)) => Self::Constant(unary.value(value)),
            // This is |u|^(2/3), whose cusp the solver must know of.
            (Unary::Square, Self::Unary(Unary::Cbrt, u)) | (Unary::Cbrt, Self::Unary(Unary::Square, u)) => {
                Self::Root(vec![*u]).apply(Unary::Power(2.0 / 3.0))
            }
            (_, inner) => Self::Unary(unary, Box::new(inner)),
        }
    }

    fn max(self, other: Self) -> Self {
        match (self, other) {
            (Self::Constant(a), Self::Constant(b)) => Self::Constant(larger(a, b)),
            (a, b) => Self::Max(Box::new([a, b])),
        }
    }

    fn norm(parts: Vec<Self>) -> Self {
        let constant = |length: f64, part: &Self| {
            if let Self::Constant(c) = part { Some(length.hypot(*c)) } else { None }
        };
        parts.iter().try_fold(0.0, constant).map_or(Self::Norm(parts), Self::Constant)
    }

    /// The factor and the parts of a multiple of a norm.
    fn scaled_norm(&self) -> Option<(f64, &[Self])> {
        match self {
            Self::Norm(parts) | Self::Root(parts) => Some((1.0, parts)),
            Self::Sum(0.0, terms) if terms.len() == 1 => {
                terms[0].1.scaled_norm().map(|(factor, parts)| (terms[0].0 * factor, parts))
            }
            _ => None,
        }
    }

    /// The product of two multiples of one norm, written without the kink that it does not have.
    fn squared_norm(&self, other: &Self) -> Option<Self> {
        let ((a, parts), (b, same)) = (self.scaled_norm()?, other.scaled_norm()?);
        (parts == same)
            .then(|| Self::sum(parts.iter().map(|part| (a * b, part.clone().apply(Unary::Square)))))
    }

    /// The constant and the weighted terms, with the brackets multiplied out.
    pub fn expanded(&self) -> (f64, Vec<(f64, &Self)>) {
        let (mut constant, mut terms, mut waiting) = (0.0, Vec::new(), vec![(1.0, self)]);
        while let Some((weight, tree)) = waiting.pop() {
            match tree {
                Self::Constant(value) => constant += weight * value,
                Self::Sum(offset, inner) => {
                    constant += weight * offset;
                    waiting.extend(inner.iter().rev().map(|(factor, term)| (weight * factor, term)));
                }
                other => terms.push((weight, other)),
            }
        }
        (constant, terms)
    }

    pub fn children(&self) -> Vec<&Self> {
        match self {
            Self::Constant(_) | Self::Variable(_) | Self::Step => Vec::new(),
            Self::Sum(_, terms) => terms.iter().map(|(_, term)| term).collect(),
            Self::Product(pair) | Self::Quotient(pair) | Self::Power(pair) | Self::Max(pair) => {
                pair.iter().collect()
            }
            Self::Unary(_, inner) => vec![inner],
            Self::Norm(parts) | Self::Root(parts) => parts.iter().collect(),
        }
    }

    /// Visits this tree and all below it.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Self)) {
        visit(self);
        self.children().into_iter().for_each(|child| child.walk(visit));
    }

    /// Whether its form alone shows that this is never below zero.
    pub fn is_nonnegative(&self) -> bool {
        match self {
            Self::Constant(value) => *value >= 0.0,
            Self::Step
            | Self::Norm(_)
            | Self::Root(_)
            | Self::Unary(Unary::Square | Unary::Power(_) | Unary::Exp | Unary::Cosh, _) => true,
            Self::Unary(Unary::Integer(n), inner) => n % 2 == 0 || inner.is_nonnegative(),
            Self::Sum(offset, terms) => {
                *offset >= 0.0 && terms.iter().all(|(w, term)| *w >= 0.0 && term.is_nonnegative())
            }
            Self::Product(pair) | Self::Quotient(pair) => pair.iter().all(Self::is_nonnegative),
            Self::Max(pair) => pair.iter().any(Self::is_nonnegative),
            _ => false,
        }
    }
}

/// Joins neighbours pairwise, so that a long list makes a shallow tree.
fn balanced(mut parts: Vec<Tree>, join: fn(Tree, Tree) -> Tree) -> Tree {
    if parts.len() < 2 {
        return parts.pop().unwrap_or(Tree::Constant(f64::NAN));
    }
    let right = parts.split_off(parts.len().div_ceil(2));
    join(balanced(parts, join), balanced(right, join))
}
