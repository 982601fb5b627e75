//! Rounds kinks in a way that can be made exact (Bertsekas' multiplier smoothing).
//!
//! ‖u‖ is the largest p·u over the unit ball. Subtracting (w/2)‖p − y‖² rounds the tip over a width w,
//! and the best p is y + u/w drawn back into the ball. Setting y to that p, again and again, ends with
//! the true value and a true subgradient while w stays finite. max(a, b) is (a + b + |a − b|)/2.

use super::p_norm::{self, Bend};
use super::{Op, Tape};

/// The first width, relative to the size of the kink's argument.
const WIDE: f64 = 1e-3;
/// Narrower than this, the rounding errors of the argument would show in the subgradient.
const NARROW: f64 = 1e-6;
/// An update that leaves more than this share of the gap is too slow, and the rounding is narrowed.
const SLOW: f64 = 0.1;
/// A subgradient inside the ball that changes by less than this has found its kink, which is then narrowed at once.
const SETTLED: f64 = 0.01;

#[derive(Clone, Copy, Debug, Default)]
struct Rounding {
    /// Zero leaves the kink sharp.
    width: f64,
    first_width: f64,
    /// How far the last update was from exact.
    gap: f64,
}

/// How a tape's kinks are rounded.
#[derive(Clone, Debug)]
pub(super) struct Kinks {
    /// For each node.
    roundings: Vec<Rounding>,
    /// For each argument.
    subgradients: Vec<f64>,
    /// For each argument of a p-norm, at the last point.
    pub bends: Vec<Bend>,
    pub are_rounded: bool,
}

/// A tape at one point.
pub(super) struct Point<'a> {
    pub tape: &'a Tape,
    pub values: &'a [f64],
    pub partials: &'a [f64],
    pub adjoints: &'a [f64],
    pub node_gradients: &'a [f64],
}

impl Kinks {
    pub fn new(tape: &Tape) -> Self {
        let any = usize::from(!tape.kinks.is_empty());
        Self {
            roundings: vec![Rounding::default(); any * tape.nodes.len()],
            subgradients: vec![0.0; any * tape.arguments.len()],
            bends: vec![
                [0.0; 2];
                if tape.kinks.iter().any(|&i| matches!(tape.nodes[i].op, Op::PNorm(_))) {
                    tape.arguments.len()
                } else {
                    0
                }
            ],
            are_rounded: false,
        }
    }

    /// The value and the curvature of the kink at `index`. Writes its partial derivatives.
    pub fn evaluate(
        &self,
        tape: &Tape,
        index: usize,
        values: &[f64],
        partials: &mut [f64],
    ) -> (f64, [f64; 3]) {
        let (node, width) = (&tape.nodes[index], self.roundings[index].width);
        let (arguments, slopes) =
            (&tape.arguments[node.arguments.clone()], &mut partials[node.arguments.clone()]);
        let guesses = &self.subgradients[node.arguments.clone()];
        let value = |i: usize| values[arguments[i].0];
        if node.op == Op::Max {
            let reach = value(0) - value(1) + width * guesses[0];
            let p = if reach == 0.0 { 0.0 } else { (reach / width).clamp(-1.0, 1.0) };
            let bend = if reach.abs() < width { 0.5 / width } else { 0.0 };
            slopes.copy_from_slice(&[(1.0 + p) / 2.0, (1.0 - p) / 2.0]);
            let sharp = if p.abs() == 1.0 {
                value(usize::from(p < 0.0))
            } else {
                slopes[0] * value(0) + slopes[1] * value(1)
            };
            return (sharp - width * (p - guesses[0]).powi(2) / 4.0, [bend, -bend, bend]);
        }
        let reach = |i: usize| value(i) + width * guesses[i];
        let length = if slopes.len() == 1 {
            reach(0).abs()
        } else {
            (0..slopes.len()).map(|i| reach(i).powi(2)).sum::<f64>().sqrt()
        };
        let radius = length.max(width);
        let mut total = 0.0;
        for (i, slope) in slopes.iter_mut().enumerate() {
            *slope = if radius == 0.0 { 0.0 } else { reach(i) / radius };
            total += *slope * value(i) - width * (*slope - guesses[i]).powi(2) / 2.0;
        }
        // The Hessian in u is (I − p pᵀ)/radius outside the rounded tip, and I/radius inside.
        let outside = length >= width;
        let bend = if radius == 0.0 || outside && slopes.len() == 1 { 0.0 } else { 1.0 / radius };
        (total, [bend, if outside { -bend } else { 0.0 }, 0.0])
    }

