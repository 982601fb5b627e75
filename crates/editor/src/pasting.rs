//! Whole problems and whole matrices that come as text.

use proxlab_engine::ReadProblem;
use proxlab_solver::{Matrix, Scenario};

use crate::action::{Action, Edit};
use crate::notice::Notice;
use crate::state::State;
use crate::ui::Pasted;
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

/// Opens what the engine has made of a text, and shows the two side by side. One undo goes back to before.
pub(crate) fn take(state: &mut State, reading: Result<ReadProblem, String>) {
    let Some(text) = state.ui.reading.take() else { return };
    if let Some((Action::Edit(edit), _)) = state.ui.typed.take() {
        state.undo.abandon(&edit, &mut state.work);
    }
    let outcome = reading.and_then(|ReadProblem { scenario, warnings }| {
        let mut scenario =
            Scenario::from_json(&scenario).map_err(|refusal| state.language().refusal(&refusal))?;
        // The user's own words are about their work, and an example's about that example.
        let ([title, notes], before) = (state.work.borrowed_words(), &state.work.scenario);
        scenario.title = before.title.clone().filter(|_| !title);
        scenario.notes = before.notes.clone().filter(|_| !notes);
        let problem = scenario.problem.clone();
        opening::open(state, Ok(Work { has_chosen_parameter: false, ..Work::of(scenario) }));
        Ok((problem, warnings))
    });
    state.ui.pasted = Some(Pasted { edited: text.clone(), text, outcome });
}
