//! What is wrong or doubtful in a text, a run or a sweep, each after its place.

use proxlab_analysis::{Caution, SweepError, unbounded_ray};
use proxlab_documents::{Notation, Scenario};
use proxlab_messages::Language;
use proxlab_problem::limits;
use proxlab_solver::{Imported, Run};

use super::caution::caution;
use super::ending::ending;

/// Every warning about a text and about its formulas.
pub fn warnings(language: Language, imported: &Imported) -> Vec<String> {
    let of_lines = imported.warnings.iter().map(|warning| language.line_warning(warning));
    of_lines
        .chain(imported.scenario.warnings().iter().map(|warning| language.placed_warning(warning)))
        .collect()
}

/// The cautions about the run at `index`.
pub fn placed_cautions(language: Language, run: &Run, index: usize) -> Vec<String> {
    let name = language.fill("place.run", &[("n", &(index + 1).to_string())]);
    let ray = unbounded_ray(run).map(|_| ending(language, run, Notation::Sources));
    let cautions = Caution::of(run).into_iter().map(|each| caution(language, &each, run));
    ray.into_iter().chain(cautions).map(|words| format!("{name}: {words}")).collect()
}

/// Why a sweep of this run cannot be made.
pub fn sweep_error(language: Language, error: &SweepError, scenario: &Scenario, run: usize) -> String {
    match error {
        SweepError::Refused(refused) => language.refusal(refused),
        SweepError::UnknownParameter(_) if run >= scenario.runs.len() => language.numbered(
            "sweep.unknown-run",
            &[&run.saturating_add(1).to_string(), &scenario.runs.len().to_string()],
        ),
        SweepError::UnknownParameter(name) => {
            let known: Vec<String> =
                scenario.parameters(run).iter().map(|parameter| parameter.key.id()).collect();
            language.numbered("sweep.unknown-parameter", &[name, &known.join(", ")])
        }
        SweepError::BadCount => language.numbered("sweep.bad-count", &[&limits::SWEEP_VALUES.to_string()]),
        SweepError::BadRange(name) => language.numbered("sweep.bad-range", &[name]),
    }
}
