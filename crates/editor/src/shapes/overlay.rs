//! What the page lays over a figure: its handles, and what is being drawn. No export has any of it.

use std::f64::consts::TAU;

use proxlab_documents::Key;
use proxlab_messages::number;
use proxlab_scene::{Figure, Grip, Handle};
use proxlab_sketch::{Origin, Point, hull};

use super::action::{Drag, Drawing, Tool, gap};
use super::drag::{grabbed, is_near, shaped};
use super::draw::{around_start, constraints, node_pixel};
use crate::action::{Menu, Slot};
use crate::state::State;

/// In pixels.
#[derive(Default)]
pub struct Overlay {
    /// In the order of the figure's handles.
    pub knobs: Vec<Knob>,
    /// What a press would take hold of, or has.
    pub over: Option<Grip>,
    pub tool: Option<Tool>,
    /// The drawing so far: its line, the area that it keeps, the points that are down, and the next.
    pub line: Vec<Point>,
    pub area: Vec<Point>,
    pub points: Vec<Point>,
    pub pen: Option<Point>,
    /// The formula or the numbers that follow the pointer.
    pub caption: Option<String>,
    pub fault: Option<String>,
}

pub struct Knob {
    pub handle: Handle,
    pub name: String,
    pub is_awake: bool,
    pub is_picked: bool,
}

pub fn overlay(state: &State, slot: Slot) -> Overlay {
    let (hand, is_central) = (&state.ui.shapes, slot == Slot::Stage);
    let Some(figure) = shaped(state, slot) else { return Overlay::default() };
    let drag = hand.drag.as_ref().filter(|drag| drag.picture.figure.panel() == figure.panel());
    let drawing = hand.drawing.as_ref().filter(|_| is_central);
    let hovered =
        state.ui.hover.filter(|hover| hover.slot == slot).and_then(|hover| grabbed(state, hover, false));
    let over = drag.map(|drag| &drag.handle).or(hovered).map(|handle| handle.grip);
    let knob = |handle: &Handle| {
        let is_picked = hand.picked == Some(handle.grip);
        let is_awake = match (handle.grip, drawing) {
            (Grip::Node(_), Some(drawing)) => drawing.tool != Tool::Node,
            (_, Some(_)) => false,
            _ if is_central && state.ui.menu == Some(Menu::Draw) => true,
            (Grip::Node(_) | Grip::Arc(_), _) => is_picked || over == Some(handle.grip),
            _ if drag.is_some() => over.is_some_and(|over| over.is_kin(handle.grip)),
            _ => is_near(state, slot, handle),
        };
        let mut handle = handle.clone();
        if let Some(Drag { from, to: Some(to), handle: held, .. }) =
            drag.filter(|_| over == Some(handle.grip))
            && matches!(held.grip, Grip::Node(_))
        {
            handle.at = [0, 1].map(|axis| held.at[axis] + to[axis] - from[axis]);
        }
        Knob { name: name(state, figure, handle.grip).unwrap_or_default(), handle, is_awake, is_picked }
    };
    let mut overlay = Overlay {
        knobs: figure.handles().iter().map(knob).collect(),
        over,
        caption: drag.filter(|drag| drag.to.is_some()).and_then(|drag| caption(state, drag)),
        fault: hand.fault.filter(|_| is_central).map(|key| state.say(key)),
        ..Overlay::default()
    };
    if let Some(drawing) = drawing {
        (overlay.tool, overlay.pen) = (Some(drawing.tool), Some(drawing.pen));
        sketch(state, figure, drawing, &mut overlay);
    } else if let Some(Drag { handle, to: Some(to), .. }) = drag
        && matches!(handle.grip, Grip::Weights { .. })
    {
        // The arrow itself travels with the run.
        overlay.line = vec![handle.anchor, *to];
    }
    overlay
}

