//! Text with real subscripts and superscripts.
//!
//! There is no markup. Strings use Unicode's small characters (xᵏ⁺¹, μ₁), which read well as plain text,
//! and are set here as ordinary characters, raised or lowered, since fonts draw the small ones unevenly.

use std::cell::RefCell;

use serde::{Deserialize, Serialize};

use crate::style::Colour;

/// The CSS font family of every figure.
pub const FONT_FAMILY: &str = "Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif";

const ORDINARY: &str = "0123456789+−kpi()";
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ᵏᵖⁱ⁽⁾";
const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉₊₋ₖₚᵢ₍₎";

fn translated(character: char, from: &str, to: &str) -> Option<char> {
    to.chars().nth(from.chars().position(|known| known == character)?)
}

fn small(text: &str, alphabet: &str) -> String {
    let minus = |character| if character == '-' { '−' } else { character };
    text.chars()
        .map(|character| translated(minus(character), ORDINARY, alphabet).unwrap_or(character))
        .collect()
}

/// The ordinary character for a small one, and how it is set.
pub(super) fn unfolded(character: char) -> (char, Script) {
    let set = |alphabet, script| Some((translated(character, alphabet, ORDINARY)?, script));
    (!character.is_ascii())
        .then(|| set(RAISED, Script::Raised).or_else(|| set(LOWERED, Script::Lowered)))
        .flatten()
        .unwrap_or((character, Script::Plain))
}

/// `10` and 3 give 10³.
pub fn raised(base: &str, power: i64) -> String {
    base.to_owned() + &small(&power.to_string(), RAISED)
}

/// `x` and 3 give x⁽³⁾: an iterate's index, which must not pass for a power.
pub fn indexed(base: &str, k: usize) -> String {
    base.to_owned() + &small(&format!("({k})"), RAISED)
}

/// `Ω` and 3 give Ω₃.
pub fn lowered(base: &str, index: usize) -> String {
    base.to_owned() + &small(&index.to_string(), LOWERED)
}

/// The name of item `index`, counted from 0: `μ` and 0 give μ₁.
pub fn nth(base: &str, index: usize) -> String {
    lowered(base, index + 1)
}

/// A number with a true minus sign, and a power of ten where it is very large or small.
pub fn number(value: f64, digits: usize) -> String {
    let plain = proxlab_messages::number(value, digits);
    let Some((mantissa, power)) = plain.split_once('e') else { return plain.replace('-', "−") };
    let lead =
        if matches!(mantissa, "1" | "-1") { mantissa.replace('1', "") } else { format!("{mantissa}×") };
    format!("{}10{}", lead.replace('-', "−"), small(power, RAISED))
}

/// Numbers in brackets, cut short after a few.
pub fn tuple(values: &[f64], digits: usize) -> String {
    let mut shown: Vec<String> = values.iter().take(6).map(|value| number(*value, digits)).collect();
    if values.len() > shown.len() {
        shown.push("…".to_owned());
    }
    if values.len() == 1 { shown.concat() } else { format!("({})", shown.join(", ")) }
}

/// A typed name or formula as it would be printed: `x1^2 <= 3*x2` gives x₁² ≤ 3x₂.
pub fn printed(typed: &str) -> String {
    let typed = typed.replace("**", "^").replace("<=", "≤").replace(">=", "≥").replace("==", "=");
    // Beside a single bar, two may be two absolute values.
    let typed = Some(typed.replace("||", "‖")).filter(|normed| !normed.contains('|')).unwrap_or(typed);
    let characters: Vec<char> = typed.trim().chars().collect();
    let mut text = String::new();
    let mut at = 0;
    while let Some(&character) = characters.get(at) {
        at += 1;
        let digits: String = characters[at..].iter().take_while(|next| next.is_ascii_digit()).collect();
        let after = characters.get(at + digits.len()).copied().unwrap_or(' ');
        let whole = !digits.is_empty() && !matches!(after, '.' | ',' | '^' | '(') && !after.is_alphabetic();
        let follows_digit = text.ends_with(|last: char| last.is_ascii_digit());
        // In 1e5 the letter belongs to the number.
        let names = character.is_alphabetic() && !(follows_digit && matches!(character, 'e' | 'E'));
        match character {
            '^' if whole => text += &small(&digits, RAISED),
            '_' if !digits.is_empty() => text += &small(&digits, LOWERED),
            _ if names && !digits.is_empty() => text.extend([character.to_string(), small(&digits, LOWERED)]),
            _ => {
                let implied = follows_digit && digits.is_empty() && after.is_alphabetic() && after != 'e';
                match character {
                    '*' if implied => {}
                    '*' => text.push('·'),
                    '-' => text.push('−'),
                    '≤' | '≥' | '<' | '>' | '=' => text = format!("{} {character} ", text.trim_end()),
                    ' ' if text.ends_with(' ') => {}
                    _ => text.push(character),
                }
                continue;
            }
        }
        at += digits.len();
    }
    text
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Script {
    Plain,
    Raised,
    Lowered,
}

impl Script {
    /// The size of the type, in em.
    pub fn size(self) -> f64 {
        if self == Self::Plain { 1.0 } else { 0.74 }
    }

    /// How far the baseline drops, in em.
    pub fn drop(self) -> f64 {
        [0.0, -0.38, 0.2][self as usize]
    }
}

/// Characters that are set alike. The width is in em.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TextRun {
    pub text: String,
    pub script: Script,
    pub width: f64,
}

