//! Gives a formula's names their values, and writes its vectors and sums out by coordinates.

use std::f64::consts::{E, PI};

use crate::array::{Array, Budget};
use crate::binding::Binding;
use crate::doubt::{Doubt, DoubtKind};
use crate::error::{Dimensions, Error, Fault, Span};
use crate::fold::{balanced, call, max, norm, over, product, raised};
use crate::library::{routine, total, vector_norm, whole_number};
use crate::pieces::piecewise;
use crate::syntax::{Builtin, Case, Connective, Expr, Join, Relation, Series, SeriesKind};
use crate::tree::Tree;

/// Each vector or matrix in a product deepens its tree.
pub const MAX_FACTORS: usize = 64;

pub(crate) struct Expansion<'a> {
    bindings: &'a [Binding],
    /// The values of the indices of the sums under way, innermost last.
    indices: Vec<(&'a str, i64)>,
    /// Functions that are at most zero wherever the piece under way counts.
    guards: Vec<Tree>,
    budget: Budget,
    pub repeated_row: Option<Doubt>,
}

/// The span of a product that starts with a matrix of one row, or of such a term.
fn product_of_a_row(expr: &Expr) -> Option<Span> {
    match expr {
        Expr::Product(factors) => {
            let first = factors.iter().find(|factor| factor.span().is_some())?;
            expr.span().filter(|_| matches!(first, Expr::Matrix(_, _, [1, (2..)], _)))
        }
        Expr::Negative(_) | Expr::Sum(_) => expr.children().into_iter().find_map(product_of_a_row),
        _ => None,
    }
}

/// Places a fault at the vectors and sums among `parts`.
fn among<'a>(parts: impl IntoIterator<Item = &'a Expr>) -> impl FnOnce(Fault) -> Error {
    |fault| {
        let span = parts.into_iter().filter_map(Expr::span).reduce(Span::joined);
        Error { fault, span: span.unwrap_or(Span { start: 0, end: 1 }) }
    }
}

impl<'a> Expansion<'a> {
    pub fn new(bindings: &'a [Binding]) -> Self {
        Self { bindings, indices: Vec::new(), guards: Vec::new(), budget: Budget::new(), repeated_row: None }
    }

    pub fn scalar(&mut self, expr: &'a Expr) -> Result<Tree, Error> {
        self.array(expr)?.scalar().map_err(among([expr]))
    }

    /// The functions g for which a comparison reads g ≤ 0, or g = 0.
    pub fn gaps(&mut self, left: &'a Expr, relation: Relation, right: &'a Expr) -> Result<Array, Error> {
        let sign = if relation == Relation::AtLeast { -1.0 } else { 1.0 };
        self.entrywise(&[left, right], |sides| Tree::sum([sign, -sign].into_iter().zip(sides)))
    }

