//! The Theory panel: the method's assumptions and promises, held against this run.

use proxlab_figures::Panel;
use proxlab_solver::analysis::Verdict;

use super::icons;
use super::stage::figure;
use crate::action::Action;
use crate::board::Slot;
use crate::dom::{Tag, tag};
use crate::state::State;

pub(super) fn panel(state: &State, panel: Tag) -> Tag {
    let Some(theory) = &state.theory else {
        return panel.child(tag("p.theory quiet padded").child(state.say("theory.waiting")));
    };
    let (language, (index, run)) = (state.language(), state.run());
    let checks = theory.checks.iter().map(|check| {
        finding(check.verdict, language.assumption(check.assumption, run), language.verdict(check), None)
    });
    let promises = theory.series.iter().map(|series| {
        let go = series
            .broken_at
            .map(|k| state.button("button.link", "theory.go", Action::Select { run: index, k }));
        let verdict = if go.is_some() { Verdict::Fails } else { Verdict::Holds };
        finding(verdict, language.trend(series, run), language.finding(series, run), go)
    });
    let list = |key, items: Vec<Tag>| {
        tag("div").child(tag("h2").child(state.say(key))).child(tag("ul.findings").children(items))
    };
    let body = tag("div.theory scroll padded stack")
        .set("tabindex", "0")
        .child(list("theory.assumptions", checks.collect()))
        .child(list("theory.promises", promises.collect()))
        .child(tag("p").child(language.rate(theory.rate)))
        .child(figure(state, Slot::Theory, Panel::Theory));
    panel.child(body)
}

fn finding(verdict: Verdict, statement: String, found: String, control: Option<Tag>) -> Tag {
    let (item, icon) = match verdict {
        Verdict::Holds => ("li.good", icons::CHECK),
        Verdict::NoCounterexample => ("li", icons::UNPROVED),
        Verdict::Fails => ("li.bad", icons::WARNING),
    };
    let words = tag("div").child(format!("{statement}: ")).child(tag("span.found").child(found)).child(" ");
    tag(item).child(icons::icon(icon)).child(words.child(control))
}
