//! The gallery: a picture for each example, grouped by idea.

use proxlab_editor::{Action, Menu, State};
use proxlab_messages::gallery::{ENTRIES, Entry};

use super::fields::{icon_button, select};
use super::icons;
use crate::html::{Tag, tag};

/// The element is always there, so that the browser can give the focus back when it closes.
pub(super) fn dialog(state: &State) -> Tag {
    let dialog = tag("dialog.gallery").label(state.say("examples"));
    if state.ui.menu != Some(Menu::Gallery) {
        return dialog;
    }
    let search = tag("input").set("type", "search").set("placeholder", state.say("examples.search"));
    let search = search.label(state.say("examples.search")).value(state.ui.search.clone());
    let head = tag("div.row gallery-head")
        .child(tag("h2").child(state.say("examples")))
        .child(search.on_input(Action::SearchGallery))
        .child(icon_button(state, icons::CLOSE, "close", Action::Menu(None)));
    let found: Vec<_> = ENTRIES.iter().filter(|entry| entry.matches(&state.ui.search)).collect();
    let groups = found.chunk_by(|a, b| a.group == b.group).map(|group| {
        tag("section")
            .key(group[0].group.to_owned())
            .child(tag("h3").child(group[0].group_title(state.language())))
            .child(tag("ul").children(group.iter().map(|entry| card(state, entry))))
    });
    let none = found.is_empty().then(|| tag("p").child(state.say("examples.none")));
    dialog.child(head).child(tag("div.groups").children(groups).children(none))
}

fn card(state: &State, entry: &Entry) -> Tag {
    let (id, language) = (state.example_of(entry), state.language());
    let opener = tag("button")
        .state("aria-current", state.work.example_id() == Some(id))
        .child(tag("canvas").set("data-example", id).state("aria-hidden", true))
        .child(tag("strong").child(entry.title(language)))
        .child(tag("span.quiet").child(entry.notice(language)))
        .on(Action::Example(Some(id)));
    tag("li").key(entry.id().to_owned()).child(opener).child(choices(state, entry, id, &Action::PickInFamily))
}

/// The two choices that tell a family's examples apart.
pub(super) fn choices(state: &State, entry: &Entry, id: &str, action: &Action) -> Option<Tag> {
    let place = entry.place_of(id).filter(|_| entry.is_family())?;
    Some(tag("div.family").children([0, 1].map(|axis| {
        let (name, options) = entry.choice(axis, place, state.language());
        select(&options, id.to_owned(), action.clone()).label(name)
    })))
}
