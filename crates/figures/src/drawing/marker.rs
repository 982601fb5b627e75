//! The marks at points. Each run has its own, so that colour is never the only cue.

use std::f64::consts::TAU;

use proxlab_scene::{Colour, Shape};
use proxlab_sketch::Point;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Marker {
    Disc,
    Square,
    Triangle,
    Diamond,
    Wedge,
    Star,
    Cross,
}

impl Marker {
    pub fn of_run(run: usize) -> Self {
        [Self::Disc, Self::Square, Self::Triangle, Self::Diamond, Self::Wedge, Self::Star][run % 6]
    }

    pub(super) fn shape(self, [x, y]: Point, radius: f64, colour: Colour) -> Shape {
        // The number of corners, the first one's share of a turn, and their distances in turn.
        let (corners, turned, reach): (usize, f64, &[f64]) = match self {
            Self::Disc => return Shape::Disc([x, y], radius, colour),
            Self::Square => (4, 0.125, &[1.25]),
            Self::Triangle => (3, 0.0, &[1.4]),
            Self::Diamond => (4, 0.0, &[1.3]),
            Self::Wedge => (3, 0.5, &[1.4]),
            Self::Star => (10, 0.0, &[1.55, 0.7]),
            Self::Cross => (12, 0.0, &[0.2, 1.4, 1.4]),
        };
        let corner = |i: usize| {
            let lean = if self == Self::Cross { [0.0, 0.026, -0.026][i % 3] } else { 0.0 };
            let (sin, cos) = (TAU * (turned + lean + i as f64 / corners as f64)).sin_cos();
            let reach = radius * reach[i % reach.len()];
            [x + reach * sin, y - reach * cos]
        };
        Shape::Area(vec![(0..corners).map(corner).collect()], colour)
    }
}
