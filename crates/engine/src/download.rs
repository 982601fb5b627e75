//! What only the engine can give for a file, since it has the runs.

use proxlab_figures::Figure;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Download {
    /// The whole table.
    Csv {
        decimal_comma: bool,
    },
    Latex,
    Front {
        decimal_comma: bool,
    },
    Sweep {
        decimal_comma: bool,
    },
    /// The figure of a place, drawn at a step.
    Page {
        place: usize,
        step: usize,
    },
}

#[derive(Serialize, Deserialize)]
pub enum Parcel {
    Text(String),
    /// A step, and its figure.
    Page(usize, Box<Figure>),
}
