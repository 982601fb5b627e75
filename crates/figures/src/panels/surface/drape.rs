//! Lines that lie on a surface: level curves, the region's edges and the runs' paths.

use proxlab_scene::geometry::{between, distance};
use proxlab_scene::{Dash, Pen};
use proxlab_sketch::Point;
use proxlab_solver::Step;

use super::terrain::{Height, Terrain};
use crate::drawing::{Camera, Place, Sheet};
use crate::parts::Cut;

/// The longest straight piece of a draped line, as a share of the floor's side.
const STITCH: f64 = 0.015;
/// How many pieces a path may have.
const MOST_STITCHES: usize = 3_000;

/// A line on the floor, lifted on to the graph of `height`. `size` is that of the floor.
pub(super) fn draped(line: &[Point], size: Point, height: Height) -> Vec<Place> {
    let lifted = |[x, y]: Point| [x, y, height([x, y])];
    let mut places: Vec<Place> = line.first().copied().map(lifted).into_iter().collect();
    for pair in line.windows(2) {
        let length = distance([0.0; 2], [0, 1].map(|axis| (pair[1][axis] - pair[0][axis]) / size[axis]));
        let count = ((length / STITCH) as usize).min(400) + 1;
        places.extend((1..=count).map(|i| lifted(between(pair[0], pair[1], i as f64 / count as f64))));
        if places.len() > MOST_STITCHES {
            break;
        }
    }
    places
}

/// The floor's points under some steps, without those that hardly move.
pub(super) fn track(steps: &[Step], cut: &Cut, size: Point) -> Vec<Point> {
    let mut points: Vec<Point> = steps.iter().map(|step| cut.project(&step.x)).collect();
    points.dedup_by(|a, b| (0..2).all(|axis| (a[axis] - b[axis]).abs() < 2e-3 * size[axis]));
    points
}

/// What becomes of a line behind the solid surface.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Behind {
    Lost,
    Dotted,
    Seen,
}

impl Behind {
    /// Where f is only a net, the other surface may lie all over what is on it.
    pub fn for_lines_on_f(is_net: bool) -> Self {
        if is_net { Self::Seen } else { Self::Dotted }
    }
}

pub(super) fn draw_draped(
    sheet: &mut Sheet,
    camera: &Camera,
    terrain: &Terrain,
    lines: &[Vec<Place>],
    pen: Pen,
    behind: Behind,
) {
    let [mut seen, mut hidden]: [Vec<Vec<Point>>; 2] = Default::default();
    for line in lines {
        let points: Vec<(Point, bool)> = line
            .iter()
            .map(|place| (camera.pixel(*place), behind != Behind::Seen && terrain.hides(camera, *place)))
            .collect();
        let mut last = None;
        for stretch in points.chunk_by(|a, b| a.1 == b.1) {
            let pixels: Vec<Point> = last.into_iter().chain(stretch.iter().map(|point| point.0)).collect();
            last = pixels.last().copied();
            if stretch[0].1 { &mut hidden } else { &mut seen }.push(pixels);
        }
    }
    if behind == Behind::Dotted {
        sheet.lines(&hidden, Pen { width: 0.7 * pen.width, ..pen.with(Dash::Dotted) });
    }
    sheet.lines(&seen, pen);
}
