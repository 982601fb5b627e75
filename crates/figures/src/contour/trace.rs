//! Follows the outline of a sublevel set through a grid.

use proxlab_scene::geometry::{Rect, between, closed, distance, simplified};
use proxlab_sketch::Point;

/// More crossings than this in one level are finer than the grid can show.
const MOST_CROSSINGS: usize = 6_000;

/// The set on which a function is at most some level.
#[derive(Clone, Default)]
pub(crate) struct Outline {
    /// Its whole boundary, clockwise on the screen, with holes running the other way.
    pub rings: Vec<Vec<Point>>,
    /// The parts of the boundary on which the function equals the level: not poles, nor the domain's edge.
    pub curves: Vec<Vec<Point>>,
    /// Whether the set was too intricate to trace, and is left empty.
    pub too_fine: bool,
}

impl Outline {
    /// The rings as lines that end where they began.
    pub fn closed(&self) -> Vec<Vec<Point>> {
        self.rings.iter().map(|ring| closed(ring)).collect()
    }

    /// The rings of all that lies outside the set.
    pub fn complement(&self, within: Rect) -> Vec<Vec<Point>> {
        let mut rim = within.grown(1.0).ring();
        rim.reverse();
        self.rings.iter().cloned().chain([rim]).collect()
    }
}

#[derive(Clone, Copy)]
struct Crossing {
    at: Point,
    is_root: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub at: Point,
    pub value: f64,
    /// Whether it was moved to the floor of a valley.
    pub sunk: bool,
}

/// A grid's nodes, in rows, with the function between them.
pub(super) struct Tracer<'a> {
    pub nodes: &'a [Node],
    pub columns: usize,
    pub function: &'a dyn Fn(Point) -> f64,
}

