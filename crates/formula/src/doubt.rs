//! Text that has one valid reading, and another that its writer may well have meant.

use crate::error::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DoubtKind {
    /// `210.000`
    Thousands,
    /// `max(x, 0,5)`
    ListComma,
    /// `3E+2I`, where E is a name.
    Exponent,
    /// `(x-1)2`
    LostPower,
    /// `x^1/2`
    FractionalPower,
    /// `2½`
    MixedNumber,
    /// `norm(x, 1)`
    NormOrder,
    /// `x ≤ 500  (2)`
    Label,
    /// `x ≤ 2 y ≤ 6`
    RunOn,
    /// Two lines with no operator between them.
    LineBreak,
    /// `=-x^2`, `=2^x^2` and `=log(x)`, which a spreadsheet reads in its own way.
    Spreadsheet,
    /// `x <= (1,2)` or `[1 -2] x`, where x is a vector.
    Point,
    /// `1/2t`, where t is a constant.
    Denominator,
    /// `b[1]` beside x0, where Python would count from 0.
    FromZero,
    /// `A(2)`, which is an entry in MATLAB.
    LinearIndex,
    /// `sum(A)`, which MATLAB takes column by column. Only the reading in force is given.
    ByColumns,
    /// `np.max(x, 0)`, where the number is an axis.
    Axis,
    /// `vdot(A, B)`, which is a scalar in NumPy.
    MatrixDot,
    /// `Ax - b`, where A has one row and b has several. No other reading is given.
    RepeatedRow,
    /// A linear program whose variables may be negative. Only the other reading is given.
    Signs,
}

/// Replacements of parts of a text, from left to right.
pub(crate) type Edits = Vec<(Span, String)>;

#[derive(Clone, Debug, PartialEq)]
pub struct Doubt {
    pub kind: DoubtKind,
    /// The part of the text that is in doubt.
    pub span: Span,
    /// The reading in force comes first.
    pub(crate) readings: Vec<Edits>,
}

impl Doubt {
    /// The offer to add `signs` after the constraint `text`.
    pub fn of_signs(text: &str, signs: &str) -> Self {
        let end = Span {
            start: text.trim_end_matches([' ', ',', ';', '.']).chars().count(),
            end: text.chars().count(),
        };
        Self { kind: DoubtKind::Signs, span: end, readings: vec![vec![(end, format!("; {signs}"))]] }
    }

    /// The part in doubt, spelled without doubt for each reading. The one in force comes first.
    pub fn excerpts(&self, text: &str) -> Vec<String> {
        self.readings.iter().map(|edits| edited(text, self.span, edits)).collect()
    }

    /// Like [`Self::excerpts`], for the whole of `text`.
    pub fn rewritings(&self, text: &str) -> Vec<String> {
        let whole = Span { start: 0, end: text.chars().count() };
        self.readings.iter().map(|edits| edited(text, whole, edits)).collect()
    }
}

fn edited(text: &str, within: Span, edits: &Edits) -> String {
    let (mut result, mut start) = (String::new(), within.start);
    for (span, replacement) in edits {
        result += &Span { start, end: span.start }.of(text);
        result += replacement;
        start = span.end;
    }
    result + &Span { start, end: within.end }.of(text)
}
