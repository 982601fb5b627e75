//! The plane in which a problem is seen.

use serde::{Deserialize, Serialize};

pub type Point = [f64; 2];

/// Past this a plane shows too little of a problem to shape it there.
pub(crate) const MOST_VARIABLES: usize = 6;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Section {
    /// The variables along its axes. They are the same for the graph of a function of one.
    pub axes: [usize; 2],
    /// The point that it cuts through, which gives the other variables.
    pub base: Vec<f64>,
    /// How much of each axis a pixel covers. Numbers are made no finer than that can show.
    pub grain: Point,
}

impl Section {
    pub fn can_be_drawn_in(&self) -> bool {
        !self.is_graph() && self.base.len() <= MOST_VARIABLES
    }

    pub(crate) fn is_graph(&self) -> bool {
        self.axes[0] == self.axes[1]
    }

    /// The entries along the axes. A graph's second axis is no variable, and has 0.
    pub(crate) fn project(&self, x: &[f64]) -> Point {
        [x[self.axes[0]], if self.is_graph() { 0.0 } else { x[self.axes[1]] }]
    }

    /// `x` with `point` along the axes.
    pub(crate) fn with(&self, x: &[f64], point: Point) -> Vec<f64> {
        let mut x = x.to_vec();
        (x[self.axes[1]], x[self.axes[0]]) = (point[1], point[0]);
        x
    }
}

pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
