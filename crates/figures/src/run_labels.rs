//! Names for compared runs, which say only what differs between them.

use proxlab_solver::{Control, Key, Scenario, Setting};
use proxlab_words::Language;

use crate::drawing::text::{number, printed, tuple};

const MOST_DIFFERENCES: usize = 3;

pub(crate) fn run_labels(scenario: &Scenario, language: Language) -> Vec<String> {
    let specs = &scenario.runs;
    let described: Vec<Vec<(Setting, String)>> =
        (0..specs.len()).map(|run| settings(scenario, run, language)).collect();
    let label = |run: usize| {
        // Settings are compared only within a method, since λ means something else in each.
        let differs = |own: &&(Setting, String)| {
            let mut peers = (0..specs.len())
                .filter(|peer| own.0 == Setting::Method || specs[*peer].method == specs[run].method);
            peers.any(|peer| described[peer].iter().any(|other| other.0 == own.0 && other.1 != own.1))
        };
        let differences = described[run].iter().filter(differs).filter(|own| !own.1.is_empty());
        let words: Vec<&str> = differences.take(MOST_DIFFERENCES).map(|own| own.1.as_str()).collect();
        if words.is_empty() { language.method(specs[run].method) } else { words.join(", ") }
    };
    let labels: Vec<String> = (0..specs.len()).map(label).collect();
    let is_repeated = |label: &String| labels.iter().filter(|other| *other == label).count() > 1;
    let unique =
        |(run, label)| if is_repeated(label) { format!("{label} ({})", run + 1) } else { label.clone() };
    labels.iter().enumerate().map(unique).collect()
}

/// Each setting of a run in a few characters. A flag that is off has none.
fn settings(scenario: &Scenario, run: usize, language: Language) -> Vec<(Setting, String)> {
    let spec = &scenario.runs[run];
    let describe = |control: Control| match control {
        Control::Number(parameter) => match parameter.key {
            Key::Setting(setting) => {
                Some((setting, format!("{} = {}", parameter.key.symbol(), number(parameter.value, 4))))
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
        Control::Choice { chosen: "none", setting, .. } => Some((setting, "d = 0".to_owned())),
        Control::Choice { setting, chosen, .. } => Some((setting, language.option(setting, chosen))),
        Control::Formula { setting: Setting::H, text } => {
            Some((Setting::H, format!("h = {}", printed(&text))))
        }
        Control::Formula { setting, text } => {
            let symbol = Key::Setting(spec.method.parameter()).symbol();
            Some((setting, format!("{symbol}ₖ/{symbol} = {}", printed(&text))))
        }
        Control::Flag { setting, on } => {
            Some((setting, if on { language.setting(setting) } else { String::new() }))
        }
        Control::Block => {
            Some((Setting::FirstBlock, format!("x = ({})", printed(&spec.first_block.join(", ")))))
        }
    };
    scenario.controls(run).into_iter().filter_map(describe).collect()
}
