//! A rough outline of a text: what stands outside all brackets, and the gaps between.

use std::ops::Range;

use super::glyphs::{Glyph, closing, gap_width, letter_at, run_end};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    Number,
    /// All that is inside brackets or bars, with them.
    Group,
    Relation,
    Separator,
    /// A comma between a number and a digit.
    TightComma,
    Other,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub glyphs: Range<usize>,
    pub first: char,
    /// The width of the gap before it.
    pub gap: usize,
}

pub(super) fn tokens(glyphs: &[Glyph]) -> Vec<Token> {
    let (mut tokens, mut end) = (Vec::<Token>::new(), 0);
    loop {
        let start = run_end(glyphs, end, |glyph| glyph.letter == ' ');
        let Some(first) = letter_at(glyphs, start) else { return tokens };
        let after_number = start == end && tokens.last().is_some_and(|last| last.kind == Kind::Number);
        let (kind, next) = match first {
            '≤' | '≥' | '=' => (Kind::Relation, start + 1),
            ',' if after_number && is_digit(glyphs, start + 1) => (Kind::TightComma, start + 1),
            ',' | ';' => (Kind::Separator, start + 1),
            '(' | '[' | '{' => (Kind::Group, closing(glyphs, start).map_or(glyphs.len(), |close| close + 1)),
            '|' => (Kind::Group, bars_end(glyphs, start)),
            '0'..='9' | '.' => (Kind::Number, number_end(glyphs, start)),
            _ if first.is_alphabetic() => (Kind::Word, word_end(glyphs, start)),
            _ => (Kind::Other, start + 1),
        };
        tokens.push(Token { kind, glyphs: start..next, first, gap: gap_width(glyphs, start) });
        end = next;
    }
}

fn is_digit(glyphs: &[Glyph], at: usize) -> bool {
    letter_at(glyphs, at).is_some_and(|letter| letter.is_ascii_digit())
}

fn number_end(glyphs: &[Glyph], start: usize) -> usize {
    let end = run_end(glyphs, start, |glyph| glyph.letter.is_ascii_digit() || glyph.letter == '.');
    let digits = end + 1 + usize::from(matches!(letter_at(glyphs, end + 1), Some('+' | '-')));
    if matches!(letter_at(glyphs, end), Some('e' | 'E')) && is_digit(glyphs, digits) {
        run_end(glyphs, digits, |glyph| glyph.letter.is_ascii_digit())
    } else {
        end
    }
}

/// A word takes its index along, as in `x_{1}`.
fn word_end(glyphs: &[Glyph], start: usize) -> usize {
    let end = run_end(glyphs, start, |glyph| glyph.letter.is_alphanumeric() || glyph.letter == '_');
    let is_braced = glyphs[end - 1].letter == '_' && letter_at(glyphs, end) == Some('{');
    closing(glyphs, end).filter(|_| is_braced).map_or(end, |close| close + 1)
}

/// A bar closes where it follows an operand.
fn bars_end(glyphs: &[Glyph], start: usize) -> usize {
    let (mut depth, mut after_operand) = (0, false);
    for (at, glyph) in glyphs.iter().enumerate().skip(start) {
        match glyph.letter {
            '|' if after_operand && depth == 1 => return at + 1,
            '|' => depth += if after_operand { -1 } else { 1 },
            '≤' | '≥' | '=' => return at,
            ' ' => {}
            other => after_operand = other.is_alphanumeric() || ")]}'".contains(other),
        }
    }
    glyphs.len()
}
