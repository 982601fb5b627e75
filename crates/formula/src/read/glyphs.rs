//! Reduces Unicode and LaTeX decoration to plain characters that remember where they were typed.

use std::ops::Range;

use crate::error::Span;
use crate::syntax::Join;

#[derive(Clone, Copy)]
pub(super) struct Glyph {
    pub letter: char,
    pub span: Span,
    pub form: Form,
}

/// How a glyph was typed.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Plain,
    Raised,
    Lowered,
    /// Part of a character such as ½.
    Fraction,
    /// A gap of this width, in spaces.
    Gap(usize),
    /// The bar ‖.
    Double,
    /// A sign of multiplication or a power, typed as this.
    Sign(Join),
    /// `<`, `>`, `⟨` or `⟩`.
    Angle,
    /// A separator that was typed as `&&` or `∧`.
    And,
    /// A bracket or a separator of one of LaTeX's environments.
    Grid,
}

/// The least width of a gap that sets things apart, and that of a line break.
pub(super) const WIDE: usize = 2;
pub(super) const LINE: usize = 1 << 16;
/// Stands for a gap of no width, which only ends a word.
const SEAM: &str = "\u{200b}";
/// Stand for the starts of LaTeX's environments and for their end.
pub(super) const GRID: char = '⟦';
pub(super) const CASES: char = '⦃';
pub(super) const ARRAY: char = '⟬';
pub(super) const END: char = '⟧';

