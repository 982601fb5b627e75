//! The words of the grammar, in English and Spanish.

use proxlab_formula::{is_name, name_latex, plain_text};

use crate::pasted::brackets::{around_such_that, braced, comma_parts, group_end, has_relation};

const GOALS: [(&str, bool); 2] = [
    ("minimize minimise minimizar minimice minimiza minimizing minimum minimo argmin min inf", false),
    ("maximize maximise maximizar maximice maximiza maximizing maximum maximo argmax max sup", true),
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
/// What may open a statement, and says nothing.
const INTRODUCTIONS: &str = "let sea sean define suppose assume set take and also param";
/// Starts of words, and whole words.
const WHOLE_NUMBERS: [&str; 2] = ["integer entero entera binar boolean", "int bin gin whole"];
const SIGNS: &str = "nonneg nonpos negativ positiv";

/// The text in plain small letters without accents, one for each of its characters.
pub(super) fn folded(text: &str) -> Vec<char> {
    let fold = |letter: char| match letter {
        'á' | 'Á' => 'a',
        'í' | 'Í' => 'i',
        'ó' | 'Ó' => 'o',
        'ú' | 'Ú' => 'u',
        _ => letter.to_ascii_lowercase(),
    };
    plain_text(text).chars().map(fold).collect()
}

/// The folded runs of letters and digits.
pub(crate) fn words(text: &str) -> Vec<String> {
    let text = String::from_iter(folded(text));
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

pub(crate) fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

fn starts_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|start| word.starts_with(start))
}

/// A word of a language, and no Greek letter spelled out.
pub(super) fn is_plain_word(word: &str) -> bool {
    word.chars().count() > 3
        && word.chars().all(char::is_alphabetic)
        && is_name(word)
        && !name_latex(word).starts_with("{\\")
}

/// Words alone.
pub(super) fn is_prose(text: &str) -> bool {
    text.chars().all(|c| c.is_alphabetic() || " \t.,:;'’".contains(c))
        && words(text).iter().any(|word| is_plain_word(word))
}

/// Whether a line has no formula in it.
pub(super) fn is_title(line: &str) -> bool {
    let is_rule = line.chars().all(|c| "-=_*".contains(c));
    let has_operator =
        line.trim_matches(['*', '=']).contains(['^', '+', '*', '|', '‖', '²', '≤', '≥', '<', '>', '=']);
    is_rule || !has_operator && !has_relation(line.trim_matches('='))
}

pub(super) fn speaks_of_whole_numbers(text: &str) -> bool {
    let is_whole = |word: &String| starts_among(word, WHOLE_NUMBERS[0]) || is_among(word, WHOLE_NUMBERS[1]);
    let packed = text.replace([' ', '\\', '{', '}'], "");
    words(&text.replace("\\int", "")).iter().any(is_whole)
        || ["ℤ", "ℕ", "mathbbZ", "mathbbN"].iter().any(|set| packed.contains(set))
}

pub(super) fn speaks_of_a_sign(text: &str) -> bool {
    words(text).iter().any(|word| starts_among(word, SIGNS))
}

pub(super) fn without_introduction(statement: &str) -> &str {
    let statement = statement.trim();
    match statement.split_once(' ') {
        Some((first, rest))
            if is_among(&first.to_lowercase(), INTRODUCTIONS) && !rest.starts_with(['=', '<', '>', '+']) =>
        {
            rest.trim_start()
        }
        _ => statement,
    }
}

