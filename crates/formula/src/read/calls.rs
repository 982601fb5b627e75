//! A routine with its arguments, spelled as an operator where there is one.

use super::norms::NormOrder;
use crate::routine::Routine;
use crate::syntax::{Builtin, Expr, Join, Place};

pub(super) fn routine_call(routine: Routine, mut arguments: Vec<Expr>, place: Place) -> Expr {
    let mut last = || arguments.pop().unwrap_or(Expr::Number(f64::NAN));
    let order = |order: f64| NormOrder::Of(Expr::Number(order));
    match routine {
        Routine::Norm1 => order(1.0).norm(last(), place),
        Routine::Norm2 => order(2.0).norm(last(), place),
        Routine::NormInf => order(f64::INFINITY).norm(last(), place),
        Routine::Array => last(),
        Routine::Abs => Expr::Call(Builtin::Abs, arguments),
        Routine::Transpose => Expr::Transpose(Box::new(last())),
        Routine::Multiply | Routine::MatrixProduct => {
            let join = if routine == Routine::Multiply { Join::Entrywise } else { Join::At };
            let right = Expr::Joined(join, Box::new(last()));
            Expr::Product(vec![last(), right])
        }
        _ => Expr::Routine(routine, arguments, place),
    }
}
