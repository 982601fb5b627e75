//! Which settings of a run the user has set. The program chooses only the others.

use proxlab_documents::{RunSpec, Scenario};
use proxlab_problem::{Named, Setting};
use serde_json::Value;

#[derive(Clone, Default)]
pub(crate) struct Chosen {
    settings: Vec<Setting>,
    /// Whether its λ or r is one that the engine has found.
    pub is_tuned: bool,
}

/// Each setting that the run's file holds, with its value.
fn values(run: &RunSpec) -> Vec<(Setting, Value)> {
    let mut file = serde_json::to_value(run).unwrap_or_default();
    let mut distance = file["distance"].take();
    file["distance"] = distance["kind"].take();
    let fields = [&file, &distance].into_iter().filter_map(Value::as_object).flatten();
    let value = |(name, value): (&String, &Value)| Some((Setting::named(name)?, value.clone()));
    fields.filter(|field| !field.1.is_null()).filter_map(value).collect()
}

/// The settings of `run` that `other` lacks, or has with another value.
pub(crate) fn differences(run: &RunSpec, other: Option<&RunSpec>) -> Vec<Setting> {
    let others = other.map_or(Vec::new(), values);
    values(run).into_iter().filter(|own| !others.contains(own)).map(|own| own.0).collect()
}

impl Chosen {
    /// For a scenario that is opened, somebody has set all that is not the example's.
    pub(crate) fn of_runs(scenario: &Scenario, example: Option<&Scenario>) -> Vec<Self> {
        let of_run = |(index, run)| Self {
            settings: differences(run, example.and_then(|example| example.runs.get(index))),
            is_tuned: false,
        };
        scenario.runs.iter().enumerate().map(of_run).collect()
    }

    /// For a run that the engine has made up.
    pub(crate) fn tuned() -> Self {
        Self { settings: Vec::new(), is_tuned: true }
    }

    pub(crate) fn has(&self, setting: Setting) -> bool {
        self.settings.contains(&setting)
    }

    pub(crate) fn set(&mut self, setting: Setting, is_chosen: bool) {
        self.settings.retain(|other| *other != setting);
        self.settings.extend(is_chosen.then_some(setting));
    }
}
