//! Choosing a step, and playing a run.

use crate::state::State;
use crate::state::ui::Play;

/// How long playing dwells on a step, and about the longest that a whole run takes, in milliseconds.
const DWELL: f64 = 700.0;
const WHOLE_PLAY: f64 = 15_000.0;

pub(crate) fn select(state: &mut State, k: usize) {
    state.work.view.step = Some(k);
    (state.ui.play, state.ui.hint, state.ui.scrolled_to) = (None, false, None);
}

pub(crate) fn toggle(state: &mut State) {
    if state.ui.play.take().is_none() {
        select(state, if state.step() == state.last_step() { 0 } else { state.step() });
        state.ui.play = Some(Play::default());
    }
}

/// Moves the step on if it is time to. A calm play takes longer strides instead of quicker ones.
pub(crate) fn tick(state: &mut State, now: f64) {
    let (k, last, calm) = (state.step(), state.last_step(), state.screen.prefers_calm);
    let Some(play) = &mut state.ui.play else { return };
    let waited = now - *play.since.get_or_insert(now);
    // The first steps are the telling ones, so even a long run starts slowly.
    let pace = (DWELL * 0.85f64.powf(k as f64)).max(WHOLE_PLAY / last as f64).min(DWELL);
    // The point rests for a moment on each iterate, and glides between them.
    let share = ((waited / pace - 0.2) / 0.8).clamp(0.0, 1.0);
    play.progress = if calm { 0.0 } else { share * share * (3.0 - 2.0 * share) };
    if waited >= if calm { DWELL } else { pace } {
        let k = last.min(k + (waited.min(DWELL) / pace).max(1.0) as usize);
        select(state, k);
        state.ui.play = (k < last).then_some(Play { since: Some(now), progress: 0.0 });
    }
}