    pub fn array(&mut self, expr: &'a Expr) -> Result<Array, Error> {
        let here = || among([expr]);
        self.budget.spend(1).map_err(here())?;
        Ok(match expr {
            Expr::Number(value) => Tree::Constant(*value).into(),
            Expr::Pi => Tree::Constant(PI).into(),
            Expr::E => Tree::Constant(E).into(),
            Expr::Name(index, _) => self.bound(*index, 0).into(),
            Expr::Index(name) => {
                let value = self.indices.iter().rfind(|index| index.0 == name);
                Tree::Constant(value.map_or(f64::NAN, |index| index.1 as f64)).into()
            }
            Expr::Count(_, count, _) => {
                Tree::Constant(*count.get().ok_or(Fault::NoRange).map_err(here())? as f64).into()
            }
            Expr::Matrix(index, _, shape, _) => {
                self.budget.spend(shape[0] * shape[1] / 4).map_err(here())?;
                Array {
                    shape: *shape,
                    entries: (0..shape[0] * shape[1]).map(|i| self.bound(*index, i)).collect(),
                }
            }
            Expr::Vector(_, members, _) => {
                self.budget.spend(members.len()).map_err(here())?;
                Array::column(members.iter().map(|member| self.bound(member.1, 0)).collect())
            }
            Expr::Literal(rows, _) => {
                let row = |row: &'a Vec<Expr>| Array::beside(self.arrays(row)?).map_err(here());
                Array::stacked(rows.iter().map(row).collect::<Result<_, _>>()?).map_err(here())?
            }
            Expr::Negative(inner) => self.entrywise(&[inner], |mut only| only.swap_remove(0).times(-1.0))?,
            Expr::Transpose(inner) => self.array(inner)?.transposed(),
            Expr::Joined(_, inner) => self.array(inner)?,
            Expr::Sum(terms) => {
                let signs = terms.iter().map(|(minus, _)| if *minus { -1.0 } else { 1.0 });
                self.entrywise(&expr.children(), |terms| Tree::sum(signs.clone().zip(terms)))?
            }
            Expr::Product(factors) => self.product(factors)?,
            Expr::Quotient(above, below) => self.quotient(above, below)?,
            Expr::Power(base, exponent) => {
                let parts = self.arrays([&**base, exponent])?;
                if !parts[0].shape.contains(&1) && !matches!(**exponent, Expr::Joined(..)) {
                    return Err(here()(Fault::NotVector(parts[0].shape)));
                }
                self.powers(parts, |pair| balanced(pair, raised)).map_err(here())?
            }
            Expr::Call(function @ (Builtin::Sqrt | Builtin::Pow), arguments) => {
                let parts = self.arrays(arguments)?;
                self.powers(parts, |parts| call(*function, parts)).map_err(here())?
            }
            Expr::Call(function, _) => self.entrywise(&expr.children(), |parts| call(*function, parts))?,
            Expr::Norm(inner, order, _) => {
                let entries = self.array(inner)?.vector().map_err(here())?;
                let order = match order.as_deref().map(|order| self.scalar(order)).transpose()? {
                    None => 2.0,
                    Some(Tree::Constant(order)) => order,
                    Some(_) => f64::NAN,
                };
                vector_norm(entries, order).map_err(here())?.into()
            }
            Expr::Routine(name, arguments, _) => {
                let arguments = self.arrays(arguments)?;
                routine(*name, arguments, &mut self.budget).map_err(here())?
            }
            Expr::Entry(base, indices, _) => self.entry(base, indices, expr)?,
            Expr::Series(series) => self.series(series).map_err(|error| match error.fault {
                Fault::TooLarge => here()(error.fault),
                _ => error,
            })?,
            Expr::Cases(cases, _) => self.cases(cases, expr)?,
        })
    }

    fn arrays(&mut self, exprs: impl IntoIterator<Item = &'a Expr>) -> Result<Vec<Array>, Error> {
        exprs.into_iter().map(|expr| self.array(expr)).collect()
    }

    fn bound(&self, name: usize, entry: usize) -> Tree {
        match self.bindings.get(name) {
            Some(Binding::Variable(index)) => Tree::Variable(*index),
            Some(Binding::Constant(value)) => Tree::Constant(*value),
            Some(Binding::Matrix(entries)) => Tree::Constant(entries.get(entry).copied().unwrap_or(f64::NAN)),
            Some(Binding::Step) => Tree::Step,
            None => Tree::Constant(f64::NAN),
        }
    }

