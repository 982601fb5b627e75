//! Puts a scenario that was changed by hand in the place of the work's.

use proxlab_solver::Scenario;

use crate::action::{Edit, List};
use crate::state::State;
use crate::tuning;
use crate::work::Work;

/// Says whether anything has changed. A change that `goes_on` from the last is undone with it.
pub(super) fn commit(state: &mut State, scenario: Scenario, goes_on: bool) -> bool {
    if scenario == state.work.scenario {
        return false;
    }
    let mut work = Work { scenario, ..state.work.clone() };
    let (before, after) = (&state.work.scenario.problem, &work.scenario.problem);
    let is_other_size =
        before.variables != after.variables || before.subject_to.len() != after.subject_to.len();
    if before.texts() != after.texts() {
        work.leave_example();
    }
    work.view.step.take_if(|k| *k >= state.last_step() && *k > 0 && !state.work.view.dissects());
    // λ stays as it is under a drag, which is there to show what the shape alone does.
    state.ui.tuning.clear();
    if is_other_size {
        tuning::follow(state, &Edit::Formula(List::Constraints, 0), &mut work);
    }
    let before = std::mem::replace(&mut state.work, work);
    if !goes_on {
        state.undo.record(before, None);
    }
    // The hint takes room, so that its going would move the picture under a drag.
    state.ui.hint &= state.ui.gesture.is_some();
    true
}
