//! Mends powers and subscripts as keyboards and slides leave them.

use super::glyphs::{Form, Glyph, closing, letter_at, run_end};
use super::names::Scope;

/// What a dead `^` key makes of the letter after it.
const CIRCUMFLEXES: (&str, &str) = ("âêîôûŷĉĝĥĵŝŵẑÂÊÎÔÛŶĈĜĤĴŜŴẐ", "aeiouycghjswzAEIOUYCGHJSWZ");
const COMBINING_CIRCUMFLEX: char = '\u{302}';

/// Turns `eŷ` into `e^y`, unless a name is spelled with ŷ.
pub(super) fn split_circumflexes(glyphs: &[Glyph], scope: &Scope) -> Vec<Glyph> {
    let mut split: Vec<Glyph> = Vec::with_capacity(glyphs.len());
    let ends_base = |glyph: &Glyph| glyph.letter.is_alphanumeric() || ")]}|".contains(glyph.letter);
    for &glyph in glyphs {
        if glyph.letter.is_ascii() {
            split.push(glyph);
            continue;
        }
        let bare = CIRCUMFLEXES.0.chars().zip(CIRCUMFLEXES.1.chars()).find(|pair| pair.0 == glyph.letter);
        let caret = Glyph { letter: '^', ..glyph };
        match (bare, split.as_slice()) {
            (Some((typed, letter)), [.., base])
                if ends_base(base) && !scope.names.iter().any(|name| name.contains(typed)) =>
            {
                split.extend([caret, Glyph { letter, ..glyph }]);
            }
            (_, [.., base, power])
                if glyph.letter == COMBINING_CIRCUMFLEX
                    && ends_base(base)
                    && power.letter.is_alphabetic() =>
            {
                split.insert(split.len() - 1, caret);
            }
            _ => split.push(glyph),
        }
    }
    split
}

/// Turns `x^2_1` into `x_1^2`, and `‖x‖²₂` into `‖x‖₂²`.
pub(super) fn put_subscripts_first(glyphs: &mut [Glyph]) {
    for caret in 1..glyphs.len() {
        let base = glyphs[caret - 1].letter;
        if glyphs[caret].letter == '^' && (base.is_alphabetic() || base == '|') {
            let power_end = script_end(glyphs, caret + 1);
            let end = subscript_end(glyphs, power_end);
            glyphs[caret..end].rotate_left(power_end - caret);
        }
    }
}

/// Where the subscript that starts at `from` ends. Without one, that is `from`.
pub(super) fn subscript_end(glyphs: &[Glyph], from: usize) -> usize {
    match letter_at(glyphs, from) {
        Some('_') => script_end(glyphs, from + 1),
        _ => run_end(glyphs, from, |glyph| glyph.form == Form::Lowered),
    }
}

/// Where what follows a `^` or a `_` ends: a group, some digits, `inf` or one character.
fn script_end(glyphs: &[Glyph], from: usize) -> usize {
    match letter_at(glyphs, from) {
        Some('(' | '{') => closing(glyphs, from).map_or(from, |close| close + 1),
        Some('0'..='9') => {
            run_end(glyphs, from, |glyph| glyph.letter.is_ascii_digit() && glyph.form != Form::Lowered)
        }
        Some('i' | 'I') => run_end(glyphs, from, |glyph| glyph.letter.is_ascii_alphabetic()),
        Some(_) => from + 1,
        None => from,
    }
}
