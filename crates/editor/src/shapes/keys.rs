//! What the keys mean to a handle, and while something is drawn.

use proxlab_scene::Grip;
use proxlab_sketch::Point;

use super::action::ShapeAction;
use super::drag::picture;
use crate::action::Slot;
use crate::state::State;

/// How many steps an arrow takes with Shift.
const STRIDE: f64 = 5.0;

/// `handle` is the one that has the keyboard, and `is_free` says that no control has it that needs Enter.
pub(crate) fn meaning(
    state: &State,
    key: &str,
    arrow: Option<(Point, bool)>,
    handle: Option<(Slot, usize)>,
    is_free: bool,
) -> Option<ShapeAction> {
    let hand = &state.ui.shapes;
    let way = arrow.map(|(way, shift)| way.map(|part| if shift { STRIDE * part } else { part }));
    let moves = |(slot, index): &(Slot, usize)| {
        let handle = picture(state, *slot).and_then(|picture| picture.figure.handles().get(*index));
        handle.is_some_and(|handle| !matches!(handle.grip, Grip::Arc(_)))
    };
    let is_busy = hand.drawing.is_some() || hand.picked.is_some() || hand.fault.is_some();
    match (key, way) {
        // Undo in the middle of a drag takes back that drag, and must end it.
        ("Escape" | "z" | "Z", _) if hand.drag.is_some() => Some(ShapeAction::Cancel),
        ("Escape", _) if is_busy && state.ui.menu.is_none() => Some(ShapeAction::Cancel),
        ("Enter" | " ", _) if hand.drawing.is_some() && is_free => Some(ShapeAction::Place),
        (_, Some(way)) if hand.drawing.is_some() && is_free => Some(ShapeAction::MovePen(way)),
        (_, Some(way)) => Some(ShapeAction::Nudge(handle.filter(moves)?.1, way)),
        _ => None,
    }
}
