//! The keys. docs/classroom.md lists them.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, KeyboardEvent};

use crate::action::{Action, Move};
use crate::board::{Pixel, Slot};
use crate::browser::focus;
use crate::page::Page;
use crate::view::START_HANDLE;

/// How far one press moves the start or the picture, in pixels.
const NUDGE: f64 = 8.0;
const PAN: f64 = 40.0;

impl Page {
    pub(super) fn key(&mut self, event: &KeyboardEvent, target: &Element) {
        // A browser that fills in a form sends key events with no key.
        if event.is_instance_of::<KeyboardEvent>() && !event.alt_key() && self.press(event, target).is_some()
        {
            event.prevent_default();
        }
    }

    /// Does what the key means here, if it means anything.
    fn press(&mut self, event: &KeyboardEvent, target: &Element) -> Option<()> {
        let key = event.key();
        let is = |selector| target.matches(selector).unwrap_or(false);
        let in_lesson = self.state.work.lesson.is_some();
        let slot = if is(".panels *") { Slot::Side } else { Slot::Plane };
        let action = match (key.as_str(), arrow(&key)) {
            _ if event.ctrl_key() || event.meta_key() => match key.as_str() {
                "z" | "Z" if !event.shift_key() => Action::Undo,
                "z" | "Z" | "y" => Action::Redo,
                "s" => Action::Save,
                _ => return None,
            },
            ("Escape", _) if self.state.ui.menu.is_some() => {
                focus("[aria-expanded=true]");
                Action::Menu(None)
            }
            ("Escape", _) if self.state.ui.present => Action::Present,
            // A presenter's clicker sends these, wherever the focus happens to be.
            ("PageDown", _) if in_lesson => Action::Card(Move::Forward),
            ("PageUp", _) if in_lesson => Action::Card(Move::Back),
            ("PageDown", _) if self.state.ui.present => Action::Step(Move::Forward),
            ("PageUp", _) if self.state.ui.present => Action::Step(Move::Back),
            ("Enter", _) if is(".formula input") => {
                target.unchecked_ref::<HtmlElement>().blur().ok()?;
                Action::FinishTyping
            }
            _ if is("input:not([type=checkbox]), select") => return None,
            (_, Some(way)) if target.id() == START_HANDLE => {
                let reach = if event.shift_key() { PAN } else { NUDGE };
                return self.nudge_start(way.map(|part| part * reach));
            }
            (_, Some(way)) if event.shift_key() => {
                return self.move_window(slot, None, 1.0, way.map(|part| -part * PAN));
            }
            ("ArrowLeft" | "ArrowRight" | "Home" | "End", _) if is("[role=tab]") => {
                let tab = neighbour(target, &key)?;
                tab.unchecked_ref::<HtmlElement>().focus().ok()?;
                self.mount.action_at(&tab)?.0
            }
            ("ArrowRight", _) => Action::Step(Move::Forward),
            ("ArrowLeft", _) => Action::Step(Move::Back),
            ("PageDown", _) if !is(".scroll") => Action::Step(Move::Forward),
            ("PageUp", _) if !is(".scroll") => Action::Step(Move::Back),
            ("Home", _) => Action::Step(Move::First),
            ("End", _) => Action::Step(Move::Last),
            (" ", _) if !is("button, input, summary") => Action::Play,
            ("+" | "=", _) => Action::Zoom(slot, true),
            ("-", _) => Action::Zoom(slot, false),
            ("0", _) => Action::Fit(slot),
            _ => return None,
        };
        self.act(action, "");
        Some(())
    }
}

fn arrow(key: &str) -> Option<Pixel> {
    match key {
        "ArrowLeft" => Some([-1.0, 0.0]),
        "ArrowRight" => Some([1.0, 0.0]),
        "ArrowUp" => Some([0.0, -1.0]),
        "ArrowDown" => Some([0.0, 1.0]),
        _ => None,
    }
}

fn neighbour(tab: &Element, key: &str) -> Option<Element> {
    let list = tab.parent_element()?;
    match key {
        "ArrowLeft" => tab.previous_element_sibling().or(list.last_element_child()),
        "ArrowRight" => tab.next_element_sibling().or(list.first_element_child()),
        "Home" => list.first_element_child(),
        _ => list.last_element_child(),
    }
}
