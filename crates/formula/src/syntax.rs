//! A formula as it was understood, before its names have values.

use std::sync::{Arc, OnceLock};

use crate::error::{Dimensions, Span};
use crate::routine::Routine;

/// Where something was typed. It is no part of what was understood, so all places are equal.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Place(pub Span);

impl PartialEq for Place {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// A length that a sum takes from the vector that its index runs over.
pub(crate) type Count = Arc<OnceLock<usize>>;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Expr {
    Number(f64),
    Pi,
    E,
    /// An index into the names that the text was read with, and that name.
    Name(usize, String),
    Negative(Box<Expr>),
    /// Each term with whether it is subtracted.
    Sum(Vec<(bool, Expr)>),
    Product(Vec<Expr>),
    Quotient(Box<Expr>, Box<Expr>),
    Power(Box<Expr>, Box<Expr>),
    Call(Builtin, Vec<Expr>),
    /// Like `Name`, for a constant that is a list or a list of rows.
    Matrix(usize, String, Dimensions, Place),
    /// The x of x1 and x2: each member's number and the index of its name.
    Vector(String, Arc<[(usize, usize)]>, Place),
    /// Rows of entries or of blocks.
    Literal(Vec<Vec<Expr>>, Place),
    Transpose(Box<Expr>),
    /// A factor or an exponent, with the sign typed before it.
    Joined(Join, Box<Expr>),
    /// With its order, if that is written.
    Norm(Box<Expr>, Option<Box<Expr>>, Place),
    Routine(Routine, Vec<Expr>, Place),
    Entry(Box<Expr>, Vec<Expr>, Place),
    Series(Box<Series>),
    /// The index of an enclosing series.
    Index(String),
    /// The n at which a series ends, where n has no other meaning.
    Count(String, Count, Place),
    Cases(Vec<Case>, Place),
}

impl Expr {
    pub fn children(&self) -> Vec<&Self> {
        match self {
            Self::Negative(inner) | Self::Transpose(inner) | Self::Joined(_, inner) => vec![inner],
            Self::Sum(terms) => terms.iter().map(|(_, term)| term).collect(),
            Self::Product(parts) | Self::Call(_, parts) | Self::Routine(_, parts, _) => {
                parts.iter().collect()
            }
            Self::Quotient(left, right) | Self::Power(left, right) => vec![left, right],
            Self::Literal(rows, _) => rows.iter().flatten().collect(),
            Self::Norm(inner, order, _) => [&**inner].into_iter().chain(order.as_deref()).collect(),
            Self::Entry(base, indices, _) => [&**base].into_iter().chain(indices).collect(),
            Self::Series(series) => vec![&series.from, &series.to, &series.body],
            Self::Cases(cases, _) => {
                let sides =
                    cases.iter().flat_map(|case| &case.conditions).flat_map(|link| [&link.0, &link.2]);
                cases.iter().map(|case| &case.value).chain(sides).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Whether a vector or a matrix is written anywhere in it.
    pub fn has_array(&self) -> bool {
        match self {
            Self::Matrix(..) | Self::Vector(..) | Self::Literal(..) => true,
            Self::Routine(Routine::Ones | Routine::Zeros | Routine::Identity, ..) => true,
            _ => self.children().into_iter().any(Self::has_array),
        }
    }

    /// Whether this is the 1' of 1'x.
    pub fn is_row_of_ones(&self) -> bool {
        match self {
            Self::Negative(inner) => inner.is_row_of_ones(),
            _ => matches!(self, Self::Transpose(inner) if **inner == Self::Number(1.0)),
        }
    }

    /// From the first to the last of its parts that can have a wrong shape or size.
    pub fn span(&self) -> Option<Span> {
        match self {
            Self::Matrix(.., place)
            | Self::Vector(.., place)
            | Self::Literal(_, place)
            | Self::Norm(.., place)
            | Self::Routine(.., place)
            | Self::Entry(.., place)
            | Self::Count(.., place)
            | Self::Cases(_, place) => Some(place.0),
            Self::Series(series) => Some(series.place.0),
            _ => self.children().into_iter().filter_map(Self::span).reduce(Span::joined),
        }
    }
}

/// The signs of multiplication that mean something else between vectors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Join {
    Dot,
    At,
    Entrywise,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Series {
    pub kind: SeriesKind,
    pub index: String,
    pub from: Expr,
    pub to: Expr,
    pub body: Expr,
    pub place: Place,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SeriesKind {
    Sum,
    Product,
    /// One side of a constraint that holds for each value of the index.
    Stack,
}

/// The first case whose conditions all hold counts.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Case {
    pub conditions: Vec<Connective>,
    pub value: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Builtin {
    Sqrt,
    Cbrt,
    Exp,
    Ln,
    Log10,
    Log2,
    Sin,
    Cos,
    Tan,
    Sec,
    Csc,
    Cot,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Abs,
    Max,
    Min,
    Norm,
    Pow,
}

impl Builtin {
    /// Each function's spellings, the usual one first.
    const SPELLINGS: [(Self, &str); 23] = [
        (Self::Sqrt, "sqrt raiz raíz"),
        (Self::Cbrt, "cbrt"),
        (Self::Exp, "exp"),
        (Self::Ln, "ln log"),
        (Self::Log10, "log10"),
        (Self::Log2, "log2"),
        (Self::Sin, "sin sen seno"),
        (Self::Cos, "cos coseno"),
        (Self::Tan, "tan tg"),
        (Self::Sec, "sec"),
        (Self::Csc, "csc cosec"),
        (Self::Cot, "cot cotg ctg"),
        (Self::Asin, "arcsin asin arcsen asen"),
        (Self::Acos, "arccos acos"),
        (Self::Atan, "arctan atan arctg atg"),
        (Self::Sinh, "sinh senh"),
        (Self::Cosh, "cosh"),
        (Self::Tanh, "tanh tgh"),
        (Self::Abs, "abs fabs"),
        (Self::Max, "max máx maximum"),
        (Self::Min, "min mín minimum"),
        (Self::Norm, "norm norma hypot"),
        (Self::Pow, "pow power"),
    ];

    pub(crate) fn named(word: &str) -> Option<Self> {
        // Every spelling starts with two letters, and most names of variables do not.
        word.chars().nth(1).filter(|second| second.is_alphabetic())?;
        let word = word.to_lowercase();
        Self::SPELLINGS
            .iter()
            .find(|(_, names)| names.contains(&word) && names.split(' ').any(|name| name == word))
            .map(|row| row.0)
    }

    pub(crate) fn name(self) -> &'static str {
        Self::SPELLINGS[self as usize].1.split(' ').next().unwrap_or_default()
    }

    /// The least number of arguments, and whether more are allowed.
    pub(crate) fn arity(self) -> (usize, bool) {
        match self {
            Self::Max | Self::Min => (2, true),
            Self::Norm => (1, true),
            Self::Pow => (2, false),
            _ => (1, false),
        }
    }
}

/// Strict inequalities are read as their closures, where a minimizer can exist.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    AtMost,
    AtLeast,
    Equal,
}

/// Two sides and the relation between them.
pub(crate) type Connective = (Expr, Relation, Expr);
