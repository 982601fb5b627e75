//! What stands outside all brackets of a line.

/// Where the bracket that opens at `open` has closed.
pub(super) fn group_end(text: &[char], open: usize) -> Option<usize> {
    let mut depth = 0;
    let is_closed = |letter: &char| {
        depth += i32::from("([{".contains(*letter)) - i32::from(")]}".contains(*letter));
        depth <= 0
    };
    text.get(open..)?.iter().position(is_closed).filter(|length| *length > 0).map(|length| open + length + 1)
}

/// The text with a `_` for each byte inside brackets, angles and environments.
pub(super) fn outside(text: &str) -> String {
    let (mut masked, mut depth, mut angles) = (String::with_capacity(text.len()), 0usize, 0);
    for (at, letter) in text.char_indices() {
        let rest = &text[at..];
        let opens_angle = letter == '<' && is_inner_product(&text[..at], &rest[1..]);
        let closes_angle = letter == '>' && angles > 0;
        angles += i32::from(opens_angle) - i32::from(closes_angle);
        depth += usize::from(
            "([{⟨".contains(letter)
                || opens_angle
                || rest.starts_with("\\langle")
                || rest.starts_with("\\begin"),
        );
        if depth == 0 {
            masked.push(letter)
        } else {
            masked.extend(std::iter::repeat_n('_', letter.len_utf8()))
        }
        let closes = ")]}⟩".contains(letter)
            || closes_angle
            || rest.starts_with("\\rangle")
            || rest.starts_with("\\end");
        depth = depth.saturating_sub(closes.into());
    }
    masked
}

fn is_inner_product(before: &str, after: &str) -> bool {
    let Some((inside, rest)) =
        after.split_once(['>', '<', '=']).filter(|(inside, _)| after[inside.len()..].starts_with('>'))
    else {
        return false;
    };
    let is_tight =
        inside.trim() == inside && !rest.trim_start().starts_with(|c: char| c.is_alphanumeric() || c == '=');
    inside.contains(',')
        && (is_tight || before.trim_end().chars().last().is_none_or(|last| "+-*=(".contains(last)))
}

pub(super) fn has_relation(text: &str) -> bool {
    let outside = outside(text);
    let is_command = |word: &str| {
        outside.match_indices(word).any(|(at, _)| {
            let rest = outside[at + word.len()..].trim_start_matches("q").trim_start_matches("slant");
            !rest.starts_with(|c: char| c.is_ascii_lowercase())
        })
    };
    outside.contains(['<', '>', '=', '≤', '≥', '⩽', '⩾', '≦', '≧', '≠', '⪯', '⪰', '∈'])
        || ["\\le", "\\ge", "\\lt", "\\gt", "\\ne", "\\in", "\\prece", "\\succe"].into_iter().any(is_command)
}

/// The parts between the commas that stand outside brackets and are not decimal.
pub(super) fn comma_parts(text: &str) -> Vec<&str> {
    let outside = outside(text);
    let is_decimal = |at: usize| {
        text[..at].ends_with(|c: char| c.is_ascii_digit())
            && text[at + 1..].starts_with(|c: char| c.is_ascii_digit())
    };
    let commas = outside.match_indices(',').map(|comma| comma.0).filter(|&at| !is_decimal(at));
    let mut start = 0;
    commas.chain([text.len()]).map(|end| &text[std::mem::replace(&mut start, end + 1)..end]).collect()
}

/// What stands between `open` at the start of the text and the bracket at its end that closes it.
pub(super) fn enclosed<'a>(text: &'a str, open: &str) -> Option<&'a str> {
    let text = text.trim();
    let letters: Vec<char> = text.chars().collect();
    let first = letters.iter().position(|letter| "([{".contains(*letter))?;
    let inside = text.get(..text.len().checked_sub(1)?)?.strip_prefix(open)?;
    (group_end(&letters, first) == Some(letters.len())).then(|| inside.trim_end_matches('\\'))
}

/// What stands in braces, plain or LaTeX's.
pub(super) fn braced(text: &str) -> Option<&str> {
    ["{", "\\{", "\\left\\{", "\\big\\{", "\\Big\\{", "\\bigl\\{", "\\Bigl\\{"].iter().find_map(|open| {
        let inside = enclosed(text, open)?;
        let sizes = ["\\right", "\\bigr", "\\Bigr", "\\big", "\\Big"];
        Some(sizes.iter().find_map(|size| inside.strip_suffix(size)).unwrap_or(inside))
    })
}

/// The text before and after the first of `words` that stands alone outside all brackets.
pub(super) fn around_word<'a>(text: &'a str, words: &[&str]) -> Option<(&'a str, &'a str)> {
    let outside = outside(text).to_ascii_lowercase();
    let place = |word: &&str| Some((outside.find(&format!(" {word} "))?, word.len() + 2));
    let (at, length) = words.iter().filter_map(place).min()?;
    Some((&text[..at], &text[at + length..]))
}

/// The two sides of the `:` or `|` in `f(x) : g(x) ≤ 0`.
pub(super) fn around_such_that(text: &str) -> Option<(&str, &str)> {
    let outside = outside(text);
    let marks = [":", "\\colon", "\\mid", "\\middle|", "∣", " | ", ";"];
    let place = |mark: &&str| {
        let is_between_pairs = |at: &usize| outside[..*at].matches('|').count().is_multiple_of(2);
        outside.match_indices(mark).map(|found| found.0).find(is_between_pairs).map(|at| (at, mark.len()))
    };
    let (at, length) = marks.iter().find_map(place)?;
    Some((&text[..at], &text[at + length..])).filter(|sides| has_relation(sides.1))
}
