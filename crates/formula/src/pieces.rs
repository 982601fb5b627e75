//! Joins two pieces into one function, after a look at the seam where they meet.
//!
//! The solver steps onto a kink only if it is an `abs` or a `max`, so a kink at the seam is spelled as one.
//! Each rewriting is an identity: samples choose among them, and never bear on the value.

use crate::array::Budget;
use crate::error::Fault;
use crate::fold::{apply, choice, max};
use crate::function::Function;
use crate::tape::Evaluator;
use crate::tree::Tree;
use crate::unary::Unary;

/// The sizes of the points from which the seam is sought.
const SCALES: [f64; 8] = [1.0, -1.0, 7.0, -7.0, 0.05, 300.0, -300.0, 1e5];
/// What that search costs, in operations.
const SEARCH_COST: usize = 400;

/// The function that is `inside` where `excess` ≤ 0, and else `outside`. It counts where all `guards` are ≤ 0.
pub(crate) fn piecewise(
    [excess, inside, outside]: [Tree; 3],
    guards: &[Tree],
    budget: &mut Budget,
) -> Result<Tree, Fault> {
    if let Tree::Constant(_) = excess {
        return Ok(choice(excess, inside, outside));
    }
    let parts = [&excess, &inside, &outside];
    let size: usize = parts.into_iter().chain(guards).map(Tree::size).sum();
    budget.spend(SEARCH_COST + 8 * size)?;
    let bends = Seam::new(parts, guards).bends()?;
    let (inside, outside) = clear_of_tip(&excess, inside, outside);
    let (least, most) = bends.iter().fold((f64::MAX, f64::MIN), |(a, b), bend| (a.min(*bend), b.max(*bend)));
    let sharp = sharpened(excess.clone(), &|_| true);
    if bends.iter().all(|bend| *bend == 0.0) {
        return Ok(choice(sharp, inside, outside));
    }
    let is_even = most - least <= 1e-6 * most.abs();
    if !is_even && least * most >= 0.0 && is_total(&inside) && is_total(&outside) {
        return Ok(by_larger(sharp, inside, outside, (least + most).signum()));
    }
    let bend = (least + most) / 2.0;
    let smooth = choice(sharp, inside, Tree::sum([(1.0, outside), (-bend, excess.clone())]));
    Ok(Tree::sum([(1.0, smooth), (bend, max(excess, Tree::Constant(0.0)))]))
}

/// The larger piece (for `sign` −1 the smaller), plus a correction that is zero near the seam.
fn by_larger(excess: Tree, inside: Tree, outside: Tree, sign: f64) -> Tree {
    let [a, b] = [inside.times(sign), outside.times(sign)];
    let shortfall = |piece: &Tree, other: &Tree| {
        let gap = Tree::sum([(1.0, piece.clone()), (-1.0, other.clone())]);
        choice(gap.clone(), gap, Tree::Constant(0.0))
    };
    let correction = choice(excess, shortfall(&a, &b), shortfall(&b, &a));
    Tree::sum([(sign, max(a, b)), (sign, correction)])
}

/// Whether its form shows that it is defined everywhere.
fn is_total(tree: &Tree) -> bool {
    let is_partial = match tree {
        Tree::Constant(value) => value.is_nan(),
        Tree::Unary(unary, _) => {
            matches!(unary, Unary::Ln | Unary::Power(_) | Unary::Integer(..0) | Unary::Asin | Unary::Acos)
        }
        _ => matches!(tree, Tree::Quotient(_) | Tree::Power(_)),
    };
    !is_partial && tree.children().all(is_total)
}

/// Where |u| > M > 0, as in the outer piece of Huber's function, |u| has no kink.
fn clear_of_tip(excess: &Tree, inside: Tree, outside: Tree) -> (Tree, Tree) {
    let (constant, terms) = excess.expanded();
    match terms[..] {
        [(weight, size @ Tree::Norm(_))] if weight * constant < 0.0 => {
            let cleared = |piece| sharpened(piece, &|kink| kink == size);
            if weight > 0.0 { (inside, cleared(outside)) } else { (cleared(inside), outside) }
        }
        _ => (inside, outside),
    }
}

/// The same function, with the `chosen` kinks spelled so that the solver does not round them.
fn sharpened(mut tree: Tree, chosen: &dyn Fn(&Tree) -> bool) -> Tree {
    fn sharpen(tree: &mut Tree, chosen: &dyn Fn(&Tree) -> bool) {
        let is_chosen = chosen(tree);
        tree.children_mut().for_each(|child| sharpen(child, chosen));
        *tree = match std::mem::replace(tree, Tree::Step) {
            Tree::Norm(mut parts) if is_chosen && parts.len() == 1 => {
                apply(Unary::Size, parts.swap_remove(0))
            }
            Tree::Norm(parts) | Tree::Root(parts) if is_chosen => {
                let squares = parts.into_iter().map(|part| (1.0, apply(Unary::Square, part)));
                apply(Unary::Power(0.5), Tree::sum(squares))
            }
            Tree::Max(pair) if is_chosen => Tree::SoftMax(0.0, pair),
            other => other,
        };
    }
    sharpen(&mut tree, chosen);
    tree
}

