//! What a hand can take hold of in a figure. None of it is drawn: the page lays it over the picture.

use proxlab_sketch::network::Demand;
use proxlab_sketch::{Origin, Point};
use serde::{Deserialize, Serialize};

use crate::frame::Frame;
use crate::geometry::{distance, distance_to_segment};

/// What dragging a handle does.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Grip {
    Shift(Origin),
    Turn(Origin),
    Grow(Origin),
    /// The polygon whose sides are so many constraints from the first on: one of its corners, or all of it.
    Polygon {
        first: usize,
        sides: usize,
        corner: Option<usize>,
    },
    /// Turns z among two objectives. Its arrow has so many pixels across and down for a unit of each.
    Weights {
        objectives: [usize; 2],
        pixels: Point,
    },
    /// Moves z within its trace: a triangle whose corners are the three objectives.
    Mixture,
    /// The components of μ⁰ along the axes. That of an equality cannot be chosen.
    Multipliers([Option<usize>; 2]),
    Node(usize),
    Arc(usize),
}

impl Grip {
    pub fn origin(self) -> Option<Origin> {
        match self {
            Self::Shift(origin) | Self::Turn(origin) | Self::Grow(origin) => Some(origin),
            _ => None,
        }
    }

    /// Whether the two are handles of one shape.
    pub fn is_kin(self, other: Self) -> bool {
        match (self, other) {
            (Self::Polygon { first, .. }, Self::Polygon { first: other, .. }) => first == other,
            (Self::Polygon { .. }, _) | (_, Self::Polygon { .. }) => false,
            _ => self.origin() == other.origin(),
        }
    }
}

/// In pixels.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Handle {
    pub grip: Grip,
    pub at: Point,
    /// What it turns or grows about.
    pub anchor: Point,
    /// The line that lights up with it.
    pub trace: Vec<Point>,
}

impl Handle {
    pub fn point(grip: Grip, at: Point) -> Self {
        Self { grip, at, anchor: at, trace: Vec::new() }
    }

    pub fn gap(&self, pixel: Point) -> f64 {
        distance(self.at, pixel)
    }

    pub fn gap_to_trace(&self, pixel: Point) -> f64 {
        self.trace
            .windows(2)
            .map(|pair| distance_to_segment(pixel, pair[0], pair[1]))
            .fold(f64::MAX, f64::min)
    }
}

/// A network as it is drawn, with the numbers that its formulas have.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Graph {
    pub frame: Frame,
    pub capacities: Vec<f64>,
    pub demands: Vec<Demand>,
    /// A sentence for each demand that cannot be routed, or for several that cannot be together.
    pub shortfalls: Vec<String>,
}

impl Graph {
    /// Where a node at this pixel lies in the network's own units.
    pub fn place(&self, pixel: Point) -> Point {
        [0, 1].map(|axis| proxlab_sketch::to_grain(self.frame.data(pixel)[axis], self.frame.grain()[axis]))
    }

    pub fn pixel(&self, place: Point) -> Point {
        self.frame.pixel(place)
    }
}
