//! Turns the events that belong to no one control into messages.

mod keyboard;
mod pointer;

use proxlab_documents::Scenario;
use proxlab_editor::{Action, Editor, Lit, Menu, Message};
use proxlab_protocol::StepPart;
use wasm_bindgen::prelude::*;
use web_sys::{AddEventListenerOptions, ClipboardEvent, Element, Event, HtmlElement};

use crate::browser::{find, window};

const EVENTS: [&str; 20] = [
    "cancel",
    "click",
    "compositionend",
    "contextrestored",
    "dblclick",
    "hashchange",
    "input",
    "keydown",
    "mousedown",
    "pagehide",
    "paste",
    "pointercancel",
    "pointerdown",
    "pointermove",
    "pointerout",
    "pointerover",
    "pointerup",
    "resize",
    "scroll",
    "wheel",
];

pub(crate) fn listen(handle: fn(Event)) -> Result<(), JsValue> {
    let listener = Closure::<dyn Fn(Event)>::new(handle).into_js_value().unchecked_into();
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

/// What must be done to the document itself. It causes further events, so the page must not be borrowed.
pub(crate) fn prepare(event: &Event, target: &Element) {
    leave_formula_late(event, target);
    match event.type_().as_str() {
        // The editor knows what is unfolded, and the browser must not turn it back.
        "click" if target.matches("summary").unwrap_or(false) => event.prevent_default(),
        "keydown" => _ = keyboard::move_focus(event, target),
        "input" | "compositionend" => _ = keyboard::mend_dead_key(event, target),
        _ => {}
    }
}

/// A formula shrinks as it is left, which would pull a button below it from under the pointer. So it is left
/// at the end of that click, and not at its start.
fn leave_formula_late(event: &Event, target: &Element) -> Option<()> {
    let kind = Some(event.type_()).filter(|kind| kind == "mousedown" || kind == "click")?;
    let is_checkbox = |label: &Element| matches!(label.query_selector("[type=checkbox]"), Ok(Some(_)));
    target
        .closest(".settings :is(button, summary, label)")
        .ok()?
        .filter(|it| it.tag_name() != "LABEL" || is_checkbox(it))?;
    let formula: HtmlElement = find(".formula textarea:focus")?.unchecked_into();
    if kind == "click" {
        return formula.blur().ok();
    }
    event.prevent_default();
    Some(())
}

pub(crate) fn message(editor: &Editor, event: &Event, target: &Element) -> Option<Message> {
    match event.type_().as_str() {
        "keydown" => keyboard::shortcut(editor, event, target),
        "click" => {
            let menu = editor.state().ui.menu?;
            // A click on the gallery's backdrop has the dialog itself as its target.
            let inside = if menu == Menu::Gallery { "dialog *" } else { ".menu" };
            // The sheet of spellings stays open while one types.
            let is_kept = target.closest(inside).ok()?.is_some()
                || menu == Menu::Spelling && target.matches("textarea").ok()?;
            (!is_kept).then(|| Message::Act(Action::Menu(None), String::new()))
        }
        "paste" => paste(event.dyn_ref()?, target),
        "cancel" if target.matches("dialog").ok()? => Some(Message::Act(Action::Menu(None), String::new())),
        "pointercancel" if target.matches("[type=range]").ok()? => {
            Some(Message::Act(Action::AbandonSlide, String::new()))
        }
        "pointerover" => Some(Message::Act(Action::Light(Some(term(target)?)), String::new())),
        "pointerout" if term(target).is_some() => Some(Message::Act(Action::Light(None), String::new())),
        kind => pointer::on_figure(editor.state(), kind, event.unchecked_ref(), target),
    }
}

/// The term of a worked step that an element is in. KaTeX has made it, so it has no listener of its own.
fn term(target: &Element) -> Option<Lit> {
    StepPart::from_id(&target.closest(".board [data-symbol]").ok()??.get_attribute("data-symbol")?)
        .map(Lit::Part)
}

/// A field on one line would join a matrix's rows, and outside any field a paste would do nothing.
fn paste(event: &ClipboardEvent, target: &Element) -> Option<Message> {
    let text = event.clipboard_data()?.get_data("text/plain").ok()?;
    let message = match target.get_attribute("data-entry") {
        Some(entry) if text.trim().contains(['\t', '\n', ';', '[', '&', ' ']) => {
            let [name, i, j] = entry.split(' ').collect::<Vec<_>>()[..] else { return None };
            Message::PasteEntries(name.to_owned(), [i.parse().ok()?, j.parse().ok()?], text)
        }
        _ if target.matches("input:is([type=text], [type=search]), textarea").ok()? => return None,
        _ => Scenario::looks_like_problem(&text).then_some(Message::Paste(text))?,
    };
    event.prevent_default();
    Some(message)
}
