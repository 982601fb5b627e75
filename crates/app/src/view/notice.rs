//! What the page has to tell. What comes of an edit floats over it, so that nothing moves from under the pointer.

use proxlab_editor::{Action, Notice, State};

use super::fields::{button, icon_button};
use super::icons;
use crate::html::{Tag, tag};

pub(super) fn alert(state: &State) -> Tag {
    let fault = state.ui.fault.as_ref().filter(|_| state.ui.typed.is_some());
    let notice = match fault {
        Some(cause) => {
            Some(tag("div.notice floating unfinished row").child(tag("p.wide").child(cause.as_str())))
        }
        None => state.ui.notice.as_ref().map(|it| notice(state, it)),
    };
    tag("div").set("role", "alert").child(notice)
}

fn notice(state: &State, notice: &Notice) -> Tag {
    let offers = match notice {
        Notice::Changed(_) => vec![button(state, "button.outlined", "notice.undo", Action::Undo)],
        Notice::Doubt { readings, .. } => {
            let offer = |(i, (label, _)): (usize, &(String, _))| {
                tag("button.outlined").child(label.as_str()).on(Action::TakeReading(i))
            };
            readings.iter().enumerate().map(offer).collect()
        }
        _ => Vec::new(),
    };
    // A pasted problem's reading stands where a floating notice would.
    let is_of_paste = matches!(notice, Notice::Changed(_)) && state.pasted().is_some();
    tag(if notice.is_of_an_edit() && !is_of_paste { "div.notice floating row" } else { "div.notice row" })
        .child(tag("p.wide").child(notice.words(state.language())))
        .children(offers)
        .child(icon_button(state, icons::CLOSE, "dismiss", Action::Dismiss))
}
