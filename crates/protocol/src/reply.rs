//! What the engine sends back. One request may get several replies, each further on than the last.

use proxlab_scene::{Figure, Style};
use serde::{Deserialize, Serialize};

use crate::download::Exported;
use crate::homework::Marking;
use crate::report::Report;
use crate::request::FittedWindows;

#[derive(Serialize, Deserialize)]
pub struct Reply {
    /// Of the request that it answers.
    pub id: u32,
    pub work: u32,
    pub report: Report,
    /// Only those that have changed, each with its place. A place without one has nothing to show.
    pub pictures: Vec<(usize, Option<Picture>)>,
    /// Whether every figure now shows this request, though the runs may go on.
    pub is_drawn: bool,
    /// Whether it is the last for this request.
    pub is_final: bool,
    /// The count of its request's handover.
    pub handovers: u32,
    /// For the next one: the windows, and the steps of all runs together.
    pub windows: FittedWindows,
    pub steps: usize,
    /// The Pareto fronts that were found for it, packed for the other engine's cache. Each is sent once.
    pub fronts: Vec<Vec<u8>>,
    pub thumbnails: Vec<(String, Picture)>,
    /// What the pointer is on.
    pub readout: Option<String>,
    pub download: Option<Exported>,
    pub marking: Option<Marking>,
    /// The scenario for the request's text, or why there is none.
    pub reading: Option<Result<ReadProblem, String>>,
    /// The sweep under way, for any worker that can lend a core.
    pub job: Option<(u32, String)>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Picture {
    pub figure: Figure,
    pub style: Style,
}

impl Reply {
    /// Not JSON, which is slower and could not carry infinities.
    pub fn to_bytes(&self) -> Vec<u8> {
        postcard::to_allocvec(self).unwrap_or_default()
    }

    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        postcard::from_bytes(bytes).ok()
    }
}

#[derive(Serialize, Deserialize)]
pub struct ReadProblem {
    /// As a file holds it.
    pub scenario: String,
    /// About the text. Those about the formulas come with the scenario's report.
    pub warnings: Vec<String>,
}
