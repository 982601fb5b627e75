//! The names of methods, settings and endings, and the lines that explain them.

use proxlab_solver::analysis::unbounded_ray;
use proxlab_solver::{Ending, Key, Method, Run, Setting, Step};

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
        return words
            .numbered(key, &[&run.last().k.to_string(), &point(&run.problem().spec().as_written(&ray))]);
    }
    let problem = run.problem();
    let key = match run.ending() {
        None => "running",
        Some(Ending::Infeasible) if run.misses_the_domain() => "outside-domain",
        Some(Ending::Infeasible) if problem.constraints().all(|it| it.affine.is_some()) => "contradictory",
        Some(Ending::IterationLimit) if is_receding(run) => "receding",
        Some(Ending::Converged) if run.last().k == 1 => "converged-at-once",
        Some(Ending::Diverged) if !run.last().duals().is_empty() => "diverged-with-multipliers",
        Some(Ending::Unbounded) => "unbounded",
        Some(Ending::NotSolved) => "not-solved",
        Some(Ending::LeftDomain) => "left-domain",
        Some(Ending::NoImprovingPoint) => "no-improving-point",
        Some(Ending::BadSchedule) => "bad-schedule",
        Some(other) => other.status(),
    };
    let last = run.last();
    let values = [
        ("k", last.k.to_string()),
        ("residual", number(last.residual, 2)),
        ("violation", number(last.violation, 3)),
    ];
    let is_operator = problem.operator.is_some();
    let own = Some(format!("ending.operator.{key}")).filter(|own| is_operator && words.find(own).is_some());
    let mut told = words.fill(
        &own.unwrap_or(format!("ending.{key}")),
        &values.each_ref().map(|(name, value)| (*name, value.as_str())),
    );
    if let Some(remedy) = other_method(run) {
        told = format!("{told} {}", words.say(remedy));
    }
    let guarantee = run.ending().filter(|_| is_operator).and_then(|_| run.guarantee());
    if guarantee.is_some_and(|guarantee| !guarantee.holds) {
        told = format!("{told} {}", words.say("ending.operator.uncovered"));
    }
    let drift = last
        .parameter
        .zip(run.parameter_at(0))
        .filter(|(now, first)| !(0.01..100.0).contains(&(now / first)));
    match drift.filter(|_| ["stalled", "receding", "diverged", "diverged-with-multipliers"].contains(&key)) {
        Some((now, _)) => {
            let now = numerator.map_or(now, |numerator| numerator / now);
            format!("{told} {}", words.numbered("ending.schedule-drifted", &[symbol, &number(now, 2)]))
        }
        None => told,
    }
}

/// Whether the run's second half has come no nearer than its first, so that more steps would not help.
fn is_receding(run: &Run) -> bool {
    const FEWEST_STEPS: usize = 20;
    let (early, late) = run.steps().split_at(run.steps().len() / 2);
    let least =
        |steps: &[Step]| steps.iter().map(|step| step.residual.max(step.violation)).fold(f64::MAX, f64::min);
    run.last().k >= FEWEST_STEPS && least(late) > 1.01 * least(&early[early.len() / 2..])
}

/// Where the method itself is to blame. Other values of λ and r are advised only once they have been tried.
fn other_method(run: &Run) -> Option<&'static str> {
    let (problem, spec) = (run.problem(), run.spec());
    let has_objective = problem.objectives.iter().any(|objective| !objective.cost.variables().is_empty());
    let is_plain = spec.method == Method::GRADIENT && problem.operator.is_some() && !spec.extragradient;
    match run.ending()? {
        Ending::IterationLimit | Ending::Stalled if spec.method == Method::ALTERNATING && has_objective => {
            Some("advice.douglas-rachford")
        }
        Ending::IterationLimit if is_plain && is_receding(run) => Some("advice.proximal"),
        Ending::Diverged if is_plain => Some("advice.proximal"),
        _ => None,
    }
}
