//! Mends powers and subscripts as keyboards and slides leave them.

use super::glyphs::{Form, Glyph, closing, letter_at, run_end, spelled};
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

/// Spells lowered letters and ᵀ plainly, and turns the Σ and the `sum` of a series into ∑, unless names have them.
pub(super) fn spell_indices(glyphs: Vec<Glyph>, scope: &Scope) -> Vec<Glyph> {
    const LOWERED: (&str, &str) = ("ᵢⱼₖₙₘ₊₋₌", "ijknm+-=");
    let is_named = |letter: char| scope.names.iter().any(|name| name.contains(letter));
    let lowered = |glyph: &Glyph| {
        let pair = (!glyph.letter.is_ascii())
            .then(|| LOWERED.0.chars().zip(LOWERED.1.chars()).find(|pair| pair.0 == glyph.letter));
        pair.flatten().filter(|pair| !is_named(pair.0)).map(|pair| pair.1)
    };
    let (mut plain, mut at) = (Vec::with_capacity(glyphs.len()), 0);
    while let Some(&glyph) = glyphs.get(at) {
        let respelled = |letter: char, like: Glyph| Glyph { letter, form: Form::Plain, ..like };
        if lowered(&glyph).is_some() {
            let end = run_end(&glyphs, at, |glyph| lowered(glyph).is_some() || glyph.form == Form::Lowered);
            plain.extend(['_', '{'].map(|letter| respelled(letter, glyph)));
            plain.extend(
                glyphs[at..end].iter().map(|glyph| respelled(lowered(glyph).unwrap_or(glyph.letter), *glyph)),
            );
            plain.push(respelled('}', glyphs[end - 1]));
            at = end;
            continue;
        }
        let is_written_sum = || {
            let ahead = spelled(&glyphs[at..glyphs.len().min(at + 7)]);
            let is_word = at == 0 || !glyphs[at - 1].letter.is_alphabetic();
            is_word
                && (["sum_{", "sum_(", "sum_i ", "sum_j "].iter().any(|sum| ahead.starts_with(sum)))
                && !scope.names.iter().any(|name| name.to_lowercase().starts_with("sum"))
        };
        let (letter, length) = match glyph.letter {
            'ᵀ' if !is_named('ᵀ') => ('\'', 1),
            'Σ' if !is_named('Σ') && scope.meaning("Σ").is_none() => ('∑', 1),
            's' if is_written_sum() => ('∑', 3),
            letter => (letter, 1),
        };
        plain.push(Glyph { letter, ..glyph });
        at += length;
    }
    plain
}

/// Turns `x^2_1` into `x_1^2`, and `‖x‖²₂` into `‖x‖₂²`.
pub(super) fn put_subscripts_first(glyphs: &mut [Glyph]) {
    for caret in 1..glyphs.len() {
        let base = glyphs[caret - 1].letter;
        if glyphs[caret].letter == '^' && (base.is_alphabetic() || "|)".contains(base)) {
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
pub(super) fn script_end(glyphs: &[Glyph], from: usize) -> usize {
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
