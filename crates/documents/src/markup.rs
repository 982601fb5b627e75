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
    fn leaves_stray_marks_as_text() {
        for text in ["2 * 3 * 4", "a*x1 + b*x2", "$5 and $6", "x* is $", "$$", "*"] {
            assert_eq!(spans(text), [Text(text)]);
        }
    }
}
