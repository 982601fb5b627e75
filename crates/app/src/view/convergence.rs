//! The choices of the convergence chart, folded away.

use proxlab_documents::{Against, Measure, Panel};
use proxlab_editor::{Action, ChartChange, State, chart_choices};
use proxlab_problem::Named;

use super::annotations;
use super::fields::{checkbox, fold, select};
use crate::html::{Tag, tag};

/// Nothing until the reader turns to the chart, or compares runs.
pub(super) fn tools(state: &State) -> Option<Tag> {
    let (view, compares) = (&state.work.view, state.work.scenario.runs.len() > 1);
    let is_picked = [view.panel, view.stage].contains(&Some(Panel::Convergence));
    let is_changed = view.measure.is_some() || view.against != Against::Steps || view.log_k;
    let choices = || {
        let (chosen, against, log_k) = chart_choices(state);
        let offered = state.run().map_or(&[][..], |run| &run.measures);
        let chosen = chosen.filter(|chosen| offered.contains(chosen));
        let usual = [(String::new(), state.say("chart.usual"))];
        let named = offered
            .iter()
            .map(|measure| (measure.name().to_owned(), state.say(&format!("chart.{}", measure.name()))));
        let measures: Vec<_> = usual.into_iter().chain(named).collect();
        let measure = select(
            &measures,
            chosen.map_or("", Measure::name).to_owned(),
            Action::Chart(ChartChange::Measure),
        );
        let axes =
            [("", "chart.steps"), ("work", "chart.work")].map(|(id, key)| (id.to_owned(), state.say(key)));
        let along = select(
            &axes,
            axes[usize::from(against == Against::Work)].0.clone(),
            Action::Chart(ChartChange::Against),
        );
        let log = state.say(if against == Against::Work { "chart.log-work" } else { "chart.log-k" });
        tag("div.wrap")
            .child(measure.label(state.say("chart.measure")))
            .child(along.label(state.say("chart.against")))
            .child(checkbox(log_k, log, Action::Chart(ChartChange::LogK)))
            .child((!state.ui.unfolded.contains(&"more")).then(|| annotations::optimum(state)))
    };
    (compares || is_picked || is_changed)
        .then(|| tag("div.tools chart detail").child(fold(state, "chart", state.say("chart"), &choices)))
}
