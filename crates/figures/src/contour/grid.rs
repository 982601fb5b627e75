//! A function sampled over a plot.

use proxlab_scene::Frame;
use proxlab_scene::geometry::between;
use proxlab_sketch::Point;

use super::ScalarField;
use super::trace::{Node, Outline, Tracer};

/// How many cells a plot is cut into, whatever its size.
pub(crate) const CELLS: f64 = 8_000.0;
/// The same for what is traced anew at every frame.
const QUICK_CELLS: f64 = 2_000.0;

/// Nodes in rows from the top. They reach past the plot, and the outermost are undefined, so that every
/// sublevel set has a closed outline.
pub(crate) struct Grid<'a> {
    field: &'a dyn ScalarField,
    frame: Frame,
    columns: usize,
    pub(super) nodes: Vec<Node>,
}

impl<'a> Grid<'a> {
    pub fn new(field: &'a dyn ScalarField, frame: &Frame) -> Self {
        Self::with_cells(field, frame, CELLS)
    }

    pub fn quick(field: &'a dyn ScalarField, frame: &Frame) -> Self {
        Self::with_cells(field, frame, QUICK_CELLS)
    }

    pub fn with_cells(field: &'a dyn ScalarField, frame: &Frame, cells: f64) -> Self {
        let rect = frame.rect;
        let side = (rect.width() * rect.height() / cells).sqrt().max(3.5);
        let [columns, rows] = [rect.width(), rect.height()].map(|length| (length / side) as usize + 6);
        // The odd offsets keep nodes off the round coordinates at which functions tend to break.
        let place = |i: usize, j: usize| {
            [rect.left + (i as f64 - 1.618) * side, rect.top + (j as f64 - 1.732) * side]
        };
        let xs: Vec<f64> = (0..columns).map(|i| frame.data(place(i, 0))[0]).collect();
        let (mut nodes, mut values) = (Vec::with_capacity(columns * rows), vec![0.0; columns]);
        for j in 0..rows {
            field.row(&xs, frame.data(place(0, j))[1], &mut values);
            for (i, value) in values.iter().enumerate() {
                let rim = i == 0 || j == 0 || i + 1 == columns || j + 1 == rows;
                let value = if rim || !value.is_finite() { f64::NAN } else { *value };
                nodes.push(Node { at: place(i, j), value, sunk: false });
            }
        }
        let mut grid = Self { field, frame: *frame, columns, nodes };
        grid.move_nodes();
        grid
    }

    /// The set on which the function is at most `level`.
    pub fn outline(&self, level: f64) -> Outline {
        Tracer { nodes: &self.nodes, columns: self.columns, function: &|pixel| self.value(pixel) }
            .outline(level)
    }

    /// The value at a pixel.
    fn value(&self, at: Point) -> f64 {
        Some(self.field.at(self.frame.data(at))).filter(|value| value.is_finite()).unwrap_or(f64::NAN)
    }

    /// The nodes inside the plot, as pixels and values.
    pub fn samples(&self) -> impl Iterator<Item = (Point, f64)> {
        self.nodes.iter().filter(|node| self.frame.rect.contains(node.at)).map(|node| (node.at, node.value))
    }

    fn move_nodes(&mut self) {
        let (columns, rows) = (self.columns, self.nodes.len() / self.columns);
        let mut moves = Vec::new();
        // Noise has a valley at every other node, and is not worth following.
        let mut searches = 8 * (columns + rows);
        for index in (1..rows - 1).flat_map(|j| j * columns + 1..(j + 1) * columns - 1) {
            let value = self.nodes[index].value;
            if value.is_nan() {
                moves.extend(self.at_domain_edge(index).map(|node| (index, node)));
                continue;
            }
            let depth = |stride: usize| {
                let rises =
                    [self.nodes[index - stride].value - value, self.nodes[index + stride].value - value];
                if rises[0] > 0.0 && rises[1] >= 0.0 { rises[0] + rises[1] } else { 0.0 }
            };
            let (across, down) = (depth(1), depth(columns));
            if across + down > 0.0 && searches > 0 {
                searches -= 1;
                moves.push((index, self.on_valley_floor(index, if across >= down { 1 } else { columns })));
            }
        }
        for (index, node) in moves {
            self.nodes[index] = node;
        }
    }

    /// For an undefined node beside a defined one, the last defined point between them.
    fn at_domain_edge(&self, index: usize) -> Option<Node> {
        let (above, below) = (index - self.columns, index + self.columns);
        let around = [index - 1, index + 1, above, below, above - 1, above + 1, below - 1, below + 1];
        let mut inner =
            around.into_iter().map(|other| self.nodes[other]).find(|node| !node.value.is_nan())?;
        let mut outer = self.nodes[index].at;
        for _ in 0..7 {
            let at = between(inner.at, outer, 0.5);
            match self.value(at) {
                value if value.is_nan() => outer = at,
                value => inner = Node { at, value, sunk: false },
            }
        }
        Some(inner)
    }

    /// The lowest point near a node, towards its neighbours `stride` away, by golden section.
    fn on_valley_floor(&self, index: usize, stride: usize) -> Node {
        let [before, mut best, after] =
            [index - stride, index, index + stride].map(|other| self.nodes[other]);
        let rise = (before.value + after.value) / 2.0 - best.value;
        let (mut low, mut middle, mut high) = (0.15, 0.5, 0.85);
        for round in 0..30 {
            // Only a floor near zero may hide a thin feasible region, and needs finding exactly.
            if round == 6 && !(0.0..0.2 * rise).contains(&best.value) {
                break;
            }
            let share =
                middle + 0.382 * if high - middle > middle - low { high - middle } else { low - middle };
            let at = between(before.at, after.at, share);
            let value = self.value(at);
            if value < best.value {
                *(if share > middle { &mut low } else { &mut high }) = middle;
                (middle, best.at, best.value) = (share, at, value);
            } else {
                *(if share > middle { &mut high } else { &mut low }) = share;
            }
        }
        // A floor that only touches zero, as that of (x − y)² does, is on the zero level.
        let touches = (0.0..1e-5 * rise).contains(&best.value);
        Node { at: best.at, value: if touches { 0.0 } else { best.value }, sunk: true }
    }
}
