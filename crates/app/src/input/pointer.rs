//! Mouse, pen and fingers on the figures: hover, click, drag, pan, wheel and pinch.

use proxlab_figures::Hit;
use wasm_bindgen::JsCast;
use web_sys::{Element, MouseEvent, PointerEvent, WheelEvent};

use crate::action::{Action, Edit};
use crate::board::{Pixel, Slot};
use crate::dom::Scope;
use crate::page::Page;
use crate::state::Hover;

/// How near a pointer must come to a point, and how far it may stray in a click, in pixels.
const MOUSE_REACH: f64 = 12.0;
const FINGER_REACH: f64 = 26.0;
const SLOP: f64 = 4.0;

/// What the pointers that are down are doing.
pub(crate) struct Gesture {
    slot: Slot,
    pointers: Vec<(i32, Pixel)>,
    kind: Kind,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Click,
    Pan,
    /// The window is held still for the drag, and let go after it if it was fitted before.
    DragStart {
        fitted: bool,
    },
}

fn gap(a: Pixel, b: Pixel) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

impl Page {
    pub(super) fn pointer(&mut self, kind: &str, event: &MouseEvent, target: &Element) {
        let id = target.id();
        let Some(slot) = Slot::ALL.into_iter().find(|slot| slot.canvas_id() == id) else { return };
        let corner = target.get_bounding_client_rect();
        let at = [f64::from(event.client_x()) - corner.left(), f64::from(event.client_y()) - corner.top()];
        match kind {
            "wheel" => return self.wheel(slot, at, event.unchecked_ref()),
            "dblclick" => return self.act(Action::Fit(slot), ""),
            _ => {}
        }
        let event: &PointerEvent = event.unchecked_ref();
        let finger = event.pointer_type() == "touch";
        let reach = if finger { FINGER_REACH } else { MOUSE_REACH };
        match kind {
            "pointerdown" if event.button() == 0 => {
                let _ = target.set_pointer_capture(event.pointer_id());
                self.press_on(slot, event.pointer_id(), at, reach);
            }
            "pointermove" if self.gesture.is_some() => _ = self.drag(event.pointer_id(), at),
            "pointermove" => self.hover(slot, Some(at), reach),
            "pointerup" => self.release(event.pointer_id(), Some(reach)),
            "pointercancel" => self.release(event.pointer_id(), None),
            "pointerout" if !finger => self.hover(slot, None, reach),
            _ => {}
        }
    }

    fn hit(&self, slot: Slot, at: Pixel, reach: f64) -> Option<Hit> {
        self.board(slot)?.figure.hit(at, reach)
    }

    fn hover(&mut self, slot: Slot, at: Option<Pixel>, reach: f64) {
        let hover = at.and_then(|at| {
            let figure = &self.board(slot)?.figure;
            let text = self.state.subject().hover(figure, at, self.state.language());
            Some(Hover { slot, text, hit: figure.hit(at, reach) })
        });
        if hover != self.state.ui.hover {
            self.state.ui.hover = hover;
            self.invalidate();
        }
    }

    fn press_on(&mut self, slot: Slot, pointer: i32, at: Pixel, reach: f64) {
        if let Some(gesture) = self.gesture.as_mut().filter(|gesture| gesture.slot == slot) {
            gesture.pointers.retain(|other| other.0 != pointer);
            gesture.pointers.push((pointer, at));
            gesture.kind = Kind::Pan;
            return;
        }
        let kind = if slot == Slot::Plane && self.hit(slot, at, reach) == Some(Hit::Start) {
            Kind::DragStart { fitted: self.state.work.view.window.is_none() }
        } else {
            Kind::Click
        };
        self.gesture = Some(Gesture { slot, pointers: vec![(pointer, at)], kind });
    }

