//! The Pareto front and the Pareto set.

use std::rc::Rc;

use proxlab_analysis::Pareto;
use proxlab_documents::Panel;
use proxlab_scene::Bounds;
use proxlab_scene::geometry::distance;
use proxlab_sketch::Point;

use crate::builder::Builder;
use crate::drawing::Marker;

/// The front of the chosen pair.
pub(crate) fn pareto(builder: &Builder) -> Rc<Option<Pareto>> {
    front_of(builder, builder.context.axes(Panel::Pareto))
}

/// The start only says where to look, so it counts only if no front is found.
pub(super) fn front_of(builder: &Builder, pair: [usize; 2]) -> Rc<Option<Pareto>> {
    let context = builder.context;
    let start = context.start();
    let find = |stamp| builder.cache.front(stamp, || Pareto::new(context.problem, pair, &start));
    let stamp = context.stamp("pareto").indices(&pair);
    let found = find(stamp);
    if found.as_ref().as_ref().is_some_and(|pareto| pareto.pieces.is_empty()) {
        find(stamp.numbers(&start))
    } else {
        found
    }
}

/// The front's pieces as pairs of values. Those that are apart only in x are one piece here.
pub(crate) fn joined_front(pareto: &Pareto, pair: [usize; 2]) -> Vec<Vec<Point>> {
    // As a share of the front's extent: no wider than between the points of one piece.
    const SEAM: f64 = 1.0 / 48.0;
    let values = |point: &proxlab_analysis::ParetoPoint| pair.map(|i| point.objectives[i]);
    let mut bounds = Bounds::EMPTY;
    pareto.pieces.iter().flatten().for_each(|point| bounds.add(values(point)));
    let meet = |a: &Point, b: &Point| {
        (0..2).all(|axis| (a[axis] - b[axis]).abs() <= SEAM * (bounds.high[axis] - bounds.low[axis]))
    };
    let mut joined: Vec<Vec<Point>> = Vec::new();
    for piece in &pareto.pieces {
        let piece: Vec<Point> = piece.iter().map(values).collect();
        match joined.last_mut() {
            Some(before) if before.last().zip(piece.first()).is_some_and(|(a, b)| meet(a, b)) => {
                before.extend(piece)
            }
            _ => joined.push(piece),
        }
    }
    joined
}

/// Draws the front or the Pareto set, whose `pieces` are in pixels. `place` gives any other point's pixel.
pub(crate) fn optimal_points(
    builder: &mut Builder,
    pareto: &Pareto,
    pieces: &[Vec<Point>],
    place: &dyn Fn(&proxlab_analysis::ParetoPoint) -> Point,
    is_set: bool,
) {
    let sheet = &mut builder.sheet;
    let colour = sheet.palette.front;
    sheet.cloud(&mut pareto.optimal.iter().map(place), 2.0, sheet.palette.paper.towards(colour, 0.6), false);
    // In the plane, the front of one pair is only one edge of the set that all the objectives make.
    let is_part = is_set && !pareto.optimal.is_empty();
    sheet.lines(
        pieces,
        sheet.pen(
            if is_part { sheet.palette.paper.towards(colour, 0.6) } else { colour },
            if is_part { 1.5 } else { 3.6 },
        ),
    );
    let is_dot = |piece: &&Vec<Point>| piece.iter().all(|at| distance(*at, piece[0]) < 4.0);
    for piece in pieces.iter().filter(is_dot) {
        sheet.mark(piece[0], Marker::Disc, 3.2, colour);
    }
    let Some(longest) = pieces.iter().max_by_key(|piece| piece.len()) else { return };
    let text =
        sheet.small_text(&sheet.say(if is_set { "layer.pareto-set" } else { "figure.pareto.front" }), colour);
    if is_dot(&longest) {
        sheet.label_point(text, longest[0], 8.0)
    } else {
        sheet.label_beside(text, pieces, longest[longest.len() / 4])
    }
}
