//! The numbers that stand in a formula's text, for changing one and leaving the rest as typed.

use std::ops::Range;

use proxlab_messages::number;

pub(crate) struct Literal {
    /// In bytes, with any sign that stands before it.
    span: Range<usize>,
    /// Whether that sign joins it to an earlier term.
    is_added: bool,
    pub value: f64,
}

impl Literal {
    pub fn replace(&self, text: &mut String, value: f64) {
        let sign = match (value < 0.0, self.is_added) {
            (true, _) => "-",
            (false, true) => "+",
            (false, false) => "",
        };
        let space = if self.is_added && text[self.span.clone()].contains(' ') { " " } else { "" };
        text.replace_range(self.span.clone(), &format!("{sign}{space}{}", number(value.abs(), 15)));
    }
}

/// From left to right, without exponents and the digits of names.
pub(crate) fn literals(text: &str) -> Vec<Literal> {
    let (bytes, mut found, mut end) = (text.as_bytes(), Vec::new(), 0);
    let is_digit = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_digit);
    while let Some(start) = (end..bytes.len()).find(|at| is_digit(*at)) {
        let is_part = |at: usize| is_digit(at) || is_digit(at + 1) && matches!(bytes[at], b'.' | b',');
        end = (start..bytes.len()).find(|at| !is_part(*at)).unwrap_or(bytes.len());
        let before = text[..start].trim_end();
        let unsigned = before.strip_suffix(['+', '-', '−']);
        let lead = unsigned.unwrap_or(before).trim_end();
        let is_glued = text[..start].ends_with(|c: char| c.is_alphabetic() || "_.{".contains(c));
        if let Ok(size) = text[start..end].replace(',', ".").parse::<f64>()
            && !is_glued
            && !lead.ends_with('^')
            && !lead.ends_with("**")
        {
            found.push(Literal {
                span: unsigned.map_or(start, str::len)..end,
                is_added: unsigned.is_some()
                    && lead.ends_with(|c: char| c.is_alphanumeric() || ")]}|".contains(c)),
                value: if before.ends_with(['-', '−']) { -size } else { size },
            });
        }
    }
    found
}
