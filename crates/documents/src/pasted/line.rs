//! A piece of a problem's text with the number of its line, and what may be said of one.

use proxlab_formula::Error;
use proxlab_problem::{Cause, Place, Refusal};

#[derive(Clone, Debug, Default)]
pub(super) struct Line {
    /// Counted from 1.
    pub number: usize,
    pub text: String,
}

/// A line that was read one way and may have been meant another, or that says more than was used.
#[derive(Clone, Debug, PartialEq)]
pub struct LineWarning {
    pub number: usize,
    pub text: String,
    pub kind: LineWarningKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum LineWarningKind {
    /// The dashes that start a list are taken for bullets.
    Bullets,
    /// They are taken for minus signs.
    Minus,
    /// So is a row of dashes that leads to no label at the line's end.
    Dashes,
    /// The `1.` of `1. 5x ≤ 3` is taken for the line's number, though no other line has one.
    Numbered(String),
    Unit(String),
    /// A name that is defined or declared.
    Unused(String),
    /// A title, a label or a comment speaks of integers.
    WholeNumbers,
    /// One speaks of a sign, and no constraint gives any.
    Sign,
    /// A letter that may be a constant whose value is missing.
    Variable(String),
    /// A letter that may be a vector.
    Scalar(String),
    /// A list that is laid down as a row, so that `w * x` is an inner product.
    Row(String),
    /// `x2` beside x, taken for x².
    Power(String),
    /// `x2` with no x1, taken for a name.
    NotPower(String),
    /// A goal after the constraints.
    LaterGoal,
}

impl Line {
    pub fn with(&self, text: &str) -> Self {
        Self { number: self.number, text: text.trim().to_owned() }
    }

    fn quoted(&self) -> String {
        const LONGEST: usize = 120;
        let mut text: String = self.text.replace(['\n', '\t'], " ").chars().take(LONGEST).collect();
        text.extend((text.len() < self.text.len()).then_some('…'));
        text
    }

    pub fn refuse(&self, cause: Cause) -> Refusal {
        Cause::Line { number: self.number, text: self.quoted(), cause: Box::new(cause) }.at(Place::File)
    }

    pub fn misread(&self, error: Error) -> Refusal {
        self.refuse(Cause::Formula { text: self.text.clone(), error })
    }

    pub fn warn(&self, kind: LineWarningKind) -> LineWarning {
        LineWarning { number: self.number, text: self.quoted(), kind }
    }
}
