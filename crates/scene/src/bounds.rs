//! Fits a window to some points.

use proxlab_documents::Window;
use proxlab_sketch::Point;

use super::geometry::is_finite;

/// The smallest box round some points.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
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
