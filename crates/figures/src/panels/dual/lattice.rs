//! The dual function, known at a few costly nodes and filled in between them.

use proxlab_documents::Window;
use proxlab_sketch::Point;

use crate::contour::ScalarField;

/// How closely the edge of a graph's finite part is found: the halvings of a cell, and then the share of the
/// window within which a multiplier counts as on that edge.
const EDGE_HALVINGS: usize = 18;
const EDGE_REACH: f64 = 1e-5;

enum Nodes {
    /// Evenly spaced, with smooth curves between them that are kept under a ceiling.
    Map { counts: [usize; 2], ceiling: f64 },
    /// In ascending order, with chords between them: those of a concave function never pass above it.
    Graph(Vec<f64>),
}

pub(super) struct Lattice {
    window: Window,
    nodes: Nodes,
    /// By rows.
    pub values: Vec<f64>,
}

impl Lattice {
    /// Visits the nodes as a plough would, since each solve starts from the one before.
    pub fn map(
        window: Window,
        counts: [usize; 2],
        ceiling: f64,
        mut function: impl FnMut(Point) -> f64,
    ) -> Self {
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
        Self { window, nodes: Nodes::Map { counts, ceiling }, values }
    }

    /// A function of x alone, with a node at `peak` and on each edge of the part where it is finite.
    pub fn graph(window: Window, count: usize, peak: f64, mut function: impl FnMut(f64) -> f64) -> Self {
        let [low, high] = window.x;
        let mut places: Vec<f64> =
            (0..count).map(|i| low + (high - low) * i as f64 / (count - 1) as f64).collect();
        if low < peak && peak < high && !places.contains(&peak) {
            places.insert(places.partition_point(|place| *place < peak), peak);
        }
        let even: Vec<(f64, f64)> = places.into_iter().map(|x| (x, function(x))).collect();
        // A concave function is finite on one interval.
        let is_finite = |node: &(f64, f64)| node.1.is_finite();
        let first = even.iter().position(is_finite).and_then(|i| Some([i, i.checked_sub(1)?]));
        let last = even.iter().rposition(is_finite).map(|i| [i, i + 1]).filter(|pair| pair[1] < even.len());
        let mut nodes = even.clone();
        for pair in last.into_iter().chain(first) {
            let mut ends = pair.map(|i| even[i]);
            for _ in 0..EDGE_HALVINGS {
                let middle = (ends[0].0 + ends[1].0) / 2.0;
                let node = (middle, function(middle));
                ends[usize::from(!is_finite(&node))] = node;
            }
            if ends[0].0 != even[pair[0]].0 {
                nodes.insert(pair[0].max(pair[1]), ends[0]);
            }
        }
        let (places, values) = nodes.into_iter().unzip();
        Self { window, nodes: Nodes::Graph(places), values }
    }

    /// Below a lower end that is zero, a multiplier has the wrong sign.
    fn excludes(&self, [x, y]: Point) -> bool {
        let is_map = matches!(self.nodes, Nodes::Map { .. });
        (self.window.x[0] == 0.0 && x < 0.0) || (self.window.y[0] == 0.0 && y < 0.0 && is_map)
    }

    /// A point in units of the spacing of a map's nodes.
    fn place(&self, point: Point, counts: [usize; 2]) -> Point {
        [0, 1].map(|axis| {
            let [low, high] = [self.window.x, self.window.y][axis];
            (point[axis] - low) / (high - low) * (counts[axis] - 1) as f64
        })
    }

    /// A value close by, which need not be finite.
    pub fn nearest(&self, point: Point) -> f64 {
        match self.nodes {
            Nodes::Map { counts, .. } if !self.excludes(point) => {
                let place = self.place(point, counts);
                let [i, j] = [0, 1].map(|axis| (place[axis].round() as usize).min(counts[axis] - 1));
                self.values[j * counts[0] + i]
            }
            _ => self.at(point),
        }
    }

    fn on_chord(&self, places: &[f64], x: f64) -> f64 {
        let cell = places.partition_point(|place| *place <= x).clamp(1, places.len() - 1) - 1;
        let ([from, to], [a, b]) =
            ([places[cell], places[cell + 1]], [self.values[cell], self.values[cell + 1]]);
        if a.is_finite() && b.is_finite() {
            return a + (b - a) * ((x - from) / (to - from)).clamp(0.0, 1.0);
        }
        // Multipliers often converge to the edge itself, and from outside.
        let reach = EDGE_REACH * self.window.size()[0];
        let near = cell.saturating_sub(1)..places.len().min(cell + 3);
        let mut edges = near.filter(|&i| self.values[i].is_finite() && (places[i] - x).abs() < reach);
        edges.next().map_or(if a.is_finite() { b } else { a }, |i| self.values[i])
    }
}

/// Interpolates at `place` among `count` nodes that have the values `node`.
fn along(place: f64, count: usize, node: impl Fn(usize) -> f64) -> f64 {
    let cell = (place as usize).min(count - 2);
    let known = |offset: usize| (cell + offset).checked_sub(1).filter(|i| *i < count).map_or(f64::NAN, &node);
    cubic([0, 1, 2, 3].map(known), place - cell as f64)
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

impl ScalarField for Lattice {
    fn at(&self, point: Point) -> f64 {
        match &self.nodes {
            _ if self.excludes(point) => f64::NAN,
            Nodes::Graph(places) => self.on_chord(places, point[0]),
            Nodes::Map { counts, ceiling } => {
                let [x, y] = self.place(point, *counts);
                let value = along(y, counts[1], |j| along(x, counts[0], |i| self.values[j * counts[0] + i]));
                if value > *ceiling { *ceiling } else { value }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const WINDOW: Window = Window { x: [0.0, 2.0], y: [-1.0, 1.0] };

    #[test]
    fn a_graph_is_exact_at_a_kink_and_up_to_the_edge_of_its_finite_part() {
        let q = |x: f64| if (0.3..=1.7).contains(&x) { 5.0 - (x - 0.9).abs() } else { f64::NEG_INFINITY };
        let graph = Lattice::graph(WINDOW, 9, 0.9, q);
        for x in [0.3, 0.31, 0.88, 0.9, 1.69, 1.7] {
            assert!((graph.at([x; 2]) - q(x)).abs() < 1e-5, "{x}");
        }
        assert!((graph.at([1.7 + 1e-9; 2]) - q(1.7)).abs() < 1e-5);
        assert_eq!([0.29, 1.71].map(|x| graph.at([x; 2])), [f64::NEG_INFINITY; 2]);
    }

    #[test]
    fn a_map_does_not_ripple_above_its_ceiling() {
        let plateau =
            Lattice::map(WINDOW, [7, 5], 1.0, |[x, _]| (1.0 - 9.0 * (x - 1.15).powi(2) + 0.31).min(1.0));
        assert!((0..200).all(|i| plateau.at([f64::from(i) / 100.0, 0.1]) <= 1.0));
    }

    #[test]
    fn a_quadratic_is_exact_up_to_the_edges() {
        let quadratic = |[x, y]: Point| 1.0 - x * x + 0.5 * x * y - 3.0 * y * y;
        let lattice = Lattice::map(WINDOW, [7, 5], f64::INFINITY, quadratic);
        for point in [[0.01, -0.99], [1.1, 0.3], [2.01, 1.02]] {
            assert!((lattice.at(point) - quadratic(point)).abs() < 1e-12);
        }
        assert!(lattice.at([-0.01, 0.0]).is_nan());
    }
}
