//! Turns LaTeX's environments and angle brackets into plain brackets that remember their form.

use super::glyphs::{ARRAY, CASES, END, Form, GRID, Glyph, letter_at, run_end, spelled};
use super::names::Scope;

pub(super) fn open_environments(glyphs: Vec<Glyph>, text: &str) -> Vec<Glyph> {
    if !glyphs.iter().any(|glyph| glyph.form == Form::Grid) {
        return glyphs;
    }
    let typed: Vec<char> = text.chars().collect();
    let (mut plain, mut closers) = (Vec::<Glyph>::new(), Vec::new());
    for glyph in glyphs {
        let last = plain.iter().rposition(|glyph| glyph.letter != ' ');
        let (letter, form) = match (glyph.letter, glyph.form, typed[glyph.span.start]) {
            (GRID | CASES | ARRAY, Form::Grid, _) => {
                // An array after a lone brace lays out cases.
                let brace = last.filter(|&last| glyph.letter == ARRAY && plain[last].letter == '{');
                plain.truncate(brace.unwrap_or(plain.len()));
                let is_cases = brace.is_some() || glyph.letter == CASES;
                closers.push(if is_cases { '}' } else { ']' });
                (if is_cases { '{' } else { '[' }, Form::Grid)
            }
            (END, Form::Grid, _) => (closers.pop().unwrap_or(']'), Form::Plain),
            _ if closers.is_empty() => (glyph.letter, glyph.form),
            (' ', _, '&') => (',', Form::Grid),
            (' ', Form::Gap(super::glyphs::LINE), '\\') => (';', Form::Grid),
            (' ', Form::Gap(width), _) => (' ', Form::Gap(width.min(1))),
            _ => (glyph.letter, glyph.form),
        };
        plain.push(Glyph { letter, form, ..glyph });
    }
    plain
}

/// `<c, x>` is an inner product where it cannot well be the two constraints of `0 < x, y > 1`.
pub(super) fn pair_angles(glyphs: &mut [Glyph], scope: &Scope) {
    for open in 0..glyphs.len() {
        if (glyphs[open].letter, glyphs[open].form) != ('≤', Form::Angle) {
            continue;
        }
        let Some(close) = closing_angle(glyphs, open) else { continue };
        let before = glyphs[..open].iter().rfind(|glyph| glyph.letter != ' ');
        let after = letter_at(glyphs, run_end(glyphs, close + 1, |glyph| glyph.letter == ' '));
        let is_tight = glyphs[open + 1].letter != ' ' && glyphs[close - 1].letter != ' ';
        if before.is_none_or(|before| "+-*/^([{,;:=≤≥@".contains(before.letter))
            || after.is_none_or(|after| "*/^)]},;=≤≥".contains(after))
            || is_tight
                && !after.is_some_and(|after| after.is_ascii_digit())
                && scope.has_array_in(&spelled(&glyphs[open..close]))
        {
            (glyphs[open].letter, glyphs[close].letter) = ('(', ')');
        }
    }
}

fn closing_angle(glyphs: &[Glyph], open: usize) -> Option<usize> {
    let (mut depth, mut has_comma) = (0, false);
    for (at, glyph) in glyphs.iter().enumerate().skip(open + 1) {
        match glyph.letter {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' if depth > 0 => depth -= 1,
            ',' if depth == 0 => has_comma = true,
            '≥' if depth == 0 && has_comma && glyph.form == Form::Angle => return Some(at),
            ')' | ']' | '}' | '≤' | '≥' | '=' => return None,
            _ => {}
        }
    }
    None
}
