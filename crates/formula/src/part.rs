//! The forms of a function's terms that have proximal maps in closed form.

use crate::tree::Tree;
use crate::unary::Unary;

/// The function `coefficients · x + constant`.
#[derive(Clone, Debug, PartialEq)]
pub struct Affine {
    pub coefficients: Vec<f64>,
    pub constant: f64,
}

impl Affine {
    pub(crate) fn of(tree: &Tree, dimension: usize) -> Option<Self> {
        let (constant, terms) = tree.expanded();
        let mut coefficients = vec![0.0; dimension];
        for (weight, term) in terms {
            let Tree::Variable(index) = term else { return None };
            *coefficients.get_mut(*index)? += weight;
        }
        Some(Self { coefficients, constant })
    }
}

/// The form of one term. A squared norm is a sum of squares, and a 1-norm a sum of absolute values.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Part {
    Variable(usize),
    Square(Affine),
    /// x'Px is a sum of these.
    Product([Affine; 2]),
    Absolute(Affine),
    /// The Euclidean norm of two entries or more.
    Norm(Vec<Affine>),
    /// The largest absolute value of two entries or more.
    MaxNorm(Vec<Affine>),
    /// The largest of two entries or more, as in `pos(u)`.
    Max(Vec<Affine>),
    /// With its M.
    Huber(Affine, f64),
    Ln(Affine),
}

impl Part {
    pub(crate) fn of(tree: &Tree, dimension: usize) -> Option<Self> {
        let affine = |tree: &Tree| Affine::of(tree, dimension);
        let absolute = |tree: &Tree| match tree {
            Tree::Norm(parts) | Tree::Root(parts) if parts.len() == 1 => affine(&parts[0]),
            Tree::Constant(size) if *size >= 0.0 => affine(tree),
            _ => None,
        };
        Some(match tree {
            Tree::Variable(index) => Self::Variable(*index),
            Tree::Unary(Unary::Square, inner) => Self::Square(affine(inner)?),
            Tree::Unary(Unary::Huber(width), inner) => Self::Huber(affine(inner)?, *width),
            Tree::Unary(Unary::Ln, inner) => Self::Ln(affine(inner)?),
            Tree::Product(pair) => Self::Product([affine(&pair[0])?, affine(&pair[1])?]),
            Tree::Norm(parts) | Tree::Root(parts) if parts.len() == 1 => Self::Absolute(absolute(tree)?),
            Tree::Norm(parts) | Tree::Root(parts) => {
                Self::Norm(parts.iter().map(affine).collect::<Option<_>>()?)
            }
            Tree::Max(_) => {
                let all = |read: &dyn Fn(&Tree) -> Option<Affine>| {
                    rivals(tree).into_iter().map(read).collect::<Option<_>>()
                };
                all(&absolute).map(Self::MaxNorm).or_else(|| all(&affine).map(Self::Max))?
            }
            _ => return None,
        })
    }
}

fn rivals(tree: &Tree) -> Vec<&Tree> {
    if let Tree::Max(pair) = tree { pair.iter().flat_map(rivals).collect() } else { vec![tree] }
}
