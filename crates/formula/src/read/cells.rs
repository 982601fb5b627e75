//! Parts what stands in a bracket into rows and cells.

use std::ops::Range;

use super::glyphs::{Form, Glyph, LINE};
use super::tokens::{Kind, Token, tokens};

/// The outline of some glyphs, with places that count from the start of the text.
pub(super) fn tokens_in(glyphs: &[Glyph], within: Range<usize>) -> Vec<Token> {
    let shifted = |token: Token| Token {
        glyphs: token.glyphs.start + within.start..token.glyphs.end + within.start,
        ..token
    };
    tokens(&glyphs[within.clone()]).into_iter().map(shifted).collect()
}

/// The stretches of `within` between the tokens that are `marks`.
pub(super) fn split<'a>(
    within: Range<usize>,
    marks: impl IntoIterator<Item = &'a Token>,
) -> Vec<Range<usize>> {
    let (mut parts, mut start) = (Vec::new(), within.start);
    for mark in marks {
        parts.push(start..mark.glyphs.start);
        start = mark.glyphs.end;
    }
    parts.push(start..within.end);
    parts
}

pub(super) fn trimmed(glyphs: &[Glyph], mut part: Range<usize>, ends: &str) -> Range<usize> {
    while !part.is_empty() && glyphs[part.start].letter == ' ' {
        part.start += 1;
    }
    while !part.is_empty() && ends.contains(glyphs[part.end - 1].letter) {
        part.end -= 1;
    }
    part
}

fn is_semicolon(glyphs: &[Glyph], token: &Token) -> bool {
    token.first == ';' && glyphs[token.glyphs.start].form != Form::And
}

/// A list parted by semicolons, or else by commas. One between digits is decimal if others have a space.
pub(super) fn list(glyphs: &[Glyph], within: Range<usize>) -> Vec<Range<usize>> {
    let tokens = tokens_in(glyphs, within.clone());
    let is_spaced = |token: &Token| token.first == ',' && glyphs[token.glyphs.end].letter == ' ';
    if tokens.iter().any(|token| is_semicolon(glyphs, token)) {
        return split(within, tokens.iter().filter(|token| is_semicolon(glyphs, token)));
    }
    let has_spaced = tokens.iter().any(is_spaced);
    split(
        within,
        tokens.iter().filter(|token| token.first == ',' && !(has_spaced && token.kind == Kind::TightComma)),
    )
}

/// The cells of an environment of LaTeX, by rows.
pub(super) fn grid(glyphs: &[Glyph], within: Range<usize>) -> Vec<Vec<Range<usize>>> {
    let parted = |within: Range<usize>, mark: char| {
        let is_mark = |token: &&Token| token.first == mark && glyphs[token.glyphs.start].form == Form::Grid;
        split(within.clone(), tokens_in(glyphs, within).iter().filter(is_mark))
    };
    let rows = parted(within, ';').into_iter().filter(|row| !trimmed(glyphs, row.clone(), " ").is_empty());
    rows.map(|row| parted(row, ',')).collect()
}

/// The rows of a matrix as MATLAB writes it.
pub(super) fn rows(glyphs: &[Glyph], within: Range<usize>) -> Vec<Range<usize>> {
    let tokens = tokens_in(glyphs, within.clone());
    let (mut rows, mut start) = (Vec::new(), within.start);
    for (i, token) in tokens.iter().enumerate() {
        if token.first == ';' || token.gap >= LINE && i > 0 && starts_cell(&tokens, i, glyphs) {
            rows.push(start..token.glyphs.start);
            start = if token.first == ';' { token.glyphs.end } else { token.glyphs.start };
        }
    }
    rows.push(start..within.end);
    rows.retain(|row| !trimmed(glyphs, row.clone(), " ").is_empty());
    rows
}

/// The cells of one such row, parted by commas or else by spaces.
pub(super) fn row_cells(glyphs: &[Glyph], row: Range<usize>) -> Vec<Range<usize>> {
    let row = trimmed(glyphs, row, " ,");
    let tokens = tokens_in(glyphs, row.clone());
    let starts: Vec<usize> = (1..tokens.len())
        .filter(|&i| starts_cell(&tokens, i, glyphs))
        .map(|i| tokens[i].glyphs.start)
        .collect();
    if starts.is_empty() || tokens.iter().any(|token| token.kind == Kind::Separator) {
        return list(glyphs, row);
    }
    let ends = starts.iter().copied().chain([row.end]);
    [row.start].into_iter().chain(starts.iter().copied()).zip(ends).map(|(start, end)| start..end).collect()
}

/// As in MATLAB, `1 -2` is two cells, and `1 - 2` one.
fn starts_cell(tokens: &[Token], i: usize, glyphs: &[Glyph]) -> bool {
    let is_operand = |token: &Token| matches!(token.kind, Kind::Number | Kind::Word | Kind::Group);
    let (before, token) = (&tokens[i - 1], &tokens[i]);
    let is_signed = "+-".contains(token.first) && glyphs[token.glyphs.end].letter != ' ';
    token.gap > 0
        && (is_operand(before) || before.first == '\'')
        && (is_operand(token) || is_signed || "√⅟".contains(token.first))
}
