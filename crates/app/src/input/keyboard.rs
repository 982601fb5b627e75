//! The keyboard: what depends on the focus or on a field's caret. The editor knows what the keys mean.

use proxlab_editor::{Editor, Focus, Keystroke, Message, Slot, undo_dead_key};
use wasm_bindgen::JsCast;
use web_sys::{CompositionEvent, Element, Event, HtmlElement, HtmlInputElement, InputEvent, KeyboardEvent};

/// A browser that fills in a form sends key events with no key.
fn stroke_of(event: &Event) -> Option<&KeyboardEvent> {
    event.dyn_ref::<KeyboardEvent>().filter(|event| !event.alt_key() && !event.is_composing())
}

pub(super) fn shortcut(editor: &Editor, event: &Event, target: &Element) -> Option<Message> {
    let event = stroke_of(event).filter(|event| !event.default_prevented())?;
    let is = |selector| target.matches(selector).unwrap_or(false);
    let kinds = [
        ("input.reply", Focus::Answer),
        ("input.number, select", Focus::Value),
        ("input:is([type=text], [type=search]), textarea", Focus::Text),
        ("input[type=range]", Focus::Slider),
        ("#start-handle", Focus::StartHandle),
        ("#pen", Focus::Pen),
        ("button, input, summary", Focus::Button),
        (".scroll", Focus::Scroller),
    ];
    let handle = target.get_attribute("data-handle").and_then(|index| index.parse().ok()).map(Focus::Handle);
    let action = editor.meaning(&Keystroke {
        key: &event.key(),
        command: event.ctrl_key() || event.meta_key(),
        shift: event.shift_key(),
        focus: handle.or(kinds.into_iter().find(|kind| is(kind.0)).map(|kind| kind.1)).unwrap_or(Focus::Page),
        slot: if is(".panels *") { Slot::Side } else { Slot::Stage },
    })?;
    event.prevent_default();
    Some(Message::Act(action, String::new()))
}

/// Enter leaves a formula or opens a text, and the arrows go along a row of tabs.
pub(super) fn move_focus(event: &Event, target: &Element) -> Option<()> {
    let event =
        stroke_of(event).filter(|event| !event.shift_key() && !event.ctrl_key() && !event.meta_key())?;
    let key = event.key();
    if key == "Enter" && target.matches(".formula textarea").ok()? {
        event.prevent_default();
        return target.unchecked_ref::<HtmlElement>().blur().ok();
    }
    if matches!(key.as_str(), "Enter" | " ") && target.matches("[role=button]").ok()? {
        event.prevent_default();
        target.unchecked_ref::<HtmlElement>().click();
    }
    let list = target.parent_element().filter(|_| target.matches("[role=tab]").unwrap_or(false))?;
    let tab: HtmlElement = match key.as_str() {
        "ArrowLeft" => target.previous_element_sibling().or(list.last_element_child()),
        "ArrowRight" => target.next_element_sibling().or(list.first_element_child()),
        "Home" => list.first_element_child(),
        "End" => list.last_element_child(),
        _ => None,
    }?
    .unchecked_into();
    event.prevent_default();
    tab.click();
    tab.focus().ok()
}

/// Puts `^0` where a dead key has just put `⁰`.
pub(super) fn mend_dead_key(event: &Event, target: &Element) -> Option<()> {
    // A text area has the same methods.
    let field: &HtmlInputElement =
        target.matches("input[type=text], textarea").ok()?.then(|| target.unchecked_ref())?;
    let typed = match event.dyn_ref::<InputEvent>() {
        Some(input) if input.is_composing() || input.input_type() == "insertFromPaste" => None,
        Some(input) => input.data(),
        None => event.dyn_ref::<CompositionEvent>()?.data(),
    }?;
    let caret = field.selection_start().ok()??;
    let before =
        String::from_utf16_lossy(&field.value().encode_utf16().take(caret as usize).collect::<Vec<_>>());
    let meant = undo_dead_key(before.strip_suffix(&typed)?, &typed)?;
    let start = caret - typed.encode_utf16().count() as u32;
    let end = start + meant.encode_utf16().count() as u32;
    field.set_range_text_with_start_and_end(&meant, start, caret).ok()?;
    field.set_selection_range(end, end).ok()?;
    // No input event follows the end of a composition in every browser.
    let input = InputEvent::new("input").ok()?;
    input.init_event_with_bubbles("input", true);
    field.dispatch_event(&input).ok().map(drop)
}
