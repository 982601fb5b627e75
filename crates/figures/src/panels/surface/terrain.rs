//! The graph of a function over a window, as polygons that do not depend on where they are seen from.

use proxlab_documents::Window;
use proxlab_scene::geometry::between;
use proxlab_sketch::Point;

use crate::drawing::{Camera, Place};

/// A function on the floor, NaN where it is undefined.
pub(super) type Height<'a> = &'a dyn Fn(Point) -> f64;

/// A function at the nodes of a square lattice.
pub(super) struct Samples {
    window: Window,
    cells: usize,
    /// By rows.
    pub values: Vec<f64>,
}

impl Samples {
    pub fn new(window: Window, cells: usize, mut function: impl FnMut(Point) -> f64) -> Self {
        let mut samples = Self { window, cells, values: vec![f64::NAN; (cells + 1) * (cells + 1)] };
        for j in 0..=cells {
            // To and fro, since a solve starts from the one before.
            for i in (0..=cells).map(|step| if j % 2 == 0 { step } else { cells - step }) {
                samples.values[j * (cells + 1) + i] = function(samples.node([i, j]));
            }
        }
        samples
    }

    fn node(&self, index: [usize; 2]) -> Point {
        let Window { x, y } = self.window;
        [0, 1].map(|axis| between([x[0], y[0]], [x[1], y[1]], index[axis] as f64 / self.cells as f64)[axis])
    }

    fn place(&self, [i, j]: [usize; 2]) -> Place {
        let [x, y] = self.node([i, j]);
        [x, y, self.values[j * (self.cells + 1) + i]]
    }

    pub fn places(&self) -> impl Iterator<Item = Place> {
        (0..=self.cells).flat_map(move |j| (0..=self.cells).map(move |i| self.place([i, j])))
    }

    /// Interpolated linearly along both axes.
    pub fn at(&self, point: Point) -> f64 {
        let [(i, u), (j, v)] = [0, 1].map(|axis| {
            let [low, high] = [self.window.x, self.window.y][axis];
            let place = (point[axis] - low) / (high - low) * self.cells as f64;
            let cell = (place as usize).min(self.cells - 1);
            (cell, place - cell as f64)
        });
        let row = |j: usize| {
            let first = j * (self.cells + 1) + i;
            (1.0 - u) * self.values[first] + u * self.values[first + 1]
        };
        (1.0 - v) * row(j) + v * row(j + 1)
    }
}

pub(super) struct Patch {
    pub corners: Vec<Place>,
    /// The middle of its cell, by which it is sorted.
    pub centre: Point,
    pub is_feasible: bool,
}

pub(super) struct Terrain {
    samples: Samples,
    heights: [f64; 2],
    /// A feasible patch comes after the whole patch of its cell, if it has one.
    pub patches: Vec<Patch>,
}

impl Terrain {
    /// The graph is cut off outside `heights`. It is feasible where no function of `constraints` is above 0.
    pub fn new(
        window: Window,
        cells: usize,
        heights: [f64; 2],
        height: Height,
        constraints: &[Height],
    ) -> Self {
        let samples = Samples::new(window, cells, height);
        let is_within = |value: f64| (heights[0]..=heights[1]).contains(&value);
        let mut patches = Vec::new();
        for [i, j] in (0..cells).flat_map(|j| (0..cells).map(move |i| [i, j])) {
            let cell = [[i, j], [i + 1, j], [i + 1, j + 1], [i, j + 1]].map(|node| samples.place(node));
            let centre = between(samples.node([i, j]), samples.node([i + 1, j + 1]), 0.5);
            // A cell that spans a pole would be a wall where there is none.
            let mean = cell.iter().map(|corner| corner[2]).sum::<f64>() / 4.0;
            if cell.iter().all(|corner| is_within(corner[2]))
                && (height(centre) - mean).abs() > 0.25 * (heights[1] - heights[0])
            {
                continue;
            }
            let whole = clipped(&cell, height, &|place| is_within(place[2]));
            let holding = |part: Vec<Place>, constraint: &Height| {
                clipped(&part, height, &|[x, y, value]| constraint([x, y]) <= 0.0 && is_within(value))
            };
            let feasible = constraints.iter().fold(whole.clone(), holding);
            let outside = (feasible != whole).then_some((whole, false));
            let parts = outside.into_iter().chain([(feasible, true)]).filter(|part| part.0.len() > 2);
            patches.extend(parts.map(|(corners, is_feasible)| Patch { corners, centre, is_feasible }));
        }
        Self { samples, heights, patches }
    }

    /// The sides of patches at which the graph ends, at the window's edge or where it is cut off.
    pub fn rim(&self) -> Vec<Vec<Place>> {
        let mut sides = Vec::new();
        for cell in self.patches.chunk_by(|a, b| a.centre == b.centre) {
            let corners = &cell[0].corners;
            sides.extend(corners.iter().zip(corners.iter().cycle().skip(1)).map(|(a, b)| [*a, *b]));
        }
        let bits = |side: &[Place; 2]| side.map(|place| place.map(f64::to_bits));
        tiny_sort::stable::sort_by_key(&mut sides, bits);
        let is_shared = |&[a, b]: &[Place; 2]| sides.binary_search_by_key(&bits(&[b, a]), bits).is_ok();
        sides.iter().filter(|side| !is_shared(side)).map(|side| side.to_vec()).collect()
    }

    /// Whether the graph passes between a place and the viewer.
    pub fn hides(&self, camera: &Camera, place: Place) -> bool {
        let stride = camera.sides[0].min(camera.sides[1]) / self.samples.cells as f64;
        let (from, eye) = (camera.shares(place), camera.eye());
        // A place on the true graph may be a little to either side of the polygons.
        let slack = 0.012 * (self.heights[1] - self.heights[0]);
        let mut side = 0.0;
        for step in 0..3 * self.samples.cells {
            let shares = [0, 1, 2]
                .map(|axis| from[axis] + (step as f64 + 0.5) * stride * eye[axis] / camera.sides[axis]);
            if !shares.iter().all(|share| (0.0..=1.0).contains(share)) {
                break;
            }
            let [x, y, height] = camera.at_shares(shares);
            let gap = height - self.samples.at([x, y]);
            if gap.is_nan() {
                side = 0.0;
            } else if gap * side < 0.0 && gap.abs() > slack {
                return true;
            } else if gap.abs() > slack {
                side = gap.signum();
            }
        }
        false
    }
}

/// The part of a polygon on a graph where a test holds. New corners are found on the graph, by bisection.
fn clipped(polygon: &[Place], height: Height, holds: &dyn Fn(Place) -> bool) -> Vec<Place> {
    let held: Vec<bool> = polygon.iter().map(|corner| holds(*corner)).collect();
    let mut kept = Vec::new();
    for (i, next) in (0..polygon.len()).map(|i| (i, (i + 1) % polygon.len())) {
        kept.extend(held[i].then_some(polygon[i]));
        if held[i] != held[next] {
            let [mut inner, mut outer] =
                if held[i] { [i, next] } else { [next, i] }.map(|corner| polygon[corner]);
            for _ in 0..9 {
                let [x, y] = between([inner[0], inner[1]], [outer[0], outer[1]], 0.5);
                let middle = [x, y, height([x, y])];
                *(if holds(middle) { &mut inner } else { &mut outer }) = middle;
            }
            kept.push(inner);
        }
    }
    kept
}
