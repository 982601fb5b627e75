//! A box of three ranges, seen through plotters' projection.

use plotters::coord::CoordTranslate;
use plotters::coord::ranged3d::Cartesian3d;
use proxlab_documents::Window;
use proxlab_scene::geometry::{Rect, upright};
use proxlab_sketch::Point;

use super::area::{pixel, units};
use super::scale::{Scale, Spacing};

/// Two coordinates on the floor, and a height.
pub(crate) type Place = [f64; 3];

pub(crate) struct Camera {
    pub ranges: [[f64; 2]; 3],
    pub turn: [f64; 2],
    /// The lengths of the box's sides, in pixels.
    pub sides: [f64; 3],
    /// The middle of the picture, and how much it is widened about there to fill a wide sheet.
    widening: (f64, f64),
    /// plotters' second axis is the height, and its third comes towards the viewer.
    projection: Cartesian3d<Scale, Scale, Scale>,
}

impl Camera {
    /// The box has sides in the `proportions` given. It is as large as fits in `rect` at any yaw.
    pub fn new(rect: Rect, ranges: [[f64; 2]; 3], proportions: [f64; 3], turn: [f64; 2]) -> Self {
        let ranges = ranges.map(|range| Window { x: range, y: range }.drawable().x);
        let turn @ [yaw, pitch] = upright(turn);
        let across = proportions[0].hypot(proportions[1]);
        let up = across * pitch.sin() + proportions[2] * pitch.cos();
        let unit = (rect.width() / across).min(rect.height() / up).max(4.0);
        let sides = proportions.map(|side| side * unit);
        let [x, y, height] = [ranges[0], [-ranges[1][1], -ranges[1][0]], ranges[2]]
            .map(|range| Scale::new(range, Spacing::Linear));
        let (columns, rows) = (units(rect.left)..units(rect.right), units(rect.top)..units(rect.bottom));
        let mut projection = Cartesian3d::new(x, height, y, (columns.clone(), rows.clone()));
        projection.set_coord_pixel_range(
            columns.clone(),
            rows.clone(),
            (units(sides[0]), units(sides[2]), units(sides[1])),
        );
        projection.set_projection(columns, rows, |mut builder| {
            (builder.yaw, builder.pitch) = (yaw, pitch);
            builder.into_matrix()
        });
        let widening = (rect.centre()[0], (rect.width() / (across * unit)).clamp(1.0, 1.45));
        Self { ranges, turn, sides, widening, projection }
    }

    /// How far along each side a place lies, from 0 to 1.
    pub fn shares(&self, place: Place) -> [f64; 3] {
        [0, 1, 2]
            .map(|axis| (place[axis] - self.ranges[axis][0]) / (self.ranges[axis][1] - self.ranges[axis][0]))
    }

    pub fn at_shares(&self, shares: [f64; 3]) -> Place {
        [0, 1, 2]
            .map(|axis| self.ranges[axis][0] + shares[axis] * (self.ranges[axis][1] - self.ranges[axis][0]))
    }

    /// A place outside the box has no pixel, which breaks a line there.
    pub fn pixel(&self, place: Place) -> Point {
        if !self.shares(place).iter().all(|share| (-2e-3..=1.002).contains(share)) {
            return [f64::NAN; 2];
        }
        let ([x, y], (middle, factor)) =
            (pixel(self.projection.translate(&(place[0], place[2], -place[1]))), self.widening);
        [middle + factor * (x - middle), y]
    }

    pub fn pixels(&self, places: &[Place]) -> Vec<Point> {
        places.iter().map(|place| self.pixel(*place)).collect()
    }

    /// Greater for what is farther away. plotters does not sort by it.
    pub fn depth(&self, [x, y, height]: Place) -> i32 {
        self.projection.projected_depth(&x, &height, &-y)
    }

    /// The unit vector towards the viewer, in pixels along the box's sides.
    pub fn eye(&self) -> [f64; 3] {
        let [x, height, y, _] = self.projection.projection().as_ref()[2];
        [-x, y, -height]
    }

    /// How brightly a flat polygon is lit, from 0 to 1, by a lamp above the viewer's left shoulder.
    pub fn light(&self, polygon: &[Place]) -> f64 {
        let corner = |i: usize| {
            let shares = self.shares(polygon[i % polygon.len()]);
            [0, 1, 2].map(|axis| shares[axis] * self.sides[axis])
        };
        // Newell's method.
        let mut normal = [0.0; 3];
        for (a, b) in (0..polygon.len()).map(|i| (corner(i), corner(i + 1))) {
            for (axis, u, v) in [(0, 1, 2), (1, 2, 0), (2, 0, 1)] {
                normal[axis] += (a[u] - b[u]) * (a[v] + b[v]);
            }
        }
        let along = |direction: [f64; 3]| (0..3).map(|axis| normal[axis] * direction[axis]).sum::<f64>();
        let (sin, cos) = (self.turn[0] - 0.8).sin_cos();
        let cosine = along([0.6 * sin, -0.6 * cos, 0.8]) * along(self.eye()).signum()
            / along(normal).sqrt().max(1e-30);
        (0.25 + 0.75 * cosine * cosine.abs()).clamp(0.0, 1.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_box_is_right_handed_and_the_eye_looks_along_one_pixel() {
        let camera =
            |turn| Camera::new(Rect::around([200.0; 2], 400.0, 400.0), [[0.0, 1.0]; 3], [1.0; 3], turn);
        let front = camera([0.0, 0.5]);
        let [origin, x, y, up] =
            [[0.0; 3], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]].map(|place| front.pixel(place));
        assert!(x[0] > origin[0] && y[1] < origin[1] && up[1] < origin[1]);
        let turned = camera([2.0, 0.7]);
        let nearer = turned.eye().map(|part| 0.5 + 0.3 * part);
        assert!(proxlab_scene::geometry::distance(turned.pixel(nearer), [200.0; 2]) < 0.05);
        assert!(turned.depth(nearer) < turned.depth([0.5; 3]));
    }
}
