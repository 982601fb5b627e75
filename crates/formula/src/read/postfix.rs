//! What follows an operand: its indices, the `_+` of a positive part, and transposition.

use std::ops::Range;

use super::cells::{split, tokens_in};
use super::glyphs::{Glyph, closing, letter_at, run_end, spelled};
use super::names::Meaning;
use super::parser::Parser;
use crate::error::{Error, Fault};
use crate::outline::{SCALAR, outline};
use crate::routine::Routine;
use crate::syntax::Expr;

/// Whether any of them may stand at this character.
pub(super) fn may_follow(operand: &Expr, next: Option<char>) -> bool {
    matches!(operand, Expr::Matrix(..) | Expr::Vector(..)) || next.is_some_and(|next| "_^'⊤".contains(next))
}

pub(super) fn postfixed(parser: &mut impl Parser, operand: Expr, start: usize) -> Result<Expr, Error> {
    let mut operand = subscripted(parser, operand, start)?;
    while let Some(end) = transposition_end(parser, &operand) {
        parser.cursor().at = end;
        parser.words().speaks_of_vectors = true;
        operand = match operand {
            Expr::Transpose(inner) => *inner,
            other => Expr::Transpose(Box::new(other)),
        };
    }
    Ok(operand)
}

fn subscripted(parser: &mut impl Parser, operand: Expr, start: usize) -> Result<Expr, Error> {
    let cursor = parser.cursor();
    let ahead: String = cursor.rest().take(4).collect();
    if let Some(plus) = ["_+", "_{+}", "_(+)"].iter().find(|plus| ahead.starts_with(**plus)) {
        cursor.at += plus.len();
        return Ok(Expr::Routine(Routine::Pos, vec![operand], cursor.place(start)));
    }
    let is_named = matches!(operand, Expr::Matrix(..) | Expr::Vector(..));
    let is_indexed = ahead.starts_with('_') && (parser.words().scope.open || outline(&operand) != SCALAR);
    if !parser.words().is_at_end_of_word() || !is_named && !is_indexed {
        return Ok(operand);
    }
    let is_matrix = outline(&operand) == [true, true];
    let Some((cells, end)) = index_cells(parser, is_matrix) else { return Ok(operand) };
    if cells.len() > 2 || end > parser.cursor().end {
        return Err(parser.cursor().error(Fault::NotWhole, start, end));
    }
    let indices: Vec<Expr> = cells.into_iter().map(|cell| parser.part(cell)).collect::<Result<_, _>>()?;
    parser.cursor().at = end;
    parser.words().speaks_of_vectors = true;
    let (is_row, place) = (is_matrix && indices.len() == 1, parser.cursor().place(start));
    let entry = Expr::Entry(Box::new(operand), indices, place);
    // By custom aᵢ is row i of A, stood up as a column.
    let is_small = parser.cursor().glyphs()[start].letter.is_lowercase();
    let is_column = is_row && (is_small || transposition_end(parser, &entry).is_some());
    Ok(if is_column { Expr::Transpose(Box::new(entry)) } else { entry })
}

/// The indices of `x_i`, `xi`, `a_{ij}`, `x_{i+1}`, `b(2)` or `A[i, j]`, and where they end.
fn index_cells(parser: &mut impl Parser, is_matrix: bool) -> Option<(Vec<Range<usize>>, usize)> {
    let (at, limit) = (parser.cursor().at, parser.cursor().end);
    let glyphs: Vec<Glyph> = parser.cursor().glyphs()[at..limit].iter().take(64).copied().collect();
    let scope = &parser.words().scope;
    let is_index = |glyph: &Glyph| {
        matches!(scope.wide_meaning(&glyph.letter.to_string()), Some(Meaning::Index(_) | Meaning::Count(_)))
    };
    let is_digit = |glyph: &Glyph| glyph.letter.is_ascii_digit();
    let is_marked = letter_at(&glyphs, 0) == Some('_');
    let first = usize::from(is_marked);
    let (within, end) = match letter_at(&glyphs, first)? {
        '(' | '[' | '{' => {
            let close = closing(&glyphs, first)?;
            let inside = &glyphs[first + 1..close];
            let is_plain =
                |glyph: &Glyph| is_index(glyph) || is_digit(glyph) || "+-, ".contains(glyph.letter);
            let is_list = inside.iter().any(|glyph| glyph.letter == ',');
            (is_marked || inside.iter().all(is_plain) && (is_matrix || !is_list))
                .then_some((first + 1..close, close + 1))?
        }
        letter => {
            let end = match run_end(&glyphs, first, is_index).min(first + 1 + usize::from(is_matrix)) {
                _ if letter.is_ascii_digit() => run_end(&glyphs, first, is_digit),
                end if end == first && is_marked => first + 1,
                end => end,
            };
            (end > first).then_some((first..end, end))?
        }
    };
    let inside = &glyphs[within.clone()];
    let is_pair =
        is_matrix && inside.len() == 2 && inside.iter().all(|glyph| is_index(glyph) || is_digit(glyph));
    let is_called = !is_marked && within.start > 0;
    let cells = if is_pair && !is_called {
        within.map(|at| at..at + 1).collect()
    } else {
        split(within.clone(), tokens_in(&glyphs, within).iter().filter(|token| token.first == ','))
    };
    Some((cells.into_iter().map(|cell| cell.start + at..cell.end + at).collect(), end + at))
}

/// Where `'`, `^T` or `^{\top}` ends. After a scalar it is no transposition, unless a product goes on from it.
fn transposition_end(parser: &mut impl Parser, operand: &Expr) -> Option<usize> {
    let (at, limit) = (parser.cursor().at, parser.cursor().end);
    let glyphs = &parser.cursor().glyphs()[..limit];
    let (mark, end) = match letter_at(glyphs, at)? {
        '\'' | '⊤' => ("'".to_owned(), at + 1),
        '^' => {
            let from = run_end(glyphs, at + 1, |glyph| glyph.letter == ' ');
            let close = closing(glyphs, from);
            let mark = spelled(glyphs.get(close.map_or(from..from + 1, |close| from + 1..close))?);
            (mark.replace([' ', '{', '}'], ""), close.unwrap_or(from) + 1)
        }
        _ => return None,
    };
    let next = letter_at(glyphs, run_end(glyphs, end, |glyph| glyph.letter == ' '));
    let multiplies = next.is_some_and(|next| next.is_alphabetic() || "*@([|".contains(next));
    let scope = &parser.words().scope;
    let is_free = || scope.wide_meaning(&mark).is_none();
    let may_be_vector = || multiplies && matches!(operand, Expr::Name(..) | Expr::Number(1.0));
    let is_transposition = match mark.as_str() {
        "'" | "⊤" => operand.has_array() || scope.open || may_be_vector(),
        "T" => {
            outline(operand) != SCALAR
                || is_free() && (operand.has_array() || may_be_vector() || scope.open && multiplies)
        }
        "t" => is_free() && (outline(operand) != SCALAR || *operand == Expr::Number(1.0)),
        _ => false,
    };
    is_transposition.then_some(end)
}
