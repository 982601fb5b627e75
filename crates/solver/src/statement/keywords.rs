//! The words that open a goal, the constraints and the definitions, in English and Spanish.

use proxlab_formula::plain_text;

use super::brackets::{comma_parts, group_end};

const GOALS: [(&str, bool); 2] = [
    ("minimize minimise minimizar minimice minimiza minimizing minimo argmin min", false),
    ("maximize maximise maximizar maximice maximiza maximizing maximo argmax max", true),
];
/// Longer ones first. A space stands for any gap, or none.
const SUBJECTS: [&str; 24] = [
    "subject to the constraints",
    "subject to",
    "subj. to",
    "subj to",
    "such that",
    "so that",
    "s. t.",
    "s. t",
    "s/t",
    "sujeto a las restricciones",
    "sujeta a las restricciones",
    "con las restricciones",
    "sujeto a que",
    "sujeto a",
    "sujeta a",
    "sujetos a",
    "suj. a",
    "tal que",
    "s. a.",
    "s. a",
    "restricciones",
    "restriccion",
    "constraints",
    "constraint",
];
/// These could be formulas, and count only at the start of a line.
const SHORT_SUBJECTS: [&str; 3] = ["s/a", "st", "sa"];
const DEFINITIONS: [&str; 7] = ["where", "donde", "siendo", "given", "with", "con", "datos"];

/// The text in plain small letters without accents, one for each of its characters.
pub(super) fn folded(text: &str) -> Vec<char> {
    let fold = |letter: char| match letter {
        'á' | 'Á' => 'a',
        'í' | 'Í' => 'i',
        'ó' | 'Ó' => 'o',
        _ => letter.to_ascii_lowercase(),
    };
    plain_text(text).chars().map(fold).collect()
}

/// The length of `phrase` at the start of `text`, if a word ends there.
fn phrase_length(text: &[char], phrase: &str) -> Option<usize> {
    let mut at = 0;
    for letter in phrase.chars() {
        match letter {
            ' ' => at += text[at..].iter().take_while(|c| c.is_whitespace()).count(),
            _ if text.get(at) == Some(&letter) => at += 1,
            _ => return None,
        }
    }
    (phrase.ends_with('.') || !text.get(at).is_some_and(|next| next.is_alphabetic())).then_some(at)
}

/// The length of the "subject to" at the start of folded text.
pub(super) fn subject(text: &[char], starts_line: bool) -> Option<usize> {
    let is_apart = |length: &usize| {
        let next = text[*length..].iter().find(|c| **c != ' ');
        starts_line
            && text.get(*length).is_none_or(|c| " \t\n:.".contains(*c))
            && !next.is_some_and(|c| "+*/^<>=≤≥".contains(*c))
    };
    // "Constraint 2:" is a label.
    let is_no_label = |length: &usize| {
        !matches!(text[*length..], [' ', '0'..='9', ':' | ')', ..]) && text.get(*length) != Some(&'_')
    };
    let short = || SHORT_SUBJECTS.iter().find_map(|word| phrase_length(text, word)).filter(is_apart);
    let long = SUBJECTS
        .iter()
        .filter(|phrase| **phrase != "s/t" || starts_line)
        .find_map(|phrase| phrase_length(text, phrase));
    long.filter(is_no_label).or_else(short)
}

/// The length of the "where" at the start of folded text.
pub(super) fn definitions(text: &[char]) -> Option<usize> {
    DEFINITIONS
        .iter()
        .find_map(|word| phrase_length(text, word))
        .filter(|&length| text.get(length).is_none_or(|next| " \t\n:".contains(*next)))
}

pub(super) struct Goal {
    pub is_maximum: bool,
    /// What stands under the word, as in `\min_{x \ge 0}`.
    pub subscript: String,
    pub objective: String,
    /// Whether it reads as the function `max(…)` too.
    pub may_be_call: bool,
}

pub(super) fn goal(line: &str) -> Option<Goal> {
    const LONGEST_PREFACE: usize = 80;
    let (typed, text): (Vec<char>, _) = (line.chars().collect(), folded(line));
    // A title may come first: "(P)", "F.O.:", "z* =", "Find the".
    let is_title = |at: usize| {
        let title = String::from_iter(&text[..at]);
        let title = title.trim_end_matches([' ', '\\', '\t']);
        let is_prose = title.chars().all(|c| c.is_alphabetic() || " .".contains(c))
            && title.len() > 2
            && at > title.len();
        let is_label = title.ends_with([')', ']', '.'])
            && !title.contains(['+', '-', '*', '^', '='])
            && title.len() < 24
            && text[at - 1] == ' ';
        title.is_empty()
            || title.ends_with(':')
            || title == "z" && text[at - 1] != ' '
            || title.ends_with('=') && title.len() < 12 && !title.contains(['<', '>'])
            || is_prose
            || is_label
    };
    let word_at = |at: usize| {
        let is_word = |word: &&str| text[at..].starts_with(&Vec::from_iter(word.chars()));
        GOALS.iter().find_map(|(words, is_maximum)| {
            Some((at, at + words.split(' ').find(is_word)?.len(), *is_maximum))
        })
    };
    // The Z of "MaxZ =".
    let ends_word = |end: usize| {
        !text.get(end).is_some_and(|next| next.is_alphabetic())
            || text[end + 1..].iter().find(|c| **c != ' ') == Some(&'=')
    };
    let (start, mut at, is_maximum) = (0..text.len().min(LONGEST_PREFACE))
        .filter_map(word_at)
        .find(|&(start, end, _)| ends_word(end) && is_title(start))?;
    let is_short = at - start == 3;
    let mut subscript = String::new();
    if text.get(at) == Some(&'_') {
        let end = group_end(&text, at + 1)
            .unwrap_or_else(|| at + 1 + text[at + 1..].iter().take_while(|c| !c.is_whitespace()).count());
        subscript = typed[at + 1..end].iter().collect();
        if group_end(&text, at + 1).is_some() {
            subscript = typed[at + 2..end - 1].iter().collect();
        }
        at = end;
    }
    let open = at + text[at..].iter().take_while(|c| **c == ' ').count();
    let has_list = group_end(&text, open).is_some_and(|end| {
        let inside = String::from_iter(&typed[open + 1..end - 1]);
        comma_parts(&inside).len() > 1 || open == at
    });
    let is_call =
        is_short && subscript.is_empty() && (has_list || String::from_iter(&text[open..]).starts_with("\\{"));
    at += usize::from(text.get(at) == Some(&'.') && !text.get(at + 1).is_some_and(char::is_ascii_digit));
    let objective = String::from_iter(&typed[at..]);
    let objective = objective.trim_start_matches([' ', '\t', ':', '=']).to_owned();
    let is_titled_call = is_call && start > 0 && text[..start].contains(&'=');
    (!is_titled_call).then_some(Goal { is_maximum, subscript, objective, may_be_call: is_call })
}

/// The inner goal of `min_x max_y`. Over i, j or k it would be the largest of a list.
pub(super) fn opponent(outer: &Goal) -> Option<Goal> {
    let starts_with_word = matches!(
        folded(outer.objective.trim_start_matches('\\'))[..],
        ['m', 'i', 'n', ..] | ['m', 'a', 'x', ..]
    );
    let names_variables = |goal: &Goal| {
        !goal.subscript.is_empty() && !goal.subscript.trim_start().starts_with(['i', 'j', 'k', '1'])
    };
    goal(&outer.objective).filter(|inner| {
        starts_with_word
            && inner.is_maximum != outer.is_maximum
            && names_variables(outer)
            && names_variables(inner)
    })
}
