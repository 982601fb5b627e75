//! The value, gradient and Hessian at one point, without allocating.

use std::f64::consts::PI;
use std::sync::Arc;

use super::kink::{Kinks, Point};
use super::{Op, Tape};
use crate::unary::{Unary, chosen, power, quotient, softly_larger};

/// While kinks are rounded, a cusp such as √|u| is continued by its tangent below this.
const CUSP_TIP: f64 = 1e-10;

/// With no more variables than this, a sparse product is quicker than a dense one.
const FEW_VARIABLES: usize = 16;

/// How much has been computed at the last point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Known {
    Nothing,
    Value,
    Gradient,
}

/// Evaluates one function, and remembers the last point.
#[derive(Clone, Debug)]
pub struct Evaluator {
    tape: Arc<Tape>,
    values: Vec<f64>,
    /// For each argument, its node's derivative by it.
    partials: Vec<f64>,
    /// For each node, its second derivatives by its arguments a and b: aa, ab, bb.
    seconds: Vec<[f64; 3]>,
    adjoints: Vec<f64>,
    node_gradients: Vec<f64>,
    kinks: Kinks,
    known: Known,
    magnitude: f64,
    sheet: u64,
    /// The value of k.
    pub step: f64,
}

impl Evaluator {
    pub fn new(tape: Arc<Tape>) -> Self {
        let nodes = tape.nodes.len();
        Self {
            values: vec![0.0; nodes],
            partials: tape.arguments.iter().map(|argument| argument.1).collect(),
            seconds: vec![[0.0; 3]; nodes],
            adjoints: vec![0.0; nodes],
            node_gradients: vec![1.0; tape.support.len()],
            kinks: Kinks::new(&tape),
            known: Known::Nothing,
            magnitude: 0.0,
            sheet: 0,
            step: 0.0,
            tape,
        }
    }

    /// The variables that the function depends on, in ascending order.
    #[inline]
    pub fn variables(&self) -> &[usize] {
        &self.tape.variables
    }

    /// The value at `x`: NaN where it is undefined, and infinite where it overflows.
    pub fn value(&mut self, x: &[f64]) -> f64 {
        let mut moved = !self.tape.is_steady;
        for (value, &variable) in self.values.iter_mut().zip(&self.tape.variables) {
            moved |= std::mem::replace(value, x[variable]).to_bits() != x[variable].to_bits();
        }
        // One step ends, is measured and seeds the next at the same point.
        if moved || self.known == Known::Nothing {
            self.sweep_forward();
        }
        self.values[self.values.len() - 1]
    }

    fn sweep_forward(&mut self) {
        let tape = Arc::clone(&self.tape);
        (self.known, self.sheet) = (Known::Value, 0);
        for (index, node) in tape.nodes.iter().enumerate().skip(tape.variables.len()) {
            let arguments = &tape.arguments[node.arguments.clone()];
            let argument = |i: usize| self.values[arguments[i].0];
            let first = node.arguments.start;
            self.values[index] = match node.op {
                Op::Variable | Op::Step => self.step,
                Op::Sum(offset) => {
                    arguments.iter().fold(0.0, |sum, &(a, weight)| sum + weight * self.values[a]) + offset
                }
                Op::Unary(unary) => self.unary(unary, index, first, argument(0)),
                Op::Cusp(a)
                    if self.kinks.are_rounded && argument(0) < if a < 1.0 { CUSP_TIP } else { 0.0 } =>
                {
                    let (height, slope) =
                        if a < 1.0 { (CUSP_TIP.powf(a), a * CUSP_TIP.powf(a - 1.0)) } else { (0.0, 0.0) };
                    let value = height + slope * (argument(0) - CUSP_TIP);
                    (self.partials[first], self.seconds[index][0]) = (slope, 0.0);
                    value
                }
                Op::Cusp(a) => self.unary(Unary::Power(a), index, first, argument(0)),
                Op::Max | Op::Norm => {
                    let (value, seconds) =
                        self.kinks.evaluate(&tape, index, &self.values, &mut self.partials);
                    self.seconds[index] = seconds;
                    value
                }
                Op::PNorm(p) => self.kinks.evaluate_p_norm(&tape, index, p, &self.values, &mut self.partials),
                Op::Choice => {
                    let piece =
                        chosen(argument(0), !argument(1).is_nan()).map(|first| if first { 1 } else { 2 });
                    let value = piece.map_or(f64::NAN, argument);
                    (0..3).for_each(|i| self.partials[first + i] = f64::from(piece == Some(i)));
                    value
                }
                op => self.binary(op, index, first, argument(0), argument(1)),
            };
        }
    }

