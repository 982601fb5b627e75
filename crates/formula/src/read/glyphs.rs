//! Reduces Unicode and LaTeX decoration to plain characters that remember where they were typed.

use crate::error::Span;

#[derive(Clone, Copy)]
pub(super) struct Glyph {
    pub letter: char,
    pub span: Span,
}

/// LaTeX commands that stand for plain text. Any other command is read as the word that it spells.
const COMMANDS: [(&str, &str); 10] = [
    ("left right big Big bigl bigr Bigl Bigr bigg Bigg quad qquad displaystyle textstyle", " "),
    ("cdot times ast", "*"),
    ("div", "/"),
    ("le leq leqslant lt", "≤"),
    ("ge geq geqslant gt", "≥"),
    ("ne neq", "≠"),
    ("vert lvert rvert mid Vert lVert rVert", "|"),
    ("frac dfrac tfrac", "⅟"),
    ("sqrt", "√"),
    // These have no meaning here, and must not pass for products of letters.
    ("in sum prod int lim forall partial nabla infty pm dots cdots ldots", "#"),
];
const WRAPPERS: [&str; 6] = ["mathrm", "mathit", "mathbf", "text", "textit", "operatorname"];
const MODULES: [&str; 5] = ["numpy.", "np.", "math.", "Math.", "sympy."];
const DIGRAPHS: [(&str, &str); 16] = [
    (".**", "^"),
    ("**", "^"),
    (".^", "^"),
    (".*", "*"),
    ("./", "/"),
    ("<=", "≤"),
    ("=<", "≤"),
    (">=", "≥"),
    ("=>", "≥"),
    ("==", "="),
    (":=", "="),
    ("!=", "≠"),
    ("<>", "≠"),
    ("~=", "≠"),
    ("{,}", "."),
    ("\\|", "|"),
];
const SUPERSCRIPTS: (&str, &str) = ("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿˣʸᶻᵏᵃᵇᵖ", "0123456789+-()nxyzkabp");
const FRACTIONS: [(char, &str); 5] =
    [('½', "(1/2)"), ('⅓', "(1/3)"), ('⅔', "(2/3)"), ('¼', "(1/4)"), ('¾', "(3/4)")];

pub(super) fn glyphs(text: &str) -> Vec<Glyph> {
    let typed: Vec<char> = text.chars().map(plain_letter).collect();
    let mut glyphs = Vec::with_capacity(typed.len());
    let mut start = 0;
    while start < typed.len() {
        let in_word = start > 0 && typed[start - 1].is_alphabetic();
        let (length, plain) = replacement(&typed[start..], in_word);
        let span = Span { start, end: start + length };
        glyphs.extend(plain.chars().map(|letter| Glyph { letter, span }));
        start += length;
    }
    glyphs
}

/// `text` with look-alike characters replaced by plain ones.
pub(crate) fn plain(text: &str) -> String {
    text.chars().map(plain_letter).collect()
}

/// How many characters the next piece of `rest` takes, and what it stands for.
fn replacement(rest: &[char], in_word: bool) -> (usize, String) {
    let begins = |text: &str| text.chars().eq(rest.iter().copied().take(text.len()));
    if let Some((typed, plain)) = DIGRAPHS.iter().find(|(typed, _)| begins(typed)) {
        return (typed.len(), (*plain).to_owned());
    }
    if let Some(module) = MODULES.iter().find(|module| !in_word && begins(module)) {
        return (module.len(), " ".to_owned());
    }
    let lowered = |c: &char| SUPERSCRIPTS.0.chars().zip(SUPERSCRIPTS.1.chars()).find(|pair| pair.0 == *c);
    let exponent: String = rest.iter().map_while(lowered).map(|pair| pair.1).collect();
    if !exponent.is_empty() {
        return (exponent.len(), format!("^({exponent})"));
    }
    match rest[0] {
        '\\' => command(rest),
        // An invisible mark inside a number or a name must not split it.
        '\u{200b}'..='\u{200f}' | '\u{feff}' | '\u{ad}' | '\u{2060}' => (1, String::new()),
        letter => match FRACTIONS.iter().find(|(fraction, _)| *fraction == letter) {
            Some((_, plain)) => (1, (*plain).to_owned()),
            None => (
                1,
                match letter {
                    '<' => '≤',
                    '>' => '≥',
                    other => other,
                }
                .to_string(),
            ),
        },
    }
}

fn command(rest: &[char]) -> (usize, String) {
    let word: String = rest[1..].iter().take_while(|c| c.is_ascii_alphabetic()).collect();
    let length = 1 + word.len();
    if word.is_empty() {
        return match rest.get(1) {
            Some(brace @ ('{' | '}')) => (2, brace.to_string()),
            Some(',' | ';' | ':' | '!' | ' ' | '\\' | '(' | ')' | '[' | ']') => (2, " ".to_owned()),
            _ => (1, "\\".to_owned()),
        };
    }
    if ["min", "max"].contains(&word.as_str()) && rest.get(length) == Some(&'_') {
        return (length + 1, "#".to_owned());
    }
    if WRAPPERS.contains(&word.as_str()) && rest.get(length) == Some(&'{') {
        let inside: String = rest[length + 1..].iter().take_while(|c| c.is_alphanumeric()).collect();
        let close = length + 1 + inside.chars().count();
        if rest.get(close) == Some(&'}') {
            return (close + 1, format!(" {inside}"));
        }
    }
    match COMMANDS.iter().find(|(names, _)| names.split(' ').any(|name| name == word)) {
        Some((_, plain)) => (length, (*plain).to_owned()),
        None => (length, format!(" {word}")),
    }
}

fn plain_letter(typed: char) -> char {
    let offset = |first: char| typed as u32 - first as u32;
    let shifted = |first: char, by: u32| char::from_u32(first as u32 + by).unwrap_or(typed);
    match typed {
        '−' | '–' | '—' | '‐' | '‑' | '‒' => '-',
        '·' | '×' | '⋅' | '∙' | '•' | '∗' | '\u{2062}' => '*',
        '÷' | '∕' | '⁄' => '/',
        '⩽' | '≦' => '≤',
        '⩾' | '≧' => '≥',
        '∣' | '‖' | '∥' => '|',
        'ˆ' => '^',
        'µ' => 'μ',
        'ℎ' => 'h',
        'ⅇ' | 'ℯ' => 'e',
        // Office's equation editor groups with these.
        '〖' => '(',
        '〗' => ')',
        '$' | '&' | '\u{2061}' => ' ',
        '₀'..='₉' => shifted('0', offset('₀')),
        '！'..='～' => shifted('!', offset('！')),
        // Slides write variables in the mathematical alphabets: runs of 52 Latin or 58 Greek letters.
        '𝐀'..='𝚣' => match offset('𝐀') % 52 {
            capital @ 0..26 => shifted('A', capital),
            small => shifted('a', small - 26),
        },
        '𝚨'..='𝟉' => match offset('𝚨') % 58 {
            capital @ 0..=24 => shifted('Α', capital),
            small @ 26..51 => shifted('α', small - 26),
            _ => typed,
        },
        '𝟎'..='𝟿' => shifted('0', offset('𝟎') % 10),
        _ if typed.is_whitespace() => ' ',
        _ => typed,
    }
}
