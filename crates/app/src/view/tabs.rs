//! Rows of tabs.

use proxlab_documents::Panel;
use proxlab_editor::{Action, Slot, State};

use crate::html::{Tag, tag};

/// Each tab has its title, whether it is selected, and its action.
pub(super) fn tablist(label: String, tabs: impl IntoIterator<Item = (String, bool, Action)>) -> Tag {
    let tabs: Vec<_> = tabs.into_iter().collect();
    let entry = tabs.iter().position(|tab| tab.1).unwrap_or(0);
    tag("div").set("role", "tablist").label(label).children(tabs.into_iter().enumerate().map(
        |(index, (title, selected, action))| {
            let tab = tag("button").key(title.clone()).set("role", "tab").state("aria-selected", selected);
            tab.set("tabindex", if index == entry { "0" } else { "-1" }).child(title).on(action)
        },
    ))
}

pub(super) fn tabpanel(title: String) -> Tag {
    tag("div").set("role", "tabpanel").label(title)
}

/// The tabs of the figures that a slot can hold. `shown` may be one more.
pub(super) fn of_figures(state: &State, slot: Slot, key: &str, shown: Option<Panel>) -> Tag {
    let mut panels = proxlab_editor::tabs(slot, &state.work, state.applicable_panels());
    panels.extend(shown.filter(|shown| !panels.contains(shown)));
    let tab = |panel| (state.panel_title(panel), Some(panel) == shown, Action::Panel(slot, panel));
    tablist(state.say(key), panels.into_iter().map(tab))
}