/// LaTeX commands that stand for plain text. Any other command is read as the word that it spells.
const COMMANDS: [(&str, &str); 24] = [
    (
        "left right big Big bigl bigr Bigl Bigr bigg Bigg biggl biggr displaystyle textstyle nonumber notag limits nolimits mathbf mathsf mathrm boldsymbol bm vec rm bf",
        SEAM,
    ),
    ("quad qquad", "\t"),
    ("land wedge", ";"),
    ("lor vee", "∨"),
    ("infty", "∞"),
    ("cdot times ast odot circ", "*"),
    ("div", "/"),
    ("le leq leqslant lt preceq", "≤"),
    ("ge geq geqslant gt succeq", "≥"),
    ("ne neq", "≠"),
    ("vert lvert rvert mid Vert lVert rVert", "|"),
    ("frac dfrac tfrac", "⅟"),
    ("sqrt", "√"),
    ("sum", "∑"),
    ("prod", "∏"),
    ("langle", "("),
    ("rangle", ")"),
    ("top intercal", "⊤"),
    ("prime", "'"),
    ("forall", "∀"),
    ("in", "∈"),
    ("dots cdots ldots dotsc", "…"),
    ("colon", ":"),
    // These have no meaning here, and must not pass for products of letters.
    ("int lim partial nabla pm", "#"),
];
const WRAPPERS: [&str; 12] = [
    "mathsf",
    "boldsymbol",
    "bm",
    "vec",
    "textrm",
    "mbox",
    "mathrm",
    "mathit",
    "mathbf",
    "text",
    "textit",
    "operatorname",
];
const MODULES: [&str; 12] = [
    "cvxpy.", "cvx.", "cp.", "linalg.", "LA.", "scipy.", "special.", "numpy.", "np.", "math.", "Math.",
    "sympy.",
];
const DIGRAPHS: [(&str, &str); 20] = [
    (".'", "'"),
    ("\\_", "_"),
    (".**", "^"),
    ("**", "^"),
    ("^^", "^"),
    ("&&", ";"),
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
const SUPERSCRIPTS: (&str, &str) = ("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿˣʸᶻᵏᵃᵇᵖᶜᵈⁱᵐʳˢᵗ", "0123456789+-()nxyzkabpcdimrst");
const FRACTIONS: [(char, &str); 5] =
    [('½', "(1/2)"), ('⅓', "(1/3)"), ('⅔', "(2/3)"), ('¼', "(1/4)"), ('¾', "(3/4)")];

pub(super) fn glyphs(text: &str) -> Vec<Glyph> {
    let original: Vec<char> = text.chars().collect();
    let typed: Vec<char> = original.iter().copied().map(plain_letter).collect();
    let mut glyphs = Vec::with_capacity(typed.len());
    let (mut start, mut after_command) = (0, false);
    while start < typed.len() {
        if stands_for_itself(original[start]) {
            glyphs.push(Glyph {
                letter: original[start],
                span: Span { start, end: start + 1 },
                form: Form::Plain,
            });
            (start, after_command) = (start + 1, false);
            continue;
        }
        let in_word = start > 0 && typed[start - 1].is_alphabetic();
        let method = (in_word || start > 0 && ends_operand(&typed[..start])).then(|| method(&typed[start..]));
        let (length, plain) = method.flatten().unwrap_or_else(|| replacement(&typed[start..], in_word));
        let span = Span { start, end: start + length };
        let form = match original[start] {
            '₀'..='₉' => Form::Lowered,
            letter if lowered(letter).is_some() => Form::Raised,
            letter if FRACTIONS.iter().any(|fraction| fraction.0 == letter) => Form::Fraction,
            _ => sign_form(&original[start..span.end]),
        };
        let gap = |width| Glyph { letter: ' ', span, form: Form::Gap(width) };
        glyphs.extend(plain.chars().map(|letter| match letter {
            // LaTeX needs a space after a command, and shows none.
            ' ' => gap(usize::from(!after_command || length > 1)),
            '\t' | '&' => gap(WIDE),
            '\n' => gap(LINE),
            _ if letter == '$' || SEAM.starts_with(letter) => gap(0),
            _ => Glyph { letter, span, form },
        }));
        after_command =
            typed[start] == '\\' && typed[span.end - 1] != '}' && !plain.ends_with(['≤', '≥', '|']);
        start += length;
    }
    glyphs
}

/// What tells signs apart that become the same plain character.
fn sign_form(typed: &[char]) -> Form {
    match String::from_iter(typed).as_str() {
        "‖" | "∥" | "\\|" | "\\Vert" | "\\lVert" | "\\rVert" => Form::Double,
        "·" | "⋅" | "∙" | "•" | "\\cdot" => Form::Sign(Join::Dot),
        "@" | ".dot" => Form::Sign(Join::At),
        ".*" | ".^" | "**" | ".**" | "⊙" | "∘" | "\\odot" | "\\circ" => Form::Sign(Join::Entrywise),
        "<" | ">" | "⟨" | "⟩" | "〈" | "〉" | "\\langle" | "\\rangle" => Form::Angle,
        "&&" | "∧" | "\\land" | "\\wedge" => Form::And,
        text if text.starts_with("\\begin") || text.starts_with("\\end") => Form::Grid,
        _ => Form::Plain,
    }
}

/// Most characters begin nothing that is replaced, and need no search.
fn stands_for_itself(letter: char) -> bool {
    matches!(letter, '0'..='9' | '+' | '-' | '(' | ')' | '/' | ',')
        || letter.is_ascii_alphabetic() && !MODULES.iter().any(|module| module.starts_with(letter))
}

/// Drops the leading `=` of a spreadsheet's formula and the `$` of its cells, and tells whether it is one.
pub(super) fn strip_spreadsheet_marks(glyphs: &mut Vec<Glyph>, text: &str) -> bool {
    let first = run_end(glyphs, 0, |glyph| glyph.letter == ' ');
    let is_spreadsheet = letter_at(glyphs, first) == Some('=') && first + 1 < glyphs.len();
    if is_spreadsheet {
        let typed: Vec<char> = text.chars().collect();
        glyphs.drain(..=first);
        glyphs.retain(|glyph| typed[glyph.span.start] != '$');
    }
    is_spreadsheet
}

pub(super) fn letter_at(glyphs: &[Glyph], at: usize) -> Option<char> {
    glyphs.get(at).map(|glyph| glyph.letter)
}

pub(super) fn spelled(glyphs: &[Glyph]) -> String {
    glyphs.iter().map(|glyph| glyph.letter).collect()
}

/// The first place from `from` on whose glyph does not `belong`.
pub(super) fn run_end(glyphs: &[Glyph], from: usize, belong: impl Fn(&Glyph) -> bool) -> usize {
    from + glyphs.iter().skip(from).take_while(|glyph| belong(glyph)).count()
}

/// The place of the bracket that closes the one at `open`.
pub(super) fn closing(glyphs: &[Glyph], open: usize) -> Option<usize> {
    let mut depth = 0;
    let is_closed = |glyph: &Glyph| {
        depth += i32::from("([{".contains(glyph.letter)) - i32::from(")]}".contains(glyph.letter));
        depth <= 0
    };
    glyphs.iter().skip(open).position(is_closed).filter(|length| *length > 0).map(|length| open + length)
}

/// The width of the gap that ends at `end`.
pub(super) fn gap_width(glyphs: &[Glyph], end: usize) -> usize {
    let width = |glyph: &Glyph| if let Form::Gap(width) = glyph.form { Some(width) } else { None };
    glyphs[..end].iter().rev().map_while(width).sum()
}

/// Where the glyphs in `range` were typed. An empty range takes its first place, and past the end, the last.
pub(super) fn span_of(glyphs: &[Glyph], range: Range<usize>) -> Span {
    let start = range.start.min(glyphs.len().saturating_sub(1));
    let spans = glyphs.iter().take(range.end.max(start + 1)).skip(start).map(|glyph| glyph.span);
    let joined = spans.reduce(|a, b| Span { start: a.start.min(b.start), end: a.end.max(b.end) });
    joined.unwrap_or(Span { start: 0, end: 0 })
}

/// `text` with look-alike characters replaced by plain ones.
pub(crate) fn plain(text: &str) -> String {
    text.chars().map(plain_letter).collect()
}

fn ends_operand(before: &[char]) -> bool {
    matches!(before, [.., ')' | ']'])
}

/// NumPy's `.T` and `.dot(`.
fn method(rest: &[char]) -> Option<(usize, String)> {
    match rest {
        ['.', 'T', next @ ..] if !next.first().is_some_and(|next| next.is_alphanumeric()) => {
            Some((2, "'".to_owned()))
        }
        ['.', 'd', 'o', 't', '(', ..] => Some((4, "@".to_owned())),
        _ => None,
    }
}

/// How many characters the next piece of `rest` takes, and what it stands for.
fn replacement(rest: &[char], in_word: bool) -> (usize, String) {
    let begins =
        |text: &str| text.bytes().enumerate().all(|(i, byte)| rest.get(i) == Some(&char::from(byte)));
    if let Some((typed, plain)) = DIGRAPHS.iter().find(|(typed, _)| begins(typed)) {
        return (typed.len(), (*plain).to_owned());
    }
    if let Some(module) = MODULES.iter().find(|module| !in_word && begins(module)) {
        return (module.len(), SEAM.to_owned());
    }
    if let Some(power) = superscript(rest) {
        return power;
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
                    '∧' => ';',
                    '⟨' | '〈' => '(',
                    '⟩' | '〉' => ')',
                    '′' | '’' | '´' => '\'',
                    '⊙' | '∘' => '*',
                    '⪯' | '≼' => '≤',
                    '⪰' | '≽' => '≥',
                    '⋯' => '…',
                    // Office's equation editor puts this before the body of a sum.
                    '▒' => ' ',
                    '\u{2061}' => '\u{200b}',
                    other => other,
                }
                .to_string(),
            ),
        },
    }
}

