//! The controls of the Sensitivity panel: what to sweep, over what range, and what to show.

use super::fields::{number_field, select};
use proxlab_editor::{Action, State, SweepChange};
use proxlab_solver::analysis::{Axis, Outcome};

use crate::html::{Tag, tag};

pub(super) fn tools(state: &State) -> Tag {
    let sweep = state.shown.report.sweep.as_ref();
    let axis = |index| axis(state, index, sweep.and_then(|sweep| sweep.axes.get(index)));
    let outcomes = Outcome::ALL.map(|outcome| (outcome.name().to_owned(), state.language().outcome(outcome)));
    let outcome =
        select(&outcomes, state.work.view.outcome.name().to_owned(), Action::Sweep(SweepChange::Outcome));
    let [done, all] = sweep.map_or([0, 0], |sweep| sweep.progress);
    let progress = tag("progress").set("value", done.to_string()).set("max", all.max(1).to_string());
    let error = sweep.and_then(|sweep| sweep.error.as_deref()).map(|error| tag("p.refusal").child(error));
    tag("div.tools sweep")
        .children(axis(0))
        .children(axis(1))
        .child(outcome.label(state.say("sweep.outcome")))
        .child(progress.label(state.say("sweep.progress")).flag("data-done", done == all))
        .child(error)
}

/// An axis' parameter and its two ends.
fn axis(state: &State, index: usize, axis: Option<&Axis>) -> [Tag; 3] {
    let (scenario, run) = (&state.work.scenario, state.run_index());
    let mut options: Vec<_> =
        (index == 1).then(|| (String::new(), state.say("sweep.none"))).into_iter().collect();
    let prefix = ["", "× "][index];
    let parameters = scenario.parameters(run);
    options.extend(
        parameters
            .iter()
            .map(|each| (each.key.id(), format!("{prefix}{}", state.shown_as(&each.key).symbol))),
    );
    let chosen = axis.and_then(|axis| scenario.find_parameter(run, &axis.parameter)).map(|found| found.key);
    let id = chosen.as_ref().map(|key| key.id()).unwrap_or_default();
    let choice = select(&options, id, Action::Sweep(SweepChange::Parameter(index)));
    let [from, to] = [0, 1].map(|end| match axis.zip(chosen.as_ref()) {
        Some((axis, key)) => {
            let shown = state.shown_as(key);
            // Where the notation turns the parameter over, its lower end is the scenario's upper one.
            let own = if shown.is_inverted() { 1 - end } else { end };
            number_field(
                state,
                shown.convert([axis.from, axis.to][own]),
                Action::Sweep(SweepChange::End(index, own)),
            )
            .label(state.fill(["sweep.from", "sweep.to"][end], &[("name", &shown.symbol)]))
        }
        None => tag("span"),
    });
    [choice.label(state.say(["sweep.first", "sweep.second"][index])), from, to]
}
