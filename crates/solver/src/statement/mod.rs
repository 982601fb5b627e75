//! A whole problem as slides, LaTeX or LINGO state it.
//!
//! `lines` cuts the text into statements, `keywords` and `constraints` tell what each is, and `assembly` finds the names.

mod assembly;
mod brackets;
mod constraints;
mod keywords;
mod lines;

use proxlab_numerics::limits;
use proxlab_numerics::problem_spec::ProblemSpec;
use proxlab_numerics::refusal::{Cause, Place, Refusal};

use assembly::Assembly;
use lines::Line;

/// A problem as it was stated, before its variables have lengths.
pub(crate) struct Statement {
    pub problem: ProblemSpec,
    /// The line of each formula.
    lines: Vec<(Place, Line)>,
}

impl Statement {
    pub fn read(text: &str) -> Result<Self, Refusal> {
        if text.len() > limits::FILE_BYTES {
            return Err(Cause::FileTooLarge.at(Place::File));
        }
        let lines = lines::lines(text);
        if !lines.iter().any(|line| keywords::goal(&line.text).is_some()) {
            return Err(Cause::NoGoal.at(Place::File));
        }
        let (problem, lines) = Assembly::of(lines)?.finish()?;
        Ok(Self { problem, lines })
    }

    /// The same refusal, told of the line from which its formula came.
    pub fn quoting(&self, refusal: Refusal) -> Refusal {
        match self.lines.iter().find(|line| line.0 == refusal.place) {
            Some((_, line)) => line.refuse(refusal.cause),
            None => refusal,
        }
    }
}

/// Whether the text states a goal, and is not just a formula such as `max(x, y)`.
pub(crate) fn is_problem(text: &str) -> bool {
    let has_word = text.len() <= limits::FILE_BYTES && {
        let lower = proxlab_formula::plain_text(text).to_lowercase();
        ["min", "max", "mín", "máx"].iter().any(|word| lower.contains(word))
    };
    let lines = if has_word && !starts_as_json(text) { lines::lines(text) } else { Vec::new() };
    let mut goals = lines.iter().filter_map(|line| keywords::goal(&line.text));
    goals.any(|goal| !goal.may_be_call || lines.iter().any(|line| line.opens_constraints))
}

/// LINGO's labels, as in `[PROFIT] MAX = …`, start with a bracket too.
pub(crate) fn starts_as_json(text: &str) -> bool {
    let mut letters = text.chars().filter(|letter| !letter.is_whitespace() && *letter != '\u{feff}');
    match letters.next() {
        Some('[') => !letters.next().is_some_and(char::is_alphabetic),
        first => matches!(first, None | Some('{' | '"')),
    }
}
