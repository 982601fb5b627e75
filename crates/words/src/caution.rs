//! The cautions about a run, and the warnings about a pasted text, in words.

use proxlab_solver::{Caution, LineWarning, LineWarningKind, Run};

use crate::catalogue::Catalogue;
use crate::number::number;

pub(crate) fn point(x: &[f64]) -> String {
    const MOST_SHOWN: usize = 12;
    let size = x.iter().fold(1.0, |size: f64, entry| size.max(entry.abs()));
    let shown =
        |entry: &f64| number(if entry.abs() < 1e-9 * size { 0.0 } else { *entry }, 4).replace('-', "−");
    let entries = x.iter().take(MOST_SHOWN).map(shown).chain((x.len() > MOST_SHOWN).then(|| "…".to_owned()));
    let list = entries.collect::<Vec<_>>().join(", ");
    if x.len() == 1 { list } else { format!("({list})") }
}

pub(crate) fn caution(words: &Catalogue, caution: &Caution, run: &Run) -> String {
    let problem = run.problem();
    match caution {
        Caution::LocalStep { k, lower } => words.numbered(
            "caution.local-step",
            &[&(k + 1).to_string(), &point(&problem.spec().as_written(lower))],
        ),
        Caution::NotOptimal(better) => {
            words.numbered("caution.not-optimal", &[&point(&problem.spec().as_written(better))])
        }
        Caution::BregmanNotConvex(ends) => {
            let [a, b] = ends.each_ref().map(|end| point(&problem.spec().as_written(end)));
            words.numbered("caution.bregman", &[&a, &b])
        }
        Caution::OnePlayer { maximizer: true } => words.say("caution.only-maximized"),
        Caution::OnePlayer { maximizer: false } => words.say("caution.only-minimized"),
        Caution::WrongCurvature { maximizer } => {
            let is_own =
                |i: &usize| problem.operator.as_ref().is_some_and(|it| it.maximizes(*i) == *maximizer);
            let names = (0..problem.variables.len()).filter(is_own).map(|i| problem.variables[i].as_str());
            let key = if *maximizer { "caution.not-concave" } else { "caution.not-convex" };
            words.numbered(key, &[&names.collect::<Vec<_>>().join(", ")])
        }
        Caution::CoupledPlayers(source) => {
            words.numbered("caution.coupled", &[&problem.spec().subject_to[*source]])
        }
    }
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
