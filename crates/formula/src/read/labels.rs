//! The numbers and names that print puts beside an equation.

use super::glyphs::{Glyph, WIDE, closing, gap_width, letter_at, run_end, span_of, spelled};
use crate::doubt::{Doubt, DoubtKind};
use crate::error::Span;

/// Where a label such as `(2)`, `[3.1]` or `(4b)` ends, if one starts at `from` and has this `gap` to its formula.
pub(super) fn label_end(glyphs: &[Glyph], from: usize, gap: usize) -> Option<usize> {
    const LONGEST: usize = 10;
    let near = &glyphs[..glyphs.len().min(from + LONGEST)];
    let close = closing(near, from).filter(|_| gap > 0 && glyphs[from].letter != '{')?;
    let inside = spelled(&glyphs[from + 1..close]);
    // Close to its formula, `(2a)` is a product and `(2-1)` a difference.
    let (parts, marks): (&[char], &[char]) =
        if gap >= WIDE { (&['a', 'b', 'c', 'd'], &['.', ',', '-']) } else { (&[], &['.']) };
    let number = inside.strip_suffix(parts).unwrap_or(&inside);
    let is_count =
        |part: &str| (1..=3).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_digit());
    (!number.starts_with('0') && number.split(marks).all(is_count)).then_some(close + 1)
}

/// Where a label that can be nothing else ends: `2)`, `c1:` or `R2)`. Without one, that is `from`.
pub(super) fn sure_label_end(glyphs: &[Glyph], from: usize) -> usize {
    let end = run_end(glyphs, from, |glyph| glyph.letter.is_alphanumeric() || glyph.letter == '_');
    let is_label = match letter_at(glyphs, end) {
        Some(':') => letter_at(glyphs, from).is_some_and(char::is_alphabetic),
        Some(')') => letter_at(glyphs, end + 1) == Some(' '),
        _ => false,
    };
    if is_label && end > from { end + 1 } else { from }
}

/// The doubt about a factor at `at` that ends its formula and looks like a label.
pub(super) fn trailing(glyphs: &[Glyph], at: usize) -> Option<Doubt> {
    let end = label_end(glyphs, at, gap_width(glyphs, at))?;
    let next = letter_at(glyphs, run_end(glyphs, end, |glyph| glyph.letter == ' '));
    let gap = glyphs[..at].iter().rposition(|glyph| glyph.letter != ' ')? + 1;
    let span = span_of(glyphs, gap..end);
    let readings = vec![vec![(span_of(glyphs, gap..at), "*".to_owned())], vec![(span, String::new())]];
    matches!(next, None | Some(',' | ';')).then_some(Doubt { kind: DoubtKind::Label, span, readings })
}

/// The doubt about a formula that starts at `at` with `(2) `, `2. ` or `2.- `.
pub(super) fn leading(glyphs: &[Glyph], at: usize) -> Option<Doubt> {
    let digits = run_end(glyphs, at, |glyph| glyph.letter.is_ascii_digit());
    let is_counted = (1..=2).contains(&(digits - at)) && letter_at(glyphs, digits) == Some('.');
    let dash = is_counted && letter_at(glyphs, digits + 1) == Some('-');
    let end = if is_counted { digits + 1 + usize::from(dash) } else { closing(glyphs, at)? + 1 };
    let body = run_end(glyphs, end, |glyph| glyph.letter == ' ');
    let (gap, first) = (gap_width(glyphs, body), letter_at(glyphs, body)?);
    let is_sign = first == '-' && (gap >= WIDE || letter_at(glyphs, body + 1) != Some(' '));
    let is_whole = || !spelled(&glyphs[at..end]).contains('.') || gap >= WIDE;
    let is_label = if is_counted { gap > 0 } else { label_end(glyphs, at, gap).is_some() && is_whole() };
    let span = span_of(glyphs, at..body);
    let joint =
        Span { start: glyphs[if is_counted { digits } else { end }.min(body)].span.start, end: span.end };
    let operator = if dash {
        "-"
    } else if is_sign {
        ""
    } else {
        "*"
    };
    let readings = vec![vec![(joint, operator.to_owned())], vec![(span, String::new())]];
    (is_label && (is_sign || first.is_alphanumeric() || "([|√".contains(first))).then_some(Doubt {
        kind: DoubtKind::Label,
        span,
        readings,
    })
}
