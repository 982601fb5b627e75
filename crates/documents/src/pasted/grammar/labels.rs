//! The numbers and names that stand beside a statement.

use super::keywords::{is_plain_word, words};
use crate::pasted::brackets::has_relation;
use crate::pasted::line::{Line, LineWarning, LineWarningKind};

const NUMERALS: [&str; 10] = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x"];

/// The statement without a leading `2)`, `(2)`, `R1:` or `[labour]` and a trailing `(2)` or `(labour)`, and those two.
pub(super) fn unlabelled(line: &str) -> (&str, [&str; 2]) {
    let line = line.trim().trim_end_matches([',', '.', ';', ' ']);
    let rest = without_first_label(line);
    let body = without_last_label(rest);
    let labels = [&line[..line.len() - rest.len()], &rest[body.len()..]];
    (
        body.trim_end_matches([',', '.', ' ', '…', '\t']),
        labels.map(|label| label.trim_matches(|c: char| !c.is_alphanumeric())),
    )
}

/// The doubt about `1. 5x ≤ 3`, where no other line is numbered so.
pub(super) fn lone_number<'a>(lines: impl Iterator<Item = &'a Line>) -> Option<LineWarning> {
    let number = |line: &'a Line| {
        let (number, rest) = line.text.split_once(". ")?;
        number.parse::<u8>().ok().map(|_| (line, number, rest))
    };
    let [(line, number, rest)] = lines.filter_map(number).collect::<Vec<_>>()[..] else { return None };
    rest.starts_with(|c: char| c.is_ascii_digit())
        .then(|| line.warn(LineWarningKind::Numbered(format!("{number}."))))
}

fn without_first_label(line: &str) -> &str {
    let is_count = |text: &str| {
        let number = text.trim_start_matches(['R', 'r', 'C', 'c']);
        (1..=2).contains(&number.len()) && number.bytes().all(|byte| byte.is_ascii_digit())
            || ["a", "b", "c", "d"].contains(&text)
            || NUMERALS[..9].contains(&text)
    };
    let is_words = |text: &str| {
        text.starts_with(char::is_alphabetic)
            && text.chars().all(|c| c.is_alphanumeric() || " _.-".contains(c))
    };
    let Some((head, rest)) = line.split_once([')', ']', ':', '.']) else { return line };
    let starts_formula = rest.starts_with([' ', '\t'])
        && !rest.trim_start().starts_with(['+', '*', '/', '^', '<', '>', '=', '≤', '≥'])
        && !rest.starts_with(" - ");
    match line[head.len()..].chars().next() {
        Some(')') if is_count(head) || head.strip_prefix('(').is_some_and(is_count) && starts_formula => {
            rest.trim_start()
        }
        Some(']')
            if head.strip_prefix('[').is_some_and(|label| is_words(label) && !label.contains(' '))
                && starts_formula =>
        {
            rest.trim_start()
        }
        // In `x note: + y` the x is a term.
        Some(':') if head.contains(' ') && rest.trim_start().starts_with('+') => line,
        Some(':') if is_words(head) && !rest.starts_with('=') => rest.trim_start(),
        Some('.')
            if head.parse::<u8>().is_ok_and(|number| number > 0)
                && (starts_formula || rest.starts_with("- ")) =>
        {
            rest.strip_prefix('-').unwrap_or(rest).trim_start()
        }
        _ => line,
    }
}

fn without_last_label(line: &str) -> &str {
    let bracketed = line.strip_suffix([')', ']']).and_then(|line| line.rsplit_once(['(', '[']));
    let Some((body, label)) = bracketed else { return without_bare_label(line) };
    let lower = label.trim().to_lowercase();
    let number =
        lower.trim_start_matches(|c: char| "rceq. ".contains(c)).trim_end_matches(['a', 'b', 'c', 'd']);
    let is_count = !number.starts_with('0')
        && number.split('.').all(|part| (1..=2).contains(&part.len()) && part.parse::<u8>().is_ok());
    let is_words = label.chars().all(|c| c.is_alphanumeric() || " .,-/".contains(c))
        && !label.contains(" - ")
        && words(label).iter().any(|word| is_plain_word(word));
    let is_label = is_count || is_words;
    if let Some(formula) =
        before_leader(body, 2).filter(|_| is_label || lower.len() == 1 || NUMERALS.contains(&&*lower))
    {
        return formula;
    }
    let (formula, is_wide) = (body.trim_end(), body.ends_with("  ") || body.ends_with('\t'));
    let ends_with_number = |text: &str| text.ends_with(|c: char| c.is_ascii_digit() || ",.…".contains(c));
    // Nobody brackets the number in `x ≤ 6 - (1)`.
    let dashed = formula.strip_suffix(['-', '–', '—']).map(str::trim_end);
    if let Some(formula) =
        dashed.filter(|formula| is_count && ends_with_number(formula) && has_relation(formula))
    {
        return formula;
    }
    let after_bound = formula.len() < body.len() && ends_with_number(formula);
    let is_numeral = after_bound && has_relation(formula) && NUMERALS[..4].contains(&&*lower);
    let is_apart = is_wide && !formula.ends_with(['+', '-', '*', '/', '=', '<', '>', '≤', '≥'])
        || after_bound && (is_words || has_relation(formula));
    if is_apart && is_label || is_numeral { formula } else { line }
}

/// `x ≤ 6 ----- 1`
fn without_bare_label(line: &str) -> &str {
    let body = line.trim_end_matches(|c: char| c.is_ascii_digit());
    let named = ["Eq.", "eq.", "Ec.", "ec."].iter().find_map(|word| body.trim_end().strip_suffix(word));
    let is_count = (1..=2).contains(&(line.len() - body.len()));
    before_leader(named.unwrap_or(body), 3)
        .filter(|formula| is_count && !formula.contains("=1") && !formula.ends_with("= 1"))
        .unwrap_or(line)
}

/// What stands before the row of at least `least` dashes or dots, or the arrow, that leads to a label.
fn before_leader(text: &str, least: usize) -> Option<&str> {
    let mut rest = text.trim_end();
    let mut marks = 0;
    loop {
        let long = ["…", "⋯", "→", "—", "\\cdots", "\\ldots", "\\dots"]
            .iter()
            .find_map(|mark| rest.strip_suffix(mark));
        let short = rest.strip_suffix("->").or_else(|| rest.strip_suffix(['-', '–', '.', '_']));
        let Some(before) = long.or(short) else { break };
        marks += if long.is_some() || rest.ends_with('>') { least } else { 1 };
        rest = before.trim_end();
    }
    // A dash apart from the dots is a minus sign.
    let has_minus = text[rest.len()..].contains(" - ") && text[rest.len()..].contains(['.', '…']);
    (marks >= least && !has_minus && !rest.ends_with([',', '+', '=', '<', '>'])).then_some(rest)
}
