//! Which letters a formula treats as vectors, judged before their lengths are known.

use crate::read::{self, Names};
use crate::routine::Routine;
use crate::syntax::{Builtin, Expr};

/// How a letter stands under a norm, a sum, an index or a transposition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum VectorUse {
    /// It is the only unknown there, beside a vector, as in ‖x − b‖.
    Likely,
    /// Nothing else there is a vector, as in ‖x − 1‖.
    Certain,
}

/// The uses of `letters` as vectors. Each letter must have numbered members among `names`.
pub fn vector_uses(
    text: &str,
    is_constraint: bool,
    names: Names,
    letters: &[&str],
) -> Vec<(String, VectorUse)> {
    let sides = if is_constraint {
        read::links(text, names).unwrap_or_default().into_iter().flat_map(|link| [link.0, link.2]).collect()
    } else {
        Vec::from_iter(read::formula(text, names).ok())
    };
    let mut uses = Vec::new();
    sides.iter().for_each(|side| find(side, letters, &mut uses));
    uses
}

fn find(expr: &Expr, letters: &[&str], uses: &mut Vec<(String, VectorUse)>) {
    for operand in vector_operands(expr) {
        let (mut unknown, mut has_other) = (Vec::new(), false);
        gather(operand, letters, &mut unknown, &mut has_other);
        let kind = if has_other { VectorUse::Likely } else { VectorUse::Certain };
        if !has_other || unknown.len() == 1 {
            uses.extend(unknown.into_iter().map(|name| (name.to_owned(), kind)));
        }
    }
    expr.children().into_iter().for_each(|child| find(child, letters, uses));
}

/// The arguments that this operation would be idle on, if they were numbers.
fn vector_operands(expr: &Expr) -> Vec<&Expr> {
    match expr {
        // `norm(x, y)` is the length of a pair.
        Expr::Norm(_, Some(order), _) if order.has_array() => Vec::new(),
        Expr::Norm(inner, ..) | Expr::Transpose(inner) | Expr::Entry(inner, ..) => vec![inner],
        Expr::Routine(Routine::LogSumExp, arguments, _) if arguments.len() > 1 => Vec::new(),
        Expr::Routine(Routine::Dot, arguments, _) => arguments.iter().collect(),
        Expr::Routine(routine, arguments, _) if routine.reduces() || *routine == Routine::Differences => {
            arguments.iter().take(1).collect()
        }
        _ => Vec::new(),
    }
}

/// The letters whose length would be that of `expr`, and whether something else gives it one.
fn gather<'a>(expr: &'a Expr, letters: &[&str], unknown: &mut Vec<&'a str>, has_other: &mut bool) {
    match expr {
        Expr::Vector(name, ..) if letters.contains(&name.as_str()) => {
            unknown.extend((!unknown.contains(&name.as_str())).then_some(name.as_str()));
        }
        Expr::Vector(..) | Expr::Matrix(..) | Expr::Literal(..) => *has_other = true,
        Expr::Routine(Routine::Ones | Routine::Zeros | Routine::Identity, ..) => *has_other = true,
        Expr::Norm(..) | Expr::Entry(..) | Expr::Call(Builtin::Norm, _) => {}
        Expr::Routine(routine, ..) if routine.reduces() => {}
        _ => expr.children().into_iter().for_each(|child| gather(child, letters, unknown, has_other)),
    }
}