fn lowered(letter: char) -> Option<char> {
    if letter.is_ascii() {
        return None;
    }
    SUPERSCRIPTS.0.chars().zip(SUPERSCRIPTS.1.chars()).find(|pair| pair.0 == letter).map(|pair| pair.1)
}

/// The power that raised characters at the start of `rest` spell.
fn superscript(rest: &[char]) -> Option<(usize, String)> {
    let is_raised_digit =
        |at: usize| rest.get(at).and_then(|c| lowered(*c)).is_some_and(|c| c.is_ascii_digit());
    let letter = |(at, &typed): (usize, &char)| match typed {
        // Unicode has no raised point or slash, and · has become *.
        '.' | ',' | '*' | '˙' | '/' | 'ᐟ' if at > 0 && is_raised_digit(at - 1) && is_raised_digit(at + 1) => {
            Some(if "/ᐟ".contains(typed) { '/' } else { '.' })
        }
        _ => lowered(typed),
    };
    let exponent: String = rest.iter().enumerate().map_while(letter).collect();
    // A dead ^ key raises only the first character of an exponent, and the rest follows on the line.
    let goes_on = match (exponent.as_str(), &rest[exponent.len()..]) {
        ("", _) => return None,
        ("(", _) | ("0" | "1", ['0'..='9', ..]) => true,
        ("-" | "+", [next, ..]) => next.is_alphanumeric() || "(.|√\\".contains(*next),
        (_, ['.' | ',', '0'..='9', ..]) => exponent.len() == 1 && is_raised_digit(0),
        _ => false,
    };
    Some((exponent.len(), if goes_on { format!("^{exponent}") } else { format!("^({exponent})") }))
}