    /// Like [`Self::evaluate`], for a p-norm. Its curvature goes to `bends`.
    pub fn evaluate_p_norm(
        &mut self,
        tape: &Tape,
        index: usize,
        p: f64,
        values: &[f64],
        partials: &mut [f64],
    ) -> f64 {
        let (range, width) = (tape.nodes[index].arguments.clone(), self.roundings[index].width);
        let entries = tape.arguments[range.clone()].iter().map(|argument| values[argument.0]);
        let (slopes, guesses) = (&mut partials[range.clone()], &self.subgradients[range.clone()]);
        let bends = &mut self.bends[range];
        if width == 0.0 {
            slopes.iter_mut().zip(entries).for_each(|(slope, u)| *slope = u);
            return p_norm::differentiate(slopes, p, bends);
        }
        slopes
            .iter_mut()
            .zip(entries.clone().zip(guesses))
            .for_each(|(slope, (u, guess))| *slope = guess + u / width);
        p_norm::project(slopes, p, bends);
        bends.iter_mut().for_each(|bend| *bend = [bend[0] / width, bend[1] / width.sqrt()]);
        let terms = slopes.iter().zip(entries.zip(guesses));
        terms.map(|(slope, (u, guess))| slope * u - width * (slope - guess).powi(2) / 2.0).sum()
    }

    /// Rounds the kinks near `x`, where `point` has them sharp. If `fresh`, their slopes become the subgradients.
    pub fn round(&mut self, point: &Point, x: &[f64], scale: f64, fresh: bool) {
        let tape = point.tape;
        for &index in &tape.kinks {
            let node = &tape.nodes[index];
            let entries =
                tape.arguments[node.arguments.clone()].iter().flat_map(|a| tape.nodes[a.0].support.clone());
            let size: f64 =
                entries.map(|entry| (point.node_gradients[entry] * x[tape.support[entry]]).abs()).sum();
            let width = scale * WIDE * (1.0 + size.min(1e100));
            self.roundings[index] = Rounding { width, first_width: width, gap: f64::INFINITY };
            if fresh {
                let slopes = &point.partials[node.arguments.clone()];
                let guesses = &mut self.subgradients[node.arguments.clone()];
                guesses.copy_from_slice(slopes);
                if node.op == Op::Max {
                    guesses[0] = slopes[0] - slopes[1];
                }
            }
        }
        self.are_rounded = true;
    }

    pub fn is_on_a_ridge(&self, point: &Point, weight: f64) -> bool {
        point.tape.kinks.iter().filter(|&&index| weight * point.adjoints[index] < 0.0).any(|&index| {
            let node = &point.tape.nodes[index];
            let mut values = point.tape.arguments[node.arguments.clone()].iter().map(|a| point.values[a.0]);
            let near = NARROW * self.roundings[index].first_width;
            match node.op {
                Op::Max => values.reduce(|a, b| a - b).is_some_and(|gap| gap.abs() <= near),
                _ => values.all(|u| u.abs() <= near),
            }
        })
    }

    pub fn sharpen(&mut self) {
        self.are_rounded = false;
        self.roundings.fill(Rounding::default());
    }

    pub fn update(&mut self, point: &Point, step: &[f64]) -> f64 {
        let tape = point.tape;
        let mut worst: f64 = 0.0;
        for &index in &tape.kinks {
            let node = &tape.nodes[index];
            let arguments = &tape.arguments[node.arguments.clone()];
            let ahead = |i: usize| {
                let entries = tape.nodes[arguments[i].0].support.clone();
                entries.map(|entry| point.node_gradients[entry] * step[tape.support[entry]]).sum::<f64>()
            };
            let value = |i: usize| point.values[arguments[i].0];
            let is_max = node.op == Op::Max;
            let u = |i: usize| {
                if is_max { (value(0) - value(1)) + (ahead(0) - ahead(1)) } else { value(i) + ahead(i) }
            };
            let rounding = &mut self.roundings[index];
            let guesses =
                &mut self.subgradients[node.arguments.clone()][..if is_max { 1 } else { arguments.len() }];
            let reach = |i: usize, guess: f64| guess + u(i) / rounding.width;
            let mut change: f64 = 0.0;
            let mut take = |guess: &mut f64, next: f64| {
                change = change.max((next - std::mem::replace(guess, next)).abs())
            };
            let is_inside = if let Op::PNorm(p) = node.op {
                let mut next: Vec<f64> =
                    guesses.iter().enumerate().map(|(i, guess)| reach(i, *guess)).collect();
                let is_inside = p_norm::project(&mut next, p, &mut vec![[0.0; 2]; guesses.len()]);
                guesses.iter_mut().zip(next).for_each(|(guess, next)| take(guess, next));
                is_inside
            } else {
                let length =
                    guesses.iter().enumerate().map(|(i, guess)| reach(i, *guess).powi(2)).sum::<f64>().sqrt();
                for (i, guess) in guesses.iter_mut().enumerate() {
                    take(guess, reach(i, *guess) / length.max(1.0));
                }
                length < 1.0
            };
            let gap = change * rounding.width / rounding.first_width * WIDE;
            if gap > SLOW * rounding.gap && gap > f64::EPSILON {
                rounding.width /= 10.0;
            } else if is_inside && change < SETTLED {
                rounding.width =
                    rounding.width.min((rounding.width / 30.0).max(rounding.first_width * NARROW / WIDE));
            }
            rounding.gap = gap;
            worst = worst.max(gap);
        }
        worst
    }
}
