//! Why a text is not a formula.

/// Rows and columns.
pub type Dimensions = [usize; 2];

/// A range of characters (not bytes) in the text as typed, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub(crate) fn joined(self, other: Self) -> Self {
        Self { start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    /// The part of `text` that it covers.
    pub fn of(self, text: &str) -> String {
        text.chars().take(self.end).skip(self.start).collect()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Error {
    pub fault: Fault,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Fault {
    Empty,
    TooLong,
    TooDeep,
    /// More than `MAX_PIECES` in a piecewise function.
    TooManyPieces,
    /// More than `MAX_FACTORS` vectors and matrices in a product.
    TooManyFactors,
    /// Far more than any problem may have variables.
    TooManyNames,
    Unexpected(char),
    MissingOperand,
    /// Two numbers stand side by side.
    MissingOperator,
    Unclosed,
    Unopened,
    /// More than one decimal mark, or a value that f64 cannot hold.
    BadNumber,
    UnknownName(String),
    UnknownFunction(String),
    /// The function takes `least` arguments, or more of them if `or_more`.
    Arguments {
        function: String,
        least: usize,
        or_more: bool,
    },
    MissingRelation,
    UnexpectedRelation,
    NotEqual,
    /// Constraints joined by "or".
    Disjunction,
    /// Two shapes that would have to be equal.
    Unequal(Dimensions, Dimensions),
    Unmultipliable(Dimensions, Dimensions),
    NotScalar(Dimensions),
    NotVector(Dimensions),
    /// Written out, it passes `MAX_EXPANSION`.
    TooLarge,
    /// A norm's order is below 1, or varies.
    BadOrder,
    /// The M of `huber` is negative, or varies.
    BadWidth,
    /// An index, a sum's end or a size is no whole number, or varies.
    NotWhole,
    NoEntry {
        index: i64,
        first: usize,
        last: usize,
    },
    /// Nothing tells what an index runs over.
    NoRange,
    /// A piecewise function is not laid out as conditions with values.
    BadPieces,
    /// The values of two pieces where they meet.
    Jump([f64; 2]),
}
