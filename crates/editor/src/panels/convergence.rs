//! The choices of the convergence chart.

use proxlab_documents::{Against, Layer, Measure, Panel};
use proxlab_problem::Named;

use crate::action::ChartChange;
use crate::state::State;

/// The chart's measure, what it is drawn against, and whether that is on a log scale. The bounds have their own.
pub fn chart_choices(state: &State) -> (Option<Measure>, Against, bool) {
    let view = &state.work.view;
    let has_bounds = state.run().is_some_and(|run| run.layers.contains(&(Panel::Convergence, Layer::Bounds)));
    match has_bounds && view.shows(Layer::Bounds) {
        true => (Some(Measure::Gap), Against::Steps, true),
        false => (view.measure, view.against, view.log_k),
    }
}

pub(crate) fn change(state: &mut State, change: ChartChange, text: &str) {
    let choices = chart_choices(state);
    let view = &mut state.work.view;
    (view.measure, view.against, view.log_k) = choices;
    view.switch(Layer::Bounds, false);
    match change {
        ChartChange::Measure => view.measure = Measure::named(text),
        ChartChange::Against => view.against = if text.is_empty() { Against::Steps } else { Against::Work },
        ChartChange::LogK => view.log_k = !text.is_empty(),
    }
}
