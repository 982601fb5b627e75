//! Reads the many ways in which people spell formulas.
//!
//! Text becomes glyphs, `layout`, `scripts` and `clauses` mend them, and `reader` parses them. `doubts` then judges its trail.

mod borrowed;
mod calls;
mod cases;
mod cells;
mod clauses;
mod cursor;
mod doubts;
mod glyphs;
mod labels;
mod layout;
mod literals;
mod names;
mod norms;
mod order;
mod parser;
mod postfix;
mod reader;
mod scripts;
mod series;
mod spreadsheet;
mod tokens;
mod trail;
mod words;

pub use cases::MAX_PIECES;
use doubts::Judge;
pub(crate) use glyphs::plain;
use names::Scope;
pub(crate) use names::greek_name;
pub use names::{Names, greek_letter, is_name, is_product_of, numbered, same_name};
pub use reader::MAX_NESTING;
use reader::Reader;

use crate::doubt::Doubt;
use crate::error::{Error, Fault, Span};
use crate::syntax::{Connective, Expr};

/// The most characters in one formula.
pub const MAX_LENGTH: usize = 10_000;

/// A reader at the start of `text`, and the doubts about where its constraints part.
fn start(text: &str, is_constraint: bool, mut scope: Scope) -> Result<(Reader, Vec<Doubt>), Error> {
    if text.chars().nth(MAX_LENGTH).is_some() {
        return Err(Error { fault: Fault::TooLong, span: Span { start: MAX_LENGTH, end: MAX_LENGTH + 1 } });
    }
    let glyphs = layout::open_environments(glyphs::glyphs(text), text);
    let mut glyphs = scripts::spell_indices(scripts::split_circumflexes(&glyphs, &scope), &scope);
    scripts::put_subscripts_first(&mut glyphs);
    layout::pair_angles(&mut glyphs, &scope);
    series::declare_counts(&glyphs, &mut scope);
    let quantifier = is_constraint.then(|| series::quantifier(&mut glyphs, &mut scope)).flatten();
    let is_spreadsheet = glyphs::strip_spreadsheet_marks(&mut glyphs, text);
    let (glyphs, doubts) =
        if is_constraint { clauses::parted(&glyphs, &scope)? } else { (glyphs, Vec::new()) };
    let mut reader = Reader::new(glyphs, scope, is_spreadsheet)?;
    reader.quantifier = quantifier;
    Ok((reader, doubts))
}

pub(crate) fn formula(text: &str, names: Names) -> Result<Expr, Error> {
    start(text, false, Scope::new(names, false))?.0.formula()
}

pub(crate) fn links(text: &str, names: Names) -> Result<Vec<Connective>, Error> {
    start(text, true, Scope::new(names, false))?.0.links()
}

/// A reader that has been through all of `text`.
fn finished(text: &str, is_constraint: bool, scope: Scope) -> Result<(Reader, Vec<Doubt>), Error> {
    let (mut reader, doubts) = start(text, is_constraint, scope)?;
    if is_constraint {
        reader.links()?;
    } else {
        reader.formula()?;
    }
    Ok((reader, doubts))
}

/// The names that a formula or a constraint uses, in order of appearance, whether among `known` or not.
/// The x of x1 and x2 is given as x.
pub fn names_in<'a>(
    text: &str,
    is_constraint: bool,
    known: impl Into<Names<'a>>,
) -> Result<Vec<String>, Error> {
    let mut names = Vec::new();
    for (name, _) in uses_in(text, is_constraint, known)? {
        names.extend((!names.contains(&name)).then_some(name));
    }
    Ok(names)
}

/// Like [`names_in`], with every use of each name and where it was typed.
pub fn uses_in<'a>(
    text: &str,
    is_constraint: bool,
    known: impl Into<Names<'a>>,
) -> Result<Vec<(String, Span)>, Error> {
    Ok(finished(text, is_constraint, Scope::new(known.into(), true))?.0.words.uses)
}

/// Whether the text has a matrix, a norm, a transposition or the like, even where its names are scalars.
pub fn speaks_of_vectors(text: &str, is_constraint: bool, known: Names) -> bool {
    finished(text, is_constraint, Scope::new(known, true))
        .is_ok_and(|(reader, _)| reader.words.speaks_of_vectors)
}

/// `text` with look-alike characters, such as the italics of slides, replaced one for one by plain ones.
pub fn plain_text(text: &str) -> String {
    plain(text)
}

/// The doubts about a formula or a constraint, from left to right. Unknown names count as variables,
/// and text that cannot be read has none.
pub fn doubts_in<'a>(
    text: &str,
    is_constraint: bool,
    variables: &[&str],
    constants: impl Into<Names<'a>>,
) -> Vec<Doubt> {
    let Names { scalars, matrices } = constants.into();
    let mut scope = Scope::new(Names { scalars: &[variables, scalars].concat(), matrices }, true);
    scope.constants = variables.len()..scope.names.len();
    let Ok((reader, mut doubts)) = finished(text, is_constraint, scope) else { return Vec::new() };
    let judge =
        Judge::new(text, reader.cursor.glyphs(), &reader.words.scope, &reader.trail, reader.is_spreadsheet);
    doubts.extend(reader.trail.iter().flat_map(|note| judge.doubts(note)));
    tiny_sort::stable::sort_by_key(&mut doubts, |doubt| doubt.span.start);
    doubts
}
