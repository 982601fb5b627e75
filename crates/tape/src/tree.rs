//! A formula whose names are bound.

use crate::unary::Unary;

#[derive(Clone, Debug, PartialEq)]
pub enum Tree {
    Constant(f64),
    Variable(usize),
    Step,
    /// A constant plus weighted terms.
    Sum(f64, Vec<(f64, Tree)>),
    Product(Box<[Tree; 2]>),
    Quotient(Box<[Tree; 2]>),
    Power(Box<[Tree; 2]>),
    Max(Box<[Tree; 2]>),
    /// See `softly_larger`.
    SoftMax(f64, Box<[Tree; 2]>),
    /// The second where the first is at most zero, and else the third.
    Choice(Box<[Tree; 3]>),
    Unary(Unary, Box<Tree>),
    /// The Euclidean norm; of one argument, the absolute value.
    Norm(Vec<Tree>),
    /// The Euclidean norm, typed as the root of a sum of squares.
    Root(Vec<Tree>),
    /// The norm of this order, which lies strictly between 1 and ∞.
    PNorm(f64, Vec<Tree>),
}

impl Tree {
    pub fn sum(parts: impl IntoIterator<Item = (f64, Self)>) -> Self {
        let (mut offset, mut terms) = (0.0, Vec::new());
        for (weight, part) in parts {
            match part {
                Self::Constant(value) => offset += weight * value,
                // Multiplying a bracket out would round differently near its zero, so only signs go in.
                Self::Sum(constant, inner) if weight.abs() == 1.0 || constant == 0.0 && inner.len() == 1 => {
                    offset += weight * constant;
                    terms.extend(inner.into_iter().map(|(factor, term)| (weight * factor, term)));
                }
                other => terms.push((weight, other)),
            }
        }
        match terms.as_slice() {
            [] => Self::Constant(offset),
            [(1.0, _)] if offset == 0.0 => terms.swap_remove(0).1,
            _ => Self::Sum(offset, terms),
        }
    }

    pub fn times(self, factor: f64) -> Self {
        Self::sum([(factor, self)])
    }

    /// The constant and the weighted terms, with the brackets multiplied out.
    pub fn expanded(&self) -> (f64, Vec<(f64, &Self)>) {
        let (mut constant, mut terms, mut waiting) = (0.0, Vec::new(), vec![(1.0, self)]);
        while let Some((weight, tree)) = waiting.pop() {
            match tree {
                Self::Constant(value) => constant += weight * value,
                Self::Sum(offset, inner) => {
                    constant += weight * offset;
                    waiting.extend(inner.iter().rev().map(|(factor, term)| (weight * factor, term)));
                }
                other => terms.push((weight, other)),
            }
        }
        (constant, terms)
    }

    pub fn children(&self) -> impl Iterator<Item = &Self> {
        let (weighted, plain): (&[(f64, Self)], &[Self]) = match self {
            Self::Constant(_) | Self::Variable(_) | Self::Step => (&[], &[]),
            Self::Sum(_, terms) => (terms, &[]),
            Self::Product(pair) | Self::Quotient(pair) | Self::Power(pair) | Self::Max(pair) => {
                (&[], &**pair)
            }
            Self::SoftMax(_, pair) => (&[], &**pair),
            Self::Choice(parts) => (&[], &**parts),
            Self::Unary(_, inner) => (&[], std::slice::from_ref(inner)),
            Self::Norm(parts) | Self::Root(parts) | Self::PNorm(_, parts) => (&[], parts),
        };
        weighted.iter().map(|(_, term)| term).chain(plain)
    }

    pub fn children_mut(&mut self) -> Box<dyn Iterator<Item = &mut Self> + '_> {
        match self {
            Self::Constant(_) | Self::Variable(_) | Self::Step => Box::new(std::iter::empty()),
            Self::Sum(_, terms) => Box::new(terms.iter_mut().map(|(_, term)| term)),
            Self::Product(pair)
            | Self::Quotient(pair)
            | Self::Power(pair)
            | Self::Max(pair)
            | Self::SoftMax(_, pair) => Box::new(pair.iter_mut()),
            Self::Choice(parts) => Box::new(parts.iter_mut()),
            Self::Unary(_, inner) => Box::new(std::iter::once(&mut **inner)),
            Self::Norm(parts) | Self::Root(parts) | Self::PNorm(_, parts) => Box::new(parts.iter_mut()),
        }
    }

    pub fn size(&self) -> usize {
        1 + self.children().map(Self::size).sum::<usize>()
    }

    /// Visits this tree and all below it.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Self)) {
        visit(self);
        self.children().for_each(|child| child.walk(visit));
    }

    /// Whether its form alone shows that this is never below zero.
    pub fn is_nonnegative(&self) -> bool {
        match self {
            Self::Constant(value) => *value >= 0.0,
            Self::Step
            | Self::Norm(_)
            | Self::Root(_)
            | Self::PNorm(..)
            | Self::Unary(
                Unary::Square | Unary::Power(_) | Unary::Exp | Unary::Cosh | Unary::Huber(_) | Unary::Size,
                _,
            ) => true,
            Self::Unary(Unary::Integer(n), inner) => n % 2 == 0 || inner.is_nonnegative(),
            Self::Sum(offset, terms) => {
                *offset >= 0.0 && terms.iter().all(|(w, term)| *w >= 0.0 && term.is_nonnegative())
            }
            Self::Product(pair) | Self::Quotient(pair) => pair.iter().all(Self::is_nonnegative),
            Self::Max(pair) => pair.iter().any(Self::is_nonnegative),
            _ => false,
        }
    }
}
