//! The ranges that a plot shows, and how they are fitted to some points.

use serde::{Deserialize, Serialize};

use super::geometry::{Point, is_finite};

/// Beyond this, the differences and squares that drawing needs would overflow.
const FARTHEST: f64 = 1e150;

/// The ranges of a figure's two axes.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Window {
    pub x: [f64; 2],
    pub y: [f64; 2],
}

impl Window {
    pub(crate) fn size(&self) -> Point {
        [self.x[1] - self.x[0], self.y[1] - self.y[0]]
    }

    /// The nearest window that is in order, finite, and wide enough for floating point to resolve.
    pub(crate) fn drawable(self) -> Self {
        let mend = |range: [f64; 2]| {
            let [a, b] = range.map(|end| if end.is_nan() { 0.0 } else { end.clamp(-FARTHEST, FARTHEST) });
            let (middle, least) = ((a + b) / 2.0, (a.abs() * 1e-12).max(1.0 / FARTHEST));
            if (a - b).abs() >= least { [a.min(b), a.max(b)] } else { [middle - least, middle + least] }
        };
        Self { x: mend(self.x), y: mend(self.y) }
    }

    pub(crate) fn holds(&self, [x, y]: Point) -> bool {
        (self.x[0]..=self.x[1]).contains(&x) && (self.y[0]..=self.y[1]).contains(&y)
    }

    /// Widened to hold a point, with a `margin` round it that is a share of the size.
    pub(crate) fn reaching(self, [x, y]: Point, margin: f64) -> Self {
        let widened = |[low, high]: [f64; 2], at: f64| {
            [low.min(at - margin * (high - low)), high.max(at + margin * (high - low))]
        };
        Self { x: widened(self.x, x), y: widened(self.y, y) }
    }

    /// Whether this window holds `wanted`, give or take its margin, without much to spare.
    pub(crate) fn suits(&self, wanted: &Self) -> bool {
        let holds = |own: [f64; 2], other: [f64; 2]| {
            let slack = 0.12 * (other[1] - other[0]);
            own[0] <= other[0] + slack
                && other[1] - slack <= own[1]
                && own[1] - own[0] < 3.0 * (other[1] - other[0])
        };
        holds(self.x, wanted.x) && holds(self.y, wanted.y)
    }
}

/// The smallest box round some points.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounds {
    pub low: Point,
    pub high: Point,
}

impl Bounds {
    pub const EMPTY: Self = Self { low: [f64::INFINITY; 2], high: [f64::NEG_INFINITY; 2] };

    pub fn add(&mut self, point: Point) {
        if is_finite(point) {
            self.low = [self.low[0].min(point[0]), self.low[1].min(point[1])];
            self.high = [self.high[0].max(point[0]), self.high[1].max(point[1])];
        }
    }

    pub fn add_all(&mut self, points: &[Point]) {
        points.iter().for_each(|point| self.add(*point));
    }

    pub fn is_empty(&self) -> bool {
        self.low[0] > self.high[0]
    }

    /// The box with a margin, as a share of its size. An axis with no extent takes one from its position.
    pub fn window(&self, margin: f64) -> Window {
        let range = |axis: usize| {
            let [low, high] = if self.is_empty() { [0.0; 2] } else { [self.low[axis], self.high[axis]] };
            let flat = high - low <= 1e-11 * low.abs();
            let pad = if flat { (0.5 * low.abs()).max(1.0) } else { margin * (high - low) };
            [low - pad, high + pad]
        };
        Window { x: range(0), y: range(1) }.drawable()
    }

    /// A window for two like quantities. A box that is thin only because the points lie along an axis
    /// is made square, but one that is thin because the quantities differ in size is not.
    pub fn map_window(&self, margin: f64) -> Window {
        if self.is_empty() {
            return self.window(margin);
        }
        let extent = [0, 1].map(|axis| self.high[axis] - self.low[axis]);
        let size = [0, 1].map(|axis| self.low[axis].abs().max(self.high[axis].abs()));
        let mut squared = *self;
        for (axis, other) in [(0, 1), (1, 0)] {
            let smaller_units = size[axis] < 0.02 * size[other]
                && extent[axis] > 0.05 * size[axis]
                && size[axis] > 1e-12 * size[other];
            let wanted = if smaller_units { 0.0 } else { 0.5 * extent[other] };
            let pad = (wanted - extent[axis]).max(0.0) / 2.0;
            squared.low[axis] -= pad;
            squared.high[axis] += pad;
        }
        squared.window(margin)
    }
}
