//! The ranges that a plot shows.

use serde::{Deserialize, Serialize};

/// Beyond this, the differences and squares that drawing needs would overflow.
const FARTHEST: f64 = 1e150;

/// The ranges of a figure's two axes.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Window {
    pub x: [f64; 2],
    pub y: [f64; 2],
}

impl Window {
    pub fn size(&self) -> [f64; 2] {
        [self.x[1] - self.x[0], self.y[1] - self.y[0]]
    }

    /// The nearest window that is in order, finite, and wide enough for floating point to resolve.
    pub fn drawable(self) -> Self {
        let mend = |range: [f64; 2]| {
            let [a, b] = range.map(|end| if end.is_nan() { 0.0 } else { end.clamp(-FARTHEST, FARTHEST) });
            let (middle, least) = ((a + b) / 2.0, (a.abs() * 1e-12).max(1.0 / FARTHEST));
            if (a - b).abs() >= least { [a.min(b), a.max(b)] } else { [middle - least, middle + least] }
        };
        Self { x: mend(self.x), y: mend(self.y) }
    }

    pub fn holds(&self, [x, y]: [f64; 2]) -> bool {
        (self.x[0]..=self.x[1]).contains(&x) && (self.y[0]..=self.y[1]).contains(&y)
    }

    /// Widened to hold a point, with a `margin` round it that is a share of the size.
    pub fn reaching(self, [x, y]: [f64; 2], margin: f64) -> Self {
        let widened = |[low, high]: [f64; 2], at: f64| {
            [low.min(at - margin * (high - low)), high.max(at + margin * (high - low))]
        };
        Self { x: widened(self.x, x), y: widened(self.y, y) }
    }

    /// Whether this window holds `wanted`, give or take its margin, without much to spare.
    pub fn suits(&self, wanted: &Self) -> bool {
        let holds = |own: [f64; 2], other: [f64; 2]| {
            let slack = 0.12 * (other[1] - other[0]);
            own[0] <= other[0] + slack
                && other[1] - slack <= own[1]
                && own[1] - own[0] < 3.0 * (other[1] - other[0])
        };
        holds(self.x, wanted.x) && holds(self.y, wanted.y)
    }
}
