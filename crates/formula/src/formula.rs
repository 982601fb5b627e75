//! Formulas and constraints that have been read, and what can be made of them.

use crate::binding::Binding;
use crate::doubt::Doubt;
use crate::error::{Error, Fault, Span};
use crate::expand::Expansion;
use crate::function::Function;
use crate::read::Names;
use crate::syntax::{Expr, Relation};
use crate::tree::Tree;
use crate::{latex, read};

/// A formula that has been read.
#[derive(Clone, Debug, PartialEq)]
pub struct Formula(Expr);

impl Formula {
    /// Reads `text`, in which `names` may appear. A heading such as `f(x, y) =` is skipped.
    pub fn read<'a>(text: &str, names: impl Into<Names<'a>>) -> Result<Self, Error> {
        read::formula(text, names.into()).map(Self)
    }

    pub fn latex(&self) -> String {
        latex::expression(&self.0)
    }

    /// The terms that it was written as the sum of, each with its sign.
    pub fn terms(&self) -> Vec<Self> {
        let Expr::Sum(terms) = &self.0 else { return vec![self.clone()] };
        let signed = |(minus, term): &(bool, Expr)| match term.clone() {
            term if *minus => Self(Expr::Negative(Box::new(term))),
            term => Self(term),
        };
        terms.iter().map(signed).collect()
    }

    /// Compiles a formula whose value is a scalar. `bindings` gives a meaning to each of the names that it
    /// was read with. Shapes are judged here.
    pub fn bind(&self, bindings: &[Binding]) -> Result<Function, Error> {
        Expansion::new(bindings).scalar(&self.0).map(Function::new)
    }

    /// Where a matrix of one row gives a number that is then repeated to fit a vector.
    pub fn repeated_row(&self, bindings: &[Binding]) -> Option<Doubt> {
        let mut expansion = Expansion::new(bindings);
        expansion.array(&self.0).ok().and(expansion.repeated_row)
    }

    /// Compiles each entry of a formula of any shape, by rows.
    pub fn bind_entries(&self, bindings: &[Binding]) -> Result<([usize; 2], Vec<Function>), Error> {
        let array = Expansion::new(bindings).array(&self.0)?;
        Ok((array.shape, array.entries.into_iter().map(Function::new).collect()))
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
    pub fn read<'a>(text: &str, names: impl Into<Names<'a>>) -> Result<Vec<Self>, Error> {
        let comparison =
            |(left, relation, right)| Self { left: Formula(left), relation, right: Formula(right) };
        Ok(read::links(text, names.into())?.into_iter().map(comparison).collect())
    }

    /// For each row, the function g for which it reads g ≤ 0, or g = 0. A row with an infinite bound has none.
    pub fn bind(&self, bindings: &[Binding]) -> Result<Vec<Function>, Error> {
        let gaps = Expansion::new(bindings).gaps(&self.left.0, self.relation, &self.right.0)?;
        let binds =
            |gap: &Tree| self.relation == Relation::Equal || !matches!(gap, Tree::Sum(f64::NEG_INFINITY, _));
        Ok(gaps.entries.into_iter().filter(binds).map(Function::new).collect())
    }

    /// As [`Formula::repeated_row`].
    pub fn repeated_row(&self, bindings: &[Binding]) -> Option<Doubt> {
        let mut expansion = Expansion::new(bindings);
        expansion.gaps(&self.left.0, self.relation, &self.right.0).ok().and(expansion.repeated_row)
    }

    /// Typesets the links of one constraint, joined where they share a side.
    pub fn latex(links: &[Self]) -> String {
        latex::links(links.iter().map(|link| (&link.left.0, link.relation, &link.right.0)))
    }
}

/// Reads what a number field holds: `0,5`, `1/3`, `1e-3` or any other formula without names.
pub fn read_number(text: &str) -> Result<f64, Error> {
    let value = Formula::read(text, &[])?.bind(&[])?.value(&[]);
    let span = Span { start: 0, end: text.chars().count() };
    if value.is_finite() { Ok(value) } else { Err(Error { fault: Fault::BadNumber, span }) }
}
