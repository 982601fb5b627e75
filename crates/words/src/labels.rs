//! The names of methods, settings and endings, and the lines that explain them.

use proxlab_solver::analysis::unbounded_ray;
use proxlab_solver::{Ending, Key, Method, Run, RunSpec, Setting};

use crate::catalogue::Catalogue;
use crate::caution::point;
use crate::number::number;

pub(crate) fn method(words: &Catalogue, method: Method) -> String {
    option(words, Setting::Method, method.name())
}

pub(crate) fn setting(words: &Catalogue, setting: Setting) -> String {
    words.say(&format!("setting.{}", setting.name()))
}

pub(crate) fn option(words: &Catalogue, setting: Setting, option: &str) -> String {
    words.say(&format!("option.{}.{option}", setting.name()))
}

pub(crate) fn parameter(words: &Catalogue, key: &Key) -> String {
    match key {
        Key::Setting(which) => setting(words, *which),
        Key::Weight(_) => setting(words, Setting::Weights),
        Key::Multiplier(_) => setting(words, Setting::Multipliers),
        Key::Constant(_) => words.say("setting.constant"),
        Key::Start(_) => words.say("setting.start"),
    }
}

pub(crate) fn hint(words: &Catalogue, method: Method, key: &Key) -> Option<String> {
    let name = match key {
        Key::Setting(setting) => setting.name(),
        Key::Weight(i) => return Some(words.numbered("hint.weights", &[&(i + 1).to_string()])),
        Key::Multiplier(_) => "multipliers",
        Key::Constant(_) | Key::Start(_) => return None,
    };
    words
        .find(&format!("hint.{}.{name}", method.name()))
        .or_else(|| words.find(&format!("hint.{name}")))
        .map(str::to_owned)
}

pub(crate) fn status(words: &Catalogue, ending: Ending) -> String {
    words.say(&format!("status.{}", ending.status()))
}

/// The run's parameter is called `symbol`, and is shown as it is, or else as `numerator` over it.
pub(crate) fn ending(words: &Catalogue, run: &Run, symbol: &str, numerator: Option<f64>) -> String {
    if let Some(ray) = unbounded_ray(run) {
        let key = if run.problem().objectives[0].sign > 0.0 { "ending.ray-down" } else { "ending.ray-up" };
        return words.numbered(key, &[&run.last().k.to_string(), &point(&ray)]);
    }
    let key = match run.ending() {
        None => "running",
        Some(Ending::Infeasible) if run.misses_the_domain() => "outside-domain",
        Some(Ending::Converged) if run.last().k == 1 => "converged-at-once",
        Some(Ending::Diverged) if !run.last().duals().is_empty() => "diverged-with-multipliers",
        Some(Ending::Unbounded) => "unbounded",
        Some(Ending::NotSolved) => "not-solved",
        Some(Ending::LeftDomain) => "left-domain",
        Some(Ending::NoImprovingPoint) => "no-improving-point",
        Some(Ending::BadSchedule) => "bad-schedule",
        Some(other) => other.status(),
    };
    let (last, spec) = (run.last(), run.spec());
    let values = [
        ("k", last.k.to_string()),
        ("residual", number(last.residual, 2)),
        ("violation", number(last.violation, 3)),
        ("longer", advice(words, spec, "longer", numerator.is_some())),
        ("shorter", advice(words, spec, "shorter", numerator.is_some())),
    ];
    let is_operator = run.problem().operator.is_some();
    let own = Some(format!("ending.operator.{key}")).filter(|own| is_operator && words.find(own).is_some());
    let mut told = words.fill(
        &own.unwrap_or(format!("ending.{key}")),
        &values.each_ref().map(|(name, value)| (*name, value.as_str())),
    );
    let guarantee = run.ending().filter(|_| is_operator).and_then(|_| run.guarantee());
    if guarantee.is_some_and(|guarantee| !guarantee.holds) {
        told = format!("{told} {}", words.say("ending.operator.uncovered"));
    }
    // Advice on λ or r is no use while a schedule takes it elsewhere.
    let drift = last
        .parameter
        .zip(run.parameter_at(0))
        .filter(|(now, first)| !(0.01..100.0).contains(&(now / first)));
    match drift.filter(|_| ["stalled", "diverged", "diverged-with-multipliers"].contains(&key)) {
        Some((now, _)) => {
            let now = numerator.map_or(now, |numerator| numerator / now);
            format!("{told} {}", words.numbered("ending.schedule-drifted", &[symbol, &number(now, 2)]))
        }
        None => told,
    }
}

/// How to make this method's steps `longer` or `shorter`.
fn advice(words: &Catalogue, spec: &RunSpec, steps: &str, is_inverted: bool) -> String {
    let key = |of: &str| format!("{}advice.{of}.{steps}", if is_inverted { "notation." } else { "" });
    words
        .find(&key(spec.method.name()))
        .map_or_else(|| words.say(&key(spec.method.parameter().name())), str::to_owned)
}
