//! What depends on the state and lies outside the views: the root's attributes, and the dialog's top layer.

use proxlab_editor::{Menu, State};
use proxlab_scene::Theme;
use wasm_bindgen::JsCast;
use web_sys::HtmlDialogElement;

use crate::browser::{document, find, media, set_attribute};

pub(crate) fn dress_root(state: &State) {
    let Some(root) = document().document_element() else { return };
    let mode = match (state.ui.present, state.preferences.embed) {
        (true, _) => "present",
        (_, true) => "embed",
        _ => "desk",
    };
    let arrangement = ["columns", "strip", "stack"][state.arrangement() as usize];
    let theme = if state.theme() == Theme::Dark { "dark" } else { "light" };
    for (name, value) in [
        ("lang", state.language().code()),
        ("data-theme", theme),
        ("data-mode", mode),
        ("data-arrangement", arrangement),
    ] {
        set_attribute(&root, name, value);
    }
}

/// A course page gives an iframe little height, so there the columns stay side by side for longer.
pub(crate) fn is_narrow(state: &State) -> bool {
    media(if state.preferences.embed || state.ui.present { "(width < 600px)" } else { "(width < 860px)" })
}

pub(crate) fn is_cramped(state: &State) -> bool {
    media("(width < 1000px)") && (media("(orientation: landscape) and (width > 560px)") || !is_narrow(state))
}

pub(crate) fn open_or_close_gallery(state: &State) {
    let Some(dialog) = find("dialog").map(JsCast::unchecked_into::<HtmlDialogElement>) else { return };
    match (state.ui.menu == Some(Menu::Gallery), dialog.open()) {
        (true, false) => _ = dialog.show_modal(),
        (false, true) => dialog.close(),
        _ => {}
    }
}
