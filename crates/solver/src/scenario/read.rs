//! Reads a scenario's JSON. Whether its problem and runs make sense is judged when a run starts.

use serde_json::Value;

use super::json::{Json, Read};
use super::parse::parse_json;
use super::{Mark, Network, ProblemSpec, Published, RunSpec, Scenario, Stop, Text, VERSION, decode};
use crate::limits;
use crate::refusal::{Cause, Place, Refusal};

const FIELDS: [&str; 13] = [
    "version",
    "problem",
    "start",
    "runs",
    "stop",
    "title",
    "notes",
    "errata",
    "ranges",
    "published",
    "marks",
    "network",
    "view",
];

impl Scenario {
    /// Reads a file in any common encoding.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Refusal> {
        Self::from_json(&decode(bytes)?)
    }

    pub fn from_json(text: &str) -> Result<Self, Refusal> {
        Self::from_value(&parse_json(text)?)
    }

    pub fn from_value(value: &Value) -> Result<Self, Refusal> {
        let json = Json::root(value);
        // A newer file may have fields unknown here, and its version is the better explanation.
        if let Some(field) = json.get("version") {
            match field.whole()? {
                VERSION => {}
                0 => return Err(field.refuse(Cause::NotPositive(0.0))),
                newer => return Err(Cause::NewerVersion(newer).at(Place::File)),
            }
        }
        json.only(&FIELDS)?;
        json.field("version")?;
        let problem = ProblemSpec::read(&json.field("problem")?)?;
        let start = json.field("start")?.numbers()?;
        let runs = runs(&json.field("runs")?)?;
        let published =
            json.get("published").map(|field| Published::read(&field, &problem, &start, &runs[0]));
        Ok(Self {
            version: VERSION,
            title: json.optional("title", Text::read)?,
            notes: json.optional("notes", Text::read)?,
            errata: json.list_at("errata", Text::read)?,
            stop: json.optional("stop", stop)?.unwrap_or_default(),
            ranges: json.map_at("ranges", range)?,
            published: published.transpose()?,
            marks: json.list_at("marks", Mark::read)?,
            network: json.optional("network", Network::read)?,
            view: json.get("view").map(|view| view.value.clone()),
            problem,
            start,
            runs,
        })
    }
}

impl ProblemSpec {
    pub(super) fn read(json: &Json) -> Read<Self> {
        json.only(&["variables", "constants", "minimize", "maximize", "subject_to"])?;
        let formulas = |name| match json.get(name) {
            Some(one) if one.value.is_string() => Ok(vec![one.text()?]),
            _ => json.list_at(name, Json::formula),
        };
        Ok(Self {
            variables: json.field("variables")?.list(Json::text)?,
            constants: json.map_at("constants", Json::number)?,
            minimize: formulas("minimize")?,
            maximize: formulas("maximize")?,
            subject_to: formulas("subject_to")?,
        })
    }
}

fn runs(json: &Json) -> Read<Vec<RunSpec>> {
    match json.value.as_array().map(Vec::len) {
        Some(0) => Err(json.refuse(Cause::NoneGiven)),
        Some(count) if count > limits::RUNS => Err(json.refuse(Cause::TooMany { most: limits::RUNS })),
        _ => json.list(RunSpec::read),
    }
}

fn stop(json: &Json) -> Read<Stop> {
    json.only(&["tolerance", "max_iterations"])?;
    let usual = Stop::default();
    let steps = json
        .optional("max_iterations", Json::whole)?
        .map(|steps| usize::try_from(steps).unwrap_or(usize::MAX));
    Ok(Stop {
        tolerance: json.optional("tolerance", Json::number)?.unwrap_or(usual.tolerance),
        max_iterations: steps.unwrap_or(usual.max_iterations),
    })
}

fn range(json: &Json) -> Read<[f64; 2]> {
    let [a, b] = json.pair()?;
    Ok([a.min(b), a.max(b)])
}
