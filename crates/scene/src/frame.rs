//! The map between a plot's data and its pixels.

use proxlab_documents::Window;
use proxlab_sketch::Point;
use serde::{Deserialize, Serialize};

use super::geometry::Rect;

/// A plot's rectangle, and the data that it shows.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Frame {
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
