//! The marks at points. Each run has its own, so that colour is never the only cue.

use std::f64::consts::TAU;

use super::geometry::{Point, Rect};
use super::scene::Shape;
use super::sheet::Sheet;
use crate::style::Colour;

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

    fn shape(self, [x, y]: Point, radius: f64, colour: Colour) -> Shape {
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

impl Sheet<'_> {
    /// Draws a marker if its centre is in view. `radius` is before scaling.
    pub fn mark(&mut self, at: Point, marker: Marker, radius: f64, colour: Colour) {
        if self.clip.grown(0.5).contains(at) {
            let radius = self.px(radius);
            self.occupancy.marks.push(Rect::around(at, 1.8 * radius, 1.8 * radius));
            self.shapes.push(marker.shape(at, radius, colour));
        }
    }

    /// Many dots, over which labels may lie if they are `quiet`. Those that would all but coincide are drawn once.
    pub fn cloud(
        &mut self,
        points: &mut dyn Iterator<Item = Point>,
        radius: f64,
        colour: Colour,
        quiet: bool,
    ) {
        let radius = self.px(radius);
        let (plot, side) = (self.clip.grown(-radius), 1.6 * radius);
        let columns = (plot.width() / side) as usize + 1;
        let mut taken = vec![false; columns * ((plot.height() / side) as usize + 1)];
        let is_new = |at: &Point| {
            let square =
                ((at[1] - plot.top) / side) as usize * columns + ((at[0] - plot.left) / side) as usize;
            !std::mem::replace(&mut taken[square], true)
        };
        let dots = points.filter(|at| plot.contains(*at)).filter(is_new).take(700);
        for at in dots {
            self.shapes.push(Shape::Disc(at, radius, colour));
            if !quiet {
                self.occupancy.ink(&[at, at]);
            }
        }
    }

    pub fn hollow_mark(&mut self, at: Point, marker: Marker, radius: f64, colour: Colour) {
        self.mark(at, marker, radius, colour);
        self.mark(at, marker, radius - 1.8, self.palette.paper);
    }

    /// The marker of the selected step: larger, in a halo.
    pub fn selected_mark(&mut self, at: Point, marker: Marker, colour: Colour) {
        self.mark(at, Marker::Disc, 9.5, colour.faded(0.25));
        self.mark(at, marker, 6.0, self.palette.paper);
        self.mark(at, marker, 4.8, colour);
    }
}
