//! Lets the engine choose λ or r for a new method or a new problem, until the user has chosen one.

use proxlab_documents::{Key, RunSpec};

use crate::state::State;
use crate::state::work::Work;

/// The runs whose parameter is to be chosen after a change from `before`, as a request names them.
pub(crate) fn wanted(before: &Work, work: &Work) -> Vec<(usize, bool)> {
    let (old, new) = (&before.scenario.problem, &work.scenario.problem);
    let is_other_problem =
        old.texts() != new.texts() || old.matrices != new.matrices || old.names() != new.names();
    let (runs, count) = (work.scenario.runs.iter().zip(&before.scenario.runs), work.scenario.runs.len());
    let wants = |(index, (run, old)): (usize, (&RunSpec, &RunSpec))| {
        let is_other_method = (run.method, run.accelerated) != (old.method, old.accelerated);
        let chosen = &work.chosen[index];
        // Compared runs are there to differ.
        let is_due = if is_other_problem { count == 1 } else { is_other_method };
        (is_due && !chosen.has(run.method.parameter()))
            .then_some((index, chosen.is_tuned && is_other_problem))
    };
    runs.enumerate().filter(|_| count == before.scenario.runs.len()).filter_map(wants).collect()
}

/// Takes the values that the engine has found, as part of the edit that called for them.
pub(crate) fn take(state: &mut State) {
    if !state.shows_this_scenario() || std::mem::take(&mut state.ui.tuning).is_empty() {
        return;
    }
    let Work { scenario, chosen, .. } = &mut state.work;
    for (run, value) in &state.shown.report.tuned {
        scenario.set(*run, &Key::Setting(scenario.runs[*run].method.parameter()), *value);
        chosen[*run].is_tuned = true;
    }
}
