//! Where the worked step shows, and how much of it.

use proxlab_documents::Panel;
use proxlab_protocol::WorkedReport;

use crate::action::{Slot, WorkedAction};
use crate::message::Effect;
use crate::state::State;
use crate::state::layout::Arrangement;
use crate::{question, quiz};

/// What [`Ui::copied`](crate::state::ui::Ui) holds once the step has been copied.
pub const COPIED: &str = "worked";

pub fn is_shown(state: &State) -> bool {
    let view = &state.work.view;
    if state.shows_card() || state.preferences.embed && !state.ui.present {
        // The marking of a wrong answer has these lines itself.
        let is_in_marking =
            question::marking(state).is_some_and(|it| !it.lines.is_empty()) && !quiz::is_revealed(state);
        return view.worked == Some(true) && !is_in_marking;
    }
    match state.arrangement() {
        Arrangement::Strip => view.worked == Some(true),
        Arrangement::Stack => true,
        // The theory and a sweep need the room.
        Arrangement::Columns => {
            let is_crowded =
                view.theory || state.ui.lesson_tab || state.panel_in(Slot::Side) == Panel::Sensitivity;
            !is_crowded && (state.ui.present || !state.ui.folded[1])
        }
    }
}

pub fn report(state: &State) -> Option<&WorkedReport> {
    state.shown.report.worked.as_ref().filter(|_| is_shown(state) && state.shows_this_work())
}

/// How many of its lines can be read. A presenter reveals them one by one.
pub fn lines_shown(state: &State) -> usize {
    let all = report(state).map_or(0, |report| report.lines.len());
    match state.ui.revealed_lines {
        _ if !state.ui.present => all,
        (place, count) if place == self::place(state, state.step()) => count.clamp(all.min(1), all),
        _ => all.min(1),
    }
}

/// Whether a card's answer is on show. A presenter first goes through the lines that lead to it.
pub fn is_answer_shown(state: &State) -> bool {
    let is_awaited = state.ui.lesson.progress.awaits_last_line && state.ui.present && report(state).is_some();
    quiz::is_answered(state) && !is_awaited
}

/// The work and the move that the lines of a selected step belong to. The last two steps share theirs.
fn place(state: &State, k: usize) -> (u32, usize) {
    let has_own = report(state).is_some_and(|report| report.k == k);
    (state.ui.opened, if has_own { k } else { k.min(state.last_step().saturating_sub(1)) })
}

/// Shows one line more or less, and says whether there was one.
pub(crate) fn reveal(state: &mut State, is_forward: bool) -> bool {
    // In Present the picture has the screen until the first line is asked for.
    if is_forward
        && state.ui.present
        && state.work.lesson.is_none()
        && state.work.view.worked.is_none()
        && !is_shown(state)
    {
        state.work.view.worked = Some(true);
        return true;
    }
    let (shown, all) = (lines_shown(state), report(state).map_or(0, |report| report.lines.len()));
    let wanted = if is_forward { shown + 1 } else { shown.saturating_sub(1) };
    let is_possible = state.ui.present && (1..=all).contains(&wanted);
    if is_possible {
        state.ui.revealed_lines = (place(state, state.step()), wanted);
    }
    // The answer comes with the last line, or by itself if no line was left.
    let was_awaited = quiz::is_answered(state) && !is_answer_shown(state);
    let tells_answer = is_forward && wanted >= all && was_awaited;
    state.ui.lesson.progress.awaits_last_line &= !tells_answer;
    is_possible || tells_answer
}

/// Asks for the line after the last, which is hidden with the answer.
pub(crate) fn reveal_hidden(state: &mut State) {
    state.ui.revealed_lines = (place(state, state.step()), lines_shown(state) + 1);
    state.ui.lesson.progress.awaits_last_line = state.ui.present;
}

/// Whoever goes back to a step finds it as it was left.
pub(crate) fn reveal_all(state: &mut State) {
    state.ui.revealed_lines = (place(state, state.step()), usize::MAX);
}

pub(crate) fn act(state: &mut State, action: WorkedAction) -> Option<Effect> {
    match action {
        WorkedAction::Toggle => {
            state.work.view.worked = Some(!is_shown(state));
            None
        }
        WorkedAction::Copy => {
            let latex = report(state)?.latex.clone();
            state.ui.copied = Some(COPIED);
            Some(Effect::CopyText(latex))
        }
    }
}
