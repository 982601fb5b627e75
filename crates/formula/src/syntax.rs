//! A formula as it was understood, before its names have values.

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
pub(crate) type Link = (Expr, Relation, Expr);
