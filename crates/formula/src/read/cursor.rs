//! A position in the glyphs of a text, and the numbers read from there.

use super::glyphs::{Form, Glyph, closing, span_of};
use crate::error::{Error, Fault};
use crate::syntax::Place;

pub(super) struct Cursor {
    glyphs: Vec<Glyph>,
    pub at: usize,
    /// Where the part being read ends.
    pub end: usize,
}

impl Cursor {
    pub fn new(mut glyphs: Vec<Glyph>) -> Self {
        // Programs and slides end a formula with punctuation.
        while glyphs.last().is_some_and(|glyph| " ;,.".contains(glyph.letter)) {
            glyphs.pop();
        }
        Self { end: glyphs.len(), glyphs, at: 0 }
    }

    pub fn glyphs(&self) -> &[Glyph] {
        &self.glyphs
    }

    pub fn ahead(&self, by: usize) -> Option<char> {
        self.glyphs[..self.end].get(self.at + by).map(|glyph| glyph.letter)
    }

    pub fn rest(&self) -> impl Iterator<Item = char> {
        self.glyphs[self.at.min(self.end)..self.end].iter().map(|glyph| glyph.letter)
    }

    /// The next character after any spaces.
    pub fn peek(&mut self) -> Option<char> {
        while self.ahead(0) == Some(' ') {
            self.at += 1;
        }
        self.ahead(0)
    }

    /// The place of the next character after any spaces.
    pub fn next_place(&mut self) -> usize {
        self.peek();
        self.at
    }

    /// The place after the last character read that is not a space.
    pub fn last_end(&self) -> usize {
        self.glyphs[..self.at].iter().rposition(|glyph| glyph.letter != ' ').map_or(0, |last| last + 1)
    }

    /// Steps over the next character if it is one of `letters`.
    pub fn take(&mut self, letters: &str) -> Option<char> {
        let next = self.peek().filter(|next| letters.contains(*next))?;
        self.at += 1;
        Some(next)
    }

    /// How the next character was typed.
    pub fn form(&mut self) -> Option<Form> {
        self.peek().map(|_| self.glyphs[self.at].form)
    }

    /// The place of the bracket that closes the one at `open`, if it is of the same kind.
    pub fn closing(&self, open: usize) -> Option<usize> {
        let close = closing(&self.glyphs[..self.end], open)?;
        matches!([open, close].map(|at| self.glyphs[at].letter), ['(', ')'] | ['[', ']'] | ['{', '}'])
            .then_some(close)
    }

    /// Steps over the `M=` of an argument that is passed by name.
    pub fn skip_keyword(&mut self) {
        let ahead: String = self.rest().take(8).collect();
        if let Some((name, _)) =
            ahead.split_once('=').filter(|(name, _)| ["ord", "p", "M"].contains(&name.trim()))
        {
            self.at += name.len() + 1;
        }
    }

    /// Where all that has been read since `start` was typed.
    pub fn place(&self, start: usize) -> Place {
        Place(span_of(&self.glyphs, start..self.last_end()))
    }

    /// An error over the glyphs `from..to`. Past the end of the text, it points at the last character.
    pub fn error(&self, fault: Fault, from: usize, to: usize) -> Error {
        Error { fault, span: span_of(&self.glyphs, from..to) }
    }

    pub fn error_here(&self, fault: Fault) -> Error {
        self.error(fault, self.at, self.at)
    }

    fn digit_ahead(&self, by: usize) -> bool {
        self.ahead(by).is_some_and(|c| c.is_ascii_digit())
    }

    pub fn at_number(&mut self) -> bool {
        self.peek() == Some('.') && self.digit_ahead(1) || self.digit_ahead(0)
    }

    pub fn number(&mut self, decimal_comma: bool) -> Result<f64, Error> {
        let start = self.at;
        let mut text = String::new();
        while let Some(next) = self.ahead(0) {
            let sign = usize::from(matches!(self.ahead(1), Some('+' | '-')));
            match next {
                '0'..='9' | '.' => text.push(next),
                ',' if decimal_comma && self.digit_ahead(1) => text.push('.'),
                'e' | 'E' if !text.contains('e') && self.digit_ahead(1 + sign) => {
                    text.push('e');
                    text.extend(self.ahead(1).filter(|_| sign == 1));
                    self.at += sign;
                }
                _ => break,
            }
            self.at += 1;
        }
        let value = text.parse().ok().filter(|value: &f64| value.is_finite());
        value.ok_or_else(|| self.error(Fault::BadNumber, start, self.at))
    }
}
