//! Drawing with a tool, point by point: constraints in the plane, and nodes, arcs and commodities on the graph.

use proxlab_problem::limits;
use proxlab_scene::{Figure, Grip};
use proxlab_sketch::network::NetworkChange;
use proxlab_sketch::{Point, disc, half_plane, polygon};

use super::action::{Drawing, Tool, gap};
use super::commit::commit;
use super::drag::picture;
use super::network;
use crate::action::Slot;
use crate::quiz;
use crate::state::State;

/// A point this near to another is the same, and this near to a node is on it. In pixels.
const SAME: f64 = 10.0;
const ON_NODE: f64 = 28.0;
const PEN_STEP: f64 = 10.0;

pub(super) fn figure(state: &State) -> Option<&Figure> {
    Some(&picture(state, Slot::Stage)?.figure)
}

/// Those that apply to the central figure.
pub fn tools(state: &State) -> &'static [Tool] {
    match state.picture(Slot::Stage).map(|picture| &picture.figure) {
        _ if quiz::awaits_guess(state) => &[],
        Some(figure) if figure.graph().is_some() => &[Tool::Node, Tool::Arc, Tool::Commodity],
        Some(figure) if figure.section().is_some_and(|section| section.can_be_drawn_in()) => {
            &[Tool::HalfPlane, Tool::Polygon, Tool::Disc]
        }
        _ => &[],
    }
}

pub(super) fn take(state: &mut State, tool: Tool, node: Option<usize>) -> Option<()> {
    let style = picture(state, Slot::Stage)?.style;
    let middle = [style.width / 2.0, style.height / 2.0];
    let pen = node.and_then(|node| node_pixel(figure(state)?, node)).unwrap_or(middle);
    state.ui.shapes.drawing =
        Some(Drawing { tool, points: Vec::new(), node, pen, is_by_keys: false, pressed: None });
    state.ui.shapes.picked = None;
    Some(())
}

pub(super) fn node_pixel(figure: &Figure, node: usize) -> Option<Point> {
    Some(figure.handles().iter().find(|handle| handle.grip == Grip::Node(node))?.at)
}

pub(super) fn move_pen(state: &mut State, way: Point) -> Option<()> {
    let (style, drawing) = (picture(state, Slot::Stage)?.style, state.ui.shapes.drawing.as_mut()?);
    let size = [style.width, style.height];
    drawing.pen = [0, 1].map(|axis| (drawing.pen[axis] + PEN_STEP * way[axis]).min(size[axis]).max(0.0));
    drawing.is_by_keys = true;
    Some(())
}

/// Puts down the next point, which may end the drawing.
pub(super) fn place(state: &mut State, pixel: Point) -> Option<()> {
    let (figure, drawing) = (figure(state)?, state.ui.shapes.drawing.as_ref()?);
    let is_at = |point: Option<&Point>| {
        point
            .and_then(|point| figure.to_pixel(*point))
            .is_some_and(|at| gap(at, pixel) < SAME * state.screen.scale)
    };
    let node = figure.handles().iter().find_map(|handle| match handle.grip {
        Grip::Node(node) if handle.gap(pixel) < ON_NODE * state.screen.scale => Some(node),
        _ => None,
    });
    let is_repeated = is_at(drawing.points.first()) || is_at(drawing.points.last());
    match drawing.tool {
        Tool::Node if node.is_some() => refuse(state, "network.fault.on-node"),
        Tool::Node => change_network(state, NetworkChange::AddNode(figure.graph()?.place(pixel))),
        Tool::Arc | Tool::Commodity => join(state, node?),
        Tool::Polygon if is_repeated && drawing.points.len() > 2 => finish(state),
        _ if is_repeated => None,
        tool => {
            let point = figure.to_data(pixel)?;
            let points = &mut state.ui.shapes.drawing.as_mut()?.points;
            points.push(point);
            state.ui.shapes.fault = None;
            if tool != Tool::Polygon && points.len() == 2 { finish(state) } else { Some(()) }
        }
    }
}

pub(crate) fn is_drawing(state: &State) -> bool {
    state.ui.shapes.drawing.is_some()
}

/// Takes back the last point, or with none down the tool.
pub(crate) fn take_back_point(state: &mut State) {
    state.ui.shapes.fault = None;
    state
        .ui
        .shapes
        .drawing
        .take_if(|drawing| drawing.points.pop().is_none() && drawing.node.take().is_none());
}

/// Takes a node as the start of an arc or a commodity, or else as its end.
pub(super) fn join(state: &mut State, node: usize) -> Option<()> {
    let drawing = state.ui.shapes.drawing.as_mut()?;
    let (tool, from) = (drawing.tool, *drawing.node.get_or_insert(node));
    let added = match tool {
        _ if from == node => return None,
        Tool::Arc => NetworkChange::AddArc([from, node]),
        Tool::Commodity => NetworkChange::AddCommodity([from, node]),
        _ => return None,
    };
    drawing.node = None;
    change_network(state, added)?;
    // Its number is the next thing to give.
    let last_arc = state.work.scenario.network.as_ref()?.arcs.len() - 1;
    state.ui.shapes.picked = Some(if tool == Tool::Arc { Grip::Arc(last_arc) } else { Grip::Node(from) });
    Some(())
}

fn change_network(state: &mut State, change: NetworkChange) -> Option<()> {
    network::change(state, change, None)?;
    state.ui.shapes.drawing = None;
    Some(())
}

fn refuse(state: &mut State, fault: &'static str) -> Option<()> {
    state.ui.shapes.fault = Some(fault);
    None
}

/// The ends of a line, in the order that has the start on their left. That is the side which is kept.
pub(super) fn around_start(state: &State, [a, b]: [Point; 2]) -> Option<[Point; 2]> {
    let [x, y] = figure(state)?.section()?.axes.map(|axis| state.work.scenario.start.get(axis).copied());
    let is_left = (b[0] - a[0]) * (y? - a[1]) >= (b[1] - a[1]) * (x? - a[0]);
    Some(if is_left { [a, b] } else { [b, a] })
}

/// What a drawing through these points adds to the problem.
pub(super) fn constraints(state: &State, tool: Tool, points: &[Point]) -> Option<Vec<String>> {
    let names = &state.work.scenario.problem.variables;
    let section = figure(state)?.section().filter(|section| section.base.len() == names.len())?;
    match (tool, points) {
        (Tool::Polygon, _) => polygon(names, section, points),
        (Tool::HalfPlane, &[a, b]) => Some(vec![half_plane(names, section, around_start(state, [a, b])?)?]),
        (Tool::Disc, &[centre, on_rim]) => Some(vec![disc(names, section, centre, on_rim)?]),
        _ => None,
    }
}

pub(super) fn finish(state: &mut State) -> Option<()> {
    let Drawing { tool, points, .. } = state.ui.shapes.drawing.as_ref()?;
    let Some(added) = constraints(state, *tool, points) else {
        state
            .ui
            .shapes
            .drawing
            .as_mut()
            .filter(|drawing| drawing.tool != Tool::Polygon)
            .map(|it| it.points.pop());
        return refuse(state, "draw.fault.thin");
    };
    let mut scenario = state.work.scenario.clone();
    scenario.problem.subject_to.extend(added);
    if scenario.problem.subject_to.len() > limits::CONSTRAINTS {
        return refuse(state, "draw.fault.too-many");
    }
    scenario.follow_formulas();
    (state.ui.shapes.drawing, state.ui.shapes.fault) = (None, None);
    commit(state, scenario, None).then_some(())
}
