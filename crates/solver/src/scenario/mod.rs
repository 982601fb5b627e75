//! The scenario: one document that is the page's state, a file, a link and the command line's input.

mod annotations;
mod backslashes;
mod decode;
mod edit;
mod json;
mod parameter;
mod parse;
mod read;
mod run_spec;

use std::collections::BTreeMap;

use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;

pub use annotations::{Arc, Commodity, Mark, Network, Node, Published, Text};
pub use decode::decode;
pub use edit::Fix;
pub use parameter::{Control, Key, Parameter};
pub use parse::parse_json;
pub(crate) use run_spec::options;
pub use run_spec::{DistanceKind, DistanceSpec, Inner, Penalty, RunSpec, Setting};

use crate::limits;
use crate::refusal::Place;
use crate::warning::Warning;

/// The newest format that this release reads, and the one that it writes.
const VERSION: u64 = 1;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Scenario {
    version: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub title: Option<Text>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub notes: Option<Text>,
    /// Where the source of an example and the arithmetic differ.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub errata: Vec<Text>,
    pub problem: ProblemSpec,
    pub start: Vec<f64>,
    pub runs: Vec<RunSpec>,
    pub stop: Stop,
    /// The ends of each constant's slider.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub ranges: BTreeMap<String, [f64; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub published: Option<Published>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub marks: Vec<Mark>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub network: Option<Network>,
    /// What is on show. The solver only carries it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub view: Option<Value>,
}

/// A problem as typed.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ProblemSpec {
    pub variables: Vec<String>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub constants: BTreeMap<String, f64>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub minimize: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub maximize: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub subject_to: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Stop {
    pub tolerance: f64,
    pub max_iterations: usize,
}

impl Default for Stop {
    fn default() -> Self {
        Self { tolerance: 1e-8, max_iterations: 500 }
    }
}

impl Scenario {
    /// The scenario as a file.
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).unwrap_or_default()
    }

    /// The doubts about its formulas, whether or not the scenario can be run.
    pub fn warnings(&self) -> Vec<Warning> {
        let ProblemSpec { variables, constants, minimize, maximize, subject_to } = &self.problem;
        let variables: Vec<&str> = variables.iter().take(limits::VARIABLES).map(String::as_str).collect();
        let constants: Vec<&str> = constants.keys().take(limits::CONSTANTS).map(String::as_str).collect();
        let lists = [
            (minimize, limits::OBJECTIVES, Place::Minimize as fn(usize) -> Place),
            (maximize, limits::OBJECTIVES, Place::Maximize),
            (subject_to, limits::CONSTRAINTS, Place::Constraint),
        ];
        let of_problem = lists.into_iter().flat_map(|(texts, most, place)| {
            texts.iter().take(most).enumerate().map(move |(i, text)| (text, place(i)))
        });
        let of_runs = self.runs.iter().enumerate().flat_map(|(i, run)| {
            let h = run.distance().filter(|distance| distance.kind == DistanceKind::Bregman);
            let schedule =
                run.uses(Setting::Schedule).then_some((&run.schedule, Place::Run(i, Setting::Schedule)));
            h.map(|distance| (&distance.h, Place::Run(i, Setting::H))).into_iter().chain(schedule)
        });
        let formulas = of_problem.chain(of_runs);
        formulas.flat_map(|(text, place)| Warning::all_in(text, &place, &variables, &constants)).collect()
    }

    /// One of the runs, without what is only for show.
    pub(crate) fn bare(&self, run: usize) -> Self {
        Self {
            version: self.version,
            title: None,
            notes: None,
            errata: Vec::new(),
            problem: self.problem.clone(),
            start: self.start.clone(),
            runs: self.runs.get(run).cloned().into_iter().collect(),
            stop: self.stop,
            ranges: BTreeMap::new(),
            published: None,
            marks: Vec::new(),
            network: None,
            view: None,
        }
    }

    /// The source's iterates from k = 1, for as long as this run is the one that the source made.
    pub fn published_for(&self, run: usize) -> Option<&Published> {
        let spec = self.runs.get(run)?;
        self.published.as_ref().filter(|published| published.describes(&self.problem, &self.start, spec))
    }
}

/// For scenarios inside other documents. [`Scenario::from_value`] tells better why one is refused.
impl<'de> Deserialize<'de> for Scenario {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_value(&Value::deserialize(deserializer)?).map_err(|_| serde::de::Error::custom("scenario"))
    }
}
