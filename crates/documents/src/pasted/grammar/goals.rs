//! What follows "minimize" or "find" on its line.

use proxlab_formula::numbered;

use super::assignments::{Heading, heading, name};
use super::declarations::{has_conditions, is_membership_of_names};
use super::keywords::{is_among, is_prose, opening, words};
use super::labels::unlabelled;
use crate::pasted::brackets::{
    around_such_that, around_word, braced, comma_parts, enclosed, has_relation, outside,
};

/// What may stand between the goal's word and its formula.
const FILLERS: &str = "the of function objective value la el de del funcion objetivo valor";
const FINDS: &str = "find solve hallar halle halla encontrar encuentre encuentra resolver resuelva";
const OVER: [&str; 8] = ["over", "w.r.t.", "wrt", "respecto a", "respecto de", "sobre", "for", "para"];

#[derive(Default)]
pub(super) struct Aim {
    pub objectives: Vec<(Option<Heading>, String)>,
    /// The words around them that are left out.
    pub skipped: String,
    /// What is said to be varied.
    pub over: String,
    /// Constraints and definitions.
    pub conditions: String,
    /// A further goal.
    pub next: Option<String>,
}

/// Whether `max(x, y)…` goes on to a relation, and so is a constraint.
pub(super) fn is_comparison(objective: &str) -> bool {
    has_relation(comma_parts(objective)[0])
}

pub(super) fn aim(text: &str) -> Aim {
    let mut aim = Aim::default();
    let mut text = text.trim();
    // "minimize over x: …"
    if let Some((over, rest)) = text.strip_prefix("over ").and_then(|rest| rest.split_once(':')) {
        (aim.over, text) = (over.to_owned(), rest);
    }
    if let Some((first, next)) = around_word(text, &["and", "y"]).filter(|sides| starts_goal(sides.1)) {
        (aim.next, text) = (Some(next.to_owned()), first);
    }
    if let Some((objective, over)) = around_word(text, &OVER).filter(|sides| !is_prose(sides.0)) {
        (aim.over, text) = (over.to_owned(), objective);
    }
    let (text, labels) = unlabelled(without_fillers(text));
    aim.skipped = labels.join(" ");
    if let Some((objective, conditions)) =
        braced(text).filter(|inside| !has_pieces(inside)).and_then(around_such_that)
    {
        aim.objectives.push((None, objective.to_owned()));
        aim.conditions = conditions.to_owned();
        return aim;
    }
    let parts = comma_parts(text);
    for (i, part) in parts.iter().enumerate() {
        let rest = || parts[i..].join(",");
        let part = part.trim();
        if i > 0 && starts_goal(part) {
            aim.next = Some(rest());
            break;
        }
        let is_listed = name(part).is_some() && has_conditions(&rest());
        let (title, body) = heading(part).map_or((None, part), |(title, body)| (Some(title), body));
        let is_objective = match (&title, aim.objectives.first()) {
            (_, None) => true,
            (Some(title), Some((first, _))) => first.as_ref().is_some_and(|first| is_sibling(first, title)),
            (None, _) => !is_listed && !has_conditions(part),
        };
        if !is_objective {
            aim.conditions = rest();
            break;
        }
        aim.skipped.extend(title.iter().map(|title| format!(" {}", title.words)));
        match components(body)[..] {
            [only] if i == 0 || !only.is_empty() => aim.objectives.push((title, only.to_owned())),
            [_] => {}
            ref several => aim.objectives.extend(several.iter().map(|each| (None, (*each).to_owned()))),
        }
    }
    aim
}

fn starts_goal(text: &str) -> bool {
    opening(text).is_some_and(|goal| !goal.may_be_call && goal.preface.trim_matches([' ', '\\']).is_empty())
}

fn without_fillers(mut text: &str) -> &str {
    while let Some((word, rest)) = text.trim_start().split_once(' ') {
        if !matches!(&words(word)[..], [word] if is_among(word, FILLERS))
            || rest.trim_start().starts_with(['=', '+', '-'])
        {
            break;
        }
        text = rest;
    }
    text
}

/// Whether braces hold `x < 0: -x, x`, which has its condition before the colon and not after it.
fn has_pieces(inside: &str) -> bool {
    outside(inside).find(':').is_some_and(|at| has_relation(&inside[..at].replace('=', "")))
}

/// f₁ and f₂.
fn is_sibling(first: &Heading, other: &Heading) -> bool {
    let letter = |heading: &Heading| numbered(&heading.name).map(|parts| parts.0);
    letter(first).is_some() && letter(first) == letter(other)
}

/// The objectives in `(f, g)` or `{f, g}`, or else the one.
fn components(body: &str) -> Vec<&str> {
    let inside = braced(body)
        .filter(|inside| !has_pieces(inside))
        .or_else(|| enclosed(body, "("))
        .or_else(|| enclosed(body, "["));
    match inside.map(comma_parts) {
        Some(parts) if parts.len() > 1 || !body.starts_with('[') => parts,
        _ => vec![body],
    }
}

/// What follows "find" or "solve", if the line starts so.
fn after_find(line: &str) -> Option<&str> {
    [line, unlabelled(line).0].into_iter().find_map(|line| {
        let (first, rest) = line.split_once([' ', '\t']).unwrap_or((line, ""));
        matches!(&words(first)[..], [word] if is_among(word, FINDS)).then_some(rest.trim())
    })
}

pub(super) fn is_find(line: &str) -> bool {
    after_find(line).is_some()
        || line.replace(' ', "").starts_with("0∈")
        || line.replace(' ', "").starts_with("0\\in")
}

/// The unknowns and the conditions of "find x: T(x) = 0", or of "solve x² = 2".
pub(super) fn sought(line: &str) -> (String, String) {
    let rest = after_find(line).unwrap_or(line);
    let (unknowns, conditions) = match around_such_that(rest) {
        Some(sides) => sides,
        None if has_relation(rest) && !is_membership_of_names(rest) => ("", rest),
        None => (rest, ""),
    };
    // "find a point x", "solve the system".
    let is_word =
        |word: &&str| word.chars().count() > 1 && word.chars().all(char::is_alphabetic) || *word == "a";
    let typed: Vec<&str> = unknowns.trim_end_matches(':').split(' ').collect();
    let from = typed.iter().take_while(|word| is_word(word)).count();
    let is_lone_name = typed == ["a"];
    let unknowns = typed[if is_lone_name { 0 } else { from }..].join(" ");
    (unknowns.replace(['*', '^'], "").replace("\\star", ""), conditions.to_owned())
}
