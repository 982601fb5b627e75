//! Doubts about spellings that mean something else in MATLAB, CVX or NumPy, where they come from.

use std::ops::Range;

use super::glyphs::{Glyph, letter_at, span_of, spelled};
use super::names::{Scope, numbered};
use crate::doubt::{Doubt, DoubtKind};
use crate::error::{Dimensions, Span};
use crate::outline::{Outline, SCALAR};
use crate::routine::Routine;

fn doubt(kind: DoubtKind, span: Span, readings: impl IntoIterator<Item = String>) -> Doubt {
    Doubt { kind, span, readings: readings.into_iter().map(|text| vec![(span, text)]).collect() }
}

/// The doubt about a constant of this shape that is indexed by numbers in brackets.
pub(super) fn entry(
    text: &str,
    glyphs: &[Glyph],
    scope: &Scope,
    place: Range<usize>,
    shape: Dimensions,
) -> Option<Doubt> {
    let span = span_of(glyphs, place);
    let typed = span.of(text);
    let (name, list) = typed.strip_suffix([']', ')'])?.split_once(['[', '('])?;
    let indices: Vec<usize> =
        list.split(',').map(|index| index.trim().parse().ok()).collect::<Option<_>>()?;
    let subscripted = |indices: &[usize]| {
        format!("{name}_{{{}}}", Vec::from_iter(indices.iter().map(usize::to_string)).join(", "))
    };
    let variables = &scope.names[..scope.constants.start];
    let counts_from_zero = variables.iter().any(|name| numbered(name).is_some_and(|parts| parts.1 == 0));
    match indices[..] {
        _ if name.ends_with('_') => None,
        _ if typed.ends_with(']') && counts_from_zero => {
            let next: Vec<usize> = indices.iter().map(|index| index.saturating_add(1)).collect();
            Some(doubt(DoubtKind::FromZero, span, [subscripted(&indices), subscripted(&next)]))
        }
        [index] if index > 0 && typed.ends_with(')') && !shape.contains(&1) => {
            let by_columns = [(index - 1) % shape[0] + 1, (index - 1) / shape[0] + 1];
            Some(doubt(DoubtKind::LinearIndex, span, [subscripted(&indices), subscripted(&by_columns)]))
        }
        _ => None,
    }
}

/// The doubt about a call whose first argument has this outline.
pub(super) fn call(
    text: &str,
    glyphs: &[Glyph],
    name: &Range<usize>,
    arguments: &[Range<usize>],
    first: Outline,
) -> Option<Doubt> {
    let word = spelled(&glyphs[name.clone()]);
    let routine = Routine::named(&word).filter(|_| first != SCALAR)?;
    let close = arguments.last()?.end;
    let span = span_of(glyphs, name.start..close + 1);
    let typed: Vec<String> = arguments
        .iter()
        .map(|argument| span_of(glyphs, argument.clone()).of(text).trim().to_owned())
        .collect();
    let is_python = span.start > 0 && text.chars().nth(span.start - 1) == Some('.');
    let is_matrix = first == [true, true];
    match (routine, &typed[..]) {
        (
            Routine::Sum | Routine::Product | Routine::Mean | Routine::Largest | Routine::Smallest,
            [matrix],
        ) => {
            let is_doubled = spelled(&glyphs[..name.start]).trim_end().ends_with(&format!("{word}("))
                && letter_at(glyphs, close + 1) == Some(')');
            (is_matrix && !is_python && !is_doubled)
                .then(|| doubt(DoubtKind::ByColumns, span, [format!("{word}({word}({matrix}))")]))
        }
        (Routine::Dot, [left, right]) if is_matrix && word != "dot" => {
            let readings = [format!("matmul({left}, {right})"), format!("sum(sum(({left}) .* ({right})))")];
            Some(doubt(DoubtKind::MatrixDot, span, readings))
        }
        (_, [array, axis]) if ["0", "1", "2", "-1"].contains(&axis.as_str()) => {
            let as_number = match routine {
                Routine::LogSumExp => format!("{word}([{array}; {axis}])"),
                Routine::Sum => format!("{word}({array}, {axis}.0)"),
                Routine::Largest if is_python => format!("maximum({array}, {axis})"),
                Routine::Smallest if is_python => format!("minimum({array}, {axis})"),
                _ => return None,
            };
            Some(doubt(DoubtKind::Axis, span, [as_number, format!("{word}({array})")]))
        }
        _ => None,
    }
}