pub(super) fn mentions_a_goal(text: &str) -> bool {
    words(text).iter().any(|word| GOALS.iter().any(|goals| is_among(word, goals.0)))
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

/// The start of a goal.
pub(super) struct Opening {
    /// The words before it on its line.
    pub preface: String,
    pub is_maximum: bool,
    /// What stands under the word, as in `\min_{x \ge 0}`.
    pub subscript: String,
    /// The rest of the line.
    pub objective: String,
    /// Whether it reads as the function `max(…)` too.
    pub may_be_call: bool,
    /// `MAX =`
    pub is_lingo: bool,
}

pub(super) fn opening(line: &str) -> Option<Opening> {
    leading(line).or_else(|| trailing(line))
}

/// `f(x) → min`
fn trailing(line: &str) -> Option<Opening> {
    let arrows = ["→", "⟶", "-->", "->", "\\to", "\\rightarrow", "\\longrightarrow"];
    let (objective, word) = arrows.iter().find_map(|arrow| line.rsplit_once(arrow))?;
    let opening =
        leading(word.trim().trim_end_matches(['!', '.', ','])).filter(|it| it.objective.is_empty())?;
    Some(Opening { objective: objective.trim().to_owned(), ..opening })
}

/// Whether this may stand before a goal: "(P)", "F.O.:", "z* =", "Find the", or nothing.
fn is_preface(before: &str) -> bool {
    let title = before.trim_end_matches([' ', '\\', '\t']);
    if let Some(rest) = title.strip_suffix("arg") {
        let rest = rest.trim_end_matches([' ', '\\']);
        return rest.ends_with(['=', '∈']) || rest.ends_with("\\in") || is_preface(&format!("{rest} "));
    }
    let is_apart = before.len() > title.len();
    let is_words =
        title.chars().all(|c| c.is_alphabetic() || " .,".contains(c)) && title.len() > 2 && is_apart;
    let is_label = title.ends_with([')', ']', '.'])
        && !title.contains(['+', '-', '*', '^', '='])
        && title.len() < 24
        && is_apart;
    title.is_empty()
        || title.ends_with(':') && is_title(title)
        || title == "z" && !is_apart
        || title.ends_with('=') && title.len() < 12 && !title.contains(['<', '>'])
        || is_words
        || is_label
}

fn leading(line: &str) -> Option<Opening> {
    const LONGEST_PREFACE: usize = 80;
    let (typed, text): (Vec<char>, _) = (line.chars().collect(), folded(line));
    let word_at = |at: usize| {
        let is_word = |word: &&str| word.chars().enumerate().all(|(i, c)| text.get(at + i) == Some(&c));
        GOALS.iter().find_map(|(words, is_maximum)| {
            let word = words.split(' ').find(is_word)?;
            // Alone, "inf" is a number, and "the maximum is 3" prose.
            let next = String::from_iter(text[at + word.len()..].iter().take(4));
            let is_goal = match word {
                "inf" | "sup" => next.starts_with('_') || at > 0 && text[at - 1] == '\\',
                "minimum" | "maximum" => next == " of ",
                _ => true,
            };
            is_goal.then_some((
                at + if word.starts_with("arg") { 3 } else { 0 },
                at + word.len(),
                *is_maximum,
            ))
        })
    };
    // The Z of "MaxZ =".
    let ends_word = |end: usize| {
        !text.get(end).is_some_and(|next| next.is_alphabetic())
            || text[end + 1..].iter().find(|c| **c != ' ') == Some(&'=')
    };
    let (start, mut at, is_maximum) = (0..text.len().min(LONGEST_PREFACE))
        .filter_map(word_at)
        .find(|&(start, end, _)| ends_word(end) && is_preface(&String::from_iter(&text[..start])))?;
    let preface = String::from_iter(&typed[..start]);
    let is_short = at - start == 3 && !preface.to_lowercase().trim_end_matches([' ', '\\']).ends_with("arg");
    let mut subscript = String::new();
    if text.get(at) == Some(&'_') {
        let group = group_end(&text, at + 1);
        let is_part = |c: &&char| !c.is_whitespace() && !"(|".contains(**c);
        let end = group.unwrap_or_else(|| at + 1 + text[at + 1..].iter().take_while(is_part).count());
        let brace = usize::from(group.is_some());
        subscript = typed[at + 1 + brace..end - brace].iter().collect();
        at = end;
    }
    let open = at + text[at..].iter().take_while(|c| **c == ' ').count();
    // `max_load = 10` is a constant.
    if !subscript.is_empty() && matches!(text.get(open), Some('=' | '<' | '>' | '≤' | '≥')) {
        return None;
    }
    let inside = group_end(&text, open).map(|end| String::from_iter(&typed[open + 1..end - 1]));
    let has_list = inside.as_ref().is_some_and(|inside| comma_parts(inside).len() > 1 || open == at);
    let is_braced = ["\\{", "\\left"].iter().any(|brace| String::from_iter(&text[open..]).starts_with(brace));
    let is_set = braced(&String::from_iter(&typed[open..])).and_then(around_such_that).is_some();
    let may_be_call = is_short && subscript.is_empty() && (has_list || is_braced) && !is_set;
    let is_lingo = is_short && text.get(open) == Some(&'=');
    at += usize::from(text.get(at) == Some(&'.') && !text.get(at + 1).is_some_and(char::is_ascii_digit));
    let objective = String::from_iter(&typed[at..]).trim_start_matches([' ', '\t', ':', '=']).to_owned();
    let is_titled_call = may_be_call && preface.contains('=');
    (!is_titled_call).then_some(Opening { preface, is_maximum, subscript, objective, may_be_call, is_lingo })
}

/// The inner goal of `min_x max_y`. Over i, j or k it would be the largest of a list.
pub(super) fn opponent(outer: &Opening) -> Option<Opening> {
    let names_variables = |goal: &Opening| {
        !goal.subscript.is_empty() && !goal.subscript.trim_start().starts_with(['i', 'j', 'k', '1'])
    };
    leading(&outer.objective).filter(|inner| {
        inner.preface.trim_matches([' ', '\\']).is_empty()
            && inner.is_maximum != outer.is_maximum
            && names_variables(outer)
            && names_variables(inner)
    })
}
