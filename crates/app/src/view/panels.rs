//! The right column: two sets of tabs, with charts above and words and numbers below.

use super::fields::icon_button;
use super::figure::{figure, pair, zoom};
use proxlab_editor::{Action, Lower, Slot, State};
use proxlab_figures::Panel;

use super::{icons, lesson, sensitivity, table, theory};
use crate::html::{Tag, tag};

struct Tab {
    title: String,
    selected: bool,
    action: Action,
}

pub(super) fn panels(state: &State) -> Option<Tag> {
    // Embedded in a course page, the panels are shown only where the link asks for one.
    let shown = |asked: bool| asked || !state.settings.embed;
    let upper = shown(state.work.view.panel.is_some()).then(|| upper(state));
    let lower = shown(state.lower() != Lower::Table).then(|| lower(state));
    (upper.is_some() || lower.is_some())
        .then(|| tag("div.panels").flag("data-enlarged", state.ui.enlarged).child(upper).child(lower))
}

fn upper(state: &State) -> Tag {
    let panel = if state.theory_is_above() { Panel::Theory } else { state.panel_in(Slot::Side) };
    let is_tab = |each: &Panel| *each != Panel::Plane && (*each != Panel::Theory || state.theory_is_above());
    let tabs = state.applicable_panels().iter().copied().filter(is_tab).map(|each| Tab {
        title: state.panel_title(each),
        selected: each == panel,
        action: Action::Panel(each),
    });
    let enlarge = icon_button(state, icons::ENLARGE, "tabs.enlarge", Action::Enlarge)
        .state("aria-pressed", state.ui.enlarged);
    tabbed(state.say("tabs.figures"), tabs.collect(), Some(enlarge), &|body| match panel {
        Panel::Theory => theory::panel(state, body),
        Panel::Sensitivity => body.child(sensitivity::tools(state)).child(figure(state, Slot::Side)),
        Panel::Pareto | Panel::Dual => {
            let tools = tag("div.tools row").child(tag("div.wrap wide").child(pair(state, panel)));
            body.child(tools.child(zoom(state, Slot::Side))).child(figure(state, Slot::Side))
        }
        _ => body.child(None::<Tag>).child(figure(state, Slot::Side)),
    })
}

fn lower(state: &State) -> Tag {
    let tabs = [(Lower::Table, "tabs.table"), (Lower::Theory, "tabs.theory"), (Lower::Lesson, "tabs.lesson")]
        .into_iter()
        .filter(|(tab, _)| *tab != Lower::Theory || !state.theory_is_above())
        .map(|(tab, key)| Tab {
            title: state.say(key),
            selected: tab == state.lower(),
            action: Action::Lower(tab),
        });
    tabbed(state.say("tabs.details"), tabs.collect(), None, &|body| match state.lower() {
        Lower::Table if state.ui.present && !state.ui.table_asked => body,
        Lower::Table => body.child(table::table(state)),
        Lower::Theory => theory::panel(state, body),
        Lower::Lesson => lesson::panel(state, body),
    })
}

fn tabbed(label: String, tabs: Vec<Tab>, tool: Option<Tag>, fill: &dyn Fn(Tag) -> Tag) -> Tag {
    let mut list = tag("div").set("role", "tablist").label(label);
    let mut body = tag("div").set("role", "tabpanel");
    for Tab { title, selected, action } in tabs {
        if selected {
            body = body.label(title.clone());
        }
        let tab = tag("button").set("role", "tab").state("aria-selected", selected);
        list = list.child(tab.set("tabindex", if selected { "0" } else { "-1" }).child(title).on(action));
    }
    tag("section").child(tag("div.tabs").child(list).child(tool)).child(fill(body))
}
