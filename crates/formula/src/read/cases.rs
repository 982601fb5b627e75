//! Piecewise functions: `if(c, a, b)`, `{c: a, b}` and LaTeX's `cases`.

use std::ops::Range;

use super::cells::{grid, list, split, tokens_in, trimmed};
use super::glyphs::{Form, Glyph, closing, spelled};
use super::parser::Parser;
use super::tokens::{Kind, Token};
use crate::error::{Error, Fault};
use crate::syntax::{Case, Connective, Expr};

pub const MAX_PIECES: usize = 32;
const PREFACES: [&str; 6] = ["if", "si", "for", "para", "when", "cuando"];

/// A condition, unless it is the last resort, and a value.
type Row = (Option<Range<usize>>, Range<usize>);

/// The function in the braces at `open` and `close`, unless they only group a formula.
pub(super) fn braced(parser: &mut impl Parser, open: usize, close: usize) -> Result<Option<Expr>, Error> {
    let (glyphs, within) = (parser.cursor().glyphs(), open + 1..close);
    let rows = if glyphs[open].form == Form::Grid {
        grid(glyphs, within).into_iter().map(|row| typeset_row(glyphs, &row)).collect()
    } else if tokens_in(glyphs, within.clone()).iter().any(|token| token.first == ':') {
        list(glyphs, within).into_iter().map(|row| colon_row(glyphs, row)).collect()
    } else {
        return Ok(None);
    };
    read(parser, rows, open, close).map(Some)
}

/// The arguments of the `if` that starts at `start`.
pub(super) fn called(
    parser: &mut impl Parser,
    start: usize,
    open: usize,
    close: usize,
) -> Result<Expr, Error> {
    let glyphs = parser.cursor().glyphs();
    let mut cells = list(glyphs, open + 1..close);
    if cells.len() < 3 {
        cells = split(
            open + 1..close,
            tokens_in(glyphs, open + 1..close).iter().filter(|token| token.first == ','),
        );
    }
    let rows = <[_; 3]>::try_from(cells)
        .ok()
        .map(|[condition, first, second]| vec![(Some(condition), first), (None, second)]);
    read(parser, rows, start, close)
}

fn read(parser: &mut impl Parser, rows: Option<Vec<Row>>, start: usize, close: usize) -> Result<Expr, Error> {
    let is_ordered = |rows: &Vec<Row>| {
        rows.first().is_some_and(|first| first.0.is_some())
            && rows.iter().rev().skip(1).all(|row| row.0.is_some())
    };
    let rows =
        rows.filter(is_ordered).ok_or_else(|| parser.cursor().error(Fault::BadPieces, start, close + 1))?;
    if rows.len() > MAX_PIECES {
        return Err(parser.cursor().error(Fault::TooManyPieces, start, close + 1));
    }
    let mut cases = Vec::new();
    for (condition, value) in rows {
        let conditions = condition.map_or(Ok(Vec::new()), |condition| conditions(parser, condition))?;
        cases.push(Case { conditions, value: parser.part(value)? });
    }
    parser.cursor().at = close + 1;
    Ok(Expr::Cases(cases, parser.cursor().place(start)))
}

fn colon_row(glyphs: &[Glyph], row: Range<usize>) -> Option<Row> {
    match &split(row.clone(), tokens_in(glyphs, row).iter().filter(|token| token.first == ':'))[..] {
        [value] => Some((None, value.clone())),
        [condition, value] => Some((condition_in(glyphs, condition.clone())?, value.clone())),
        _ => None,
    }
}

fn typeset_row(glyphs: &[Glyph], row: &[Range<usize>]) -> Option<Row> {
    let condition = row.get(1..)?.last().map_or(Some(None), |last| condition_in(glyphs, last.clone()))?;
    Some((condition, trimmed(glyphs, row[0].clone(), " ,;")))
}

/// Words alone say "otherwise", in whatever language.
fn condition_in(glyphs: &[Glyph], cell: Range<usize>) -> Option<Option<Range<usize>>> {
    let text = spelled(&glyphs[cell.clone()]);
    if text.contains(['≤', '≥', '=']) {
        return Some(Some(trimmed(glyphs, cell, " ,;.")));
    }
    text.chars().all(|letter| letter.is_alphabetic() || " .,{}-".contains(letter)).then_some(None)
}

fn conditions(parser: &mut impl Parser, within: Range<usize>) -> Result<Vec<Connective>, Error> {
    let glyphs = parser.cursor().glyphs();
    let tokens = tokens_in(glyphs, within.clone());
    let is_word =
        |token: &Token, words: &[&str]| words.contains(&spelled(&glyphs[token.glyphs.clone()]).as_str());
    let is_mark = |(i, token): &(usize, &Token)| {
        token.kind == Kind::Separator || is_word(token, if *i == 0 { &PREFACES } else { &["and"] })
    };
    let unbracketed = |part: Range<usize>| {
        let part = trimmed(glyphs, part, " ");
        let is_bracketed = !part.is_empty() && closing(glyphs, part.start) == Some(part.end - 1);
        if is_bracketed { part.start + 1..part.end - 1 } else { part }
    };
    let parts = split(within.clone(), tokens.iter().enumerate().filter(is_mark).map(|mark| mark.1));
    let parts: Vec<_> = parts.into_iter().map(unbracketed).filter(|part| !part.is_empty()).collect();
    if parts.is_empty() {
        return Err(parser.cursor().error(Fault::BadPieces, within.start, within.end));
    }
    Ok(parts.into_iter().map(|part| parser.comparisons(part)).collect::<Result<Vec<_>, _>>()?.concat())
}