impl Tracer<'_> {
    fn value(&self, pixel: Point) -> f64 {
        (self.function)(pixel)
    }

    pub fn outline(&self, level: f64) -> Outline {
        let (mut starts, mut was_inside) = (Vec::new(), true);
        for (index, node) in self.nodes.iter().enumerate() {
            let is_inside = node.value <= level;
            if is_inside && !was_inside {
                starts.push(index);
            }
            was_inside = is_inside;
        }
        if 4 * starts.len() > MOST_CROSSINGS {
            return Outline { too_fine: true, ..Outline::default() };
        }
        let mut outline = Outline::default();
        let mut visited = vec![false; self.nodes.len()];
        for start in starts {
            if !visited[start] {
                let coarse = self.follow(start, level, &mut visited);
                let ring = self.refined(&self.refined(&coarse, level), level);
                outline.curves.extend(curves(&ring));
                outline
                    .rings
                    .push(simplified(&ring.iter().map(|crossing| crossing.at).collect::<Vec<_>>(), 0.06));
            }
        }
        outline
    }

    /// Walks once round the set from the edge on the left of node `start`, keeping the set on the right.
    fn follow(&self, start: usize, level: f64, visited: &mut [bool]) -> Vec<Crossing> {
        // West, north, east, south.
        let strides = [-1, -(self.columns as isize), 1, self.columns as isize];
        let next = |node: usize, direction: usize| node.wrapping_add_signed(strides[direction % 4]);
        let inside = |node: usize| self.nodes[node].value <= level;
        let (mut node, mut facing) = (start, 0);
        let mut ring = Vec::new();
        loop {
            visited[node] |= facing == 0;
            ring.push(self.crossing(self.nodes[node], self.nodes[next(node, facing)], level));
            let ahead = next(node, facing + 1);
            let diagonal = next(ahead, facing);
            if inside(diagonal) && (inside(ahead) || self.joined(node, diagonal, level)) {
                (node, facing) = (diagonal, (facing + 3) % 4);
            } else if inside(ahead) {
                node = ahead;
            } else {
                facing = (facing + 1) % 4;
            }
            if (node, facing) == (start, 0) {
                return ring;
            }
        }
    }

    /// Whether the set passes between two opposite corners of a cell.
    fn joined(&self, a: usize, b: usize, level: f64) -> bool {
        let (a, b) = (self.nodes[a.min(b)], self.nodes[a.max(b)]);
        (a.sunk && b.sunk) || self.value(between(a.at, b.at, 0.5)) <= level
    }

    /// Where the set ends between two nodes, by false position, with bisection where that is slow.
    fn crossing(&self, inner: Node, outer: Node, level: f64) -> Crossing {
        let (mut a, mut b) = ((inner.at, inner.value - level), (outer.at, outer.value - level));
        if b.1.is_nan() || a.1 == 0.0 {
            return Crossing { at: a.0, is_root: !b.1.is_nan() };
        }
        let jump = b.1 - a.1;
        for round in 0..18 {
            let share = a.1 / (a.1 - b.1);
            let at = between(a.0, b.0, if round == 0 { share } else { 0.5 });
            let gap = self.value(at) - level;
            if gap.is_nan() {
                return Crossing { at, is_root: false };
            }
            // Accept a root once the function is seen to be straight across the bracket.
            let expected = if round == 0 { 0.0 } else { (a.1 + b.1) / 2.0 };
            let straight =
                (gap - expected).abs() <= 0.1 * if round == 0 { b.1.min(-a.1) } else { (b.1 - a.1) / 4.0 };
            *(if gap <= 0.0 { &mut a } else { &mut b }) = (at, gap);
            if straight {
                return Crossing { at: between(a.0, b.0, a.1 / (a.1 - b.1)), is_root: true };
            }
        }
        // Across a root the values close in as the bracket does. Across a pole or a jump they do not.
        Crossing { at: a.0, is_root: b.1 - a.1 < 0.5 * jump }
    }

    /// Adds a point between each two crossings where the curve turns enough to show it: the tip of a
    /// corner that the grid cut off, or else the middle of an arc. The function must confirm it.
    fn refined(&self, ring: &[Crossing], level: f64) -> Vec<Crossing> {
        let mut finer = Vec::with_capacity(ring.len() + 8);
        for (i, crossing) in ring.iter().enumerate() {
            finer.push(*crossing);
            let later = |offset: usize| &ring[(i + offset) % ring.len()];
            let around = [later(ring.len() - 1), crossing, later(1), later(2)];
            let (a, b, c, d) = (around[0].at, around[1].at, around[2].at, around[3].at);
            let ([ux, uy], [vx, vy]) = ([b[0] - a[0], b[1] - a[1]], [d[0] - c[0], d[1] - c[1]]);
            let (cross, lengths, chord) =
                (ux * vy - uy * vx, distance(a, b) * distance(c, d), distance(b, c));
            let turn = if ux * vx + uy * vy < 0.0 { 1.0 } else { cross.abs() / lengths.max(1e-30) };
            if turn * chord < 1.2 || around.iter().any(|other| !other.is_root) {
                continue;
            }
            let middle = between(b, c, 0.5);
            let gap = self.value(middle) - level;
            let is_closer = |at: &Point| (self.value(*at) - level).abs() < 0.25 * gap.abs();
            let tip = between(a, b, ((c[0] - a[0]) * vy - (c[1] - a[1]) * vx) / cross);
            let is_near = (0.05..4.0 * chord + 4.0).contains(&distance(tip, b)) && distance(tip, c) > 0.05;
            let on_arc = || {
                // The set lies to the right of the chord.
                let reach = if gap < 0.0 { 0.15 } else { -0.15 };
                let aside = [middle[0] + reach * (c[1] - b[1]), middle[1] - reach * (c[0] - b[0])];
                let share = gap / (gap + level - self.value(aside));
                (0.0..4.0).contains(&share).then(|| between(middle, aside, share)).filter(is_closer)
            };
            let found = is_near.then_some(tip).filter(is_closer).or_else(on_arc);
            finer.extend(found.map(|at| Crossing { at, is_root: true }));
        }
        finer
    }
}

/// The stretches of a ring that are roots.
fn curves(ring: &[Crossing]) -> Vec<Vec<Point>> {
    let from = ring.iter().position(|crossing| !crossing.is_root).unwrap_or(0);
    let turned: Vec<Crossing> = ring[from..].iter().chain(&ring[..=from]).copied().collect();
    let stretches = turned.split(|crossing| !crossing.is_root).filter(|stretch| stretch.len() > 1);
    stretches
        .map(|stretch| simplified(&stretch.iter().map(|crossing| crossing.at).collect::<Vec<_>>(), 0.06))
        .collect()
}
