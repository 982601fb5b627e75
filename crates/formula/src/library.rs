//! What each routine and each norm makes of its arguments.

use crate::array::{Array, Budget};
use crate::error::Fault;
use crate::fold::{apply, balanced, call, max, norm, over, product, soft_max};
use crate::function::Function;
use crate::routine::Routine;
use crate::syntax::Builtin;
use crate::tree::Tree;
use crate::unary::Unary;

pub(crate) fn routine(
    routine: Routine,
    mut arguments: Vec<Array>,
    budget: &mut Budget,
) -> Result<Array, Fault> {
    if routine == Routine::LogSumExp {
        let entries = arguments.into_iter().flat_map(|argument| argument.entries).collect();
        return Ok(balanced(entries, soft_max).into());
    }
    let second = (arguments.len() > 1).then(|| arguments.pop()).flatten();
    let first = arguments.pop().ok_or(Fault::MissingOperand)?;
    let positive = |u: Tree| max(u, Tree::Constant(0.0));
    let square = |u: Tree| apply(Unary::Square, u);
    budget.spend(first.entries.len())?;
    Ok(match (routine, second) {
        (Routine::Sum, _) => total(first.entries).into(),
        (Routine::Product, _) => balanced(first.entries, product).into(),
        (Routine::Mean, _) => {
            let count = Tree::Constant(first.entries.len() as f64);
            over(total(first.entries), count).into()
        }
        (Routine::Largest, _) => call(Builtin::Max, first.entries).into(),
        (Routine::Smallest, _) => call(Builtin::Min, first.entries).into(),
        (Routine::SumSquares, _) => total(first.map(square).entries).into(),
        (Routine::QuadForm, Some(matrix)) => {
            let x = Array::column(first.vector()?);
            let again = x.entries.iter().map(|entry| budget.copy(entry)).collect::<Result<_, _>>()?;
            let image = matrix.times(x, budget)?;
            Array::column(again).dot(image, budget)?
        }
        (Routine::QuadOverLin, Some(below)) => {
            product(total(first.map(square).entries), inverse_of_positive(below.scalar()?)).into()
        }
        (Routine::Dot, Some(right)) => first.dot(right, budget)?,
        (Routine::Frobenius, _) => norm(first.entries).into(),
        (Routine::Differences, _) => Array::column(differences(first, budget)?),
        (Routine::Variation, _) => vector_norm(differences(first, budget)?, 1.0)?.into(),
        (Routine::Pos, _) => first.map(positive),
        (Routine::Neg, _) => first.map(|u| positive(u.times(-1.0))),
        (Routine::Huber, width) => {
            let parts = vec![first, width.unwrap_or(Tree::Constant(1.0).into())];
            Array::entrywise(parts, budget, |mut pair, _| match pair[1] {
                Tree::Constant(width) if width >= 0.0 => Ok(apply(Unary::Huber(width), pair.swap_remove(0))),
                _ => Err(Fault::BadWidth),
            })?
        }
        (Routine::Square, _) => first.map(square),
        (Routine::SquarePos, _) => first.map(positive).map(square),
        (Routine::InvPos, _) => first.map(inverse_of_positive),
        (Routine::Entropy, _) => Array::entrywise(vec![first], budget, |mut u, budget| {
            Ok(product(apply(Unary::Ln, budget.copy(&u[0])?), u.swap_remove(0)).times(-1.0))
        })?,
        (Routine::Logistic, _) => first.map(|u| soft_max(u, Tree::Constant(0.0))),
        (Routine::Diagonal, _) => diagonal(first, budget)?,
        (Routine::Ones | Routine::Zeros, columns) => {
            let shape = [count(first)?, columns.map_or(Ok(1), count)?];
            Array::filled(shape, budget, |_, _| Tree::Constant(f64::from(routine == Routine::Ones)))?
        }
        (Routine::Identity, _) => {
            Array::filled([count(first)?; 2], budget, |i, j| Tree::Constant(f64::from(i == j)))?
        }
        // The reader spells the others in terms of these.
        _ => first,
    })
}

pub(crate) fn vector_norm(entries: Vec<Tree>, order: f64) -> Result<Tree, Fault> {
    let sizes = |entries: Vec<Tree>| entries.into_iter().map(|entry| norm(vec![entry]));
    Ok(match order {
        _ if order.is_nan() || order < 1.0 => return Err(Fault::BadOrder),
        _ if order == 2.0 || entries.len() == 1 => norm(entries),
        1.0 => total(sizes(entries)),
        f64::INFINITY => balanced(sizes(entries).collect(), max),
        p if entries.iter().all(|entry| matches!(entry, Tree::Constant(_))) => {
            Tree::Constant(Function::new(Tree::PNorm(p, entries)).value(&[]))
        }
        p => Tree::PNorm(p, entries),
    })
}

pub(crate) fn total(terms: impl IntoIterator<Item = Tree>) -> Tree {
    Tree::sum(terms.into_iter().map(|term| (1.0, term)))
}

pub(crate) fn whole_number(value: Array) -> Result<i64, Fault> {
    match value.scalar()? {
        Tree::Constant(value) if value.fract() == 0.0 => Ok(value.clamp(-1e9, 1e9) as i64),
        _ => Err(Fault::NotWhole),
    }
}

fn count(value: Array) -> Result<usize, Fault> {
    usize::try_from(whole_number(value)?).ok().filter(|count| *count > 0).ok_or(Fault::NotWhole)
}

/// Through the root, so that it is undefined below zero.
fn inverse_of_positive(u: Tree) -> Tree {
    apply(Unary::Integer(-2), apply(Unary::Power(0.5), u))
}

fn differences(vector: Array, budget: &mut Budget) -> Result<Vec<Tree>, Fault> {
    if vector.is_scalar() {
        return Err(Fault::NotVector(vector.shape));
    }
    let difference =
        |pair: &[Tree]| Ok(Tree::sum([(1.0, budget.copy(&pair[1])?), (-1.0, budget.copy(&pair[0])?)]));
    vector.vector()?.windows(2).map(difference).collect()
}

fn diagonal(array: Array, budget: &mut Budget) -> Result<Array, Fault> {
    let [rows, columns] = array.shape;
    if rows > 1 && columns > 1 {
        return Ok(Array::column(
            array.entries.into_iter().step_by(columns + 1).take(rows.min(columns)).collect(),
        ));
    }
    let entry = |i: usize, j: usize| if i == j { array.entries[i].clone() } else { Tree::Constant(0.0) };
    Array::filled([rows * columns; 2], budget, entry)
}
