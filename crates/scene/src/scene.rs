//! A finished picture as a list of plain shapes, already clipped, in CSS pixels.

use proxlab_sketch::Point;
use serde::{Deserialize, Serialize};

use super::geometry::Rect;
use super::text::TextLine;
use crate::bounds::Bounds;
use crate::style::Colour;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Dash {
    Solid,
    Dashed,
    Dotted,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pen {
    pub colour: Colour,
    pub width: f64,
    pub dash: Dash,
    /// A quiet line breaks where a label lies on it. Labels keep off the others.
    pub quiet: bool,
}

impl Pen {
    pub fn with(self, dash: Dash) -> Self {
        Self { dash, ..self }
    }

    pub fn quiet(self) -> Self {
        Self { quiet: true, ..self }
    }

    /// The lengths of a dash and of a gap, allowing for round ends.
    pub fn pattern(&self) -> Option<[f64; 2]> {
        let unit = self.width.max(1.5);
        match self.dash {
            Dash::Solid => None,
            Dash::Dashed => Some([4.0 * unit, 3.5 * unit]),
            Dash::Dotted => Some([0.5 * unit, 2.5 * unit]),
        }
    }
}

/// Which part of a text lies at its position.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Align {
    Left,
    Centre,
    Right,
}

impl Align {
    /// The room that `text` takes when its middle line passes through `at`.
    pub fn room(self, text: &TextLine, at: Point) -> Rect {
        let shift = [0.5, 0.0, -0.5][self as usize] * text.width();
        Rect::around([at[0] + shift, at[1]], text.width(), text.height())
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Shape {
    Lines(Vec<Vec<Point>>, Pen),
    /// Filled by the non-zero rule, so a ring that runs the other way is a hole.
    Area(Vec<Vec<Point>>, Colour),
    /// Upright rectangles that must meet their neighbours without a seam.
    Tiles(Vec<Vec<Point>>, Colour),
    Disc(Point, f64, Colour),
    Text(TextLine, Point, Align),
}

impl Shape {
    pub fn colour(&self) -> Colour {
        match self {
            Self::Lines(_, Pen { colour, .. })
            | Self::Area(_, colour)
            | Self::Tiles(_, colour)
            | Self::Disc(_, _, colour)
            | Self::Text(TextLine { colour, .. }, ..) => *colour,
        }
    }

    pub fn is_quiet(&self) -> bool {
        matches!(self, Self::Lines(_, Pen { quiet: true, .. }))
    }

    /// Cuts these places out of a quiet line.
    pub fn break_at(&mut self, gaps: &[Rect]) {
        let Self::Lines(lines, Pen { quiet: true, .. }) = self else { return };
        for line in std::mem::take(lines) {
            let mut bounds = Bounds::EMPTY;
            bounds.add_all(&line);
            let Bounds { low: [left, top], high: [right, bottom] } = bounds;
            let (extent, mut pieces) = (Rect { left, top, right, bottom }, vec![line]);
            for gap in gaps.iter().filter(|gap| gap.overlaps(&extent)) {
                for piece in std::mem::take(&mut pieces) {
                    gap.cut_out_of(piece, &mut pieces);
                }
            }
            lines.append(&mut pieces);
        }
    }

    /// A browser passes over a shape that is not, but it would spoil a whole PDF or stop TeX.
    pub fn is_finite(&self) -> bool {
        let is_finite = |point: &Point| point.iter().all(|coordinate| coordinate.is_finite());
        match self {
            Self::Lines(lines, _) | Self::Area(lines, _) | Self::Tiles(lines, _) => {
                lines.iter().flatten().all(is_finite)
            }
            Self::Disc(at, ..) | Self::Text(_, at, _) => is_finite(at),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scene {
    pub size: [f64; 2],
    pub paper: Colour,
    /// The shapes that belong to the problem and not to its runs. A drag leaves them as they are.
    pub backdrop: Vec<Shape>,
    /// The places of the labels, where the backdrop's quiet lines are to break.
    pub gaps: Vec<Rect>,
    pub foreground: Vec<Shape>,
}

impl Scene {
    /// All the shapes from the bottom up, with the gaps cut out.
    pub fn shapes(&self) -> Vec<Shape> {
        let mut shapes = self.backdrop.clone();
        shapes.iter_mut().for_each(|shape| shape.break_at(&self.gaps));
        shapes.extend_from_slice(&self.foreground);
        shapes
    }
}

/// From the middle line of a text down to its baseline, in em.
pub const BASELINE: f64 = 0.35;
