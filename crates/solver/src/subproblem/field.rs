//! A function of x to be drawn: a formula, a distance or a subproblem's objective.

use proxlab_formula::{Batch, Evaluator, Function};

use super::outer::Outer;

/// A function that is quick to evaluate along lines. It is NaN where it is undefined.
#[derive(Clone, Debug)]
pub struct Field {
    parts: Vec<Part>,
    center: Vec<f64>,
    /// The weights of (xᵢ − centerᵢ)² and of xᵢ − centerᵢ.
    pub(crate) proximity: Vec<f64>,
    pub(crate) linear: Vec<f64>,
    pub(crate) constant: f64,
    scratch: Vec<f64>,
}

/// `weight` f + outer(f).
#[derive(Clone, Debug)]
struct Part {
    batch: Batch,
    /// For single points, at which it is quicker than the batch.
    evaluator: Evaluator,
    weight: f64,
    outer: Outer,
    /// f and the part's value along the last line. An outer function is costly, and often repeats from line to line.
    known: Vec<(f64, f64)>,
}

impl From<&Function> for Field {
    fn from(function: &Function) -> Self {
        let mut field = Self::around(&[]);
        field.add(function, 1.0, Outer::None, 0.0);
        field
    }
}

impl Field {
    pub(crate) fn around(center: &[f64]) -> Self {
        let zeros = vec![0.0; center.len()];
        Self {
            parts: Vec::new(),
            center: center.to_vec(),
            proximity: zeros.clone(),
            linear: zeros,
            constant: 0.0,
            scratch: Vec::new(),
        }
    }

    /// Adds `weight` f + outer(f), with k = `step`.
    pub(crate) fn add(&mut self, function: &Function, weight: f64, outer: Outer, step: f64) {
        let (mut batch, mut evaluator) = (function.batch(), function.evaluator());
        (batch.step, evaluator.step) = (step, step);
        self.parts.push(Part { batch, evaluator, weight, outer, known: Vec::new() });
    }

    fn quadratic(&self, i: usize, x: f64) -> f64 {
        (self.proximity[i] * (x - self.center[i]) + self.linear[i]) * (x - self.center[i])
    }

    pub fn value(&mut self, x: &[f64]) -> f64 {
        let mut sum = self.constant + (0..self.center.len()).map(|i| self.quadratic(i, x[i])).sum::<f64>();
        for Part { evaluator, weight, outer, .. } in &mut self.parts {
            let value = evaluator.value(x);
            sum += *weight * value + outer.value(value);
        }
        sum
    }

    /// Writes to `out` the values at `base` with its coordinate `axis` set to each of `coordinates`.
    pub fn along(&mut self, base: &[f64], axis: usize, coordinates: &[f64], out: &mut [f64]) {
        let others = (0..self.center.len()).filter(|&i| i != axis);
        let fixed = self.constant + others.map(|i| self.quadratic(i, base[i])).sum::<f64>();
        for (out, &x) in out.iter_mut().zip(coordinates) {
            *out = fixed + if self.center.is_empty() { 0.0 } else { self.quadratic(axis, x) };
        }
        self.scratch.resize(coordinates.len(), 0.0);
        for Part { batch, weight, outer, known, .. } in &mut self.parts {
            batch.along(base, axis, coordinates, &mut self.scratch);
            known.resize(coordinates.len(), (f64::NAN, f64::NAN));
            // A bound on another variable repeats along the line.
            let mut last = (f64::NAN, f64::NAN);
            for ((out, &value), known) in out.iter_mut().zip(&self.scratch).zip(known) {
                if value == known.0 {
                    last = *known;
                } else if value != last.0 {
                    last = (value, *weight * value + outer.value(value));
                }
                *known = last;
                *out += last.1;
            }
        }
    }
}
