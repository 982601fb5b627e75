//! A formula as it was understood, before its names have values.

use crate::error::Error;
use crate::function::Function;
use crate::tree::{Binding, Tree};
use crate::{latex, read};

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

/// A formula that has been read.
#[derive(Clone, Debug, PartialEq)]
pub struct Formula(pub(crate) Expr);

impl Formula {
    /// Reads `text`, in which `names` may appear. A heading such as `f(x, y) =` is skipped.
    pub fn read(text: &str, names: &[&str]) -> Result<Self, Error> {
        read::formula(text, names)
    }

    pub fn latex(&self) -> String {
        latex::expression(&self.0)
    }

    /// Compiles the formula. `bindings` gives a meaning to each of the names that it was read with.
    pub fn bind(&self, bindings: &[Binding]) -> Function {
        Function::new(Tree::bind(&self.0, bindings))
    }
}

/// Strict inequalities are read as their closures, where a minimizer can exist.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    AtMost,
    AtLeast,
    Equal,
}

/// One link of a constraint: `0 <= x <= 5` has two, and so has `x, y >= 0`.
#[derive(Clone, Debug, PartialEq)]
pub struct Comparison {
    pub left: Formula,
    pub relation: Relation,
    pub right: Formula,
}

impl Comparison {
    pub fn read(text: &str, names: &[&str]) -> Result<Vec<Self>, Error> {
        read::comparisons(text, names)
    }

    /// The function g for which this reads g ≤ 0, or g = 0.
    pub fn bind(&self, bindings: &[Binding]) -> Function {
        let sign = if self.relation == Relation::AtLeast { -1.0 } else { 1.0 };
        let side = |formula: &Formula| Tree::bind(&formula.0, bindings);
        Function::new(Tree::sum([(sign, side(&self.left)), (-sign, side(&self.right))]))
    }

    /// Typesets the links of one constraint, joined where they share a side.
    pub fn latex(links: &[Self]) -> String {
        latex::comparisons(links)
    }
}
