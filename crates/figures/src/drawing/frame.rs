//! The map between a plot's data and its pixels, and the choice of its window.

use serde::{Deserialize, Serialize};

use super::geometry::{Point, Rect, is_finite};
use crate::view::Window;

/// Beyond this, the differences and squares that drawing needs would overflow.
const FARTHEST: f64 = 1e150;

/// A plot's rectangle, and the data that it shows.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Frame {
    pub rect: Rect,
    pub window: Window,
}

impl Frame {
    pub fn pixel(&self, [x, y]: Point) -> Point {
        let (Window { x: across, y: up }, rect) = (self.window, self.rect);
        [
            rect.left + (x - across[0]) / (across[1] - across[0]) * rect.width(),
            rect.bottom - (y - up[0]) / (up[1] - up[0]) * rect.height(),
        ]
    }

    pub fn pixels(&self, points: &[Point]) -> Vec<Point> {
        points.iter().map(|point| self.pixel(*point)).collect()
    }

    pub fn data(&self, [x, y]: Point) -> Point {
        let [across, up] = self.grain();
        [self.window.x[0] + (x - self.rect.left) * across, self.window.y[0] + (self.rect.bottom - y) * up]
    }

    /// How much of each axis one pixel covers.
    pub fn grain(&self) -> Point {
        let [width, height] = self.window.size();
        [width / self.rect.width(), height / self.rect.height()]
    }

    /// The point a share of the way across and up.
    pub fn at_share(&self, across: f64, up: f64) -> Point {
        [self.rect.left + across * self.rect.width(), self.rect.bottom - up * self.rect.height()]
    }

    /// The window that shows the pixels of `rect`.
    pub fn window_of(&self, rect: Rect) -> Window {
        let (low, high) = (self.data([rect.left, rect.bottom]), self.data([rect.right, rect.top]));
        Window { x: [low[0], high[0]], y: [low[1], high[1]] }.drawable()
    }

    /// Widens one axis to the other's scale, unless they differ too much for that.
    pub fn with_equal_scales(self) -> Self {
        let [across, up] = self.grain();
        let ratio = across / up;
        if !(0.125..=8.0).contains(&ratio) || (ratio - 1.0).abs() < 1e-9 {
            return self;
        }
        let (width, height) = (self.rect.width() / ratio.min(1.0), self.rect.height() * ratio.max(1.0));
        Self { window: self.window_of(Rect::around(self.rect.centre(), width, height)), ..self }
    }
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

#[cfg(test)]
mod tests {
    use super::*;

    const RECT: Rect = Rect { left: 10.0, top: 0.0, right: 210.0, bottom: 100.0 };

    #[test]
    fn scales_are_equal_unless_the_problem_forbids_it() {
        let grain = |y| Frame { rect: RECT, window: Window { x: [0.0, 1.0], y } }.with_equal_scales().grain();
        assert_eq!(grain([0.0, 1.0]), [0.01, 0.01]);
        assert_eq!(grain([0.0, 1e7]), [0.005, 1e5]);
    }

    #[test]
    fn any_window_can_be_drawn() {
        for x in [[1.0, 1.0], [2.0, -1.0], [f64::NAN, 0.0], [f64::NEG_INFINITY, f64::MAX], [1e300, 1e301]] {
            let width = Window { x, y: x }.drawable().size()[0];
            assert!(width > 0.0 && width.is_finite(), "{x:?}");
        }
    }
}
