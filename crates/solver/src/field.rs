//! A function of x to be drawn: a formula, a distance or a subproblem's objective.

use proxlab_formula::{Batch, Function};

use crate::subproblem::Link;

/// A function that is quick to evaluate along lines. It is NaN where it is undefined.
#[derive(Clone, Debug)]
pub struct Field {
    parts: Vec<(Batch, f64, Link)>,
    center: Vec<f64>,
    /// The weights of (xᵢ − centerᵢ)² and of xᵢ − centerᵢ.
    pub(crate) proximity: Vec<f64>,
    pub(crate) linear: Vec<f64>,
    pub(crate) constant: f64,
    scratch: Vec<f64>,
}

impl From<&Function> for Field {
    fn from(function: &Function) -> Self {
        let mut field = Self::around(&[]);
        field.add(function, 1.0, Link::None, 0.0);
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

    /// Adds `weight` f + link(f), with k = `step`.
    pub(crate) fn add(&mut self, function: &Function, weight: f64, link: Link, step: f64) {
        let mut batch = function.batch();
        batch.step = step;
        self.parts.push((batch, weight, link));
    }

    pub fn value(&mut self, x: &[f64]) -> f64 {
        let mut value = [0.0];
        self.along(x, 0, &x[..1], &mut value);
        value[0]
    }

    /// Writes to `out` the values at `base` with its coordinate `axis` set to each of `coordinates`.
    pub fn along(&mut self, base: &[f64], axis: usize, coordinates: &[f64], out: &mut [f64]) {
        let quadratic = |i: usize, x: f64| {
            (self.proximity[i] * (x - self.center[i]) + self.linear[i]) * (x - self.center[i])
        };
        let fixed = self.constant
            + (0..self.center.len()).filter(|&i| i != axis).map(|i| quadratic(i, base[i])).sum::<f64>();
        for (out, &x) in out.iter_mut().zip(coordinates) {
            *out = fixed + if self.center.is_empty() { 0.0 } else { quadratic(axis, x) };
        }
        self.scratch.resize(coordinates.len(), 0.0);
        for (batch, weight, link) in &mut self.parts {
            batch.along(base, axis, coordinates, &mut self.scratch);
            // A bound on another variable repeats along the line, and its link is costly.
            let mut last = (f64::NAN, f64::NAN);
            for (out, &value) in out.iter_mut().zip(&self.scratch) {
                if value != last.0 {
                    last = (value, *weight * value + link.value(value));
                }
                *out += last.1;
            }
        }
    }
}
