//! The right column: a figure above, and words and numbers below.

use proxlab_documents::Panel;
use proxlab_editor::{Action, Arrangement, Lower, Slot, State};

use super::fields::{button, icon_button};
use super::figure::{figure, pair};
use super::tabs::{self, tablist, tabpanel};
use super::{convergence, icons, lesson, ranking, sensitivity, table, theory};
use crate::html::{Tag, tag, trailing};

pub(super) fn panels(state: &State) -> Option<Tag> {
    let (view, arrangement) = (&state.work.view, state.arrangement());
    // In a course page, and beside a lesson in Present mode, only what was asked for shows.
    let is_spare = state.preferences.embed || arrangement == Arrangement::Strip;
    let upper = (!is_spare || view.panel.is_some() || state.theory_is_above()).then(|| upper(state));
    let has_moved = arrangement == Arrangement::Stack && state.ui.lesson_tab;
    let lower = (!has_moved && (!is_spare || state.lower() != Lower::Table))
        .then(|| trailing("lower", || lower(state)));
    (upper.is_some() || lower.is_some()).then(|| tag("div.panels").child(upper).child(lower))
}

fn upper(state: &State) -> Tag {
    let panel = if state.theory_is_above() { Panel::Theory } else { state.panel_in(Slot::Side) };
    let body = tabpanel(state.panel_title(panel));
    let body = match panel {
        Panel::Theory => theory::panel(state, body),
        _ => body
            .child(own_tools(state, panel))
            .child(pair(state, panel).map(|pair| tag("div.tools").child(pair)))
            .child(figure(state, Slot::Side)),
    };
    let tabs = || {
        let swap =
            (panel != Panel::Theory).then(|| icon_button(state, icons::ENLARGE, "tabs.swap", Action::Swap));
        tag("div.tabs").child(tabs::of_figures(state, Slot::Side, "tabs.figures", panel)).child(swap)
    };
    tag("section.upper").child(trailing("side tabs", tabs)).child(body)
}

/// The controls that stand above a figure, wherever it is.
pub(super) fn own_tools(state: &State, panel: Panel) -> Option<Tag> {
    match panel {
        Panel::Sensitivity => Some(sensitivity::tools(state)),
        Panel::Convergence => convergence::tools(state),
        _ => None,
    }
}

pub(super) fn lower(state: &State) -> Tag {
    let all = [(Lower::Table, "tabs.table"), (Lower::Theory, "tabs.theory"), (Lower::Lesson, "tabs.lesson")];
    let tabs = all.into_iter().filter(|(tab, _)| *tab != Lower::Theory || !state.theory_is_above());
    let tabs = tabs.map(|(tab, key)| (state.say(key), tab == state.lower(), Action::Lower(tab)));
    let body = tabpanel(state.say(all[state.lower() as usize].1));
    let (tool, body) = match state.lower() {
        Lower::Table => {
            let all = button(state, "button.link quiet", "table.all", Action::AllColumns);
            (
                Some(all.state("aria-pressed", state.ui.all_columns)),
                body.child(ranking::ranking(state)).child(table::table(state)),
            )
        }
        Lower::Theory => (None, theory::panel(state, body)),
        Lower::Lesson => (None, lesson::panel(state, body)),
    };
    tag("section.lower")
        .child(tag("div.tabs").child(tablist(state.say("tabs.details"), tabs)).child(tool))
        .child(body)
}
