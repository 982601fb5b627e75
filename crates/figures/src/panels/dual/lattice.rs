//! A costly function known on a coarse lattice, and smoothly between its nodes.

use crate::contour::Field;
use crate::drawing::Point;
use crate::view::Window;

pub(super) struct Lattice {
    window: Window,
    counts: [usize; 2],
    /// By rows.
    pub values: Vec<f64>,
}

impl Lattice {
    /// Visits the nodes as a plough would, since each solve starts from the one before.
    pub fn new(window: Window, counts: [usize; 2], mut function: impl FnMut(Point) -> f64) -> Self {
        let at = |[low, high]: [f64; 2], index: usize, count: usize| {
            low + (high - low) * index as f64 / (count.max(2) - 1) as f64
        };
        let mut values = vec![f64::NAN; counts[0] * counts[1]];
        for j in 0..counts[1] {
            for step in 0..counts[0] {
                let i = if j % 2 == 0 { step } else { counts[0] - 1 - step };
                values[j * counts[0] + i] =
                    function([at(window.x, i, counts[0]), at(window.y, j, counts[1])]);
            }
        }
        Self { window, counts, values }
    }

    /// Below a lower end that is zero, a multiplier has the wrong sign.
    fn excludes(&self, [x, y]: Point) -> bool {
        (self.window.x[0] == 0.0 && x < 0.0) || (self.window.y[0] == 0.0 && y < 0.0 && self.counts[1] > 1)
    }

    /// A coordinate in units of the spacing of the nodes.
    fn place(&self, axis: usize, coordinate: f64) -> f64 {
        let [low, high] = [self.window.x, self.window.y][axis];
        (coordinate - low) / (high - low) * (self.counts[axis] - 1) as f64
    }

    /// The value at the nearest node, which need not be finite.
    pub fn nearest(&self, point: Point) -> f64 {
        let [i, j] =
            [0, 1].map(|axis| (self.place(axis, point[axis]).round() as usize).min(self.counts[axis] - 1));
        if self.excludes(point) { f64::NAN } else { self.values[j * self.counts[0] + i] }
    }

    /// Interpolates along one axis, whose nodes have the values `node`.
    fn along(&self, axis: usize, coordinate: f64, node: impl Fn(usize) -> f64) -> f64 {
        let (place, count) = (self.place(axis, coordinate), self.counts[axis]);
        if count == 1 {
            return node(0);
        }

        let cell = (place as usize).min(count - 2);
        let known =
            |offset: usize| (cell + offset).checked_sub(1).filter(|i| *i < count).map_or(f64::NAN, &node);
        cubic([0, 1, 2, 3].map(known), place - cell as f64)
    }
}

/// Catmull and Rom's curve from the second value to the third. A missing outer value continues a parabola.
fn cubic([a, b, c, d]: [f64; 4], t: f64) -> f64 {
    let continued = |near: f64, far: f64, farther: f64| {
        if farther.is_finite() { 3.0 * (near - far) + farther } else { 2.0 * near - far }
    };
    let (a, d) = (
        if a.is_finite() { a } else { continued(b, c, d) },
        if d.is_finite() { d } else { continued(c, b, a) },
    );
    // A cliff just outside must not raise a ripple inside, which a parabola's steady bend never would.
    let (rise, bends) = (c - b, [a - 2.0 * b + c, b - 2.0 * c + d]);
    let most = (2.0 * bends[0].abs().min(bends[1].abs())).max(2.0 * rise.abs());
    let [first, second] = bends.map(|bend| bend.max(-most).min(most));
    b + t * rise - 0.5 * t * (1.0 - t) * ((1.0 - t) * first + t * second)
}

impl Field for Lattice {
    fn at(&self, [x, y]: Point) -> f64 {
        if self.excludes([x, y]) {
            return f64::NAN;
        }
        self.along(1, y, |j| self.along(0, x, |i| self.values[j * self.counts[0] + i]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_quadratic_is_exact_up_to_the_edges() {
        let quadratic = |[x, y]: Point| 1.0 - x * x + 0.5 * x * y - 3.0 * y * y;
        let lattice = Lattice::new(Window { x: [0.0, 2.0], y: [-1.0, 1.0] }, [7, 5], quadratic);
        for point in [[0.01, -0.99], [1.1, 0.3], [2.01, 1.02]] {
            assert!((lattice.at(point) - quadratic(point)).abs() < 1e-12);
        }
        assert!(lattice.at([-0.01, 0.0]).is_nan());
    }
}
