//! Turns the browser's events into actions and gestures.

mod keyboard;
mod pointer;

use wasm_bindgen::prelude::*;
use web_sys::{AddEventListenerOptions, Element, Event, HtmlInputElement};

pub(crate) use pointer::Gesture;

use crate::action::Action;
use crate::browser::{document, window};
use crate::page::{Page, with_page};

const EVENTS: [&str; 17] = [
    "change",
    "click",
    "dblclick",
    "focusout",
    "fullscreenchange",
    "hashchange",
    "input",
    "keydown",
    "pagehide",
    "pointercancel",
    "pointerdown",
    "pointermove",
    "pointerout",
    "pointerup",
    "resize",
    "scroll",
    "wheel",
];

pub(crate) fn listen() -> Result<(), JsValue> {
    let listener = Closure::<dyn Fn(Event)>::new(|event| with_page(&mut |page| page.handle(&event)));
    let listener = listener.into_js_value().unchecked_into();
    let options = AddEventListenerOptions::new();
    // Capturing also hears the events that do not bubble, such as a table's scrolling.
    options.set_capture(true);
    options.set_passive(false);
    for event in EVENTS {
        window()
            .add_event_listener_with_callback_and_add_event_listener_options(event, &listener, &options)?;
    }
    match window().match_media("(prefers-color-scheme: dark)")? {
        Some(scheme) => scheme.add_event_listener_with_callback("change", &listener),
        None => Ok(()),
    }
}

impl Page {
    fn handle(&mut self, event: &Event) {
        let kind = event.type_();
        let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
        match (kind.as_str(), target) {
            ("hashchange", _) => self.read_address(),
            ("pagehide", _) => self.write_address(),
            ("fullscreenchange", _) => {
                self.state.ui.present &= document().fullscreen_element().is_some();
                self.invalidate();
            }
            ("resize" | "change", None) => self.invalidate(),
            ("keydown", Some(target)) => self.key(event.unchecked_ref(), &target),
            ("click" | "input" | "change" | "scroll" | "focusout", Some(target)) => {
                self.control(&kind, &target);
            }
            (_, Some(target)) => self.pointer(&kind, event.unchecked_ref(), &target),
            _ => {}
        }
    }

    fn control(&mut self, kind: &str, target: &Element) {
        if kind == "click" && self.state.ui.menu.is_some() && matches!(target.closest(".menu"), Ok(None)) {
            self.act(Action::Menu(None), "");
        }
        let Some((action, element)) = self.mount.action_at(target) else { return };
        let field: &HtmlInputElement = element.unchecked_ref();
        let name = element.tag_name();
        let checkbox = name == "INPUT" && field.type_() == "checkbox";
        match (kind, name.as_str()) {
            ("click", "BUTTON" | "TR") => self.act(action, ""),
            ("change", "SELECT") => self.act(action, &field.value()),
            ("change", "INPUT") if checkbox => self.act(action, if field.checked() { "on" } else { "" }),
            ("input", "INPUT") if !checkbox => {
                self.state.ui.typed = Some((action.clone(), field.value()));
                self.act(action, &field.value());
            }
            ("change" | "focusout", "INPUT") => self.act(Action::FinishTyping, ""),
            ("scroll", "DIV") => self.invalidate(),
            _ => {}
        }
    }
}
