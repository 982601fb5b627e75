//! Warnings and their readings, in words.

use proxlab_documents::{LineWarning, LineWarningKind, Warning};
use proxlab_formula::DoubtKind;

use crate::catalogue::Catalogue;

pub(crate) fn message(words: &Catalogue, warning: &Warning) -> String {
    let key = match warning.doubt.kind {
        DoubtKind::Thousands => "doubt.thousands",
        DoubtKind::ListComma => "doubt.list-comma",
        DoubtKind::Exponent => "doubt.exponent",
        DoubtKind::LostPower => "doubt.lost-power",
        DoubtKind::FractionalPower => "doubt.fractional-power",
        DoubtKind::MixedNumber => "doubt.mixed-number",
        DoubtKind::NormOrder => "doubt.norm-order",
        DoubtKind::Label => "doubt.label",
        DoubtKind::RunOn => "doubt.run-on",
        DoubtKind::LineBreak => "doubt.line-break",
        DoubtKind::Spreadsheet => "doubt.spreadsheet",
        DoubtKind::Point => "doubt.point",
        DoubtKind::Denominator => "doubt.denominator",
        DoubtKind::FromZero => "doubt.from-zero",
        DoubtKind::LinearIndex => "doubt.linear-index",
        DoubtKind::ByColumns => "doubt.by-columns",
        DoubtKind::Axis => "doubt.axis",
        DoubtKind::MatrixDot => "doubt.matrix-dot",
        DoubtKind::RepeatedRow => {
            return words.numbered("doubt.repeated-row", &[&one_line(&warning.doubt.span.of(&warning.text))]);
        }
        DoubtKind::Signs => return words.say("doubt.signs"),
    };
    let (span, excerpts) = (warning.doubt.span, excerpts(warning, 40));
    let others = excerpts[1..].join(&words.say("doubt.or"));
    words.numbered(
        key,
        &[&(span.start + 1).to_string(), &one_line(&span.of(&warning.text)), &excerpts[0], &others],
    )
}

pub(crate) fn readings(words: &Catalogue, warning: &Warning) -> Vec<(String, String)> {
    let labels = match warning.doubt.kind {
        DoubtKind::Label => vec![words.say("doubt.as-factor"), words.say("doubt.as-label")],
        DoubtKind::RepeatedRow => Vec::new(),
        DoubtKind::Signs => vec![words.say("doubt.add-signs")],
        _ => {
            excerpts(warning, 12).iter().map(|excerpt| words.numbered("doubt.read-as", &[excerpt])).collect()
        }
    };
    labels.into_iter().zip(warning.doubt.rewritings(&warning.text)).collect()
}

/// Each reading's excerpt, cut to `context` characters on either side of where they first differ.
fn excerpts(warning: &Warning, context: usize) -> Vec<String> {
    let excerpts: Vec<Vec<char>> = warning
        .doubt
        .excerpts(&warning.text)
        .iter()
        .map(|excerpt| one_line(excerpt).chars().collect())
        .collect();
    let shared =
        excerpts[0].iter().zip(excerpts.get(1).into_iter().flatten()).take_while(|(a, b)| a == b).count();
    let cut = |excerpt: &Vec<char>| {
        let (from, to) = (shared.saturating_sub(context), excerpt.len().min(shared + context));
        let dots = |is_cut: bool| is_cut.then_some('…');
        let kept = excerpt.iter().take(to).skip(from).copied();
        dots(from > 0).into_iter().chain(kept).chain(dots(to < excerpt.len())).collect()
    };
    excerpts.iter().map(cut).collect()
}

fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

pub(crate) fn line_warning(words: &Catalogue, warning: &LineWarning) -> String {
    let (key, name) = match &warning.kind {
        LineWarningKind::Bullets => ("line.bullets", ""),
        LineWarningKind::Minus => ("line.minus", ""),
        LineWarningKind::Dashes => ("line.dashes", ""),
        LineWarningKind::Numbered(number) => ("line.numbered", number.as_str()),
        LineWarningKind::Unit(unit) => ("line.unit", unit.as_str()),
        LineWarningKind::Unused(name) => ("line.unused", name.as_str()),
        LineWarningKind::WholeNumbers => ("line.whole-numbers", ""),
        LineWarningKind::Sign => ("line.sign", ""),
        LineWarningKind::Variable(name) => ("line.variable", name.as_str()),
        LineWarningKind::Scalar(name) => ("line.scalar", name.as_str()),
        LineWarningKind::Row(name) => ("line.row", name.as_str()),
        LineWarningKind::Power(name) => ("line.power", name.as_str()),
        LineWarningKind::NotPower(name) => ("line.not-power", name.as_str()),
        LineWarningKind::LaterGoal => ("line.later-goal", ""),
    };
    let line = words.numbered("cause.line", &[&warning.number.to_string(), &warning.text]);
    format!("{line} {}", words.numbered(key, &[name]))
}