    #[inline]
    fn unary(&mut self, unary: Unary, index: usize, first: usize, u: f64) -> f64 {
        match unary {
            Unary::Integer(..0) => self.mark_side(index, u.signum()),
            Unary::Tan => self.mark_side(index, (u / PI).round() + 0.0),
            _ => {}
        }
        let value = unary.value(u);
        (self.partials[first], self.seconds[index][0]) = unary.derivatives(u, value);
        value
    }

    #[inline]
    fn binary(&mut self, op: Op, index: usize, first: usize, a: f64, b: f64) -> f64 {
        let (value, by_a, by_b, seconds) = match op {
            Op::Product => (a * b, b, a, [0.0, 1.0, 0.0]),
            Op::SoftMax(softness) => {
                let share = if softness == 0.0 { f64::from(a > b) } else { 1.0 / (1.0 + (b - a).exp()) };
                let bend = share * (1.0 - share);
                (softly_larger(a, b, softness), share, 1.0 - share, [bend, -bend, bend])
            }
            Op::Quotient => {
                self.mark_side(index, b.signum());
                let value = quotient(a, b);
                (value, 1.0 / b, -value / b, [0.0, -1.0 / (b * b), 2.0 * value / (b * b)])
            }
            _ => {
                let value = power(a, b);
                let (by_a, twice_by_a) = Unary::Power(b).derivatives(a, value);
                let log = if a == 0.0 { 0.0 } else { a.ln() };
                (
                    value,
                    by_a,
                    value * log,
                    [twice_by_a, power(a, b - 1.0).min(f64::MAX) * (1.0 + b * log), value * log * log],
                )
            }
        };
        (self.partials[first], self.partials[first + 1], self.seconds[index]) = (by_a, by_b, seconds);
        value
    }

    fn mark_side(&mut self, index: usize, side: f64) {
        if self.tape.nodes[index].is_in_piece {
            return;
        }
        self.sheet = (self.sheet.rotate_left(5) ^ side.to_bits()).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    }

    /// Tells on which side of each pole the last point lay: it changes when a path crosses one.
    #[inline]
    pub fn sheet(&self) -> u64 {
        self.sheet
    }

    /// The value at `x`. Also finds what [`Self::gradient`] and [`Self::add_hessian`] give.
    pub fn differentiate(&mut self, x: &[f64]) -> f64 {
        let value = self.value(x);
        if self.known != Known::Gradient {
            // An affine function's slopes are the same everywhere. The last adjoint is 1 once they are known.
            if !self.tape.curved.is_empty() || self.adjoints[self.adjoints.len() - 1] == 0.0 {
                self.sweep_back();
            }
            let sizes =
                self.adjoints.iter().zip(&self.values).map(|(adjoint, value)| (adjoint * value).abs());
            self.magnitude = sizes.fold(0.0, |sum, size| if size.is_nan() { sum } else { sum + size });
            self.known = Known::Gradient;
        }
        value
    }

    fn sweep_back(&mut self) {
        let (tape, adjoints, partials) = (&*self.tape, &mut self.adjoints[..], &self.partials[..]);
        adjoints.fill(0.0);
        adjoints[tape.nodes.len() - 1] = 1.0;
        for index in (tape.variables.len()..tape.nodes.len()).rev() {
            let adjoint = adjoints[index];
            // Skipping zeros keeps the infinite slopes of an unused branch out of the result.
            if adjoint != 0.0 {
                for argument in tape.nodes[index].arguments.clone() {
                    adjoints[tape.arguments[argument].0] += adjoint * partials[argument];
                }
            }
        }
    }

    /// Each variable that appears, with the derivative by it.
    #[inline]
    pub fn gradient(&self) -> impl Iterator<Item = (usize, f64)> + Clone {
        self.tape.variables.iter().copied().zip(self.adjoints.iter().copied())
    }

    /// The size of the numbers that went into the last value. Times ε, it estimates the rounding error.
    #[inline]
    pub fn magnitude(&self) -> f64 {
        self.magnitude
    }

    fn find_node_gradients(&mut self) {
        self.node_gradients[self.tape.variables.len()..].fill(0.0);
        for link in &self.tape.links {
            let partial = self.partials[link.argument as usize];
            if partial != 0.0 {
                self.node_gradients[link.to as usize] += partial * self.node_gradients[link.from as usize];
            }
        }
    }

