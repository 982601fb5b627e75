//! Formulas and constraints that have been read, and what can be made of them.

use crate::bind::{Binding, bind};
use crate::error::{Error, Fault, Span};
use crate::function::Function;
use crate::syntax::{Expr, Relation};
use crate::tree::Tree;
use crate::{latex, read};

/// A formula that has been read.
#[derive(Clone, Debug, PartialEq)]
pub struct Formula(Expr);

impl Formula {
    /// Reads `text`, in which `names` may appear. A heading such as `f(x, y) =` is skipped.
    pub fn read(text: &str, names: &[&str]) -> Result<Self, Error> {
        read::formula(text, names).map(Self)
    }

    pub fn latex(&self) -> String {
        latex::expression(&self.0)
    }

    /// Compiles the formula. `bindings` gives a meaning to each of the names that it was read with.
    pub fn bind(&self, bindings: &[Binding]) -> Function {
        Function::new(bind(&self.0, bindings))
    }
}

/// One link of a constraint: `0 <= x <= 5` has two, and so has `x, y >= 0`.
#[derive(Clone, Debug, PartialEq)]
pub struct Comparison {
    pub left: Formula,
    pub relation: Relation,
    pub right: Formula,
}

impl Comparison {
    pub fn read(text: &str, names: &[&str]) -> Result<Vec<Self>, Error> {
        let comparison =
            |(left, relation, right)| Self { left: Formula(left), relation, right: Formula(right) };
        Ok(read::links(text, names)?.into_iter().map(comparison).collect())
    }

    /// The function g for which this reads g ≤ 0, or g = 0.
    pub fn bind(&self, bindings: &[Binding]) -> Function {
        let sign = if self.relation == Relation::AtLeast { -1.0 } else { 1.0 };
        let side = |formula: &Formula| bind(&formula.0, bindings);
        Function::new(Tree::sum([(sign, side(&self.left)), (-sign, side(&self.right))]))
    }

    /// Typesets the links of one constraint, joined where they share a side.
    pub fn latex(links: &[Self]) -> String {
        latex::links(links.iter().map(|link| (&link.left.0, link.relation, &link.right.0)))
    }
}

/// Reads what a number field holds: `0,5`, `1/3`, `1e-3` or any other formula without names.
pub fn read_number(text: &str) -> Result<f64, Error> {
    let value = Formula::read(text, &[])?.bind(&[]).value(&[]);
    let span = Span { start: 0, end: text.chars().count() };
    if value.is_finite() { Ok(value) } else { Err(Error { fault: Fault::BadNumber, span }) }
}
