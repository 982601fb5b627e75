//! The files that only the engine can write, since it has the runs.

use proxlab_figures::View;
use proxlab_words::{CsvStyle, Language, csv};
use serde::{Deserialize, Serialize};

use crate::solution::Solution;

/// The whole table as a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Download {
    Csv { decimal_comma: bool },
    Latex,
}

impl Download {
    pub(crate) fn text(self, solution: &Solution, view: &View, language: Language) -> String {
        match self {
            Self::Csv { decimal_comma: false } => csv(&solution.tables(), CsvStyle::Plain),
            Self::Csv { decimal_comma: true } => csv(&solution.tables(), CsvStyle::DecimalComma),
            Self::Latex => solution.shown_table(view).latex(language),
        }
    }
}
