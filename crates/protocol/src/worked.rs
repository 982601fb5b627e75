//! A step as it is worked on the board.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct WorkedReport {
    /// It goes from xᵏ to xᵏ⁺¹.
    pub k: usize,
    pub title: String,
    pub lines: Vec<WorkedLine>,
    /// All of it, to be copied.
    pub latex: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct WorkedLine {
    pub label: String,
    pub items: Vec<WorkedItem>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum WorkedItem {
    Words(String),
    /// In LaTeX, with each term marked by the [id](StepPart::id) of its part.
    Formula(String),
}

/// What a term of a step is in the figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum StepPart {
    Objective,
    Distance,
    /// A gradient, or the price of a constraint.
    Linear,
    Omega,
    /// The new iterate.
    Point,
    /// An entry of `subject_to`.
    Constraint(usize),
}

impl StepPart {
    pub fn id(self) -> String {
        let name = match self {
            Self::Objective => "objective",
            Self::Distance => "distance",
            Self::Linear => "linear",
            Self::Omega => "omega",
            Self::Point => "point",
            Self::Constraint(index) => return format!("part-constraint-{index}"),
        };
        format!("part-{name}")
    }

    pub fn from_id(id: &str) -> Option<Self> {
        let constraint = id.rsplit('-').next().and_then(|index| index.parse().ok()).map(Self::Constraint);
        [Self::Objective, Self::Distance, Self::Linear, Self::Omega, Self::Point]
            .into_iter()
            .chain(constraint)
            .find(|part| part.id() == id)
    }
}
