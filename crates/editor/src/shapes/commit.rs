//! Puts a scenario that was changed by hand in the place of the work's.

use proxlab_documents::Scenario;

use crate::action::Action;
use crate::state::State;
use crate::state::work::Work;

/// Says whether anything has changed. The changes of one `source` in a row are one step of undo.
pub(super) fn commit(state: &mut State, scenario: Scenario, source: Option<Action>) -> bool {
    if scenario == state.work.scenario {
        return false;
    }
    let base = crate::edit::commit::base(state, source.as_ref());
    let mut work = Work { scenario, view: state.work.view.clone(), ..base.clone() };
    let (before, after) = (&base.scenario.problem, &work.scenario.problem);
    let is_other_size =
        before.variables != after.variables || before.subject_to.len() != after.subject_to.len();
    if before.texts() != after.texts() {
        work.leave_example();
    }
    crate::edit::commit::commit(state, work, source, &[]);
    // λ stays as it is under a drag, which is there to show what the shape alone does.
    state.ui.tuning.retain(|_| is_other_size);
    // The hint takes room, so that its going would move the picture under a drag.
    state.ui.hint &= state.ui.gesture.is_some();
    true
}