struct Seam {
    excess: Evaluator,
    pieces: [Evaluator; 2],
    guards: Vec<Evaluator>,
    dimension: usize,
}

impl Seam {
    fn new(parts: [&Tree; 3], guards: &[Tree]) -> Self {
        let compiled = |tree: &Tree| Function::new(tree.clone()).evaluator();
        let ([excess, inside, outside], guards) =
            (parts.map(compiled), Vec::from_iter(guards.iter().map(compiled)));
        let all = [&excess, &inside, &outside].into_iter().chain(&guards);
        let dimension = all.filter_map(|part| part.variables().last()).max().map_or(0, |last| last + 1);
        Self { excess, pieces: [inside, outside], guards, dimension }
    }

    /// At some points of the seam, by how much the slope grows across it, for each unit of excess.
    fn bends(&mut self) -> Result<Vec<f64>, Fault> {
        let mut bends = Vec::new();
        for (sample, scale) in SCALES.into_iter().enumerate() {
            // Multiples of the golden ratio spread evenly. Every other start has mixed signs.
            let spread = |i: usize| (((i + 1) * (2 * sample + 1)) as f64 * 0.618_033_988_749_895).fract();
            let start =
                (0..self.dimension).map(|i| scale * (spread(i) - if sample % 2 == 1 { 0.3 } else { 0.0 }));
            if let Some(sides) = self.crossing(start.collect()) {
                bends.extend(self.bend(&sides)?);
            }
        }
        Ok(bends)
    }

    /// Two neighbouring points, the first inside and the second outside.
    fn crossing(&mut self, mut x: Vec<f64>) -> Option<[Vec<f64>; 2]> {
        let mut sides = [None, None];
        for attempt in 0..40 {
            let excess = Some(self.excess.differentiate(&x)).filter(|excess| excess.is_finite())?;
            sides[usize::from(excess > 0.0)] = Some(x.clone());
            if sides.iter().all(Option::is_some) {
                break;
            }
            // Newton's step, at first overshot in order to cross, and then exact in order to meet an equality.
            let squares: f64 = self.excess.gradient().map(|(_, slope)| slope * slope).sum();
            let reach = if excess == 0.0 { -1e-3 } else { excess * if attempt < 20 { 1.01 } else { 1.0 } };
            self.excess
                .gradient()
                .for_each(|(i, slope)| x[i] -= reach * slope / squares.max(f64::MIN_POSITIVE));
        }
        let [Some(inside), Some(outside)] = sides else { return None };
        let mut sides = [inside, outside];
        for _ in 0..80 {
            self.excess.variables().iter().for_each(|&i| x[i] = (sides[0][i] + sides[1][i]) / 2.0);
            sides[usize::from(self.excess.value(&x) > 0.0)].copy_from_slice(&x);
        }
        Some(sides)
    }

    fn bend(&mut self, sides: &[Vec<f64>; 2]) -> Result<Option<f64>, Fault> {
        let counts = self.guards.iter_mut().all(|guard| sides.iter().all(|x| guard.value(x) < 0.0));
        let values = [0, 1].map(|side| self.pieces[side].differentiate(&sides[side]));
        if !counts || !values.iter().all(|value| value.is_finite()) {
            return Ok(None);
        }
        // What rounding and the last gap between the sides can account for.
        let slopes = self.pieces.iter().flat_map(Evaluator::gradient);
        let drift: f64 = slopes.map(|(i, slope)| (slope * (sides[0][i] - sides[1][i])).abs()).sum();
        let magnitude: f64 = self.pieces.iter().map(Evaluator::magnitude).sum();
        if (values[0] - values[1]).abs() > 1e-12 + 1e-9 * magnitude + 8.0 * drift {
            return Err(Fault::Jump(values));
        }
        self.excess.differentiate(&sides[1]);
        let mut normal = vec![0.0; self.dimension];
        self.excess.gradient().for_each(|(i, slope)| normal[i] = slope);
        let squares: f64 = normal.iter().map(|slope| slope * slope).sum();
        let across =
            |piece: &Evaluator| piece.gradient().map(|(i, slope)| slope * normal[i] / squares).sum::<f64>();
        let [before, after] = [across(&self.pieces[0]), across(&self.pieces[1])];
        let is_smooth = (after - before).abs() <= 1e-9 * (1.0 + before.abs() + after.abs());
        // An infinite slope, as at the tip of a root, is no kink that `max` could spell.
        Ok(Some(if is_smooth { 0.0 } else { after - before }).filter(|bend| bend.abs() < 1e7))
    }
}