/// One measured line of text.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TextLine {
    pub spans: Vec<TextRun>,
    pub size: f64,
    pub colour: Colour,
}

impl TextLine {
    pub fn new(text: &str, size: f64, colour: Colour, ruler: &Ruler) -> Self {
        let mut spans: Vec<TextRun> = Vec::new();
        // Controls and the two non-characters are not allowed in XML.
        for character in text.chars().filter(|c| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}')) {
            let (character, script) = unfolded(character);
            let width = ruler.width(character) * script.size();
            match spans.last_mut() {
                Some(span) if span.script == script => {
                    span.text.push(character);
                    span.width += width;
                }
                _ => spans.push(TextRun { text: character.to_string(), script, width }),
            }
        }
        Self { spans, size, colour }
    }

    /// The text as it was given, with its small characters.
    pub fn plain(&self) -> String {
        let written = |span: &TextRun| match span.script {
            Script::Plain => span.text.clone(),
            Script::Raised => small(&span.text, RAISED),
            Script::Lowered => small(&span.text, LOWERED),
        };
        self.spans.iter().map(written).collect()
    }

    pub fn width(&self) -> f64 {
        self.size * self.spans.iter().map(|span| span.width).sum::<f64>()
    }

    pub fn height(&self) -> f64 {
        self.size * 1.2
    }
}

/// Knows how wide characters are, in em.
pub struct Ruler {
    measure: fn(char) -> f64,
    known: RefCell<Vec<(char, f64)>>,
}

impl Ruler {
    pub fn new(measure: fn(char) -> f64) -> Self {
        Self { measure, known: RefCell::default() }
    }

    fn width(&self, character: char) -> f64 {
        let mut known = self.known.borrow_mut();
        let place = known.binary_search_by_key(&character, |entry| entry.0).unwrap_or_else(|place| {
            known.insert(place, (character, (self.measure)(character)));
            place
        });
        known[place].1
    }
}

impl Default for Ruler {
    /// Guesses for the widest font of the family, so that text fits in any of them.
    fn default() -> Self {
        Self::new(|character| match character {
            'i' | 'í' | 'j' | 'l' | 'I' | '\'' | '′' => 0.28,
            ' ' | '.' | ',' | ':' | ';' | '·' | '|' | '/' | 'f' => 0.33,
            'r' | 't' | '(' | ')' | '[' | ']' | '-' => 0.4,
            'c' | 's' | 'z' | '*' | '‖' => 0.53,
            '=' | '+' | '−' | '×' | '≤' | '≥' | '<' | '>' | '^' | '→' | '∞' | 'w' => 0.84,
            'm' | 'M' | 'W' | '…' | '%' | '\u{2e80}'.. => 1.0,
            _ if character.is_uppercase() => 0.72,
            _ => 0.63,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prints_typed_formulas() {
        let typed = ["x1^2 - x2 <= 0", "3*x_1 + x*y >= 1e5", "x^0.25 == 2*exp(x)", "0<=x**2^3"];
        assert_eq!(typed.map(printed), ["x₁² − x₂ ≤ 0", "3x₁ + x·y ≥ 1e5", "x^0.25 = 2·exp(x)", "0 ≤ x^2³"]);
    }

    #[test]
    fn prints_numbers() {
        assert_eq!(
            [-0.5, 1e-9, -2.5e12, 1.1e-7].map(|v| number(v, 3)),
            ["−0.5", "10⁻⁹", "−2.5×10¹²", "1.1×10⁻⁷"]
        );
    }

    #[test]
    fn small_characters_become_scripts() {
        let text = TextLine::new("μ₁ᵏ⁺¹", 10.0, Colour::hex(0), &Ruler::default());
        let spans: Vec<_> = text.spans.iter().map(|span| (span.text.as_str(), span.script)).collect();
        assert_eq!(spans, [("μ", Script::Plain), ("1", Script::Lowered), ("k+1", Script::Raised)]);
    }
}