    fn drag(&mut self, pointer: i32, to: Pixel) -> Option<()> {
        let gesture = self.gesture.as_mut()?;
        let index = gesture.pointers.iter().position(|other| other.0 == pointer)?;
        let from = gesture.pointers[index].1;
        if gesture.kind == Kind::Click {
            gesture.kind = (gap(from, to) > SLOP).then_some(Kind::Pan)?;
        }
        gesture.pointers[index].1 = to;
        self.state.ui.hover = None;
        let (slot, by) = (gesture.slot, [to[0] - from[0], to[1] - from[1]]);
        match (gesture.kind, gesture.pointers.iter().find(|other| other.0 != pointer)) {
            (Kind::DragStart { .. }, _) => {
                let window = self.board(slot)?.figure.window();
                self.put_start(to);
                self.state.work.view.window = window;
                Some(())
            }
            (_, Some(&(_, other))) => {
                let middle = [0, 1].map(|axis| (from[axis] + other[axis]) / 2.0);
                let factor = gap(to, other).max(SLOP) / gap(from, other).max(SLOP);
                self.move_window(slot, Some(middle), factor, by.map(|part| part / 2.0))
            }
            (_, None) => self.move_window(slot, None, 1.0, by),
        }
    }

    /// A pointer leaves. One that has a `reach` was lifted on purpose, and may be a click.
    fn release(&mut self, pointer: i32, reach: Option<f64>) {
        let Some(mut gesture) = self.gesture.take() else { return };
        let (slot, at) = (gesture.slot, gesture.pointers[0].1);
        gesture.pointers.retain(|other| other.0 != pointer);
        if !gesture.pointers.is_empty() {
            self.gesture = Some(gesture);
            return;
        }
        match (gesture.kind, reach) {
            (Kind::DragStart { fitted }, _) => {
                self.state.drop_start();
                self.state.work.view.window.take_if(|_| fitted);
            }
            (Kind::Click, Some(reach)) => {
                self.hover(slot, Some(at), reach);
                match self.hit(slot, at, reach) {
                    Some(Hit::Step { run, k }) => self.act(Action::Select { run, k }, ""),
                    Some(Hit::Cell { i, j }) => self.act(Action::Edit(Edit::Adopt([i, j])), ""),
                    _ => {}
                }
            }
            _ => {}
        }
        self.act(Action::FinishTyping, "");
    }

    fn wheel(&mut self, slot: Slot, at: Pixel, event: &WheelEvent) {
        // In a course page the wheel scrolls that page, unless Ctrl is held.
        if self.state.settings.embed && !event.ctrl_key() {
            return;
        }
        let pixels = event.delta_y() * if event.delta_mode() == 0 { 1.0 } else { 40.0 };
        // A pinch on a touchpad comes as small turns of the wheel with Ctrl.
        let rate = if event.ctrl_key() { 0.01 } else { 0.003 };
        if self.move_window(slot, Some(at), (-pixels * rate).clamp(-0.7, 0.7).exp(), [0.0; 2]).is_some() {
            event.prevent_default();
        }
    }

    /// Zooms a figure about a pixel, or else about the selected iterate, and pans it.
    pub(crate) fn move_window(
        &mut self,
        slot: Slot,
        about: Option<Pixel>,
        factor: f64,
        by: Pixel,
    ) -> Option<()> {
        let board = self.display.boards[slot as usize].as_mut()?;
        let panel = board.order.panel;
        let about = about.or(board.figure.selected_pixel()).unwrap_or(board.centre());
        *self.state.work.view.window_mut(panel)? = Some(board.moved(about, factor, by)?);
        self.invalidate();
        Some(())
    }

    pub(super) fn nudge_start(&mut self, by: Pixel) -> Option<()> {
        // Keys can come faster than frames, and each moves the start from where the last one left it.
        self.show(Scope::Neither, 0.0);
        let board = self.board(Slot::Plane)?;
        let from = board.figure.start_pixel().unwrap_or(board.centre());
        self.put_start([from[0] + by[0], from[1] + by[1]]);
        self.state.drop_start();
        Some(())
    }

    fn put_start(&mut self, at: Pixel) {
        let board = self.board(Slot::Plane);
        if let Some(start) =
            board.and_then(|board| board.figure.moved_start(&self.state.work.scenario.start, at))
        {
            self.act(Action::Edit(Edit::DragStart(start)), "");
        }
    }
}
