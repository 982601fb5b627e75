//! Vectors and matrices that are written out: `(1, 2)`, `[1 2; 3 4]`, `[[1, 2], [3, 4]]` and LaTeX's.

use std::ops::Range;

use super::cells::{grid, list, row_cells, rows, tokens_in, trimmed};
use super::glyphs::{Form, Glyph, spelled};
use super::parser::Parser;
use super::tokens::{Kind, Token};
use crate::error::{Error, Fault};
use crate::syntax::Expr;

type Cells = Vec<Vec<Range<usize>>>;

/// The literal in the brackets at `open` and `close`, unless they only group a formula.
pub(super) fn literal(parser: &mut impl Parser, open: usize, close: usize) -> Result<Option<Expr>, Error> {
    let Some(cells) = cells(parser.cursor().glyphs(), open, close) else { return Ok(None) };
    if cells.is_empty() {
        return Err(parser.cursor().error(Fault::MissingOperand, open, close + 1));
    }
    let mut row = |row: Vec<Range<usize>>| row.into_iter().map(|cell| parser.part(cell)).collect();
    let rows = cells.into_iter().map(&mut row).collect::<Result<_, _>>()?;
    parser.cursor().at = close + 1;
    Ok(Some(Expr::Literal(rows, parser.cursor().place(open))))
}

fn cells(glyphs: &[Glyph], open: usize, close: usize) -> Option<Cells> {
    let within = open + 1..close;
    if glyphs[open].form == Form::Grid {
        return Some(grid(glyphs, within));
    }
    let tokens = tokens_in(glyphs, within.clone());
    let is_square = glyphs[open].letter == '[';
    if is_square && let Some(rows) = nested_rows(glyphs, &tokens) {
        return Some(rows);
    }
    let is_transposed = glyphs.get(close + 1).is_some_and(|next| next.letter == '\'');
    if !(is_no_formula(glyphs, &tokens, is_square) || is_square && is_transposed) {
        return None;
    }
    let column = |cells: Vec<Range<usize>>| cells.into_iter().map(|cell| vec![cell]).collect();
    if !is_square {
        return Some(column(list(glyphs, within)));
    }
    let mut rows: Cells = rows(glyphs, within).into_iter().map(|row| row_cells(glyphs, row)).collect();
    let is_list = rows.len() == 1 && rows[0].len() > 1 && glyphs[rows[0][0].end].letter == ',';
    // MATLAB's [1, 2]' is a column too, where it does not multiply one.
    let multiplies = || {
        glyphs[close + 2..]
            .iter()
            .find(|next| next.letter != ' ')
            .is_some_and(|next| next.letter.is_alphabetic() || "*@([".contains(next.letter))
    };
    Some(if is_list && (!is_transposed || multiplies()) { column(rows.swap_remove(0)) } else { rows })
}

/// Whether the tokens have a separator, a number with two marks, or two numbers side by side.
fn is_no_formula(glyphs: &[Glyph], tokens: &[Token], is_square: bool) -> bool {
    let has_point = |token: &Token| spelled(&glyphs[token.glyphs.clone()]).contains('.');
    let has_two_marks = |i: usize| {
        tokens[i].kind == Kind::TightComma
            && (has_point(&tokens[i - 1])
                || tokens.get(i + 1).is_some_and(has_point)
                || tokens.get(i + 2).is_some_and(|next| next.kind == Kind::TightComma))
    };
    let is_exponent = |i: usize| i > 0 && "^_⅟".contains(tokens[i - 1].first);
    let are_side_by_side = |i: usize| {
        tokens[i].kind == Kind::Number
            && !is_exponent(i)
            && tokens.get(i + 1).is_some_and(|next| next.kind == Kind::Number)
    };
    (0..tokens.len())
        .any(|i| tokens[i].kind == Kind::Separator || has_two_marks(i) || is_square && are_side_by_side(i))
}

/// A list of rows, with or without commas between them.
fn nested_rows(glyphs: &[Glyph], tokens: &[Token]) -> Option<Cells> {
    let inside = |row: &Token| row.glyphs.start + 1..row.glyphs.end - 1;
    let is_row = |token: &Token| {
        token.first == '[' && glyphs[token.glyphs.start].form != Form::Grid && token.glyphs.len() > 2
    };
    if !tokens.iter().all(|token| is_row(token) || token.first == ',') {
        return None;
    }
    let rows: Vec<&Token> = tokens.iter().filter(|token| is_row(token)).collect();
    let outlines: Vec<Vec<Token>> = rows.iter().map(|row| tokens_in(glyphs, inside(row))).collect();
    let is_literal = rows.len() < tokens.len() || outlines.iter().any(|row| is_no_formula(glyphs, row, true));
    let has_blocks = outlines.iter().flatten().any(|token| token.first == ';');
    (is_literal && !has_blocks).then(|| rows.iter().map(|row| row_cells(glyphs, inside(row))).collect())
}

/// The two numbers of `(1,2)` or `[1 -2]`, which are one number unless a vector says otherwise.
pub(super) fn pair(glyphs: &[Glyph], operand: Range<usize>) -> Option<[f64; 2]> {
    const LONGEST: usize = 40;
    let text = spelled(glyphs.get(trimmed(glyphs, operand, " ")).filter(|pair| pair.len() <= LONGEST)?);
    let square = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let inside = square.or_else(|| text.strip_prefix('(')?.strip_suffix(')'))?.trim();
    let (first, second) = inside.split_once(',').or_else(|| square.and(inside.split_once(' ')))?;
    let number = |part: &str| part.trim().parse().ok().filter(|value: &f64| value.is_finite());
    Some([number(first)?, number(second)?])
}
