//! Vectors and matrices of trees, and their algebra.

use crate::error::{Dimensions, Fault};
use crate::fold::product;
use crate::tree::Tree;

/// The most operations that formulas may come to, once their sums and products are written out.
pub const MAX_EXPANSION: usize = 300_000;
/// Multiplying numbers out is this many times cheaper than making an operation.
const ARITHMETIC_IN_AN_OPERATION: usize = 32;

/// The operations that a formula may still make.
pub(crate) struct Budget(usize);

impl Budget {
    pub fn new() -> Self {
        Self(MAX_EXPANSION)
    }

    pub fn spend(&mut self, operations: usize) -> Result<(), Fault> {
        self.0 = self.0.checked_sub(operations).ok_or(Fault::TooLarge)?;
        Ok(())
    }

    pub fn copy(&mut self, tree: &Tree) -> Result<Tree, Fault> {
        self.spend(tree.size()).map(|()| tree.clone())
    }
}

#[derive(Clone)]
pub(crate) struct Array {
    pub shape: Dimensions,
    /// By rows.
    pub entries: Vec<Tree>,
}

impl From<Tree> for Array {
    fn from(scalar: Tree) -> Self {
        Self { shape: [1, 1], entries: vec![scalar] }
    }
}

impl Array {
    pub fn column(entries: Vec<Tree>) -> Self {
        Self { shape: [entries.len(), 1], entries }
    }

    pub fn filled(
        shape: Dimensions,
        budget: &mut Budget,
        entry: impl Fn(usize, usize) -> Tree,
    ) -> Result<Self, Fault> {
        budget.spend(shape[0].saturating_mul(shape[1]))?;
        Ok(Self {
            shape,
            entries: (0..shape[0] * shape[1]).map(|i| entry(i / shape[1], i % shape[1])).collect(),
        })
    }

    pub fn is_scalar(&self) -> bool {
        self.shape == [1, 1]
    }

    pub fn scalar(mut self) -> Result<Tree, Fault> {
        self.entries.pop().filter(|_| self.shape == [1, 1]).ok_or(Fault::NotScalar(self.shape))
    }

    /// The entries of a row or a column.
    pub fn vector(self) -> Result<Vec<Tree>, Fault> {
        if self.shape.contains(&1) { Ok(self.entries) } else { Err(Fault::NotVector(self.shape)) }
    }

    pub fn map(self, change: impl FnMut(Tree) -> Tree) -> Self {
        Self { shape: self.shape, entries: self.entries.into_iter().map(change).collect() }
    }

    pub fn transposed(mut self) -> Self {
        let [rows, columns] = self.shape;
        let take = |i: usize| {
            std::mem::replace(&mut self.entries[i % rows * columns + i / rows], Tree::Constant(0.0))
        };
        Self { shape: [columns, rows], entries: (0..rows * columns).map(take).collect() }
    }

    /// Joins `parts` entry by entry. A scalar is repeated as needed.
    pub fn entrywise(
        parts: Vec<Self>,
        budget: &mut Budget,
        mut join: impl FnMut(Vec<Tree>, &mut Budget) -> Result<Tree, Fault>,
    ) -> Result<Self, Fault> {
        let shape = parts.iter().find(|part| !part.is_scalar()).map_or([1, 1], |part| part.shape);
        let count = shape[0] * shape[1];
        let mut lists = Vec::with_capacity(parts.len());
        for mut part in parts {
            if part.shape != shape {
                if !part.is_scalar() {
                    return Err(Fault::Unequal(shape, part.shape));
                }
                budget.spend(part.entries[0].size().saturating_mul(count))?;
                part.entries = vec![part.entries[0].clone(); count];
            }
            lists.push(part.entries.into_iter());
        }
        budget.spend(count - 1)?;
        let entry = |_| join(lists.iter_mut().filter_map(Iterator::next).collect(), budget);
        Ok(Self { shape, entries: (0..count).map(entry).collect::<Result<_, _>>()? })
    }

