//! Follows the outline of a sublevel set through a grid.

use super::grid::{Grid, Node};
use crate::drawing::{Point, Rect, between, closed, distance, simplified};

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

impl Grid<'_> {
    pub fn outline(&self, level: f64) -> Outline {
        let inside: Vec<bool> = self.nodes.iter().map(|node| node.value <= level).collect();
        let starts: Vec<usize> =
            (1..inside.len()).filter(|&index| inside[index] && !inside[index - 1]).collect();
        if 4 * starts.len() > MOST_CROSSINGS {
            return Outline { too_fine: true, ..Outline::default() };
        }
        let mut outline = Outline::default();
        let mut visited = vec![false; inside.len()];
        for start in starts {
            if !visited[start] {
                let ring = self.with_corners(&self.follow(start, level, &inside, &mut visited), level);
                outline.curves.extend(curves(&ring));
                outline
                    .rings
                    .push(simplified(&ring.iter().map(|crossing| crossing.at).collect::<Vec<_>>(), 0.06));
            }
        }
        outline
    }

    /// Walks once round the set from the edge on the left of node `start`, keeping the set on the right.
    fn follow(&self, start: usize, level: f64, inside: &[bool], visited: &mut [bool]) -> Vec<Crossing> {
        // West, north, east, south.
        let strides = [-1, -(self.columns as isize), 1, self.columns as isize];
        let next = |node: usize, direction: usize| node.wrapping_add_signed(strides[direction % 4]);
        let (mut node, mut facing) = (start, 0);
        let mut ring = Vec::new();
        loop {
            visited[node] |= facing == 0;
            ring.push(self.crossing(self.nodes[node], self.nodes[next(node, facing)], level));
            let ahead = next(node, facing + 1);
            let diagonal = next(ahead, facing);
            if inside[diagonal] && (inside[ahead] || self.joined(node, diagonal, level)) {
                (node, facing) = (diagonal, (facing + 3) % 4);
            } else if inside[ahead] {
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

    /// Adds the tip of each corner that the grid cut off, where the function confirms it.
    fn with_corners(&self, ring: &[Crossing], level: f64) -> Vec<Crossing> {
        let mut sharp = Vec::with_capacity(ring.len() + 4);
        for (i, crossing) in ring.iter().enumerate() {
            sharp.push(*crossing);
            let around = [ring.len() - 1, 0, 1, 2].map(|offset| ring[(i + offset) % ring.len()]);
            let [a, b, c, d] = around.map(|crossing| crossing.at);
            let ([ux, uy], [vx, vy]) = ([b[0] - a[0], b[1] - a[1]], [d[0] - c[0], d[1] - c[1]]);
            let turn = ux * vy - uy * vx;
            if turn.abs() <= 0.3 * distance(a, b) * distance(c, d)
                || around.iter().any(|other| !other.is_root)
            {
                continue;
            }
            let tip = between(a, b, ((c[0] - a[0]) * vy - (c[1] - a[1]) * vx) / turn);
            let miss = |at: Point| (self.value(at) - level).abs();
            let near =
                (0.05..4.0 * distance(b, c) + 4.0).contains(&distance(tip, b)) && distance(tip, c) > 0.05;
            if near && miss(tip) < 0.25 * miss(between(b, c, 0.5)) {
                sharp.push(Crossing { at: tip, is_root: true });
            }
        }
        sharp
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
