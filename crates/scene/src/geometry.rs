//! Points, rectangles, and the clipping and thinning of lines.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use proxlab_sketch::Point;
use serde::{Deserialize, Serialize};

/// The distance between points of any number of variables.
pub fn separation(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum::<f64>().sqrt()
}

pub fn distance(a: Point, b: Point) -> f64 {
    let [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    (dx * dx + dy * dy).sqrt()
}

/// The point a `share` of the way from `a` to `b`.
pub fn between(a: Point, b: Point, share: f64) -> Point {
    [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share]
}

pub(super) fn is_finite(point: Point) -> bool {
    point[0].is_finite() && point[1].is_finite()
}

/// A rectangle of pixels, with y growing downwards.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rect {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Rect {
    pub fn around([x, y]: Point, width: f64, height: f64) -> Self {
        Self {
            left: x - width / 2.0,
            top: y - height / 2.0,
            right: x + width / 2.0,
            bottom: y + height / 2.0,
        }
    }

    pub fn width(&self) -> f64 {
        self.right - self.left
    }

    pub fn height(&self) -> f64 {
        self.bottom - self.top
    }

    pub fn centre(&self) -> Point {
        between([self.left, self.top], [self.right, self.bottom], 0.5)
    }

    pub fn grown(&self, by: f64) -> Self {
        Self { left: self.left - by, top: self.top - by, right: self.right + by, bottom: self.bottom + by }
    }

    pub fn contains(&self, [x, y]: Point) -> bool {
        self.left <= x && x <= self.right && self.top <= y && y <= self.bottom
    }

    pub fn encloses(&self, other: &Self) -> bool {
        self.contains([other.left, other.top]) && self.contains([other.right, other.bottom])
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }

    /// The corners, clockwise on the screen.
    pub fn ring(&self) -> Vec<Point> {
        vec![
            [self.left, self.top],
            [self.right, self.top],
            [self.right, self.bottom],
            [self.left, self.bottom],
        ]
    }

    fn sides(&self) -> [Side; 4] {
        [(0, self.left, 1.0), (0, self.right, -1.0), (1, self.top, 1.0), (1, self.bottom, -1.0)]
            .map(|(axis, at, inwards)| Side { axis, at, inwards })
    }

    pub fn clip_segment(&self, mut a: Point, mut b: Point) -> Option<[Point; 2]> {
        // Nearly every segment lies wholly inside or wholly to one side.
        let beyond = |[x, y]: Point| {
            u8::from(x < self.left)
                | u8::from(x > self.right) << 1
                | u8::from(y < self.top) << 2
                | u8::from(y > self.bottom) << 3
        };
        if self.contains(a) && self.contains(b) {
            return Some([a, b]);
        } else if beyond(a) & beyond(b) != 0 {
            return None;
        }
        for side in self.sides() {
            match (side.keeps(a), side.keeps(b)) {
                (true, true) => {}
                (true, false) => b = side.crossing(a, b),
                (false, true) => a = side.crossing(b, a),
                (false, false) => return None,
            }
        }
        Some([a, b])
    }

    /// The parts of a line that lie inside. A point that is not finite breaks the line.
    pub fn clip_line(&self, line: &[Point]) -> Vec<Vec<Point>> {
        let mut pieces = Vec::new();
        for pair in line.windows(2).filter(|pair| is_finite(pair[0]) && is_finite(pair[1])) {
            if let Some([a, b]) = self.clip_segment(pair[0], pair[1]) {
                join(&mut pieces, a, b);
            }
        }
        pieces
    }

    /// Adds the parts of a line that lie outside to `pieces`.
    pub fn cut_out_of(&self, line: Vec<Point>, pieces: &mut Vec<Vec<Point>>) {
        if line.windows(2).all(|pair| self.clip_segment(pair[0], pair[1]).is_none()) {
            return pieces.push(line);
        }
        for pair in line.windows(2) {
            let [enters, leaves] = self.clip_segment(pair[0], pair[1]).unwrap_or([pair[1]; 2]);
            join(pieces, pair[0], enters);
            join(pieces, leaves, pair[1]);
        }
    }

    /// The part of a polygon that lies inside, by Sutherland and Hodgman's method.
    pub fn clip_ring(&self, ring: &[Point]) -> Vec<Point> {
        let mut ring: Vec<Point> = ring.iter().copied().filter(|point| is_finite(*point)).collect();
        if ring.iter().all(|point| self.contains(*point)) {
            return ring;
        }
        for side in self.sides() {
            let mut kept = Vec::with_capacity(ring.len() + 2);
            for (i, &a) in ring.iter().enumerate() {
                let b = ring[(i + 1) % ring.len()];
                match (side.keeps(a), side.keeps(b)) {
                    (true, true) => kept.push(a),
                    (true, false) => kept.extend([a, side.crossing(a, b)]),
                    (false, true) => kept.push(side.crossing(b, a)),
                    (false, false) => {}
                }
            }
            ring = kept;
        }
        ring
    }
}

struct Side {
    axis: usize,
    at: f64,
    inwards: f64,
}

impl Side {
    fn keeps(&self, point: Point) -> bool {
        (point[self.axis] - self.at) * self.inwards >= 0.0
    }

    /// Measured from the inner point, which stays exact when the outer one is very far away.
    fn crossing(&self, inner: Point, outer: Point) -> Point {
        let share = (self.at - inner[self.axis]) / (outer[self.axis] - inner[self.axis]);
        let mut point = between(inner, outer, share);
        point[self.axis] = self.at;
        point
    }
}

pub fn closed(ring: &[Point]) -> Vec<Point> {
    ring.iter().chain(ring.first()).copied().collect()
}

