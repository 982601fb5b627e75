//! Parts a line into its statements.

use proxlab_formula::{is_name, names_in};

use super::assignments::heading;
use super::declarations::declared;
use crate::pasted::brackets::{around_word, comma_parts, has_relation};

/// So long a list is past the limits, and is refused as it stands.
const MOST_PARTS: usize = 1000;

/// A list of names stays with its bound, and `i = 1, …, n` with its constraint.
pub(super) fn statements(line: &str) -> Vec<String> {
    let mut statements: Vec<String> = Vec::new();
    let parts = comma_parts(line);
    let lists_variables = line.to_lowercase().starts_with("variable") && !has_relation(line);
    for part in if parts.len() > MOST_PARTS || lists_variables { vec![line] } else { parts } {
        match statements.last_mut().filter(|last| !is_whole(last) || goes_on(last, part.trim())) {
            Some(last) => *last = format!("{last},{part}"),
            None => statements.push(part.to_owned()),
        }
    }
    statements.iter().flat_map(|statement| conjoined(statement)).map(str::to_owned).collect()
}

/// `a = 1 and b = 2`. Between two comparisons the formulas' reader knows more conjunctions, and their doubts.
fn conjoined(mut statement: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    while let Some((first, rest)) = around_word(statement, &["and", "y", "e"]).filter(|(first, rest)| {
        let is_other = |side: &str| heading(side).is_some() || !matches!(declared(side.trim()), Ok(None));
        let is_letter = !statement[first.len()..].to_ascii_lowercase().starts_with(" and");
        parts.len() < MOST_PARTS
            && is_whole(first)
            && is_whole(rest)
            && (!is_letter
                || is_other(rest) && first.trim_end().ends_with(|c: char| !"+-*/=<>≤≥".contains(c)))
    }) {
        parts.push(first);
        statement = rest;
    }
    parts.push(statement);
    parts
}

fn is_whole(statement: &str) -> bool {
    statement.len() > proxlab_formula::MAX_LENGTH
        || has_relation(statement)
        || !matches!(declared(statement.trim()), Ok(None))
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
    let is_further_index =
        ["i", "j", "k"].contains(&part) && last.ends_with(['i', 'j']) && !last.ends_with("_i");
    is_further_index
        || is_quantifier(part) && last.contains(['_', 'ᵢ', 'ⱼ', 'i', 'j'])
        || is_range
        || is_counting
}
