//! Just enough algebra to write a step out: numbers that stay exact while they can, formulas, and equations.

mod calculus;
mod expr;
mod from_tree;
pub(crate) mod linear;
mod number;
mod print;
mod relation;
mod symbol;

pub(crate) use calculus::{affine, derivative};
pub(crate) use expr::{Expr, Func, Op};
pub(crate) use from_tree::from_tree;
pub(crate) use number::Number;
pub(crate) use print::Medium;
pub(crate) use relation::{Relation, Sign};
pub(crate) use symbol::Symbol;
