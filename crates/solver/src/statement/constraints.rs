//! One line of constraints: its labels, its commas, and what is said in words or with sets.

use proxlab_formula::{is_name, name_latex, names_in};
use proxlab_numerics::refusal::Cause;

use super::brackets::{comma_parts, has_relation};
use super::keywords::folded;

const MOST_PARTS: usize = 1000;
const WHOLE_NUMBERS: [&str; 8] =
    ["integer", "entero", "entera", "binar", "@gin", "@bin", "mathbb{z}", "mathbb{n}"];
const FREE: [&str; 8] =
    ["free", "libre", "unrestricted", "irrestrict", "urs", "sin restric", "no restringid", "real"];
const NONNEGATIVE: [&str; 4] = ["nonnegative", "non-negative", "no negativ", "no-negativ"];

/// The line without a leading `2)`, `(2)`, `R1:` or `[labour]`, and a trailing `(2)` or `(labour)`.
pub(super) fn unlabelled(line: &str) -> &str {
    let line = line.trim().trim_end_matches([',', '.', ';', ' ']);
    without_last_label(without_first_label(line)).trim_end_matches([',', '.', ' ', '…', '\t'])
}

fn without_first_label(line: &str) -> &str {
    let is_count = |text: &str| {
        let number = text.trim_start_matches(['R', 'r', 'C', 'c']);
        (1..=2).contains(&number.len()) && number.bytes().all(|byte| byte.is_ascii_digit())
            || ["a", "b", "c", "d", "i", "ii", "iii", "iv"].contains(&text)
    };
    let is_words = |text: &str| {
        text.starts_with(char::is_alphabetic)
            && text.chars().all(|c| c.is_alphanumeric() || " _.".contains(c))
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
        Some(':') if is_words(head) && !rest.starts_with('=') => rest.trim_start(),
        Some('.') if head.parse::<u8>().is_ok() && (starts_formula || rest.starts_with("- ")) => {
            rest.strip_prefix('-').unwrap_or(rest).trim_start()
        }
        _ => line,
    }
}

fn without_last_label(line: &str) -> &str {
    let Some((body, label)) = line.strip_suffix([')', ']']).and_then(|line| line.rsplit_once(['(', '[']))
    else {
        return line;
    };
    let (formula, is_wide) = (body.trim_end(), body.ends_with("  ") || body.ends_with('\t'));
    let number = label.trim_start_matches(['R', 'r']).trim_end_matches(['a', 'b', 'c', 'd']);
    let is_count = !number.starts_with('0')
        && number.split('.').all(|part| (1..=2).contains(&part.len()) && part.parse::<u8>().is_ok());
    let is_words = label.chars().all(|c| c.is_alphanumeric() || " .,-/".contains(c))
        && label.split([' ', '-', '/']).any(is_plain_word);
    let after_bound =
        formula.len() < body.len() && formula.ends_with(|c: char| c.is_ascii_digit() || ",.…".contains(c));
    let is_apart = is_wide && !formula.ends_with(['+', '-', '*', '/', '=', '<', '>', '≤', '≥'])
        || after_bound && (is_words || has_relation(formula));
    if is_apart && (is_count || is_words) { formula } else { line }
}

/// A word of a language, and no Greek letter spelled out.
pub(super) fn is_plain_word(word: &str) -> bool {
    word.chars().count() > 3 && word.chars().all(char::is_alphabetic) && is_name(word) && !is_greek(word)
}

pub(super) fn is_greek(name: &str) -> bool {
    name_latex(name).starts_with("{\\")
}

/// The statements in a line. A list of names stays with its bound, and `i = 1, …, n` with its constraint.
pub(super) fn statements(line: &str) -> Vec<String> {
    let mut statements: Vec<String> = Vec::new();
    let parts = comma_parts(line);
    // So long a list is past the limits, and is refused as it stands.
    for part in if parts.len() > MOST_PARTS { vec![line] } else { parts } {
        match statements.last_mut().filter(|last| !is_whole(last) || goes_on(last, part.trim())) {
            Some(last) => *last = format!("{last},{part}"),
            None => statements.push(part.to_owned()),
        }
    }
    statements
}

fn is_whole(statement: &str) -> bool {
    statement.len() > proxlab_formula::MAX_LENGTH
        || has_relation(statement)
        || names_before(statement, &[&FREE[..], &NONNEGATIVE].concat()).is_some()
}

fn goes_on(last: &str, part: &str) -> bool {
    let packed = |text: &str| text.replace(' ', "");
    let is_quantifier = |text: &str| {
        ["i=", "j=", "k=1,", "i∈", "j∈", "i\\in", "∀", "\\forall", "for", "para", "(i="]
            .iter()
            .any(|start| packed(text).starts_with(start))
    };
    let (first, final_word) = (
        part.split(['<', '≤', '\\']).next().unwrap_or_default().trim(),
        last.rsplit(['=', '≤', '<', ' ']).next().unwrap_or_default(),
    );
    // `0 <= x, y <= 5` has two readings, which the formula's reader reports.
    let is_range = is_name(first)
        && is_name(final_word)
        && last.trim_start().starts_with(|c: char| c.is_ascii_digit() || c == '-')
        && names_in(last, true, &[]).is_ok_and(|names| names.len() == 1)
        && last.matches(['<', '≤']).count() == 1
        && first != final_word;
    let is_counting = ["i=1", "j=1", "i=0", "j=0"].iter().any(|start| packed(last).contains(start))
        && !has_relation(part)
        && part.len() < 8
        && !part.starts_with(['x', 'y', 'z']);
    is_quantifier(part) && last.contains(['_', 'ᵢ', 'ⱼ', 'i', 'j']) || is_range || is_counting
}

