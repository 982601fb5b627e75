//! The controls of the Sensitivity panel: what to sweep, over what range, and what to show.

use proxlab_solver::analysis::{Axis, Outcome};

use super::fields::select;
use crate::action::Action;
use crate::dom::{Tag, tag};
use crate::state::{State, SweepChange};

pub(super) fn tools(state: &State) -> Option<Tag> {
    let request = state.sweep_request()?;
    let outcomes = Outcome::ALL.map(|outcome| (outcome.name().to_owned(), state.language().outcome(outcome)));
    let outcome =
        select(&outcomes, state.work.view.outcome.name().to_owned(), Action::Sweep(SweepChange::Outcome));
    let [done, all] = state.survey.progress();
    let progress = tag("progress").set("value", done.to_string()).set("max", all.max(1).to_string());
    let error = state.survey.error.as_ref().map(|error| {
        tag("p.refusal").child(state.language().sweep_error(error, &state.solution.scenario, request.run))
    });
    let tools = tag("div.tools sweep").children(axis(state, 0, Some(&request.x)));
    let tools =
        tools.child(outcome.label(state.say("sweep.outcome"))).children(axis(state, 1, request.y.as_ref()));
    Some(tools.child(progress.label(state.say("sweep.progress")).flag("data-done", done == all)).child(error))
}

/// An axis' parameter and its two ends.
fn axis(state: &State, index: usize, axis: Option<&Axis>) -> [Tag; 3] {
    let (scenario, run) = (&state.solution.scenario, state.run().0);
    let mut options: Vec<_> =
        (index == 1).then(|| (String::new(), state.say("sweep.none"))).into_iter().collect();
    let prefix = ["", "× "][index];
    let parameters = scenario.parameters(run);
    options.extend(parameters.iter().map(|each| (each.key.id(), format!("{prefix}{}", each.key.symbol()))));
    let chosen = axis.and_then(|axis| scenario.find_parameter(run, &axis.parameter)).map(|found| found.key);
    let id = chosen.as_ref().map(|key| key.id()).unwrap_or_default();
    let choice = select(&options, id, Action::Sweep(SweepChange::Parameter(index)));
    let [from, to] = [0, 1].map(|end| match axis.zip(chosen.as_ref()) {
        Some((axis, key)) => state
            .number_field([axis.from, axis.to][end], Action::Sweep(SweepChange::End(index, end)))
            .label(state.fill(["sweep.from", "sweep.to"][end], &[("name", &key.symbol())])),
        None => tag("span"),
    });
    [choice.label(state.say(["sweep.first", "sweep.second"][index])), from, to]
}
