//! Respells what the formulas' reader would take otherwise than the text as a whole means it.

use proxlab_formula::{Span, numbered};

use super::clause::Draft;
use super::uses::replaced;
use crate::pasted::brackets::{comma_parts, group_end};
use crate::pasted::grammar::Dialect;

/// A run of letters, digits and underscores that starts with a letter.
struct Word {
    text: String,
    span: Span,
}

fn words(letters: &[char]) -> Vec<Word> {
    let (mut words, mut at) = (Vec::new(), 0);
    while at < letters.len() {
        let is_part = |c: &&char| c.is_alphanumeric() && !"²³ᵀ".contains(**c) || **c == '_';
        let length =
            letters[at..].iter().take_while(is_part).count() * usize::from(letters[at].is_alphabetic());
        let span = Span { start: at, end: at + length };
        words.extend((length > 0).then(|| Word { text: String::from_iter(&letters[at..span.end]), span }));
        at += length.max(1);
    }
    words
}

/// The numbers in `[1]`, `[1, 2]` or `[1][2]` at `at`, and where they end.
fn subscripts(letters: &[char], mut at: usize) -> Option<(Vec<usize>, usize)> {
    let mut numbers = Vec::new();
    while let Some(end) = group_end(letters, at).filter(|_| letters[at] == '[') {
        let inside = String::from_iter(&letters[at + 1..end - 1]);
        numbers.extend(
            inside
                .split(',')
                .map(|it| it.trim().parse::<u16>().ok().map(usize::from))
                .collect::<Option<Vec<_>>>()?,
        );
        at = end;
    }
    (!numbers.is_empty()).then_some((numbers, at))
}

pub(super) fn respell(draft: &mut Draft) {
    let texts: Vec<Vec<char>> =
        draft.clauses.iter().map(|clause| clause.line.text.chars().collect()).collect();
    let indexed = || {
        texts
            .iter()
            .flat_map(|text| words(text).into_iter().filter_map(|word| subscripts(text, word.span.end)))
    };
    draft.counts_from_zero =
        indexed().any(|(numbers, _)| numbers.contains(&0) || draft.dialect == Dialect::Python);
    let mut members: Vec<(String, usize)> = Vec::new();
    for text in &texts {
        let packed: Vec<char> = text.iter().copied().filter(|c| !"{}".contains(*c)).collect();
        members.extend(words(&packed).iter().filter_map(|word| numbered(&word.text)));
    }
    for (i, typed) in texts.iter().enumerate() {
        let mut text = with_infinities(&with_indices(typed, draft));
        if draft.clauses[i].is_constraint() {
            text = with_general_index(&text, &members, draft).unwrap_or(text);
        }
        draft.clauses[i].line.text = text;
    }
}

/// `inf` as a number, and not as a norm's order.
pub(super) fn with_infinities(text: &str) -> String {
    let text = ["np.inf", "numpy.inf", "math.inf"]
        .iter()
        .fold(text.to_owned(), |text, name| text.replace(name, "inf"));
    let letters: Vec<char> = text.chars().collect();
    let is_number = |word: &Word| {
        let before = letters[..word.span.start].iter().rfind(|c| **c != ' ');
        ["inf", "infinity"].contains(&word.text.to_lowercase().as_str())
            && before.is_none_or(|c| "<>=≤≥+-(".contains(*c))
    };
    replaced(&text, words(&letters).into_iter().filter(is_number).map(|word| (word.span, "∞".to_owned())))
}

/// Python's `b[0]` is the first entry and its `*` multiplies entry by entry. `x[1]` and `x(1)` are the name x1.
fn with_indices(letters: &[char], draft: &Draft) -> String {
    let is_list = |name: &str| draft.problem.matrices.get(name).is_some_and(|matrix| matrix.shape()[1] == 1);
    let mut edits: Vec<(Span, String)> = Vec::new();
    for Word { text, span } in words(letters) {
        let Some((numbers, end)) =
            subscripts(letters, span.end).filter(|_| draft.problem.matrices.contains_key(&text))
        else {
            let is_entrywise = draft.dialect == Dialect::Python && is_list(&text);
            let before = letters[..span.start].iter().rposition(|c| *c != ' ');
            let after = letters[span.end..].iter().position(|c| *c != ' ').map(|gap| span.end + gap);
            for at in [before, after].into_iter().flatten().filter(|_| is_entrywise) {
                let is_lone = letters[at] == '*'
                    && at > 0
                    && !"*.".contains(letters[at - 1])
                    && letters.get(at + 1) != Some(&'*');
                let follows_number =
                    letters[..at].iter().rfind(|c| **c != ' ').is_some_and(char::is_ascii_digit);
                let is_new = edits.last().is_none_or(|last| last.0.end <= at);
                edits.extend(
                    (is_lone && !follows_number && is_new)
                        .then(|| (Span { start: at, end: at + 1 }, ".*".to_owned())),
                );
            }
            continue;
        };
        let numbers = numbers.iter().map(|number| (number + usize::from(draft.counts_from_zero)).to_string());
        edits.push((Span { start: span.end, end }, format!("_{{{}}}", Vec::from_iter(numbers).join(", "))));
    }
    replaced(&String::from_iter(letters), edits)
}

/// In `xi ≥ 0` and `xij ≥ 0` the letters stand for the indices of x1, x2 or x11, x12.
fn with_general_index(constraint: &str, members: &[(String, usize)], draft: &Draft) -> Option<String> {
    let packed =
        constraint.replace("ᵢⱼ", "ij").replace("_{ij}", "ij").replace("_{i,j}", "ij").replace("_ij", "ij");
    let letters: Vec<char> = packed.chars().collect();
    let general = |word: Word| {
        let (letter, index) = word.text.split_at(word.text.find(['i', 'j', 'k']).filter(|at| *at > 0)?);
        let numbers: Vec<usize> =
            members.iter().filter(|member| member.0 == letter).map(|member| member.1).collect();
        let is_name = draft.is_data(&word.text)
            || draft.force_of(&word.text).is_some()
            || letters[..word.span.start].last() == Some(&'\\');
        (!is_name && !numbers.is_empty() && ["i", "j", "k", "ij"].contains(&index))
            .then(|| (word.span, letter.to_owned(), index.to_owned(), numbers))
    };
    let mut found = words(&letters).into_iter().filter_map(general).peekable();
    let (span, letter, index, numbers) = found.peek()?.clone();
    if index != "ij" {
        return Some(replaced(
            &packed,
            found.map(|(span, letter, index, _)| (span, format!("{letter}_{index}"))),
        ));
    }
    // Only a bound on all of them, with no range or with the whole one.
    let whole = replaced(&packed, [(span, letter)]);
    let end = ["∀", "\\forall", " for ", " para ", " (i", " i=", " i ="]
        .iter()
        .filter_map(|mark| whole.find(mark))
        .min();
    let bound = comma_parts(&whole[..end.unwrap_or(whole.len())])[0];
    let (first, last) = (*numbers.iter().min()?, *numbers.iter().max()?);
    let is_whole = |range: &str| {
        let ends: Vec<usize> =
            range.chars().filter_map(|c| c.to_digit(10)).map(|digit| digit as usize).collect();
        let is_open = range.contains(['m', 'n']) && ends.iter().all(|end| *end <= 2);
        ends.is_empty()
            || ends[0] == 1 && (is_open || ends.contains(&(last / 10)) && ends.last() == Some(&(last % 10)))
    };
    (found.count() == 1 && first > 10 && is_whole(&whole[bound.len()..])).then(|| bound.trim().to_owned())
}
