//! Warnings and their readings, in words.

use proxlab_solver::Warning;
use proxlab_solver::formula::DoubtKind;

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
