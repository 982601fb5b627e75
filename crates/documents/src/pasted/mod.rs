//! A whole problem as slides, LaTeX, LINGO or a CVX script state it.
//!
//! `grammar` turns the text into the statements of `syntax`, and `check` gives their names meanings and shapes.
//! docs/reference/pasted-problems.md has the rules that both keep.

mod brackets;
mod check;
mod grammar;
mod line;
mod syntax;

pub(crate) use check::Checked;
pub use line::{LineWarning, LineWarningKind};
use proxlab_problem::{Cause, Place, Refusal, limits};
use syntax::{Goal, Kind, Statement};

pub fn read_problem(text: &str) -> Result<Checked, Refusal> {
    if text.len() > limits::FILE_BYTES {
        return Err(Cause::FileTooLarge.at(Place::File));
    }
    check::check(grammar::parse(text)?)
}

/// Whether the text states a goal, and is not just a formula such as `max(x, y)`.
pub(crate) fn is_problem(text: &str) -> bool {
    text.len() <= limits::FILE_BYTES && json_in(text).is_none() && grammar::has_goal(text)
}

/// The text if it starts as JSON does, or else the JSON in its first Markdown fence.
pub(crate) fn json_in(text: &str) -> Option<&str> {
    let fenced = || {
        let inside = text.split("```").nth(1)?.trim_start_matches(|c: char| c.is_ascii_alphanumeric());
        inside.trim_start().strip_prefix('{')?.trim_start().starts_with('"').then_some(inside)
    };
    if starts_as_json(text) { Some(text) } else { fenced() }
}

/// LINGO's labels, as in `[PROFIT] MAX = …`, start with a bracket too.
fn starts_as_json(text: &str) -> bool {
    let mut letters = text.chars().filter(|letter| !letter.is_whitespace() && *letter != '\u{feff}');
    match letters.next() {
        Some('[') => !letters.next().is_some_and(char::is_alphabetic),
        first => matches!(first, None | Some('{' | '"')),
    }
}

/// Of a text that states one objective and nothing else: whether it is maximized, and its formula.
pub(crate) fn lone_objective(text: &str) -> Option<(bool, String)> {
    let parsed = grammar::parse(Some(text).filter(|text| is_problem(text))?).ok()?;
    let is_aside = |statement: &&Statement| match &statement.kind {
        Kind::Definition(definition) => definition.is_heading,
        Kind::Declaration(declaration) => declaration.sign.is_none() && declaration.sizes.is_none(),
        _ => false,
    };
    let mut statements = parsed.statements.iter().filter(|statement| !is_aside(statement));
    match (statements.next()?, statements.next(), &parsed.warnings[..]) {
        (Statement { kind: Kind::Goal(goal @ (Goal::Minimize | Goal::Maximize)), line, .. }, None, []) => {
            Some((matches!(goal, Goal::Maximize), line.text.clone()))
        }
        _ => None,
    }
}
