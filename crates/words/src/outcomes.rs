//! The names of what a sweep can show.

use proxlab_analysis::Reading;
use proxlab_documents::{Key, Outcome};
use proxlab_messages::Language;
use proxlab_problem::Problem;

/// As in a list to choose from, or on an axis.
pub fn reading_name(
    Reading { outcome, component }: Reading,
    problem: &Problem,
    language: Language,
) -> String {
    let sign = problem.sole_objective().map(|objective| objective.sign);
    match (outcome, component) {
        (Outcome::X | Outcome::F | Outcome::Multiplier, Some(i)) => {
            component_symbol(outcome, i, problem) + "*"
        }
        (Outcome::Minimizer, _) if sign.is_none() => language.say("outcome.solution"),
        (Outcome::Minimizer, _) if sign == Some(-1.0) => language.say("outcome.maximizer"),
        _ => crate::theory::outcome(language, outcome),
    }
}

/// A variable, an objective or a multiplier, as the answer has it.
pub fn component_symbol(outcome: Outcome, index: usize, problem: &Problem) -> String {
    let numbered = |letter: &str, index: usize, count: usize| match count {
        1 => letter.to_owned(),
        _ => Key::Constant(format!("{letter}{}", index + 1)).symbol(),
    };
    let inequalities = problem.inequalities.len();
    let multiplier = |letter: &str, index, count| {
        let is_taken = problem.variables.iter().any(|name| name.starts_with(letter));
        numbered(if is_taken { "ν" } else { letter }, index, count)
    };
    match outcome {
        Outcome::X => Key::Constant(problem.variables[index].clone()).symbol(),
        Outcome::F if problem.operator.is_some() => "L".to_owned(),
        Outcome::F if problem.objectives.len() == 1 => "f".to_owned(),
        Outcome::F => numbered("F", index, problem.objectives.len()),
        _ if index < inequalities => multiplier("μ", index, inequalities),
        _ => multiplier("y", index - inequalities, problem.equalities.len()),
    }
}
