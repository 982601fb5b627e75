//! Evenly spaced curves that follow a field of directions, in pixels.

use proxlab_scene::geometry::Rect;
use proxlab_sketch::Point;

/// How many steps cross one gap.
const STEPS_TO_A_GAP: f64 = 6.0;
/// A curve shorter than this many gaps is left out.
const SHORTEST: f64 = 2.0;

/// `heading` gives the field at a pixel, in any length. Each square of side `gap` holds at most one curve.
pub(super) fn streamlines(heading: &dyn Fn(Point) -> Point, rect: Rect, gap: f64) -> Vec<Vec<Point>> {
    let [columns, rows] = [rect.width(), rect.height()].map(|side| (side / gap) as usize + 1);
    let mut tracer =
        Tracer { heading, rect, gap, columns, taken: vec![false; columns * rows], claimed: Vec::new() };
    let centre = |square: usize| {
        [
            rect.left + ((square % columns) as f64 + 0.5) * gap,
            rect.top + ((square / columns) as f64 + 0.5) * gap,
        ]
    };
    let mut lines = Vec::new();
    // Seeds far apart come first, so that the first curves have room to grow long.
    for square in [7, 3, 1].into_iter().flat_map(|stride| (0..columns * rows).step_by(stride)) {
        let seed = centre(square);
        if !rect.contains(seed) || !tracer.claim(square) {
            continue;
        }
        let mut line = tracer.follow(seed, -1.0);
        line.reverse();
        line.extend(tracer.follow(seed, 1.0).into_iter().skip(1));
        let is_kept = line.len() as f64 > SHORTEST * STEPS_TO_A_GAP;
        tracer.claimed.drain(..).for_each(|square| tracer.taken[square] = is_kept);
        lines.extend(is_kept.then_some(line));
    }
    lines
}

struct Tracer<'a> {
    heading: &'a dyn Fn(Point) -> Point,
    rect: Rect,
    gap: f64,
    columns: usize,
    taken: Vec<bool>,
    /// The squares of the curve under way.
    claimed: Vec<usize>,
}

impl Tracer<'_> {
    fn square(&self, [x, y]: Point) -> usize {
        ((y - self.rect.top) / self.gap) as usize * self.columns + ((x - self.rect.left) / self.gap) as usize
    }

    /// Says whether the square was free.
    fn claim(&mut self, square: usize) -> bool {
        let is_free = !std::mem::replace(&mut self.taken[square], true);
        self.claimed.extend(is_free.then_some(square));
        is_free
    }

    /// Goes with the field or against it, by the midpoint rule.
    fn follow(&mut self, seed: Point, sense: f64) -> Vec<Point> {
        let (heading, length) = (self.heading, sense * self.gap / STEPS_TO_A_GAP);
        let stride = |at: Point| {
            let [dx, dy] = heading(at);
            [dx, dy].map(|part| length * (part / dx.hypot(dy)))
        };
        let (mut line, mut at, mut lingering) = (vec![seed], seed, 0.0);
        while lingering < 3.0 * STEPS_TO_A_GAP {
            let first = stride(at);
            let second = stride([at[0] + first[0] / 2.0, at[1] + first[1] / 2.0]);
            let next = [at[0] + second[0], at[1] + second[1]];
            // The field turns about at a zero, and is not a number outside its domain.
            let goes_on = first[0] * second[0] + first[1] * second[1] > 0.7 * length * length
                && self.rect.contains(next);
            let stays = self.square(next) == self.square(at);
            if !goes_on || !stays && !self.claim(self.square(next)) {
                break;
            }
            (at, lingering) = (next, if stays { lingering + 1.0 } else { 0.0 });
            line.push(at);
        }
        line
    }
}
