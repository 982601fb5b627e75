//! What an edit cannot do without changing more than it names, in words.

use proxlab_documents::Key;
use proxlab_problem::{Matrix, Setting};
use proxlab_protocol::Equation;

use crate::action::Edit;
use crate::state::State;
use crate::state::work::Work;

pub(crate) fn consequence(state: &State, edit: &Edit, before: &Work, work: &Work) -> Option<String> {
    match edit {
        Edit::Entry(name, _) => {
            let [old, new] =
                [before, work].map(|work| work.scenario.problem.matrices.get(name).map(Matrix::shape));
            let [old, new] = [old?, new?].map(|[rows, columns]| format!("{rows}×{columns}"));
            (old != new)
                .then(|| state.fill("notice.reshaped", &[("name", name), ("old", &old), ("new", &new)]))
        }
        Edit::Number(Key::Weight(_)) if before.chosen[state.run_index()].has(Setting::Weights) => {
            let weights = work.scenario.runs[state.run_index()].unit_weights();
            Some(state.fill("notice.reweighted", &[("z", &Equation::of("", "", &weights, 3, 0.0).value)]))
        }
        Edit::Formula(_) | Edit::Sense(..) => {
            (before.rows.objectives() != work.rows.objectives()).then(|| state.say("notice.renumbered"))
        }
        _ => None,
    }
}