/// The list of names before one of `words`, as in "x, y free".
fn names_before<'a>(statement: &'a str, words: &[&str]) -> Option<&'a str> {
    let text = String::from_iter(folded(statement));
    let at = words.iter().find_map(|word| text.find(&format!(" {word}")))?;
    let end = statement.char_indices().nth(text[..at].chars().count())?.0;
    Some(
        statement[..end]
            .trim_end_matches(" are")
            .trim_end_matches(" is")
            .trim_end_matches(" son")
            .trim_end_matches(" es"),
    )
    .filter(|names| !has_relation(names))
}

/// What a statement says, in the notation of formulas.
pub(super) enum Said {
    Constraint(String),
    /// These are variables, perhaps vectors of this length, and perhaps not negative.
    Variables {
        names: Vec<String>,
        length: Option<usize>,
        are_nonnegative: bool,
    },
}

pub(super) fn said(statement: &str) -> Result<Said, Cause> {
    let text = String::from_iter(folded(statement));
    if WHOLE_NUMBERS.iter().any(|word| text.contains(word))
        || statement.contains(['ℤ', 'ℕ'])
        || text.replace(' ', "").contains("∈{0,1}")
    {
        return Err(Cause::WholeNumbers);
    }
    let arguments = |function: &str| {
        text.starts_with(function)
            .then(|| statement.split_once('(')?.1.trim_end().strip_suffix(')'))
            .flatten()
    };
    let declared = |names: &str, length, are_nonnegative| Said::Variables {
        names: listed(names),
        length,
        are_nonnegative,
    };
    if let Some([least, name, most]) =
        arguments("@bnd").and_then(|list| <[&str; 3]>::try_from(Vec::from_iter(list.split(','))).ok())
    {
        return Ok(Said::Constraint(format!("{} <= {} <= {}", least.trim(), name.trim(), most.trim())));
    }
    if let Some(names) = arguments("@free").or_else(|| names_before(statement, &FREE)) {
        return Ok(declared(names, None, false));
    }
    if let Some(names) = names_before(statement, &NONNEGATIVE) {
        return Ok(declared(names, None, true));
    }
    if let Some((_, names)) = statement.split_once(' ').filter(|_| text.starts_with("variable")) {
        let (names, length) = names.split_once('(').unwrap_or((names, ""));
        return Ok(declared(names, length.trim_end_matches(')').parse().ok(), false));
    }
    let membership = statement
        .split_once('∈')
        .or_else(|| statement.split_once("\\in").filter(|parts| !parts.1.starts_with(['f', 't'])));
    let Some((names, set)) = membership.filter(|parts| !has_relation(parts.0)) else {
        return Ok(Said::Constraint(statement.to_owned()));
    };
    let set =
        set.replace("\\left", "").replace("\\right", "").replace("\\mathbb", "").replace("\\mathbf", "");
    let set = set.trim().trim_start_matches(['{', '\\']);
    if let Some(rest) = set.strip_prefix(['R', 'ℝ']) {
        let digit = |c: char| {
            c.to_digit(10)
                .or_else(|| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|raised| raised == c).map(|digit| digit as u32))
        };
        let length = rest
            .chars()
            .filter_map(digit)
            .take(3)
            .map(|digit| digit as usize)
            .reduce(|whole, digit| 10 * whole + digit);
        return Ok(declared(names, length, rest.contains(['+', '₊', '⁺'])));
    }
    let ends =
        set.strip_prefix(['[', '(']).and_then(|rest| rest.rsplit_once([']', ')'])).map(|parts| parts.0);
    let Some((least, most)) =
        ends.and_then(|ends| [";", ", ", ","].iter().find_map(|mark| ends.split_once(mark)))
    else {
        return Ok(Said::Constraint(statement.to_owned()));
    };
    let end = |end: &str, relation: &str| {
        (!end.contains(['∞']) && !end.contains("inf"))
            .then(|| format!("{} {relation} {}", names.trim(), end.trim()))
    };
    let bounds: Vec<String> = end(least, ">=").into_iter().chain(end(most, "<=")).collect();
    Ok(if bounds.is_empty() { declared(names, None, false) } else { Said::Constraint(bounds.join("; ")) })
}

/// The names in `x, y` or `(x_1, x_2)`.
pub(super) fn listed(names: &str) -> Vec<String> {
    let parts = names.split([',', ' ']).map(|name| name.trim_matches(['(', ')']));
    parts.filter_map(|name| names_in(name, false, &[]).ok()).flatten().collect()
}
