//! What modelling languages put around a problem: CVX, CVXPY, LINGO and AMPL.

use super::keywords::is_among;
use super::lines::Cut;
use crate::pasted::brackets::{comma_parts, enclosed, has_relation, outside};
use crate::pasted::syntax::Section;

/// Lines that say nothing of the problem, and the first words of such lines.
const FRAMES: &str = "model: model end data: enddata fin clear clc solve";
const COMMANDS: &str =
    "cvx_begin cvx_end cvx_solver cvx_precision cvx_quiet import from print disp display clear";

pub(super) fn is_python(text: &str) -> bool {
    ["np.", "cp.", "numpy", "cvxpy", "cvx."].iter().any(|module| text.contains(module))
}

/// The statements that a line of a script holds. A line of any other text is its own.
pub(super) fn unwrapped(cut: Cut) -> Vec<Cut> {
    let text = cut.line.text.as_str();
    let first = text.split([' ', '(']).next().unwrap_or_default();
    let is_command = is_among(first, COMMANDS) && (first != "from" || text.contains(" import "));
    if is_among(&text.to_lowercase(), FRAMES) || is_command && !has_relation(text) {
        return Vec::new();
    }
    // The name that a script gives to its objective, its constraints or its problem.
    let value = outside(text).find('=').map_or(text, |at| &text[at + 1..]).trim();
    let part = |text: &str, opens| Cut { line: cut.line.with(text), opens };
    let call = |name: &str| {
        ["cp.", "cvx.", "cvxpy.", ""].iter().find_map(|module| {
            let value = value.strip_suffix(".solve()").unwrap_or(value);
            enclosed(value, &format!("{module}{name}("))
        })
    };
    if let Some(arguments) = call("Problem") {
        let written = comma_parts(arguments).into_iter().filter(|argument| argument.contains(['(', '[']));
        return written.flat_map(|argument| unwrapped(part(argument, None))).collect();
    }
    if value
        .split_once(".solve(")
        .is_some_and(|(name, _)| name.chars().all(|c| c.is_alphanumeric() || c == '_'))
    {
        return Vec::new();
    }
    for goal in ["Minimize", "Maximize"] {
        if let Some(objective) = call(goal).filter(|_| !has_relation(value)) {
            return vec![part(&format!("{goal} ({objective})"), cut.opens)];
        }
    }
    let appended = value.find("append(").and_then(|at| enclosed(&value[at..], "append("));
    match enclosed(value, "[").or(appended) {
        Some(list) if has_relation(list) => vec![part(&list.replace('\n', " "), Some(Section::Constraints))],
        Some("") => Vec::new(),
        _ => vec![cut],
    }
}

/// LINGO's `@LOG(` is `LOG(`, and its `@SQR(` a square.
pub(super) fn without_lingo_marks(text: &str) -> String {
    let text = text.replace("@SQR(", "square(").replace("@SMAX(", "max(").replace("@SMIN(", "min(");
    let is_prefix = |at: usize| {
        !text[..at].trim_end().ends_with(|c: char| c.is_alphanumeric() || ")]'".contains(c))
            && text[at + 1..].starts_with(char::is_alphabetic)
    };
    text.char_indices().filter(|&(at, letter)| letter != '@' || !is_prefix(at)).map(|pair| pair.1).collect()
}
