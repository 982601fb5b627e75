//! A handle from the press to the release, and under the arrow keys.

use std::rc::Rc;

use proxlab_protocol::Picture;
use proxlab_scene::{Figure, Grip, Handle};
use proxlab_sketch::Point;

use super::action::{Drag, ShapeAction};
use super::commit::commit;
use super::handles::{Pull, nudged};
use crate::action::{Action, Slot};
use crate::quiz;
use crate::state::State;
use crate::state::ui::Hover;

/// How near a pointer must come for a shape to show its handles, in pixels at the usual size of type.
const NEAR_A_LINE: f64 = 30.0;
const NEAR_A_HANDLE: f64 = 60.0;

/// What undo knows the moves of a drag by.
const DRAG: Action = Action::Shape(Slot::Stage, ShapeAction::Nudge(0, [0.0; 2]));

/// A picture of other work has nothing to take hold of, and one that waits for a guess keeps its clicks.
pub(super) fn picture(state: &State, slot: Slot) -> Option<&Rc<Picture>> {
    state
        .picture(slot)
        .filter(|_| !quiz::awaits_guess(state))
        .filter(|picture| state.shows_this_work() && picture.figure.panel() == state.panel_in(slot))
}

/// A network is edited only in the centre, where there is room for its fields.
pub(super) fn shaped(state: &State, slot: Slot) -> Option<&Figure> {
    Some(&picture(state, slot)?.figure).filter(|figure| slot == Slot::Stage || figure.graph().is_none())
}

/// Whether the pointer is near this handle, or near another of its shape.
pub(super) fn is_near(state: &State, slot: Slot, handle: &Handle) -> bool {
    let Some((hover, picture)) = state.ui.hover.filter(|hover| hover.slot == slot).zip(picture(state, slot))
    else {
        return false;
    };
    let is_kin = |other: &&Handle| other.grip.is_kin(handle.grip);
    picture.figure.handles().iter().filter(is_kin).any(|kin| {
        kin.gap(hover.at) < NEAR_A_HANDLE * state.screen.scale
            || kin.gap_to_trace(hover.at) < NEAR_A_LINE * state.screen.scale
    })
}

/// The handle that a press would take: the nearest point, or else the nearest line.
pub(super) fn grabbed(state: &State, Hover { slot, at, reach }: Hover, is_finger: bool) -> Option<&Handle> {
    let figure = shaped(state, slot).filter(|figure| !figure.is_in_loupe(at))?;
    let scale = state.screen.scale.max(1.0);
    let mut nearest = (f64::MAX, None);
    for handle in figure.handles() {
        // A finger cannot see a handle coming. It takes one that marks no spot of the picture only after a tap.
        if is_finger && matches!(handle.grip, Grip::Turn(_) | Grip::Mixture) && !is_near(state, slot, handle)
        {
            continue;
        }
        let (to_point, to_line) = match handle.grip {
            Grip::Node(_) => (reach.max(18.0), 0.0),
            Grip::Arc(_) => (0.0, reach + 2.0),
            Grip::Turn(_) | Grip::Weights { .. } | Grip::Mixture => (reach, 0.0),
            _ => (reach, 0.55 * reach),
        };
        let (point, line) = (handle.gap(at) / scale, handle.gap_to_trace(at) / scale);
        let rank = if point < to_point { point } else { 1e3 + line };
        if (point < to_point || line < to_line) && rank < nearest.0 {
            nearest = (rank, Some(handle));
        }
    }
    nearest.1
}

pub(super) fn press(state: &mut State, place: Hover, is_finger: bool) -> Option<()> {
    let (handle, picture) =
        (grabbed(state, place, is_finger)?.clone(), Rc::clone(picture(state, place.slot)?));
    let window = state.work.view.window_mut(picture.figure.panel()).and_then(|window| *window);
    let scenario = state.work.scenario.clone();
    state.ui.shapes.drag =
        Some(Drag { handle, picture, scenario, window, from: place.at, to: None, has_changed: false });
    Some(())
}

pub(super) fn slide(state: &mut State, to: Point) -> Option<()> {
    let drag = state.ui.shapes.drag.as_mut()?;
    drag.to = Some(to);
    // The graph is fitted to its nodes, and would slip from under one that is moved.
    if matches!(drag.handle.grip, Grip::Node(_)) { None } else { pull(state) }
}

fn pull(state: &mut State) -> Option<()> {
    let Drag { handle, picture, scenario, from, to, .. } = state.ui.shapes.drag.as_ref()?;
    let figure = &picture.figure;
    let scenario = Pull { figure, handle, base: scenario, from: *from, to: (*to)? }.scenario(state)?;
    let (panel, window) = (figure.panel(), figure.window());
    commit(state, scenario, Some(DRAG)).then_some(())?;
    state.ui.shapes.drag.as_mut()?.has_changed = true;
    *state.work.view.window_mut(panel)? = window;
    Some(())
}

/// Returns the handle if it was only clicked.
pub(super) fn release(state: &mut State) -> Option<Grip> {
    if matches!(state.ui.shapes.drag.as_ref()?.handle.grip, Grip::Node(_)) {
        pull(state);
    }
    let drag = state.ui.shapes.drag.take()?;
    state.undo.pause();
    if drag.has_changed {
        state.ui.hint = false;
        *state.work.view.window_mut(drag.picture.figure.panel())? = drag.window;
    }
    drag.to.is_none().then_some(drag.handle.grip)
}

pub(super) fn cancel(state: &mut State) -> Option<()> {
    state.ui.shapes.drag.take()?;
    state.undo.abandon(&DRAG, &mut state.work);
    Some(())
}

/// Keys can come faster than pictures, so the picture gives only the length of the move.
pub(super) fn nudge(state: &mut State, slot: Slot, index: usize, way: Point) -> Option<()> {
    let figure = &picture(state, slot)?.figure;
    let handle = figure.handles().get(index)?;
    let pull = Pull { figure, handle, base: &state.work.scenario, from: handle.at, to: nudged(handle, way) };
    let scenario = pull.scenario(state)?;
    commit(state, scenario, None).then_some(())
}
