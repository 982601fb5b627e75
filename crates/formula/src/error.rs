//! Why a text is not a formula.

/// A range of characters (not bytes) in the text as typed, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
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
}
