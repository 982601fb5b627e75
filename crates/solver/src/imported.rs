//! A scenario from a file or a paste, with what its reader has to say of the text.

use proxlab_formula::Fault;
use proxlab_numerics::problem::Problem;
use proxlab_numerics::refusal::{Cause, Place, Refusal};

use crate::caution::coupling_constraints;
use crate::scenario::{Import, Scenario, decode};
use crate::statement::{self, LineWarning};
use crate::tuning::tune;

#[derive(Clone, Debug)]
pub struct Imported {
    pub scenario: Scenario,
    /// Those about its formulas are the scenario's own.
    pub warnings: Vec<LineWarning>,
}

impl Imported {
    /// Reads a file in any common encoding.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Refusal> {
        Self::from_text(&decode(bytes)?)
    }

    /// Reads JSON, or else a whole problem, for which it chooses a start and a run.
    /// Constants that the text leaves without a value stay unknown, for [`Scenario::fixes`] to offer.
    pub fn from_text(text: &str) -> Result<Self, Refusal> {
        if let Some(json) = statement::json_in(text) {
            return Ok(Self { scenario: Scenario::from_json(json)?, warnings: Vec::new() });
        }
        let checked = statement::read(text)?;
        let mut scenario = Scenario::of(checked.problem.clone());
        match (Problem::new(&scenario.problem), checked.missing_name()) {
            (Err(Refusal { cause: Cause::Formula { error, .. }, .. }), _)
                if matches!(error.fault, Fault::UnknownName(_)) => {}
            (_, Some(refusal)) => return Err(refusal),
            (Err(refusal), None) => return Err(checked.quoting(refusal)),
            (Ok(problem), None) => {
                if let Some(source) = coupling_constraints(&problem).next() {
                    return Err(checked.quoting(Cause::CoupledPlayers.at(Place::Constraint(source))));
                }
                tune(&mut scenario, problem);
            }
        }
        scenario.fit_runs();
        Ok(Self { scenario, warnings: checked.warnings })
    }
}

impl Import for Scenario {
    fn import(text: &str) -> Result<Self, Refusal> {
        Imported::from_text(text).map(|imported| imported.scenario)
    }
}
