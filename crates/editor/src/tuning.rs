//! Lets the engine choose λ or r for a new method or a new problem, until the user has chosen one.

use proxlab_solver::{Key, Setting};

use crate::action::Edit;
use crate::state::State;
use crate::work::Work;

/// Notes what an edit, which has led to `work`, means for the runs' parameters.
pub(crate) fn follow(state: &mut State, edit: &Edit, work: &mut Work) {
    let (before, after) = (&state.work.scenario.problem, &work.scenario.problem);
    let is_other_problem = before.texts() != after.texts()
        || before.matrices != after.matrices
        || before.names() != after.names();
    state.ui.tuning = match edit {
        Edit::Choose(Setting::Method) | Edit::Toggle(Setting::Accelerated) => vec![state.run_index()],
        Edit::Number(key) | Edit::Slide { key, .. }
            if matches!(key, Key::Setting(Setting::Lambda | Setting::R)) =>
        {
            work.has_chosen_parameter = true;
            vec![]
        }
        // A keystroke starts from the work as it was before the first, and so must tune again.
        _ if !work.has_chosen_parameter
            && (is_other_problem || matches!(edit, Edit::Formula(..) | Edit::Entry(..))) =>
        {
            (0..work.scenario.runs.len()).collect()
        }
        _ => vec![],
    };
}

/// Takes the values that the engine has found, as part of the edit that called for them.
pub(crate) fn take(state: &mut State) {
    if !state.shows_this_scenario() || std::mem::take(&mut state.ui.tuning).is_empty() {
        return;
    }
    let scenario = &mut state.work.scenario;
    for (run, value) in &state.shown.report.tuned {
        scenario.set(*run, &Key::Setting(scenario.runs[*run].method.parameter()), *value);
    }
}
