//! Makes trees, folding their constants and making their kinks explicit.

use std::f64::consts::{E, LN_2, LN_10};

use crate::squares::squared_parts;
use crate::syntax::Builtin;
use crate::tree::Tree;
use crate::unary::{Unary, chosen, larger, power, quotient, softly_larger};

pub(crate) fn call(function: Builtin, mut arguments: Vec<Tree>) -> Tree {
    let mut last = || arguments.pop().unwrap_or(Tree::Constant(f64::NAN));
    let unary = match function {
        Builtin::Abs | Builtin::Norm => return norm(arguments),
        Builtin::Max => return balanced(arguments, max),
        Builtin::Min => {
            return balanced(arguments.into_iter().map(|a| a.times(-1.0)).collect(), max).times(-1.0);
        }
        Builtin::Pow => return balanced(arguments, raised),
        Builtin::Sqrt => return raised(last(), Tree::Constant(0.5)),
        Builtin::Log10 => return over(apply(Unary::Ln, last()), Tree::Constant(LN_10)),
        Builtin::Log2 => return over(apply(Unary::Ln, last()), Tree::Constant(LN_2)),
        Builtin::Sec => return over(Tree::Constant(1.0), apply(Unary::Cos, last())),
        Builtin::Csc => return over(Tree::Constant(1.0), apply(Unary::Sin, last())),
        Builtin::Cot => return over(Tree::Constant(1.0), apply(Unary::Tan, last())),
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
    apply(unary, last())
}

pub(crate) fn product(left: Tree, right: Tree) -> Tree {
    if let Some(smooth) = squared_norm(&left, &right) {
        return smooth;
    }
    match (left, right) {
        (Tree::Constant(factor), tree) | (tree, Tree::Constant(factor)) => tree.times(factor),
        (a, b) if a == b => apply(Unary::Square, a),
        (a, b) => Tree::Product(Box::new([a, b])),
    }
}

pub(crate) fn over(above: Tree, below: Tree) -> Tree {
    match (above, below) {
        (Tree::Constant(a), Tree::Constant(b)) => Tree::Constant(quotient(a, b)),
        (above, Tree::Constant(b)) => above.times(quotient(1.0, b)),
        (above, below) => Tree::Quotient(Box::new([above, below])),
    }
}

pub(crate) fn raised(base: Tree, exponent: Tree) -> Tree {
    match (base, exponent) {
        (Tree::Constant(a), Tree::Constant(b)) => Tree::Constant(power(a, b)),
        (Tree::Constant(E), exponent) => apply(Unary::Exp, exponent),
        (base, Tree::Constant(1.0)) => base,
        (base, Tree::Constant(2.0)) => apply(Unary::Square, base),
        (base, Tree::Constant(a)) if a.fract() == 0.0 && a.abs() <= 64.0 => {
            apply(Unary::Integer(a as i32), base)
        }
        (base, Tree::Constant(a)) => match (a > 0.0 && a < 1.0).then(|| squared_parts(&base)).flatten() {
            // A root of a sum of squares has a kink at zero, which the solver must know of.
            Some(parts) if a == 0.5 => Tree::Root(parts),
            Some(parts) => apply(Unary::Power(2.0 * a), Tree::Root(parts)),
            None => apply(Unary::Power(a), base),
        },
        (base, exponent) => Tree::Power(Box::new([base, exponent])),
    }
}

pub(crate) fn apply(unary: Unary, inner: Tree) -> Tree {
    let is_even = unary == Unary::Square || matches!(unary, Unary::Integer(n) if n % 2 == 0);
    if is_even && let Some(square) = squared_norm(&inner, &inner) {
        let half = if let Unary::Integer(n) = unary { n / 2 } else { 1 };
        return raised(square, Tree::Constant(half.into()));
    }
    match (unary, inner) {
        (_, Tree::Constant(value)) => Tree::Constant(unary.value(value)),
        // This is |u|^(2/3), whose cusp the solver must know of.
        (Unary::Square, Tree::Unary(Unary::Cbrt, u)) | (Unary::Cbrt, Tree::Unary(Unary::Square, u)) => {
            apply(Unary::Power(2.0 / 3.0), Tree::Root(vec![*u]))
        }
        (_, inner) => Tree::Unary(unary, Box::new(inner)),
    }
}

pub(crate) fn max(left: Tree, right: Tree) -> Tree {
    match (left, right) {
        (Tree::Constant(a), Tree::Constant(b)) => Tree::Constant(larger(a, b)),
        (a, b) => Tree::Max(Box::new([a, b])),
    }
}

pub(crate) fn soft_max(left: Tree, right: Tree) -> Tree {
    match (left, right) {
        (Tree::Constant(a), Tree::Constant(b)) => Tree::Constant(softly_larger(a, b, 1.0)),
        (a, b) => Tree::SoftMax(1.0, Box::new([a, b])),
    }
}

pub(crate) fn choice(excess: Tree, inside: Tree, outside: Tree) -> Tree {
    let is_defined = !matches!(inside, Tree::Constant(value) if value.is_nan());
    match excess {
        Tree::Constant(excess) => match chosen(excess, is_defined) {
            Some(true) => inside,
            Some(false) => outside,
            None => Tree::Constant(f64::NAN),
        },
        _ => Tree::Choice(Box::new([excess, inside, outside])),
    }
}

pub(crate) fn norm(parts: Vec<Tree>) -> Tree {
    let constant = |length: f64, part: &Tree| {
        if let Tree::Constant(c) = part { Some(length.hypot(*c)) } else { None }
    };
    parts.iter().try_fold(0.0, constant).map_or(Tree::Norm(parts), Tree::Constant)
}

/// The factor and the parts of a multiple of a norm.
fn scaled_norm(tree: &Tree) -> Option<(f64, &[Tree])> {
    match tree {
        Tree::Norm(parts) | Tree::Root(parts) => Some((1.0, parts)),
        Tree::Sum(0.0, terms) if terms.len() == 1 => {
            scaled_norm(&terms[0].1).map(|(factor, parts)| (terms[0].0 * factor, parts))
        }
        _ => None,
    }
}

/// The product of two multiples of one norm, written without the kink that it does not have.
fn squared_norm(left: &Tree, right: &Tree) -> Option<Tree> {
    let ((a, parts), (b, same)) = (scaled_norm(left)?, scaled_norm(right)?);
    (parts == same).then(|| Tree::sum(parts.iter().map(|part| (a * b, apply(Unary::Square, part.clone())))))
}

/// Joins neighbours pairwise, so that a long list makes a shallow tree.
pub(crate) fn balanced(mut parts: Vec<Tree>, join: fn(Tree, Tree) -> Tree) -> Tree {
    if parts.len() < 2 {
        return parts.pop().unwrap_or(Tree::Constant(f64::NAN));
    }
    let right = parts.split_off(parts.len().div_ceil(2));
    join(balanced(parts, join), balanced(right, join))
}
