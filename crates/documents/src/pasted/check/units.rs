//! The "hours" of `x ≤ 40 hours`, which would pass for a variable.

use proxlab_formula::{is_name, plain_text};

use super::clause::{Draft, is_greek, is_usual};
use super::definitions::Definitions;
use crate::pasted::grammar::{is_among, words};
use crate::pasted::line::LineWarningKind;

/// Words after a bound that are no units.
const OTHER_WORDS: &str = "e pi π inf for para if si or o unless except";

/// Removes what follows a constraint's last number, where the problem has no other use for any of its words.
pub(super) fn remove(draft: &mut Draft, definitions: &Definitions) {
    let parts: Vec<(&str, &str)> = draft
        .clauses
        .iter()
        .map(|clause| {
            parted(&clause.line.text).filter(|_| clause.is_constraint()).unwrap_or((&clause.line.text, ""))
        })
        .collect();
    if parts.iter().all(|part| part.1.is_empty()) {
        return;
    }
    let formulas = parts.iter().map(|part| part.0).chain(definitions.iter().map(|it| it.1.body.as_str()));
    let names = definitions.iter().map(|it| &it.1.name).chain(draft.declared_names()).map(String::as_str);
    let data = draft.data_lines.iter().map(|it| it.0.as_str());
    let mut used: Vec<String> = formulas.chain(names).chain(data).flat_map(words).collect();
    used.iter_mut().for_each(|word| *word = word.trim_start_matches(|c: char| c.is_ascii_digit()).to_owned());
    let is_used = |word: &str| {
        let is_letter_of = |other: &String| word.len() == 1 && other.len() <= 3 && other.contains(word);
        used.iter().any(|other| other == word || is_letter_of(other))
    };
    let is_foreign = |word: &String| {
        let is_product = word.chars().all(|c| is_usual(&c.to_string()) || used.contains(&c.to_string()));
        let is_name = is_name(word) && !is_usual(word) && !is_greek(word) && !is_among(word, OTHER_WORDS);
        word.chars().all(|c| "23²³".contains(c))
            || (is_name || word == "min" || word == "sec") && !is_used(word) && !is_product
    };
    let found: Vec<Option<(String, String)>> = parts
        .iter()
        .map(|(formula, unit)| {
            (!unit.is_empty() && words(unit).iter().all(is_foreign))
                .then(|| (formula.to_string(), unit.to_string()))
        })
        .collect();
    for (clause, (formula, unit)) in
        draft.clauses.iter_mut().zip(found).filter_map(|(clause, it)| Some((clause, it?)))
    {
        draft.warnings.push(clause.line.warn(LineWarningKind::Unit(unit)));
        clause.line.text = formula;
    }
}

/// The constraint up to a right side that is one number, and the words after that.
fn parted(constraint: &str) -> Option<(&str, &str)> {
    let (at, relation) = constraint.char_indices().rfind(|(_, c)| "=<>≤≥".contains(*c)).or_else(|| {
        let at = constraint.rfind("\\le").max(constraint.rfind("\\ge"))?;
        Some((at + 2 + usize::from(constraint[at + 3..].starts_with('q')), 'e'))
    })?;
    let side = constraint[at + relation.len_utf8()..].trim_start().trim_start_matches('-');
    let unit = side.trim_start_matches(|c: char| c.is_ascii_digit() || ".,".contains(c));
    let is_apart = unit.starts_with(' ') || unit.chars().take(2).filter(|c| c.is_alphabetic()).count() == 2;
    let is_words = plain_text(unit).chars().all(|c| c.is_alphabetic() || " /.()^23²³€°".contains(c));
    let starts_with_word =
        unit.trim_start_matches([' ', '(']).starts_with(|c: char| c.is_alphabetic() || c == '€');
    (unit.len() < side.len() && is_apart && is_words && starts_with_word)
        .then(|| (&constraint[..constraint.len() - unit.len()], unit.trim()))
}
