//! A compiled formula, as it goes on the board.

use proxlab_tape::tree::Tree;
use proxlab_tape::unary::Unary;

use super::expr::{Expr, Func};
use super::number::Number;

/// `variables` stand for the problem's, and `k` is the step number.
pub(crate) fn from_tree(tree: &Tree, variables: &[Expr], k: usize) -> Expr {
    let of = |tree: &Tree| from_tree(tree, variables, k);
    let parts = || tree.children().map(of).collect::<Vec<_>>();
    let made = match tree {
        Tree::Constant(value) => Number::given(*value).into(),
        Tree::Variable(index) => variables[*index].clone(),
        Tree::Step => Number::whole(k as i64).into(),
        Tree::Sum(constant, terms) => {
            let mut all: Vec<Expr> =
                terms.iter().map(|(weight, term)| of(term) * Number::given(*weight)).collect();
            // 4 − z, but x − 4.
            let leads = *constant > 0.0 && terms.first().is_some_and(|first| first.0 < 0.0);
            all.insert(if leads { 0 } else { all.len() }, Number::given(*constant).into());
            Expr::sum(all)
        }
        Tree::Product(_) => Expr::product(parts()),
        Tree::Quotient(pair) => of(&pair[0]).over(of(&pair[1])),
        Tree::Power(pair) => of(&pair[0]).power(of(&pair[1])),
        Tree::Max(_) | Tree::SoftMax(0.0, _) => {
            Expr::call(Func::Max, rivals(tree).into_iter().map(of).collect())
        }
        Tree::SoftMax(_, pair) => {
            (of(&pair[0]).through(Unary::Exp) + of(&pair[1]).through(Unary::Exp)).through(Unary::Ln)
        }
        Tree::Choice(_) => Expr::call(Func::If, parts()),
        Tree::Norm(_) | Tree::Root(_) => Expr::call(Func::Norm, parts()),
        Tree::PNorm(p, entries) => {
            let p = Number::given(*p);
            Expr::sum(entries.iter().map(|entry| size(of(entry)).power(p)).collect()).power(Number::ONE / p)
        }
        Tree::Unary(function, inner) => unary(*function, of(inner)),
    };
    if made.has_unknowns() { made } else { made.value(&[]).into() }
}

fn rivals(tree: &Tree) -> Vec<&Tree> {
    match tree {
        Tree::Max(pair) | Tree::SoftMax(0.0, pair) => pair.iter().flat_map(rivals).collect(),
        _ => vec![tree],
    }
}

fn size(inner: Expr) -> Expr {
    Expr::call(Func::Norm, vec![inner])
}

fn unary(function: Unary, inner: Expr) -> Expr {
    match function {
        Unary::Square => inner.power(Number::TWO),
        Unary::Integer(n) => inner.power(Number::whole(n.into())),
        Unary::Power(exponent) => inner.power(Number::given(exponent)),
        Unary::Size => size(inner),
        Unary::Huber(width) => {
            let width = Number::given(width);
            let outside = size(inner.clone()) * (Number::TWO * width) - width * width;
            Expr::call(Func::If, vec![size(inner.clone()) - width, inner.power(Number::TWO), outside])
        }
        _ => inner.through(function),
    }
}
