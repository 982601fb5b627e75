//! What can be told of an expression's shape without working it out. Some spellings are read by it.

use crate::routine::Routine;
use crate::syntax::{Expr, Join, SeriesKind};

/// Whether there are several rows, and whether there are several columns.
pub(crate) type Outline = [bool; 2];
pub(crate) const SCALAR: Outline = [false, false];
pub(crate) const COLUMN: Outline = [true, false];
pub(crate) const ROW: Outline = [false, true];

pub(crate) fn outline(expr: &Expr) -> Outline {
    match expr {
        Expr::Matrix(_, _, [rows, columns], _) => [*rows > 1, *columns > 1],
        Expr::Vector(..) => COLUMN,
        Expr::Literal(rows, _) => {
            widest([rows.len() > 1, rows.iter().any(|row| row.len() > 1)], expr.children())
        }
        Expr::Transpose(inner) => {
            let [rows, columns] = outline(inner);
            [columns, rows]
        }
        Expr::Entry(base, indices, _) if indices.len() == 1 && outline(base) == [true, true] => ROW,
        Expr::Entry(..) | Expr::Norm(..) => SCALAR,
        Expr::Routine(routine, ..) if routine.reduces() => SCALAR,
        Expr::Routine(Routine::Ones | Routine::Zeros, ..) => COLUMN,
        Expr::Routine(Routine::Identity | Routine::Diagonal, ..) => [true, true],
        Expr::Series(series) if series.kind == SeriesKind::Stack => COLUMN,
        Expr::Product(factors) => factors.iter().fold(SCALAR, |left, factor| match (left, outline(factor)) {
            (SCALAR, only) | (only, SCALAR) => only,
            _ if matches!(factor, Expr::Joined(Join::Entrywise, _)) => left,
            (COLUMN, [true, columns]) => [false, columns],
            ([rows, _], [_, columns]) => [rows, columns],
        }),
        _ => widest(SCALAR, expr.children()),
    }
}

fn widest(least: Outline, parts: Vec<&Expr>) -> Outline {
    parts.into_iter().map(outline).fold(least, |a, b| [a[0] || b[0], a[1] || b[1]])
}
