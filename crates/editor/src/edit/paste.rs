//! Whole problems that come as text.

use proxlab_documents::{Scenario, View};
use proxlab_protocol::ReadProblem;

use crate::action::{Action, Edit};
use crate::files::open;
use crate::state::State;
use crate::state::chosen::Chosen;
use crate::state::notice::Notice;
use crate::state::ui::Pasted;
use crate::state::work::Work;

/// Has the engine read a formula's text as a whole problem, if it looks like one and is not being typed out.
pub(crate) fn watch(state: &mut State, action: &Action, text: &str) {
    let (typed, text) = match (action, &state.ui.typed) {
        (Action::FinishTyping, Some((typed, text))) => (typed, text.as_str()),
        (_, Some((_, before))) if text.chars().count().abs_diff(before.chars().count()) <= 1 => return,
        _ => (action, text),
    };
    let is_formula = matches!(typed, Action::Edit(Edit::Formula(_)));
    if is_formula && Scenario::looks_like_problem(text) && Scenario::lone_objective(text).is_none() {
        state.ui.reading = Some(text.to_owned());
    }
}

/// Opens what the engine has made of a text, and shows the two side by side. One undo goes back to before.
pub(crate) fn take(state: &mut State, reading: Result<ReadProblem, String>) {
    let Some(text) = state.ui.reading.take() else { return };
    if let Some((field @ Action::Edit(_), _)) = state.ui.typed.take() {
        state.undo.abandon(&field, &mut state.work);
    }
    let outcome = reading.and_then(|ReadProblem { scenario, warnings }| {
        let mut scenario =
            Scenario::from_json(&scenario).map_err(|refusal| state.language().refusal(&refusal))?;
        // The user's own words are about their work, and an example's about that example.
        let ([title, notes], before) = (state.work.borrowed_words(), &state.work.scenario);
        scenario.title = before.title.clone().filter(|_| !title);
        scenario.notes = before.notes.clone().filter(|_| !notes);
        let (problem, was_own) = (scenario.problem.clone(), !state.work.is_untouched());
        let chosen = vec![Chosen::tuned(); scenario.runs.len()];
        let view = View { step: Some(0), ..View::default() };
        open::open(state, Ok(Work { chosen, view, ..Work::of(scenario) }));
        if was_own && state.ui.notice.is_none() {
            state.ui.notice = Some(Notice::Changed(state.say("notice.replaced")));
        }
        Ok((problem, warnings))
    });
    state.ui.pasted = Some(Pasted { edited: text.clone(), text, outcome });
}
