//! The region "Worked step": the selected step as a lecturer writes it on the board.

use proxlab_editor::{Action, State, WorkedAction, worked};
use proxlab_protocol::{WorkedItem, WorkedLine};

use super::fields::button;
use crate::html::{Tag, math, tag, trailing};

pub(super) fn region(state: &State) -> Option<Tag> {
    worked::is_shown(state).then(|| {
        let is_outdated = state.shown.is_worked_outdated || state.refusal().is_some();
        tag("section.worked")
            .set("role", "region")
            .label(state.say("worked"))
            .flag("data-outdated", is_outdated)
            .child(trailing("worked", || body(state)))
    })
}

fn body(state: &State) -> Option<Tag> {
    let (report, shown) = (worked::report(state)?, worked::lines_shown(state));
    let word = if state.ui.copied == Some(worked::COPIED) { "share.copied" } else { "worked.copy" };
    let heading = tag("div.row").child(tag("h2.wide cut").child(report.title.as_str())).child(button(
        state,
        "button.link quiet detail",
        word,
        Action::Worked(WorkedAction::Copy),
    ));
    let more = (shown < report.lines.len())
        .then(|| button(state, "button.link quiet", "worked.more", Action::Advance(true)));
    let lines =
        tag("div.scroll").set("tabindex", "0").child(board(state, &report.lines[..shown], None)).child(more);
    Some(tag("div").child(heading).child(lines))
}

/// The lines, of which one may be marked.
pub(super) fn board(state: &State, lines: &[WorkedLine], marked: Option<usize>) -> Tag {
    let row = |(index, line): (usize, &WorkedLine)| {
        tag("div")
            .state("aria-current", marked == Some(index))
            .child(tag("dt").child(line.label.as_str()))
            .child(items(tag("dd"), &line.items))
    };
    tag("dl.board")
        .set("style", format!("--run:{}", state.theme().run_colour(state.run_index())))
        .children(lines.iter().enumerate().map(row))
}

pub(super) fn items(parent: Tag, items: &[WorkedItem]) -> Tag {
    parent.children(items.iter().enumerate().map(|(index, item)| match item {
        WorkedItem::Words(words) => tag("span").child(format!("{words} ")),
        WorkedItem::Formula(latex) => {
            let comma = matches!(items.get(index + 1), Some(WorkedItem::Formula(_))).then_some(",");
            tag("span.equation").child(math(latex.clone() + comma.unwrap_or_default())).child(" ")
        }
    }))
}
