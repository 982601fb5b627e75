//! Reads the many ways in which people spell formulas.

mod cursor;
mod glyphs;
mod names;
mod order;
mod reader;
mod words;

pub(crate) use glyphs::plain;
pub(crate) use names::greek_name;
pub use names::{is_name, same_name};

use crate::error::{Error, Fault};
use crate::syntax::{Comparison, Formula};
use names::Scope;
use reader::Reader;

/// The most characters in one formula.
pub const MAX_LENGTH: usize = 10_000;
/// The most brackets and functions inside one another.
pub const MAX_NESTING: usize = 64;

pub(crate) fn formula(text: &str, names: &[&str]) -> Result<Formula, Error> {
    Reader::new(text, Scope::new(names, false))?.formula()
}

pub(crate) fn comparisons(text: &str, names: &[&str]) -> Result<Vec<Comparison>, Error> {
    Reader::new(text, Scope::new(names, false))?.comparisons()
}

/// The names that a formula or a constraint uses, in order of appearance, whether among `known` or not.
pub fn names_in(text: &str, is_constraint: bool, known: &[&str]) -> Result<Vec<String>, Error> {
    let mut reader = Reader::new(text, Scope::new(known, true))?;
    if is_constraint {
        reader.comparisons()?;
    } else {
        reader.formula()?;
    }
    Ok(reader.used.iter().map(|&index| reader.scope.names[index].clone()).collect())
}

/// Reads what a number field holds: `0,5`, `1/3`, `1e-3` or any other formula without names.
pub fn read_number(text: &str) -> Result<f64, Error> {
    let value = formula(text, &[])?.bind(&[]).value(&[]);
    let span = crate::Span { start: 0, end: text.chars().count() };
    if value.is_finite() { Ok(value) } else { Err(Error { fault: Fault::BadNumber, span }) }
}
