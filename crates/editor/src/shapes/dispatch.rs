//! Hands the pointer's events and the user's actions to the drag, the drawing or the graph.

use proxlab_formula::read_number;
use proxlab_scene::Grip;
use proxlab_sketch::Point;
use proxlab_sketch::network::NetworkChange;

use super::action::{ShapeAction, ShapeEditing, Tool, gap};
use super::{drag, draw, network};
use crate::action::{Action, Slot};
use crate::message::Effect;
use crate::state::State;
use crate::state::ui::Hover;

pub(crate) fn act(state: &mut State, slot: Slot, action: ShapeAction, text: &str, effects: &mut Vec<Effect>) {
    state.ui.shapes.fault = None;
    match action {
        ShapeAction::Take(tool) => {
            effects.extend(state.ui.menu.take().map(|_| Effect::FocusMenuButton));
            draw::take(state, tool, None);
        }
        ShapeAction::Join(tool, node) => _ = draw::take(state, tool, Some(node)),
        ShapeAction::Nudge(handle, way) => _ = drag::nudge(state, slot, handle, way),
        ShapeAction::Pick(handle) => {
            let handle = drag::picture(state, slot).and_then(|picture| picture.figure.handles().get(handle));
            match (handle.map(|handle| handle.grip), &state.ui.shapes.drawing) {
                (Some(Grip::Node(node)), Some(_)) => _ = draw::join(state, node),
                (grip, None) => pick(state, grip),
                _ => {}
            }
        }
        ShapeAction::MovePen(way) => _ = draw::move_pen(state, way),
        ShapeAction::Place => {
            let Some(drawn) = &mut state.ui.shapes.drawing else { return };
            let pen = drawn.pen;
            // Someone who has clicked the corners means to close the polygon, wherever the mouse has come to rest.
            if drawn.tool == Tool::Polygon && !drawn.is_by_keys && drawn.points.len() > 2 {
                draw::finish(state);
            } else {
                drawn.is_by_keys = true;
                draw::place(state, pen);
            }
        }
        ShapeAction::Finish => _ = draw::finish(state),
        ShapeAction::Cancel => {
            drag::cancel(state);
            state.ui.shapes = ShapeEditing::default();
        }
        ShapeAction::Change(change) => _ = network::change(state, change, None),
        ShapeAction::Capacity(index) | ShapeAction::Demand(index) => {
            let change = if action == ShapeAction::Capacity(index) {
                NetworkChange::Capacity
            } else {
                NetworkChange::Demand
            };
            let source = state.typed_in(Action::Shape(slot, action));
            read_number(text).ok().and_then(|value| network::change(state, change(index, value), source));
        }
    }
}

/// Shows the numbers of a node or an arc, or puts them away.
fn pick(state: &mut State, grip: Option<Grip>) {
    let is_new =
        |grip: &Grip| matches!(grip, Grip::Node(_) | Grip::Arc(_)) && state.ui.shapes.picked != Some(*grip);
    state.ui.shapes.picked = grip.filter(is_new);
}

/// Drops what no longer applies, after any message.
pub(crate) fn follow(state: &mut State, is_other_work: bool) {
    let tools = draw::tools(state);
    let hand = &mut state.ui.shapes;
    if is_other_work {
        *hand = ShapeEditing::default();
    }
    if hand.drawing.take_if(|drawing| !tools.contains(&drawing.tool)).is_some() {
        hand.fault = None;
    }
    hand.picked.take_if(|_| !tools.contains(&Tool::Arc));
}

/// Says whether the press begins to edit a shape. `is_taken` where it is on the start or on another such point.
pub(crate) fn press(state: &mut State, place: Hover, is_finger: bool, is_taken: bool) -> bool {
    if let Some(drawing) = state.ui.shapes.drawing.as_mut().filter(|_| place.slot == Slot::Stage) {
        (drawing.pen, drawing.pressed, drawing.is_by_keys) = (place.at, Some(place.at), false);
        return true;
    }
    state.ui.shapes.fault = None;
    let is_held = !is_taken && drag::press(state, place, is_finger).is_some();
    state.ui.shapes.picked.take_if(|_| !is_held);
    is_held
}

/// The pointer moves, whether or not it is down. Within `slop` of its press it has not left it.
pub(crate) fn slide(state: &mut State, slot: Slot, to: Point, slop: f64) {
    if let Some(drag) = &state.ui.shapes.drag {
        if drag.to.is_some() || gap(drag.from, to) > slop {
            drag::slide(state, to);
        }
    } else if let Some(drawn) = state.ui.shapes.drawing.as_mut().filter(|_| slot == Slot::Stage) {
        (drawn.pen, drawn.is_by_keys) = (to, false);
        // One stroke gives both the first point and the second.
        let is_fresh = drawn.points.is_empty() && drawn.node.is_none() && drawn.tool != Tool::Node;
        if let Some(from) = drawn.pressed.take_if(|from| gap(*from, to) > 2.0 * slop).filter(|_| is_fresh) {
            draw::place(state, from);
        }
    }
}

/// The press ends, on purpose if it has a place. Says whether it was a click that is left to the figure.
pub(crate) fn lift(state: &mut State, place: Option<Hover>) -> bool {
    if let Some(drawing) = state.ui.shapes.drawing.as_mut().filter(|_| state.ui.shapes.drag.is_none()) {
        drawing.pressed = None;
        place.filter(|place| place.slot == Slot::Stage).and_then(|place| draw::place(state, place.at));
        return false;
    }
    let clicked = drag::release(state).filter(|_| place.is_some());
    if clicked.is_some() {
        pick(state, clicked);
    }
    clicked.is_some()
}
