//! Level curves and sublevel sets of any function of two variables, in pixels.
//!
//! This is marching squares with three additions. Grid nodes move to the edge of the function's domain and
//! to the floor of narrow valleys, so that neither is lost between nodes. Each crossing is refined on the
//! function itself, which tells a root from a pole. Points are added at kinks and in tight bends.

mod graph;
mod grid;
mod levels;
mod trace;

pub(crate) use graph::graph;
pub(crate) use grid::{CELLS, Grid};
pub(crate) use levels::{Level, level_curves};
use proxlab_sketch::Point;
pub(crate) use trace::Outline;

/// A function of two variables, NaN where it is undefined.
pub(crate) trait ScalarField {
    fn at(&self, point: Point) -> f64;

    /// The values at `(x, y)` for each of `xs`.
    fn row(&self, xs: &[f64], y: f64, values: &mut [f64]) {
        for (value, x) in values.iter_mut().zip(xs) {
            *value = self.at([*x, y]);
        }
    }
}

impl<F: Fn(Point) -> f64> ScalarField for F {
    fn at(&self, point: Point) -> f64 {
        self(point)
    }
}

#[cfg(test)]
mod tests;