fn command(rest: &[char]) -> (usize, String) {
    let word: String = rest[1..].iter().take_while(|c| c.is_ascii_alphabetic()).collect();
    let length = 1 + word.len();
    if word.is_empty() {
        return match rest.get(1) {
            Some(brace @ ('{' | '}')) => (2, brace.to_string()),
            Some('\\' | '\n') => (2, "\n".to_owned()),
            Some(';' | ':' | ' ' | '\t') => (2, " ".to_owned()),
            Some(',' | '!' | '(' | ')' | '[' | ']') => (2, SEAM.to_owned()),
            _ => (1, "\\".to_owned()),
        };
    }
    if ["min", "max"].contains(&word.as_str()) && rest.get(length) == Some(&'_') {
        return (length + 1, "#".to_owned());
    }
    if word == "right" && rest.get(length) == Some(&'.') {
        return (length + 1, SEAM.to_owned());
    }
    if let Some(environment) = environment(&word, &rest[length..]) {
        return (length + environment.0, environment.1);
    }
    if ["tag", "label"].contains(&word.as_str())
        && rest.get(length) == Some(&'{')
        && let Some(close) = rest.iter().position(|c| *c == '}')
    {
        return (close + 1, SEAM.to_owned());
    }
    if WRAPPERS.contains(&word.as_str()) && rest.get(length) == Some(&'{') {
        let is_plain = |&at: &usize| {
            rest[at].is_alphanumeric() || " _".contains(rest[at]) || rest[at..].starts_with(&['\\', '_'])
        };
        let close = length + 1 + (length + 1..rest.len()).take_while(is_plain).count();
        let inside: String = rest[length + 1..close].iter().filter(|c| **c != '\\').collect();
        if rest.get(close) == Some(&'}') {
            return (close + 1, format!("{SEAM}{inside}"));
        }
    }
    match COMMANDS.iter().find(|(names, _)| names.split(' ').any(|name| name == word)) {
        Some((_, plain)) => (length, (*plain).to_owned()),
        None => (length, format!("{SEAM}{word}")),
    }
}

/// The length of what follows a `\begin` or an `\end`, and what the whole stands for.
fn environment(command: &str, rest: &[char]) -> Option<(usize, String)> {
    let group = |from: usize| {
        let length = rest.iter().skip(from).take(24).position(|c| *c == '}').filter(|_| rest[from] == '{')?;
        Some(from + length + 1)
    };
    let end = group(0).filter(|_| ["begin", "end"].contains(&command))?;
    let (end, start) = match String::from_iter(&rest[1..end - 1]).trim_end_matches('*') {
        "bmatrix" | "pmatrix" | "matrix" | "Bmatrix" | "smallmatrix" => (end, GRID),
        "cases" | "dcases" => (end, CASES),
        "array" => (group(end).filter(|_| command == "begin").unwrap_or(end), ARRAY),
        _ => return None,
    };
    Some((end, if command == "end" { END } else { start }.to_string()))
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
        '\n' | '\r' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
        '\t' | '\u{2001}' | '\u{2003}' | '\u{3000}' => '\t',
        _ if typed.is_whitespace() => ' ',
        _ => typed,
    }
}
