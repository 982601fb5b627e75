//! Derivatives of formulas whose kinks have been resolved, and the coefficients of those that are affine.

use proxlab_tape::unary::Unary;

use super::expr::{Expr, Func, Op};
use super::number::Number;

/// By the unknown at `index`. NaN where a kink is left.
pub(crate) fn derivative(expr: &Expr, index: usize) -> Expr {
    let args = expr.args();
    let (arg, slope) = (|i: usize| args[i].clone(), |i: usize| derivative(&args[i], index));
    let slopes = (0..args.len()).map(slope);
    match expr.op() {
        _ if !expr.may_have(index) => Number::ZERO.into(),
        Op::Unknown(place, _) => Number::whole((*place == index).into()).into(),
        Op::Name(_) => slope(0),
        Op::Marked(part) => slope(0).marked(*part),
        Op::Sum => {
            Expr::sum(args.iter().filter(|it| it.may_have(index)).map(|it| derivative(it, index)).collect())
        }
        Op::Product => {
            let term = |(i, slope): (usize, Expr)| {
                Expr::product((0..args.len()).map(|j| if j == i { slope.clone() } else { arg(j) }).collect())
            };
            Expr::sum(slopes.enumerate().map(term).collect())
        }
        Op::Quotient => slope(0).over(arg(1)) - (arg(0) * slope(1)).over(arg(1).power(Number::TWO)),
        Op::Power if args[1].has_unknowns() => {
            expr.clone() * derivative(&(arg(1) * arg(0).through(Unary::Ln)), index)
        }
        Op::Power => arg(1) * arg(0).power(arg(1) - Number::ONE) * slope(0),
        Op::WithSlope => arg(1) * slope(2),
        Op::Call(Func::Smooth(function)) => chained(*function, expr, slope(0)),
        Op::Call(Func::Norm) => {
            Expr::sum(slopes.zip(args).map(|(slope, arg)| slope * arg.clone()).collect()).over(expr.clone())
        }
        Op::Number(_) | Op::Tuple | Op::Call(_) => Number::Rounded(f64::NAN).into(),
    }
}

/// The derivative of `whole`, a function of an argument with this `slope`.
fn chained(function: Unary, whole: &Expr, slope: Expr) -> Expr {
    let (inner, one) = (whole.args()[0].clone(), Expr::from(Number::ONE));
    let square = |expr: &Expr| expr.clone().power(Number::TWO);
    match function {
        Unary::Exp => slope * whole.clone(),
        Unary::Ln => slope.over(inner),
        Unary::Cbrt => slope.over(square(whole) * Number::whole(3)),
        Unary::Sin => slope * inner.through(Unary::Cos),
        Unary::Cos => -(slope * inner.through(Unary::Sin)),
        Unary::Tan => slope * (one + square(whole)),
        Unary::Asin => slope.over((one - square(&inner)).power(Number::HALF)),
        Unary::Acos => -slope.over((one - square(&inner)).power(Number::HALF)),
        Unary::Atan => slope.over(one + square(&inner)),
        Unary::Sinh => slope * inner.through(Unary::Cosh),
        Unary::Cosh => slope * inner.through(Unary::Sinh),
        Unary::Tanh => slope * (one - square(whole)),
        Unary::Square | Unary::Integer(_) | Unary::Power(_) | Unary::Huber(_) | Unary::Size => {
            Number::Rounded(f64::NAN).into()
        }
    }
}

/// The coefficients of `count` unknowns and then the constant, if the formula is affine.
pub(crate) fn affine(expr: &Expr, count: usize) -> Option<Vec<Number>> {
    let mut row = vec![Number::ZERO; count + 1];
    add_affine(expr, Number::ONE, &mut row).map(|()| row)
}

fn add_affine(expr: &Expr, factor: Number, row: &mut [Number]) -> Option<()> {
    match (expr.op(), expr.args()) {
        _ if !expr.has_unknowns() => {
            let last = row.last_mut()?;
            *last = *last + factor * expr.value(&[]);
        }
        (Op::Unknown(index, _), _) => row[*index] = row[*index] + factor,
        (Op::Name(_) | Op::Marked(_) | Op::Sum, terms) => {
            terms.iter().try_for_each(|term| add_affine(term, factor, row))?
        }
        (Op::Quotient, [above, below]) if !below.has_unknowns() => {
            add_affine(above, factor / below.value(&[]), row)?
        }
        (Op::Product, factors) => {
            let (varying, constant): (Vec<_>, Vec<_>) = factors.iter().partition(|it| it.has_unknowns());
            let [only] = varying[..] else { return None };
            add_affine(only, constant.iter().fold(factor, |product, it| product * it.value(&[])), row)?;
        }
        _ => return None,
    }
    Some(())
}
