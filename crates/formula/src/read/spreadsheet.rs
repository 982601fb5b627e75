//! The functions of spreadsheets, in English and Spanish, in terms of the reader's own.
//!
//! They are functions only before a bracket, so `potencia` and `sum` stay free to name variables.

use super::order::{Operand, binary, call};
use crate::syntax::{Builtin, Expr};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Spreadsheet {
    Sum,
    Product,
    Average,
    SumOfSquares,
    /// To the base 10, or to that of the second argument.
    Log,
    Pi,
    Same(Builtin),
}

const NAMES: [(Spreadsheet, &str); 9] = [
    (Spreadsheet::Sum, "sum suma"),
    (Spreadsheet::Product, "product producto"),
    (Spreadsheet::Average, "average promedio"),
    (Spreadsheet::SumOfSquares, "sumsq suma.cuadrados"),
    (Spreadsheet::Pi, "pi"),
    (Spreadsheet::Same(Builtin::Pow), "potencia"),
    (Spreadsheet::Same(Builtin::Sqrt), "rcuad"),
    (Spreadsheet::Same(Builtin::Asin), "aseno"),
    (Spreadsheet::Same(Builtin::Sinh), "senoh"),
];

impl Spreadsheet {
    pub fn named(word: &str) -> Option<Self> {
        let word = word.to_lowercase();
        NAMES.iter().find(|(_, names)| names.split(' ').any(|name| name == word)).map(|row| row.0)
    }

    /// The least number of arguments, and whether more are allowed.
    pub fn arity(self) -> (usize, bool) {
        match self {
            Self::Same(function) => function.arity(),
            Self::Pi => (0, false),
            _ => (1, true),
        }
    }

    pub fn applied(self, mut arguments: Vec<Operand>) -> Operand {
        let number = |value: f64| (Expr::Number(value), 0);
        let count = arguments.len();
        match self {
            Self::Same(function) => call(function, arguments),
            Self::Pi => (Expr::Pi, 0),
            Self::Log if count == 1 => call(Builtin::Log10, arguments),
            Self::Log => {
                let base = call(Builtin::Ln, arguments.split_off(1));
                binary(Expr::Quotient, call(Builtin::Ln, arguments), base)
            }
            Self::Average => binary(Expr::Quotient, Self::Sum.applied(arguments), number(count as f64)),
            Self::SumOfSquares => Self::Sum
                .applied(arguments.into_iter().map(|a| binary(Expr::Power, a, number(2.0))).collect()),
            _ if count == 1 => arguments.swap_remove(0),
            Self::Sum | Self::Product => {
                let depth = arguments.iter().map(|argument| argument.1).max().unwrap_or(0) + 1;
                let parts = arguments.into_iter().map(|argument| argument.0);
                let is_sum = self == Self::Sum;
                (
                    if is_sum {
                        Expr::Sum(parts.map(|term| (false, term)).collect())
                    } else {
                        Expr::Product(parts.collect())
                    },
                    depth,
                )
            }
        }
    }
}
