//! Reads a pasted problem as far as it can be understood.

use proxlab_solver::{Cause, Refusal, Scenario};
use proxlab_words::Language;

/// A text with more lines at fault than this is hardly a problem.
const MOST_FAULTS: usize = 5;

/// The scenario as a file holds it. A line that is not understood is kept as a constraint, where the page
/// shows its fault and it can be mended.
pub(crate) fn read(text: &str, language: Language) -> Result<String, String> {
    let (mut rest, mut faulty, mut first) = (text.to_owned(), vec![], None);
    loop {
        let refusal = match Scenario::from_text(&rest) {
            Ok(mut scenario) => {
                scenario.problem.subject_to.extend(faulty);
                return Ok(scenario.to_json());
            }
            Err(refusal) => refusal,
        };
        let said = first.get_or_insert_with(|| language.refusal(&refusal));
        match misread_line(&refusal).filter(|line| rest.contains(line) && faulty.len() < MOST_FAULTS) {
            Some(line) => {
                rest = rest.replacen(line, "", 1);
                faulty.push(line.to_owned());
            }
            None => return Err(said.clone()),
        }
    }
}

fn misread_line(refusal: &Refusal) -> Option<&str> {
    match &refusal.cause {
        Cause::Line { text, cause, .. } if matches!(**cause, Cause::Formula { .. }) => Some(text.trim()),
        _ => None,
    }
}
