//! Mouse, pen, fingers and the wheel on the figures.

use proxlab_editor::{Action, Message, Phase, Pixel, Pointer, Slot, State};
use wasm_bindgen::JsCast;
use web_sys::{Element, MouseEvent, PointerEvent, WheelEvent};

use crate::canvas::canvas_id;

pub(super) fn on_figure(state: &State, kind: &str, event: &MouseEvent, target: &Element) -> Option<Message> {
    let id = target.id();
    let slot = Slot::ALL.into_iter().find(|slot| canvas_id(*slot) == id)?;
    let corner = target.get_bounding_client_rect();
    let at = [f64::from(event.client_x()) - corner.left(), f64::from(event.client_y()) - corner.top()];
    let pointer: &PointerEvent = event.unchecked_ref();
    let phase = match kind {
        "wheel" => return wheel(state, slot, at, event.unchecked_ref()),
        "dblclick" => return Some(Message::Act(Action::Fit(slot), String::new())),
        "pointerdown" if event.button() == 0 => {
            let _ = target.set_pointer_capture(pointer.pointer_id());
            Phase::Down
        }
        "pointermove" => Phase::Move,
        "pointerup" => Phase::Up,
        "pointercancel" => Phase::Cancel,
        "pointerout" => Phase::Leave,
        _ => return None,
    };
    let is_finger = pointer.pointer_type() == "touch";
    Some(Message::Pointer(Pointer { slot, phase, id: pointer.pointer_id(), at, is_finger }))
}

fn wheel(state: &State, slot: Slot, at: Pixel, event: &WheelEvent) -> Option<Message> {
    // In a course page the wheel scrolls that page, unless Ctrl is held.
    if state.preferences.embed && !event.ctrl_key() || !state.can_zoom(slot) {
        return None;
    }
    event.prevent_default();
    let pixels = event.delta_y() * if event.delta_mode() == 0 { 1.0 } else { 40.0 };
    // A pinch on a touchpad comes as small turns of the wheel with Ctrl.
    let rate = if event.ctrl_key() { 0.01 } else { 0.003 };
    Some(Message::Magnify(slot, at, (-pixels * rate).clamp(-0.7, 0.7).exp()))
}
