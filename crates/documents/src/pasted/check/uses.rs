//! Where a formula uses each name, and what stands around it.

use proxlab_formula::{Names, Span, plain_text, uses_in};
use proxlab_problem::{ProblemSpec, Refusal};

use crate::pasted::line::Line;

pub(super) struct Use {
    pub name: String,
    pub span: Span,
    pub typed: String,
    /// The nearest characters on either side that are no spaces. A line's end counts as `;`.
    pub before: char,
    pub after: char,
    pub follows_a_space: bool,
    /// Whether it is the same word as the use before it, as the x of `ax` is.
    pub continues_word: bool,
    /// Whether it stands beside another operand than a number before it, with no sign between them.
    pub is_juxtaposed: bool,
}

impl Use {
    /// Whether the reader took a letter for the same in the other case. The a of aᵢ is a row of A by custom.
    pub fn is_other_case(&self) -> bool {
        self.typed != self.name
            && self.typed.to_lowercase() == self.name.to_lowercase()
            && !"_ᵢⱼ".contains(self.after)
    }
}

/// Reads `line` with the data of `problem` and these further names. Others are taken as they come.
pub(super) fn uses(
    line: &Line,
    is_constraint: bool,
    problem: &ProblemSpec,
    names: &[String],
) -> Result<Vec<Use>, Refusal> {
    let scalars: Vec<&str> = problem.constants.keys().chain(names).map(String::as_str).collect();
    let known = Names { scalars: &scalars, matrices: &problem.matrix_shapes() };
    let mut found = uses_in(&line.text, is_constraint, known).map_err(|error| line.misread(error))?;
    tiny_sort::stable::sort_by_key(&mut found, |it| it.1.start);
    found.dedup_by_key(|it| it.1.start);
    let text: Vec<char> = plain_text(&line.text).chars().collect();
    let mut uses: Vec<Use> = Vec::with_capacity(found.len());
    for (name, span) in found {
        let outer = with_brackets(&text, span, uses.last());
        let (left, right) = (&text[..outer.start], &text[outer.end..]);
        let [before, after] = [left.iter().rev().find(|c| **c != ' '), right.iter().find(|c| **c != ' ')]
            .map(|next| next.copied().unwrap_or(';'));
        let typed = String::from_iter(&text[span.start..span.end]);
        let last = uses
            .last()
            .filter(|last| text[last.span.end.min(outer.start)..outer.start].iter().all(|c| *c == ' '));
        let is_letters =
            |last: &&Use| last.span.end == span.start && last.typed.chars().all(char::is_alphabetic);
        let opens_operand = after.is_alphanumeric() && !"²³ᵀᵢⱼ".contains(after) || "([√".contains(after);
        uses.push(Use {
            continues_word: last.is_some_and(|last| is_letters(&last)) && !typed.starts_with('\\'),
            is_juxtaposed: last.is_some() || ")]".contains(before) || opens_operand,
            follows_a_space: left.last() == Some(&' '),
            name,
            span,
            typed,
            before,
            after,
        });
    }
    Ok(uses)
}

/// A name with the brackets that hold nothing else, as in `2 chairs (kg)`, unless they are a function's.
fn with_brackets(text: &[char], name: Span, last: Option<&Use>) -> Span {
    let is_held = name.start > 0
        && "([".contains(text[name.start - 1])
        && text.get(name.end).is_some_and(|c| ")]".contains(*c));
    let before = text[..name.start.saturating_sub(1)].iter().rposition(|c| *c != ' ');
    let is_call = before.is_some_and(|at| {
        let word = text[..=at].iter().rev().take_while(|c| c.is_alphanumeric() || **c == '_');
        word.into_iter().any(|c| c.is_alphabetic()) && last.is_none_or(|last| last.span.end != at + 1)
    });
    if is_held && !is_call { Span { start: name.start - 1, end: name.end + 1 } } else { name }
}

/// `text` with each span replaced. The spans are in order, and do not overlap.
pub(super) fn replaced(text: &str, edits: impl IntoIterator<Item = (Span, String)>) -> String {
    let (letters, mut result, mut at): (Vec<char>, _, _) = (text.chars().collect(), String::new(), 0);
    for (span, new) in edits {
        result.extend(&letters[at..span.start]);
        result += &new;
        at = span.end;
    }
    result.extend(&letters[at..]);
    result
}

/// The runs of letters, digits and underscores that start with a letter, each with the few characters after it.
pub(super) fn typed_words(text: &str) -> Vec<(String, String)> {
    let (text, mut words) = (plain_text(text), Vec::new());
    let mut rest = text.as_str();
    while let Some(start) = rest.find(|c: char| c.is_alphabetic() || c == '\\') {
        let is_exponent = rest[..start].ends_with(|c: char| c.is_ascii_digit())
            && rest[start..].starts_with(['e', 'E'])
            && rest[start + 1..].trim_start_matches(['+', '-']).starts_with(|c: char| c.is_ascii_digit());
        let is_past = |(_, c): &(usize, char)| !c.is_alphabetic() && !c.is_ascii_digit() && *c != '_';
        let length = rest[start..].char_indices().skip(1).find(is_past);
        let word;
        (word, rest) = rest[start..].split_at(length.map_or(rest.len() - start, |found| found.0));
        words.extend((!is_exponent).then(|| (word.to_owned(), rest.chars().take(6).collect())));
    }
    words
}