fn name(state: &State, figure: &Figure, grip: Grip) -> Option<String> {
    let formula = |verb: &str, origin: Origin| {
        let is_sibling = |other: Origin| other != origin && other.with_row(0) == origin.with_row(0);
        let has_parts = figure.handles().iter().filter_map(|handle| handle.grip.origin()).any(is_sibling);
        let (kind, index) = match origin {
            Origin::Objective(index) => ("objective", index),
            Origin::Constraint { entry, .. } => (if has_parts { "part" } else { "constraint" }, entry),
        };
        let [n, part] = [index, origin.row()].map(|place| (place + 1).to_string());
        let name = state.fill(&format!("handle.{kind}"), &[("n", &n), ("part", &part)]);
        state.fill(verb, &[("name", &name)])
    };
    let network = state.work.scenario.network.as_ref();
    Some(match grip {
        Grip::Shift(origin) => formula("handle.shift", origin),
        Grip::Turn(origin) => formula("handle.turn", origin),
        Grip::Grow(origin) => formula("handle.grow", origin),
        Grip::Polygon { first, sides, corner } => {
            let [from, to, n] =
                [first + 1, first + sides, corner.unwrap_or(0) + 1].map(|number| number.to_string());
            let key = if corner.is_some() { "handle.corner" } else { "handle.polygon" };
            state.fill(key, &[("from", &from), ("to", &to), ("n", &n)])
        }
        Grip::Weights { .. } | Grip::Mixture => state.fill("handle.shift", &[("name", "z")]),
        Grip::Multipliers(_) => state.fill("handle.shift", &[("name", "μ⁰")]),
        Grip::Node(node) => state.fill("network.node", &[("name", &network?.nodes.get(node)?.name)]),
        Grip::Arc(arc) => {
            let arc = network?.arcs.get(arc)?;
            state.fill("network.arc", &[("from", &arc.from), ("to", &arc.to)])
        }
    })
}

fn caption(state: &State, drag: &Drag) -> Option<String> {
    let (scenario, run) = (&state.work.scenario, state.run_index());
    let equation =
        |key: Key| Some(format!("{} = {}", key.symbol(), number(scenario.parameter(run, &key)?.value, 4)));
    let lines: Vec<String> = match drag.handle.grip {
        Grip::Weights { .. } | Grip::Mixture => {
            (0..scenario.runs[run].weights.len()).map(Key::Weight).filter_map(equation).collect()
        }
        Grip::Multipliers(components) => {
            components.into_iter().flatten().map(Key::Multiplier).filter_map(equation).collect()
        }
        Grip::Polygon { first, sides, .. } => scenario.problem.subject_to.get(first..first + sides)?.to_vec(),
        grip => {
            let before = &drag.scenario.problem.constants;
            let moved =
                scenario.problem.constants.iter().filter(|(name, value)| before.get(*name) != Some(value));
            let moved = moved.map(|(name, _)| Key::Constant(name.clone())).filter_map(equation);
            [grip.origin()?.text(&scenario.problem)?.clone()].into_iter().chain(moved).collect()
        }
    };
    Some(lines.join("\n"))
}

fn sketch(state: &State, figure: &Figure, drawing: &Drawing, overlay: &mut Overlay) -> Option<()> {
    let pen = drawing.pen;
    if let Some(node) = drawing.node {
        overlay.line = vec![node_pixel(figure, node)?, pen];
    }
    let pixels =
        |points: &[Point]| points.iter().filter_map(|point| figure.to_pixel(*point)).collect::<Vec<_>>();
    overlay.points = pixels(&drawing.points);
    let first = *overlay.points.first()?;
    let points = [&drawing.points[..], &[figure.to_data(pen)?]].concat();
    let ring = match drawing.tool {
        Tool::Polygon => pixels(&hull(&points)),
        _ if gap(first, pen) < 1.0 => return None,
        Tool::Disc => {
            let on_rim = |i: u32| {
                let (sin, cos) = (TAU * f64::from(i) / 64.0).sin_cos();
                [first[0] + gap(first, pen) * cos, first[1] + gap(first, pen) * sin]
            };
            (0..64).map(on_rim).collect()
        }
        _ => {
            let ends = pixels(&around_start(state, [points[0], points[1]])?);
            let [x, y] = [0, 1].map(|axis| 1e4 * (ends[1][axis] - ends[0][axis]) / gap(first, pen));
            [[-x, -y], [x, y], [x + y, y - x], [y - x, -y - x]]
                .map(|[dx, dy]| [first[0] + dx, first[1] + dy])
                .to_vec()
        }
    };
    overlay.area = figure.clipped(&ring);
    overlay.line = [&overlay.area[..], overlay.area.get(..1)?].concat();
    overlay.caption = constraints(state, drawing.tool, &points).map(|added| added.join("\n"));
    Some(())
}
