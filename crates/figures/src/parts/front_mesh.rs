//! The front of three objectives as a surface of triangles, and their Pareto set as an area.

use std::collections::BTreeSet;
use std::rc::Rc;

use proxlab_solver::Problem;
use proxlab_solver::analysis::Point as Solution;

use super::front::front_of;
use crate::drawing::{Bounds, Point, Sheet, closed, distance};
use crate::easel::Easel;

/// A side longer than this share of the front's extent spans a gap in it.
const LONGEST_SIDE: f64 = 0.3;
/// Points closer than this share of it are one.
const SHORTEST_SIDE: f64 = 0.025;

pub(crate) struct FrontMesh {
    pub points: Vec<Solution>,
    /// They all turn the same way.
    pub triangles: Vec<[usize; 3]>,
    /// The rings of points along its edges.
    pub rim: Vec<Vec<usize>>,
}

pub(crate) fn front_mesh(easel: &Easel) -> Option<Rc<FrontMesh>> {
    let problem = Some(easel.study.problem).filter(|problem| problem.objectives.len() == 3)?;
    // The front of each pair is an edge of the whole.
    let fronts = [[0, 1], [0, 2], [1, 2]].map(|pair| front_of(easel, pair));
    let found = || fronts.iter().filter_map(|front| front.as_ref().as_ref());
    let edges =
        found().flat_map(|front| front.pieces.iter().flat_map(|piece| piece.last().into_iter().chain(piece)));
    let points: Vec<&Solution> = edges.chain(found().take(1).flat_map(|front| &front.optimal)).collect();
    let stamp = points.iter().fold(easel.study.stamp("front mesh"), |stamp, point| stamp.numbers(&point.x));
    Some(easel.cache.get(stamp, || FrontMesh::new(problem, &points)))
}

impl FrontMesh {
    /// No point of a front dominates another, so seen along (1, 1, 1) it is flat, and is triangulated there.
    fn new(problem: &Problem, found: &[&Solution]) -> Self {
        let ranges = [0, 1, 2].map(|i| {
            let mut bounds = Bounds::EMPTY;
            found.iter().for_each(|point| bounds.add([point.objectives[i]; 2]));
            bounds.window(0.0).x
        });
        let costs = |values: &[f64]| {
            [0, 1, 2].map(|i| {
                problem.objectives[i].sign * (values[i] - ranges[i][0]) / (ranges[i][1] - ranges[i][0])
            })
        };
        let all: Vec<[f64; 3]> = found.iter().map(|point| costs(&point.objectives)).collect();
        let is_beaten = |own: [f64; 3], margin: f64| {
            all.iter().any(|other| {
                (0..3).all(|i| other[i] <= own[i] + 1e-9) && (0..3).any(|i| other[i] < own[i] - margin)
            })
        };
        let (mut points, mut flat): (Vec<Solution>, Vec<Point>) = Default::default();
        for (point, &[a, b, c]) in found.iter().zip(&all).filter(|(_, own)| !is_beaten(**own, 0.01)) {
            let at = [(a - b) / 2f64.sqrt(), (a + b - 2.0 * c) / 6f64.sqrt()];
            if flat.iter().all(|other| distance(*other, at) > SHORTEST_SIDE) {
                points.push((*point).clone());
                flat.push(at);
            }
        }
        // Between its corners a triangle must be all but optimal, also when it is taken in x.
        let is_on_front = |corners: &[usize; 3]| {
            let middle: Vec<f64> = (0..problem.variables.len())
                .map(|i| corners.iter().map(|corner| points[*corner].x[i]).sum::<f64>() / 3.0)
                .collect();
            let values: Vec<f64> =
                problem.objectives.iter().map(|objective| objective.function.value(&middle)).collect();
            let own = costs(&values);
            let is_short =
                (0..3).all(|i| distance(flat[corners[i]], flat[corners[(i + 1) % 3]]) < LONGEST_SIDE);
            is_short
                && own.iter().all(|cost| cost.is_finite())
                && !is_beaten(own.map(|cost| cost - 0.02), 0.0)
        };
        let sites: Vec<_> = flat.iter().map(|&[x, y]| delaunator::Point { x, y }).collect();
        let corners = delaunator::triangulate(&sites).triangles;
        let triangles: Vec<[usize; 3]> = corners
            .chunks_exact(3)
            .map(|corners| [corners[0], corners[1], corners[2]])
            .filter(is_on_front)
            .collect();
        Self { rim: rim(&triangles), points, triangles }
    }

    /// Draws the Pareto set. `place` gives a point's pixel.
    pub fn draw_set(&self, sheet: &mut Sheet, place: &dyn Fn(&Solution) -> Point) {
        let rings: Vec<Vec<Point>> =
            self.rim.iter().map(|ring| ring.iter().map(|i| place(&self.points[*i])).collect()).collect();
        let (edges, colour) =
            (rings.iter().map(|ring| closed(ring)).collect::<Vec<_>>(), sheet.palette.front);
        sheet.area(&rings, colour.faded(0.25));
        sheet.lines(&edges, sheet.pen(colour, 2.0));
        let near = sheet.clip.ring()[3];
        sheet.label_beside(sheet.small_text(&sheet.say("layer.pareto-set"), colour), &edges, near);
    }
}

/// The sides that belong to one triangle only, joined into rings.
fn rim(triangles: &[[usize; 3]]) -> Vec<Vec<usize>> {
    let sides: BTreeSet<[usize; 2]> =
        triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]).collect();
    let mut outer: Vec<[usize; 2]> =
        sides.iter().copied().filter(|&[a, b]| !sides.contains(&[b, a])).collect();
    let mut rings = Vec::new();
    while let Some([first, mut end]) = outer.pop() {
        let mut ring = vec![first];
        while let Some(next) = outer.iter().position(|side| side[0] == end && end != first) {
            ring.push(end);
            end = outer.swap_remove(next)[1];
        }
        rings.push(ring);
    }
    rings
}