/// Diagonal strokes, `gap` apart along a row, across the inside of some rings.
pub fn hatching(rings: &[Vec<Point>], within: Rect, gap: f64) -> Vec<Vec<Point>> {
    let mut strokes = Vec::new();
    for stroke in 0..((within.width() + within.height()) / gap) as usize {
        let side = |[x, y]: Point| x + y - within.left - within.top - stroke as f64 * gap;
        let mut crossings: Vec<Point> = Vec::new();
        for (a, b) in rings.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1))) {
            if (side(*a) < 0.0) != (side(*b) < 0.0) {
                let at = between(*a, *b, side(*a) / (side(*a) - side(*b)));
                crossings.insert(crossings.partition_point(|other| other[0] < at[0]), at);
            }
        }
        strokes.extend(crossings.chunks_exact(2).map(<[Point]>::to_vec));
    }
    strokes
}

/// Continues the last piece with the segment, or starts another.
fn join(pieces: &mut Vec<Vec<Point>>, a: Point, b: Point) {
    match pieces.last_mut() {
        _ if a == b => {}
        Some(piece) if piece.last() == Some(&a) => piece.push(b),
        _ => pieces.push(vec![a, b]),
    }
}

/// The line without the points that it can lose and move by less than `tolerance` (Douglas and Peucker).
pub fn simplified(line: &[Point], tolerance: f64) -> Vec<Point> {
    if line.len() < 3 {
        return line.to_vec();
    }
    let mut kept = vec![line[0]];
    let (mut from, mut ends) = (0, vec![line.len() - 1]);
    while let Some(&to) = ends.last() {
        let ([x, y], mut farthest) = (line[from], (tolerance * tolerance, None));
        // This is `distance_to_segment` squared, with its division taken out of the loop.
        let [dx, dy] = [line[to][0] - x, line[to][1] - y];
        let per_square = 1.0 / (dx * dx + dy * dy).max(1e-30);
        for (i, point) in (from + 1..).zip(&line[from + 1..to]) {
            let [u, v] = [point[0] - x, point[1] - y];
            let share = ((u * dx + v * dy) * per_square).clamp(0.0, 1.0);
            let square = (u - share * dx) * (u - share * dx) + (v - share * dy) * (v - share * dy);
            if square > farthest.0 {
                farthest = (square, Some(i));
            }
        }
        if let Some(i) = farthest.1 {
            ends.push(i);
        } else {
            kept.push(line[to]);
            from = to;
            ends.pop();
        }
    }
    kept
}

pub fn distance_to_segment(point: Point, a: Point, b: Point) -> f64 {
    let [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    let share = ((point[0] - a[0]) * dx + (point[1] - a[1]) * dy) / (dx * dx + dy * dy).max(1e-30);
    distance(point, between(a, b, share.clamp(0.0, 1.0)))
}

/// The dashes of a line, for backends that have none.
pub(super) fn dashes(line: &[Point], [on, off]: [f64; 2]) -> Vec<Vec<Point>> {
    let mut pieces = Vec::new();
    let (mut drawing, mut left) = (true, on);
    for pair in line.windows(2) {
        let (mut at, end) = (pair[0], pair[1]);
        loop {
            let length = distance(at, end);
            let next = if length > left { between(at, end, left / length) } else { end };
            if drawing {
                join(&mut pieces, at, next);
            }
            if length <= left {
                left -= length;
                break;
            }
            (at, drawing, left) = (next, !drawing, if drawing { off } else { on });
        }
    }
    pieces
}

/// The nearest turn that is seen from above the floor.
pub fn upright(turn: [f64; 2]) -> [f64; 2] {
    let [yaw, pitch] = turn.map(|angle| if angle.is_finite() { angle } else { 0.0 });
    let yaw = if yaw.abs() > PI { (yaw + PI).rem_euclid(TAU) - PI } else { yaw };
    [yaw, pitch.clamp(0.0, FRAC_PI_2)]
}

#[cfg(test)]
mod tests {
    use super::*;

    const BOX: Rect = Rect { left: 0.0, top: 0.0, right: 10.0, bottom: 10.0 };

    #[test]
    fn a_line_from_very_far_keeps_its_direction() {
        let pieces = BOX.clip_line(&[[2e200, 1e200], [4.0, 4.0], [f64::NAN, 0.0], [1.0, 1.0]]);
        assert_eq!(pieces.len(), 1);
        assert!(distance(pieces[0][0], [10.0, 7.0]) < 1e-9);
    }

    #[test]
    fn a_label_cuts_a_gap_in_a_line() {
        let mut pieces = Vec::new();
        BOX.cut_out_of(vec![[-5.0, 5.0], [15.0, 5.0]], &mut pieces);
        assert_eq!(pieces, [[[-5.0, 5.0], [0.0, 5.0]], [[10.0, 5.0], [15.0, 5.0]]]);
    }

    #[test]
    fn thinning_keeps_corners_and_turns() {
        let line = [[0.0, 0.0], [1.0, 0.01], [5.0, 0.0], [2.0, 0.0], [2.0, 3.0]];
        assert_eq!(simplified(&line, 0.1), [line[0], line[2], line[3], line[4]]);
    }

    #[test]
    fn dashes_run_round_corners() {
        let pieces = dashes(&[[0.0, 0.0], [4.0, 0.0], [4.0, 2.0]], [2.0, 1.0]);
        assert_eq!(pieces, [vec![[0.0, 0.0], [2.0, 0.0]], vec![[3.0, 0.0], [4.0, 0.0], [4.0, 1.0]]]);
    }
}
