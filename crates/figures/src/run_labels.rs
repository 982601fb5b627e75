//! Names for compared runs, which say only what differs between them.

use proxlab_solver::{Control, DistanceKind, Key, Method, Problem, RunSpec, Scenario, Setting};
use proxlab_words::{Language, Notation};

use crate::drawing::text::{number, printed, tuple};

const MOST_DIFFERENCES: usize = 3;

pub(crate) fn run_labels(
    scenario: &Scenario,
    problem: &Problem,
    notation: Notation,
    language: Language,
) -> Vec<String> {
    let specs = &scenario.runs;
    let name = |run: usize| method_name(&specs[run], problem, language);
    let describe =
        |run| [vec![(Setting::Method, name(run))], settings(scenario, run, notation, language)].concat();
    let described: Vec<Vec<(Setting, String)>> = (0..specs.len()).map(describe).collect();
    let label = |run: usize| {
        // Settings are compared only within a method, since λ means something else in each.
        let differs = |own: &&(Setting, String)| {
            let mut peers = (0..specs.len())
                .filter(|peer| own.0 == Setting::Method || specs[*peer].method == specs[run].method);
            peers.any(|peer| described[peer].iter().any(|other| other.0 == own.0 && other.1 != own.1))
        };
        let differences = described[run].iter().filter(differs).filter(|own| !own.1.is_empty());
        let words: Vec<&str> = differences.take(MOST_DIFFERENCES).map(|own| own.1.as_str()).collect();
        if words.is_empty() { name(run) } else { words.join(", ") }
    };
    let labels: Vec<String> = (0..specs.len()).map(label).collect();
    let is_repeated = |label: &String| labels.iter().filter(|other| *other == label).count() > 1;
    let unique =
        |(run, label)| if is_repeated(label) { format!("{label} ({})", run + 1) } else { label.clone() };
    labels.iter().enumerate().map(unique).collect()
}

/// The forms of the gradient method that have names of their own go by them.
fn method_name(spec: &RunSpec, problem: &Problem, language: Language) -> String {
    let is_euclidean = spec.distance().is_some_and(|distance| distance.kind == DistanceKind::Euclidean);
    let has_kink = || problem.objectives.iter().any(|objective| objective.cost.names_a_kink());
    match spec.method == Method::GRADIENT && is_euclidean {
        _ if spec.method == Method::GRADIENT && spec.extragradient => {
            language.setting(Setting::Extragradient)
        }
        _ if spec.method == Method::GRADIENT && problem.operator.is_some() => language.say("layer.gradient"),
        true if spec.accelerated => "FISTA".to_owned(),
        true if has_kink() => "ISTA".to_owned(),
        _ => language.method(spec.method),
    }
}

/// Each setting that a run's name leaves open, in a few characters. A flag that is off has none.
fn settings(
    scenario: &Scenario,
    run: usize,
    notation: Notation,
    language: Language,
) -> Vec<(Setting, String)> {
    let spec = &scenario.runs[run];
    let describe = |control: Control| match control {
        Control::Number(parameter) => match parameter.key {
            Key::Setting(setting) => {
                let shown = notation.of(spec, &parameter.key);
                Some((setting, format!("{} = {}", shown.symbol, number(shown.convert(parameter.value), 4))))
            }
            Key::Weight(0) => Some((Setting::Weights, format!("z = {}", tuple(&spec.unit_weights(), 2)))),
            Key::Multiplier(0) if spec.multipliers.is_empty() => {
                Some((Setting::Multipliers, "μ⁽⁰⁾ = 1".to_owned()))
            }
            Key::Multiplier(0) => {
                Some((Setting::Multipliers, format!("μ⁽⁰⁾ = {}", tuple(&spec.multipliers, 3))))
            }
            _ => None,
        },
        Control::Choice { setting: Setting::Method, .. }
        | Control::Flag { setting: Setting::Accelerated | Setting::Extragradient, .. } => None,
        Control::Choice { chosen: "none", setting, .. } => Some((setting, "d = 0".to_owned())),
        Control::Choice { setting, chosen, .. } => Some((setting, language.option(setting, chosen))),
        Control::Formula { setting: Setting::H, text } => {
            Some((Setting::H, format!("h = {}", printed(&text))))
        }
        Control::Formula { setting, text } => {
            let shown = notation.parameter(spec);
            let [above, below] = if shown.is_inverted() { ["", "ₖ"] } else { ["ₖ", ""] };
            Some((setting, format!("{0}{above}/{0}{below} = {1}", shown.symbol, printed(&text))))
        }
        Control::Flag { setting, on } => {
            Some((setting, if on { language.setting(setting) } else { String::new() }))
        }
        Control::Split => None,
        Control::Block => {
            Some((Setting::FirstBlock, format!("x = ({})", printed(&spec.first_block.join(", ")))))
        }
    };
    scenario.controls(run).into_iter().filter_map(describe).collect()
}
