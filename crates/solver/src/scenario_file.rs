//! The scenario as other programs read it.

use std::ops::{Deref, DerefMut};

use proxlab_documents::Scenario;
use proxlab_problem::Refusal;

use crate::setup::imported::Imported;

/// A problem, a start and some runs, as a file gives them.
// Not the document itself, which cannot read a problem that comes as text: choosing its run takes trial runs.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct ScenarioFile(Scenario);

impl ScenarioFile {
    pub fn from_json(text: &str) -> Result<Self, Refusal> {
        Scenario::from_json(text).map(Self)
    }

    /// Reads a file in any common encoding: JSON, or else a problem as text.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Refusal> {
        Imported::from_bytes(bytes).map(|imported| Self(imported.scenario))
    }

    pub fn to_json(&self) -> String {
        self.0.to_json()
    }
}

impl Deref for ScenarioFile {
    type Target = Scenario;

    fn deref(&self) -> &Scenario {
        &self.0
    }
}

impl DerefMut for ScenarioFile {
    fn deref_mut(&mut self) -> &mut Scenario {
        &mut self.0
    }
}