    fn entrywise(&mut self, exprs: &[&'a Expr], join: impl Fn(Vec<Tree>) -> Tree) -> Result<Array, Error> {
        let parts = self.arrays(exprs.iter().copied())?;
        let mut arrays = parts.iter().zip(exprs).filter(|(part, _)| !part.is_scalar());
        let first = arrays.next();
        let misfit = arrays.find(|(part, _)| first.is_some_and(|first| first.0.shape != part.shape));
        let mut scalars = parts.iter().zip(exprs).filter(|(part, _)| part.is_scalar() && first.is_some());
        if let Some(span) = scalars.find_map(|(_, expr)| product_of_a_row(expr)) {
            self.repeated_row = Some(Doubt { kind: DoubtKind::RepeatedRow, span, readings: Vec::new() });
        }
        let culprits = [first, misfit].map(|found| found.map(|(_, expr)| *expr));
        Array::entrywise(parts, &mut self.budget, |trees, _| Ok(join(trees)))
            .map_err(among(culprits.into_iter().flatten()))
    }

    /// A root looks for squares to complete, which costs too much to be repeated freely.
    fn powers(&mut self, parts: Vec<Array>, join: impl Fn(Vec<Tree>) -> Tree) -> Result<Array, Fault> {
        let is_repeated = !self.indices.is_empty() || parts.iter().any(|part| !part.is_scalar());
        Array::entrywise(parts, &mut self.budget, |trees, budget| {
            if is_repeated && !matches!(trees.get(1), Some(Tree::Constant(power)) if *power >= 1.0) {
                budget.spend(trees[0].size().min(200).pow(2) / 8)?;
            }
            Ok(join(trees))
        })
    }

    fn quotient(&mut self, above: &'a Expr, below: &'a Expr) -> Result<Array, Error> {
        let parts = self.arrays([above, below])?;
        // In x'x/x'Qx only x' is below the line, which nobody means.
        let quotient = if matches!(below, Expr::Transpose(_)) && parts[0].is_scalar() {
            parts[1].clone().scalar().map(drop)
        } else {
            Ok(())
        };
        let divided = |()| Array::entrywise(parts, &mut self.budget, |pair, _| Ok(balanced(pair, over)));
        quotient.and_then(divided).map_err(among([above, below]))
    }

    /// From left to right. Scalars, typed or come about, are set aside and multiply the rest.
    fn product(&mut self, factors: &'a [Expr]) -> Result<Array, Error> {
        let (mut scalars, mut count) = (Vec::new(), 0);
        let mut left: Option<(usize, Array)> = None;
        for (i, factor) in factors.iter().enumerate() {
            let right = self.array(factor)?;
            if right.is_scalar() {
                scalars.extend(right.entries);
                continue;
            }
            count += 1;
            let first = left.as_ref().map_or(i, |left| left.0);
            let budget = &mut self.budget;
            let so_far = match (left.take(), factor) {
                _ if count > MAX_FACTORS => Err(Fault::TooManyFactors),
                (None, _) if i > 0 && factors[i - 1].is_row_of_ones() => {
                    let ones = Array::filled([1, right.shape[0]], budget, |_, _| Tree::Constant(1.0));
                    ones.and_then(|ones| ones.times(right, budget))
                }
                (None, _) => Ok(right),
                (Some((_, left)), Expr::Joined(Join::Entrywise, _)) => {
                    Array::entrywise(vec![left, right], budget, |pair, _| Ok(balanced(pair, product)))
                }
                (Some((_, left)), Expr::Joined(Join::At, _)) if left.shape[1] == right.shape[0] => {
                    left.times(right, budget)
                }
                (Some((_, left)), Expr::Joined(..)) => left.dot(right, budget),
                (Some((_, left)), _) => left.times(right, budget),
            };
            match so_far.map_err(among(&factors[first..=i]))? {
                scalar if scalar.is_scalar() => scalars.extend(scalar.entries),
                array => left = Some((first, array)),
            }
        }
        let scale = (!scalars.is_empty()).then(|| balanced(scalars, product).into());
        let parts = scale.into_iter().chain(left.map(|left| left.1)).collect();
        Array::entrywise(parts, &mut self.budget, |parts, _| Ok(balanced(parts, product)))
            .map_err(among(factors))
    }

    fn entry(&mut self, base: &'a Expr, indices: &'a [Expr], whole: &Expr) -> Result<Array, Error> {
        let here = || among([whole]);
        let indices = self.arrays(indices)?.into_iter().map(whole_number).collect::<Result<Vec<_>, _>>();
        let indices = indices.map_err(here())?;
        // A name is not written out whole for the sake of one entry.
        let picked = match (base, &indices[..]) {
            (Expr::Vector(_, members, _), &[index]) => {
                let member = members.iter().find(|member| member.0 as i64 == index);
                let unknown =
                    || Fault::NoEntry { index, first: members[0].0, last: members[members.len() - 1].0 };
                member.map(|member| self.bound(member.1, 0).into()).ok_or_else(unknown)
            }
            (Expr::Matrix(name, _, shape, _), _) => picked(*shape, &indices, |i| self.bound(*name, i)),
            _ => {
                let array = self.array(base)?;
                picked(array.shape, &indices, |i| array.entries[i].clone())
            }
        };
        picked.and_then(|array| self.budget.spend(array.entries.len()).map(|()| array)).map_err(here())
    }

    fn series(&mut self, series: &'a Series) -> Result<Array, Error> {
        let here = |fault| Error { fault, span: series.place.0 };
        let from = whole_number(self.array(&series.from)?).map_err(here)?;
        let to = whole_number(self.array(&series.to)?).map_err(here)?;
        self.budget.spend(usize::try_from(to - from).unwrap_or(0)).map_err(here)?;
        let mut parts = Vec::new();
        for value in from..=to {
            self.indices.push((&series.index, value));
            parts.push(self.array(&series.body)?);
            self.indices.pop();
        }
        match series.kind {
            SeriesKind::Stack if parts.is_empty() => Err(Fault::NoRange),
            SeriesKind::Stack => Array::stacked(parts),
            SeriesKind::Product if parts.is_empty() => Ok(Tree::Constant(1.0).into()),
            SeriesKind::Product => {
                Array::entrywise(parts, &mut self.budget, |all, _| Ok(balanced(all, product)))
            }
            SeriesKind::Sum => Array::entrywise(parts, &mut self.budget, |all, _| Ok(total(all))),
        }
        .map_err(here)
    }

    fn cases(&mut self, cases: &'a [Case], whole: &'a Expr) -> Result<Array, Error> {
        let Some((Case { conditions, value }, rest)) = cases.split_first() else {
            return Ok(Tree::Constant(f64::NAN).into());
        };
        if conditions.is_empty() {
            return self.array(value);
        }
        let gaps = conditions.iter().map(|link| self.excess(link)).collect::<Result<_, _>>()?;
        let excess = Array::entrywise(gaps, &mut self.budget, |all, _| Ok(balanced(all, max)))
            .map_err(among([whole]))?;
        let (depth, guard) = (self.guards.len(), excess.clone().scalar().ok());
        self.guards.extend(guard.clone());
        let inside = self.array(value)?;
        self.guards.truncate(depth);
        self.guards.extend(guard.map(|guard| guard.times(-1.0)));
        let outside = self.cases(rest, whole)?;
        self.guards.truncate(depth);
        let join = |parts: Vec<Tree>, budget: &mut Budget| {
            piecewise(parts.try_into().map_err(|_| Fault::MissingOperand)?, &self.guards, budget)
        };
        Array::entrywise(vec![excess, inside, outside], &mut self.budget, join).map_err(among([whole]))
    }

    /// What is at most zero where the condition holds.
    fn excess(&mut self, (left, relation, right): &'a Connective) -> Result<Array, Error> {
        let gaps = self.gaps(left, *relation, right)?;
        Ok(if *relation == Relation::Equal { gaps.map(|gap| norm(vec![gap])) } else { gaps })
    }
}

/// An entry, or with one index into a matrix, a row. Indices count from 1.
fn picked(shape: Dimensions, indices: &[i64], entry: impl Fn(usize) -> Tree) -> Result<Array, Fault> {
    let within = |index: i64, last: usize| {
        (1..=last as i64).contains(&index).then(|| index as usize - 1).ok_or(Fault::NoEntry {
            index,
            first: 1,
            last,
        })
    };
    let [rows, columns] = shape;
    match *indices {
        [i] if shape.contains(&1) => Ok(entry(within(i, rows * columns)?).into()),
        [i] => {
            let start = within(i, rows)? * columns;
            Ok(Array { shape: [1, columns], entries: (start..start + columns).map(entry).collect() })
        }
        [i, j] => Ok(entry(within(i, rows)? * columns + within(j, columns)?).into()),
        _ => Err(Fault::NotWhole),
    }
}