    /// Adds `weight` times the Hessian to a matrix stored by rows of length `n`.
    pub fn add_hessian(&mut self, weight: f64, hessian: &mut [f64], n: usize) {
        if self.tape.curved.is_empty() {
            return;
        }
        self.find_node_gradients();
        let tape = &*self.tape;
        let mut add_outer = |factor: f64, a: usize, b: usize| {
            if factor == 0.0 {
                return;
            }
            let entries = tape.nodes[b].support.clone();
            let (columns, slopes) = (&tape.support[entries.clone()], &self.node_gradients[entries]);
            // The rows of a dense matrix have their variables in a run, over which the loop vectorizes.
            let is_run = columns.len() > 4 && columns.windows(2).all(|pair| pair[0] + 1 == pair[1]);
            for i in tape.nodes[a].support.clone() {
                let (row, left) = (&mut hessian[tape.support[i] * n..], factor * self.node_gradients[i]);
                if is_run {
                    row[columns[0]..]
                        .iter_mut()
                        .zip(slopes)
                        .for_each(|(entry, slope)| *entry += left * slope);
                } else {
                    columns.iter().zip(slopes).for_each(|(&j, slope)| row[j] += left * slope);
                }
            }
        };
        let mut rank_ones = Vec::new();
        for &index in &tape.curved {
            let (node, factor) = (&tape.nodes[index], weight * self.adjoints[index]);
            let [aa, ab, bb] = self.seconds[index];
            match (node.op, &tape.arguments[node.arguments.clone()]) {
                _ if factor == 0.0 => {}
                (Op::Norm, arguments) => {
                    arguments.iter().for_each(|&(a, _)| add_outer(factor * aa, a, a));
                    add_outer(factor * ab, index, index);
                }
                (Op::PNorm(_), arguments) => {
                    let bends = &self.kinks.bends[node.arguments.clone()];
                    let mut direction = vec![0.0; n];
                    for (&(a, _), [diagonal, share]) in arguments.iter().zip(bends) {
                        add_outer(factor * diagonal, a, a);
                        tape.nodes[a]
                            .support
                            .clone()
                            .for_each(|i| direction[tape.support[i]] += share * self.node_gradients[i]);
                    }
                    rank_ones.push((-factor, direction));
                }
                // One product of the difference of the two gradients, in place of four.
                (Op::Max, &[(a, _), (b, _)]) if aa != 0.0 && tape.nodes[a].support.len() > FEW_VARIABLES => {
                    let mut difference = vec![0.0; n];
                    for (node, sign) in [(a, 1.0), (b, -1.0)] {
                        tape.nodes[node]
                            .support
                            .clone()
                            .for_each(|i| difference[tape.support[i]] += sign * self.node_gradients[i]);
                    }
                    rank_ones.push((factor * aa, difference));
                }
                (_, &[(a, _), (b, _)]) => {
                    for (second, left, right) in [(aa, a, a), (ab, a, b), (ab, b, a), (bb, b, b)] {
                        add_outer(factor * second, left, right);
                    }
                }
                (_, arguments) => add_outer(factor * aa, arguments[0].0, arguments[0].0),
            }
        }
        for (factor, direction) in rank_ones {
            for (row, left) in hessian.chunks_mut(n).zip(&direction).filter(|(_, left)| **left != 0.0) {
                let left = factor * left;
                row.iter_mut().zip(&direction).for_each(|(entry, right)| *entry += left * right);
            }
        }
    }

    /// Starts rounding the kinks near `x`, by `scale` times the usual width. Subgradients found earlier are kept.
    pub fn round_kinks(&mut self, x: &[f64], scale: f64) {
        if self.tape.kinks.is_empty() {
            return;
        }
        let fresh = !self.kinks.are_rounded;
        self.kinks.sharpen();
        self.differentiate(x);
        self.find_node_gradients();
        let (kinks, point) = self.kinks_at_point();
        kinks.round(&point, x, scale, fresh);
    }

    /// Forgets the subgradients, so that the next rounding starts from the sharp kinks.
    pub fn sharpen_kinks(&mut self) {
        self.kinks.sharpen();
    }

    /// Moves each subgradient to what it will be after `step`, taken from the point of the last Hessian.
    /// Returns the largest remaining distance from exactness, relative to the argument's size.
    pub fn update_kinks(&mut self, step: &[f64]) -> f64 {
        let (kinks, point) = self.kinks_at_point();
        kinks.update(&point, step)
    }

    /// Whether the last point differentiated lies on a kink that bends `weight` times the function downwards.
    /// A mean of the slopes on its two sides can vanish there, and says nothing of a minimum.
    pub fn is_on_a_ridge(&mut self, weight: f64) -> bool {
        let (kinks, point) = self.kinks_at_point();
        kinks.is_on_a_ridge(&point, weight)
    }

    fn kinks_at_point(&mut self) -> (&mut Kinks, Point<'_>) {
        let Self { tape, values, partials, adjoints, node_gradients, kinks, .. } = self;
        (kinks, Point { tape, values, partials, adjoints, node_gradients })
    }
}
