//! Whole problems and whole matrices that come as text.

use proxlab_solver::{Matrix, Scenario};

use crate::action::{Action, Edit};
use crate::notice::Notice;
use crate::state::State;
use crate::work::Work;
use crate::{edit, opening};

/// Has the engine read a formula's text as a whole problem, if it looks like one and is not being typed out.
pub(crate) fn watch(state: &mut State, action: &Action, text: &str) {
    let (typed, text) = match (action, &state.ui.typed) {
        (Action::FinishTyping, Some((typed, text))) => (typed, text.as_str()),
        (_, Some((_, before))) if text.chars().count().abs_diff(before.chars().count()) <= 1 => return,
        _ => (action, text),
    };
    if matches!(typed, Action::Edit(Edit::Formula(..))) && Scenario::looks_like_problem(text) {
        state.ui.reading = Some(text.to_owned());
    }
}

pub(crate) fn paste(state: &mut State, matrix: Option<String>, text: String) {
    let Some(name) = matrix else {
        state.ui.reading = Some(text);
        return;
    };
    match Matrix::from_pasted(&text) {
        Ok(_) => {
            edit::finish_typing(state);
            edit::apply(state, Edit::Entry(name, [usize::MAX; 2]), &text);
        }
        Err(cause) => state.ui.notice = Some(Notice::Said(state.language().cause(&cause))),
    }
}

/// Opens what the engine has made of a text. One undo goes back to before it was pasted.
pub(crate) fn take(state: &mut State, reading: Result<String, String>) {
    if state.ui.reading.take().is_none() {
        return;
    }
    let scenario = reading.map_err(Notice::Said).and_then(|json| Ok(Scenario::from_json(&json)?));
    if scenario.is_ok()
        && let Some((Action::Edit(edit), _)) = state.ui.typed.take()
    {
        state.undo.abandon(&edit, &mut state.work);
    }
    opening::open(state, scenario.map(|scenario| Work { has_chosen_parameter: false, ..Work::of(scenario) }));
}
