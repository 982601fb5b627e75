//! What the page looks like in a given state. Views keep no state of their own.

mod bar;
mod fields;
mod figure;
mod icons;
mod lesson;
mod method;
mod panels;
mod problem;
mod remarks;
mod sensitivity;
mod share;
mod stage;
mod table;
mod text;
mod theory;

use proxlab_editor::{Action, State};

use crate::html::{Tag, tag};
use fields::icon_button;

pub(crate) fn page(state: &State) -> Tag {
    let notice = state.ui.notice.as_ref().map(|notice| {
        let text = tag("p.wide").child(notice.words(state.language()));
        tag("div.notice row").child(text).child(icon_button(state, icons::CLOSE, "dismiss", Action::Dismiss))
    });
    let settings = tag("div.settings")
        .child(problem::section(state))
        .child(method::section(state))
        .child(problem::notes(state));
    tag("div.page")
        .child(bar::bar(state))
        .child(tag("div").set("role", "alert").child(notice))
        .child(tag("main").child(settings).child(stage::stage(state)).child(panels::panels(state)))
}
