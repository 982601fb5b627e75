//! Values along a line of points. Each operation runs over the whole line, in loops that vectorize.

use std::sync::Arc;

use super::{Op, Tape, p_norm};
use crate::unary::{Unary, chosen, larger, power, quotient, softly_larger};

/// Points are taken this many at a time, so that the working set stays in cache.
const CHUNK: usize = 128;

/// Evaluates one function at many points.
#[derive(Clone, Debug)]
pub struct Batch {
    tape: Arc<Tape>,
    lanes: Vec<f64>,
    /// How many points the lanes hold, and which of them the last line changed.
    width: usize,
    changed: Vec<bool>,
    /// The value of k.
    pub step: f64,
}

impl Batch {
    pub fn new(tape: Arc<Tape>) -> Self {
        Self { lanes: Vec::new(), width: 0, changed: vec![true; tape.nodes.len()], step: 0.0, tape }
    }

    /// Writes to `out` the values at `base` with its coordinate `axis` set to each of `coordinates`.
    pub fn along(&mut self, base: &[f64], axis: usize, coordinates: &[f64], out: &mut [f64]) {
        for (coordinates, out) in coordinates.chunks(CHUNK).zip(out.chunks_mut(CHUNK)) {
            let width = coordinates.len();
            let resized = std::mem::replace(&mut self.width, width) != width;
            self.lanes.resize(self.lanes.len().max(self.tape.nodes.len() * width), 0.0);
            for (index, node) in self.tape.nodes.iter().enumerate() {
                let (earlier, rest) = self.lanes.split_at_mut(index * width);
                let lane = &mut rest[..width];
                let arguments = &self.tape.arguments[node.arguments.clone()];
                // From one row of a grid to the next, all that depends on x alone stays as it is.
                self.changed[index] = match node.op {
                    Op::Variable if self.tape.variables[index] == axis => overwrite(lane, |i| coordinates[i]),
                    Op::Variable => overwrite(lane, |_| base[self.tape.variables[index]]),
                    Op::Step => overwrite(lane, |_| self.step),
                    op if resized || arguments.iter().any(|argument| self.changed[argument.0]) => {
                        apply(op, arguments, earlier, lane);
                        true
                    }
                    _ => false,
                };
            }
            let result = &self.lanes[(self.tape.nodes.len() - 1) * width..][..width];
            out.iter_mut().zip(result).for_each(|(out, value)| *out = *value);
        }
    }
}

/// Says whether any value changed.
fn overwrite(lane: &mut [f64], value: impl Fn(usize) -> f64) -> bool {
    let mut changed = false;
    for (i, old) in lane.iter_mut().enumerate() {
        changed |= std::mem::replace(old, value(i)).to_bits() != value(i).to_bits();
    }
    changed
}

fn apply(op: Op, arguments: &[(usize, f64)], earlier: &[f64], lane: &mut [f64]) {
    let width = lane.len();
    let argument = |i: usize| &earlier[arguments[i].0 * width..][..width];
    fn fold(lane: &mut [f64], other: &[f64], join: impl Fn(f64, f64) -> f64) {
        lane.iter_mut().zip(other).for_each(|(value, other)| *value = join(*value, *other));
    }
    match op {
        Op::Sum(offset) => {
            lane.fill(0.0);
            for (i, &(_, weight)) in arguments.iter().enumerate() {
                fold(lane, argument(i), |sum, term| sum + weight * term);
            }
            lane.iter_mut().for_each(|sum| *sum += offset);
        }
        Op::Norm if arguments.len() == 1 => fold(lane, argument(0), |_, u| u.abs()),
        Op::Norm => {
            lane.fill(0.0);
            (0..arguments.len()).for_each(|i| fold(lane, argument(i), |sum, u| sum + u * u));
            lane.iter_mut().for_each(|sum| *sum = sum.sqrt());
        }
        Op::PNorm(p) => {
            for (at, value) in lane.iter_mut().enumerate() {
                *value = p_norm::norm((0..arguments.len()).map(|i| argument(i)[at]), p);
            }
        }
        Op::Choice => {
            for (i, value) in lane.iter_mut().enumerate() {
                let first = chosen(argument(0)[i], !argument(1)[i].is_nan());
                *value = first.map_or(f64::NAN, |first| argument(if first { 1 } else { 2 })[i]);
            }
        }
        Op::Unary(Unary::Square) => fold(lane, argument(0), |_, u| u * u),
        Op::Unary(unary) => map(unary, argument(0), lane),
        Op::Cusp(a) => map(Unary::Power(a), argument(0), lane),
        _ => {
            lane.copy_from_slice(argument(0));
            match op {
                Op::Product => fold(lane, argument(1), |a, b| a * b),
                Op::Quotient => fold(lane, argument(1), quotient),
                Op::SoftMax(softness) => fold(lane, argument(1), |a, b| softly_larger(a, b, softness)),
                Op::Power => fold(lane, argument(1), power),
                _ => fold(lane, argument(1), larger),
            }
        }
    }
}

/// An argument that does not depend on the moving coordinate repeats, and is computed once.
fn map(unary: Unary, arguments: &[f64], lane: &mut [f64]) {
    let mut last = (f64::NAN, f64::NAN);
    for (value, &u) in lane.iter_mut().zip(arguments) {
        if u != last.0 {
            last = (u, unary.value(u));
        }
        *value = last.1;
    }
}
