//! Reads a pasted problem, which takes trial runs to choose its method.

use proxlab_solver::Imported;
use proxlab_words::Language;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct ReadProblem {
    /// As a file holds it.
    pub scenario: String,
    /// About the text. Those about the formulas come with the scenario's report.
    pub warnings: Vec<String>,
}

pub(crate) fn read(text: &str, language: Language) -> Result<ReadProblem, String> {
    let Imported { scenario, warnings } =
        Imported::from_text(text).map_err(|refusal| language.refusal(&refusal))?;
    let warnings = warnings.iter().map(|warning| language.line_warning(warning)).collect();
    Ok(ReadProblem { scenario: scenario.to_json(), warnings })
}