    /// `blocks` one below the other.
    pub fn stacked(blocks: Vec<Self>) -> Result<Self, Fault> {
        let mut whole =
            Self { shape: [0, blocks.first().map_or(1, |first| first.shape[1])], entries: Vec::new() };
        for block in blocks {
            if block.shape[1] != whole.shape[1] {
                return Err(Fault::Unequal(whole.shape, block.shape));
            }
            whole.shape[0] += block.shape[0];
            whole.entries.extend(block.entries);
        }
        Ok(whole)
    }

    pub fn beside(blocks: Vec<Self>) -> Result<Self, Fault> {
        match Self::stacked(blocks.into_iter().map(Self::transposed).collect()) {
            Err(Fault::Unequal([a, b], [c, d])) => Err(Fault::Unequal([b, a], [d, c])),
            whole => whole.map(Self::transposed),
        }
    }

    /// The matrix product.
    pub fn times(self, right: Self, budget: &mut Budget) -> Result<Self, Fault> {
        let ([rows, inner], [also_inner, columns]) = (self.shape, right.shape);
        if inner != also_inner {
            return Err(Fault::Unmultipliable(self.shape, right.shape));
        }
        budget.spend((rows * columns).saturating_mul(1 + inner / ARITHMETIC_IN_AN_OPERATION))?;
        let right = right.transposed();
        let pairs =
            self.entries.chunks(inner).flat_map(|row| right.entries.chunks(inner).map(move |to| (row, to)));
        let entries =
            pairs.map(|(row, column)| inner_product(row, column, budget)).collect::<Result<_, _>>()?;
        Ok(Self { shape: [rows, columns], entries })
    }

    /// Like [`Self::times`], but as in NumPy a vector turns to fit, so that two give their inner product.
    pub fn dot(self, right: Self, budget: &mut Budget) -> Result<Self, Fault> {
        let shapes = (self.shape, right.shape);
        let left = if self.shape[1] == 1 { self.transposed() } else { self };
        let right = if right.shape[0] == 1 { right.transposed() } else { right };
        left.times(right, budget).map_err(|fault| match fault {
            Fault::Unmultipliable(..) if shapes.0.contains(&1) && shapes.1.contains(&1) => {
                Fault::Unequal(shapes.0, shapes.1)
            }
            Fault::Unmultipliable(..) => Fault::Unmultipliable(shapes.0, shapes.1),
            other => other,
        })
    }
}

/// Multiples of affine functions are gathered by variable, so that A(Bx) is no larger than Ax.
fn inner_product(row: &[Tree], column: &[Tree], budget: &mut Budget) -> Result<Tree, Fault> {
    let (mut offset, mut slopes, mut others) = (0.0, Vec::<f64>::new(), Vec::new());
    let mut add = |index: usize, slope: f64| {
        slopes.resize(slopes.len().max(index + 1), 0.0);
        slopes[index] += slope;
    };
    let is_linear = |terms: &[(f64, Tree)]| terms.iter().all(|term| matches!(term.1, Tree::Variable(_)));
    let mut arithmetic = 0;
    for pair in row.iter().zip(column) {
        match pair {
            (Tree::Constant(a), Tree::Constant(b)) => offset += a * b,
            (&Tree::Constant(factor), tree) | (tree, &Tree::Constant(factor)) => match tree {
                _ if factor == 0.0 => {}
                Tree::Variable(index) => add(*index, factor),
                Tree::Sum(constant, terms) if is_linear(terms) => {
                    offset += factor * constant;
                    arithmetic += terms.len();
                    for (weight, term) in terms {
                        if let Tree::Variable(index) = term {
                            add(*index, factor * weight);
                        }
                    }
                }
                _ => others.push((factor, budget.copy(tree)?)),
            },
            (a, b) => others.push((1.0, product(budget.copy(a)?, budget.copy(b)?))),
        }
    }
    let used = slopes.iter().enumerate().filter(|(_, slope)| **slope != 0.0);
    budget.spend(used.clone().count() + arithmetic / ARITHMETIC_IN_AN_OPERATION)?;
    let linear = used.map(|(index, slope)| (*slope, Tree::Variable(index)));
    Ok(Tree::sum(linear.chain(others).chain([(1.0, Tree::Constant(offset))])))
}
