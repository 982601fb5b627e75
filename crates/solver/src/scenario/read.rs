//! Reads the parts of a scenario's JSON. Whether they make sense is judged when a run starts.

use super::json::{Json, Read};
use super::run_spec::RunSpec;
use super::stop::Stop;
use crate::limits;
use crate::problem_spec::ProblemSpec;
use crate::refusal::Cause;

pub(super) fn problem(json: &Json) -> Read<ProblemSpec> {
    json.only(&["variables", "constants", "minimize", "maximize", "subject_to"])?;
    let formulas = |name| match json.get(name) {
        Some(one) if one.value.is_string() => Ok(vec![one.text()?]),
        _ => json.list_at(name, Json::formula),
    };
    Ok(ProblemSpec {
        variables: json.field("variables")?.list(Json::text)?,
        constants: json.map_at("constants", Json::number)?,
        minimize: formulas("minimize")?,
        maximize: formulas("maximize")?,
        subject_to: formulas("subject_to")?,
    })
}

pub(super) fn runs(json: &Json) -> Read<Vec<RunSpec>> {
    match json.value.as_array().map(Vec::len) {
        Some(0) => Err(json.refuse(Cause::NoneGiven)),
        Some(count) if count > limits::RUNS => Err(json.refuse(Cause::TooMany { most: limits::RUNS })),
        _ => json.list(RunSpec::read),
    }
}

pub(super) fn stop(json: &Json) -> Read<Stop> {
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

pub(super) fn range(json: &Json) -> Read<[f64; 2]> {
    let [a, b] = json.pair()?;
    Ok([a.min(b), a.max(b)])
}
