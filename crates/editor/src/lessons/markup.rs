//! The little markup of lessons and notes: paragraphs, `$math$`, `$$display math$$` and `*emphasis*`.

#[derive(Debug, PartialEq, Eq)]
pub enum Inline<'a> {
    Text(&'a str),
    Emphasis(&'a str),
    Math(&'a str),
    DisplayMath(&'a str),
}

pub fn paragraphs(text: &str) -> impl Iterator<Item = &str> {
    text.split("\n\n").map(str::trim).filter(|paragraph| !paragraph.is_empty())
}

pub fn spans(paragraph: &str) -> Vec<Inline<'_>> {
    let mut spans = vec![];
    let (mut plain, mut at) = (0, 0);
    while let Some(found) = paragraph[at..].find(['$', '*']) {
        at += found;
        let after_word = paragraph[..at].ends_with(char::is_alphanumeric);
        let Some((span, length)) = marked(&paragraph[at..], after_word) else {
            at += 1;
            continue;
        };
        spans.extend([Inline::Text(&paragraph[plain..at]), span]);
        at += length;
        plain = at;
    }
    spans.push(Inline::Text(&paragraph[plain..]));
    spans.retain(|span| *span != Inline::Text(""));
    spans
}

/// The span that `text` starts with, and its length with the marks. A mark that is not closed, or that
/// stands apart as in `2 * 3` or `$5 and $6`, is plain text.
fn marked(text: &str, after_word: bool) -> Option<(Inline<'_>, usize)> {
    let mark = ["$$", "$", "*"].into_iter().find(|mark| text.starts_with(mark))?;
    let (inside, _) = text[mark.len()..].split_once(mark)?;
    let snug = !inside.is_empty() && inside.trim() == inside;
    let span = match mark {
        "$$" => Inline::DisplayMath(inside),
        "$" if snug => Inline::Math(inside),
        "*" if snug && !after_word => Inline::Emphasis(inside),
        _ => return None,
    };
    Some((span, inside.len() + 2 * mark.len()))
}

/// The characters of LaTeX after which a part of a formula ends at the next sign, and the most that are shown.
/// Typesetting more at once would stall the page.
const PART: usize = 200;
const LONGEST_FORMULA: usize = 600;

/// A formula's LaTeX, cut between terms into parts that can be typeset apart, and whether they are all of it.
pub fn terms(latex: &str) -> (Vec<String>, bool) {
    let (mut parts, mut from, mut depth) = (vec![], 0, 0);
    let ends = latex.char_indices().chain([(latex.len(), '+')]);
    for (at, character) in ends {
        let starts = |word: &str| latex[at..].starts_with(word);
        depth += i32::from(character == '{' || starts(r"\left") || starts(r"\begin"));
        depth -= i32::from(character == '}' || starts(r"\right") || starts(r"\end"));
        if at > LONGEST_FORMULA {
            return (parts, false);
        }
        if at == latex.len() || depth == 0 && at - from >= PART && matches!(character, '+' | '-') {
            // The empty group keeps a leading sign spaced as one between terms.
            parts.push(format!("{}{}", if from == 0 { "" } else { "{}" }, &latex[from..at]));
            from = at;
        }
    }
    (parts, true)
}

/// LaTeX with each whole occurrence of a symbol marked as lit.
pub fn lit(latex: &str, symbol: &str) -> String {
    let (mut marked, mut rest) = (String::new(), latex);
    while let Some(first) = rest.chars().next() {
        let is_letter = |c: char| c.is_ascii_alphabetic();
        let command =
            rest.strip_prefix('\\').map_or(0, |name| name.find(|c| !is_letter(c)).unwrap_or(name.len()));
        let token = first.len_utf8() + command;
        let is_symbol =
            symbol.len() >= token && rest.strip_prefix(symbol).is_some_and(|after| !after.starts_with('_'));
        let (head, tail) = rest.split_at(if is_symbol { symbol.len() } else { token });
        marked += &if is_symbol { format!(r"\htmlData{{symbol=lit}}{{{head}}}") } else { head.to_owned() };
        rest = tail;
    }
    marked
}

#[cfg(test)]
mod tests {
    use super::Inline::*;
    use super::*;

    #[test]
    fn finds_math_and_emphasis() {
        let expected = [Text("A "), Emphasis("short"), Text(" step to "), Math("x^*"), DisplayMath(" a*b ")];
        assert_eq!(spans("A *short* step to $x^*$$$ a*b $$"), expected);
    }

    #[test]
    fn cuts_a_long_formula_between_terms_only() {
        let term = r"\left(x_{1} + y\right)^{a - b}";
        assert_eq!(terms(term), (vec![term.to_owned()], true));
        let (parts, is_whole) = terms(&[term; 16].join(" + "));
        assert!(is_whole && parts.len() > 2 && parts.iter().all(|part| part.trim_end().ends_with(term)));
        assert!(!terms(&[term; 400].join(" + ")).1);
    }

    #[test]
    fn lights_a_symbol_but_no_part_of_another() {
        assert_eq!(lit(r"a\tan a_{1}", "a"), r"\htmlData{symbol=lit}{a}\tan a_{1}");
    }

    #[test]
    fn leaves_stray_marks_as_text() {
        for text in ["2 * 3 * 4", "a*x1 + b*x2", "$5 and $6", "x* is $", "$$", "*"] {
            assert_eq!(spans(text), [Text(text)]);
        }
    }
}
