//! Cards that hide the answer or the later steps until their reader asks, or has guessed.

use std::rc::Rc;

use proxlab_documents::Panel;
use proxlab_documents::lesson::{Ask, Lesson};
use proxlab_protocol::{Hidden, Reply, RunReport, Standing};
use proxlab_scene::Figure;

use super::action::{Guess, Progress, Quiz};
use super::author;
use crate::action::Slot;
use crate::message::{Phase, Pixel, Pointer};
use crate::panels::playback;
use crate::state::State;

/// What the card asks of its reader, and the last step that it shows at first. Its author sees everything.
pub fn ask(state: &State) -> Option<(Ask, usize)> {
    let (lesson, card) = state.work.lesson.as_ref().filter(|_| !author::is_writing(state))?;
    lesson.ask(*card)
}

pub fn is_revealed(state: &State) -> bool {
    state.ui.lesson.progress.is_revealed
}

/// Whether the card has steps or an answer that its reader has yet to ask for.
pub(crate) fn keeps_back(state: &State) -> bool {
    let has_words = |(lesson, card): &(Rc<Lesson>, usize)| {
        !lesson.words(*card, "answer", state.language().code()).is_empty()
    };
    let has_any = ask(state).is_some()
        || !author::is_writing(state) && state.work.lesson.as_ref().is_some_and(has_words);
    has_any && !is_answered(state)
}

/// Whether the card's written answer is due.
pub(crate) fn is_answered(state: &State) -> bool {
    is_revealed(state) || hidden(state).is_some_and(|hidden| hidden.is_checked)
}

/// What is hidden just now.
pub fn hidden(state: &State) -> Option<Hidden> {
    let Progress { more, guess, early_end, .. } = state.ui.lesson.progress;
    let after = ask(state).filter(|_| !is_revealed(state))?.1;
    let after = early_end.filter(|end| end.0 == state.edited).map_or(after, |end| end.1) + more;
    Some(Hidden {
        after,
        guess: guess.map(|it| it.at),
        is_checked: guess.is_some_and(|it| it.is_checked),
        asks_for_guess: ask(state)?.0 == Ask::Guess,
    })
}

/// Whether a reply has the whole run, since that ends within the steps that the card shows at first. It is then
/// not to be shown, and the card asks for the last step instead.
pub(crate) fn withholds(state: &mut State, reply: &Reply) -> bool {
    let has_ended = |run: &&RunReport| run.standing != Standing::Open && run.last > 0;
    let is_unasked =
        hidden(state).is_some() && state.ui.lesson.progress.more == 0 && reply.report.refusal.is_none();
    let Some(run) =
        reply.report.run.as_ref().filter(has_ended).filter(|_| is_unasked && reply.id >= state.edited)
    else {
        return false;
    };
    state.ui.lesson.progress.early_end = Some((state.edited, run.last - 1));
    true
}

/// Whether the selected run may have a hidden step.
pub fn has_more(state: &State) -> bool {
    let goes_on = |run: &RunReport| run.standing == Standing::Open;
    hidden(state).is_some() && state.refusal().is_none() && state.run().is_none_or(goes_on)
}

pub fn awaits_guess(state: &State) -> bool {
    matches!(ask(state), Some((Ask::Guess, _)))
        && has_more(state)
        && hidden(state).is_some_and(|it| !it.is_checked)
}

/// Whether a guess stands in the plane with no pointer on it, so that the arrows move it.
pub fn is_aiming(state: &State) -> bool {
    let progress = &state.ui.lesson.progress;
    awaits_guess(state) && progress.guess.is_some() && progress.pointer.is_none()
}

/// Starts afresh on another card, and drops a guess whose axes have gone.
pub(crate) fn follow(state: &mut State) {
    let place = (state.ui.opened, state.work.lesson.as_ref().map(|open| open.1));
    if state.ui.lesson.progress.place != place || author::is_writing(state) {
        state.ui.lesson.progress = Progress { place, ..Progress::default() };
    }
    state.ui.lesson.progress.guess.take_if(|guess| guess.axes != state.work.view.variables);
}

pub(crate) fn act(state: &mut State, action: Quiz, text: &str) {
    let (is_aiming, progress) = (is_aiming(state), &mut state.ui.lesson.progress);
    match action {
        Quiz::NextStep => step(state),
        Quiz::Reveal => reveal(state),
        Quiz::Restart => {
            *progress = Progress { place: progress.place, ..Progress::default() };
            state.ui.play = None;
        }
        Quiz::Aim(by) => _ = aim(state, by),
        Quiz::Check if is_aiming => {
            progress.guess.iter_mut().for_each(|guess| guess.is_checked = true);
            step(state);
        }
        Quiz::Check => {}
        Quiz::GuessAgain => progress.guess = None,
        Quiz::Write => text.clone_into(&mut progress.draft),
        Quiz::Submit => {
            progress.submitted = Some(progress.draft.clone()).filter(|draft| !draft.trim().is_empty())
        }
        Quiz::Choose(place) => {
            (progress.draft, progress.submitted) = (place.to_string(), Some(place.to_string()))
        }
        // That one opens a card.
        Quiz::Seed => {}
    }
}

pub(crate) fn reveal(state: &mut State) {
    (state.ui.lesson.progress.is_revealed, state.ui.lesson.progress.guess) = (true, None);
}

fn step(state: &mut State) {
    let Some(hidden) = hidden(state) else { return };
    state.ui.lesson.progress.more += 1;
    // A view that dissects a step is to show the move that has just been made.
    playback::select(state, hidden.after + usize::from(!state.work.view.dissects()));
}

fn plane(state: &State, slot: Slot) -> Option<&Figure> {
    let figure = &state.picture(slot).filter(|_| awaits_guess(state) && state.shows_this_work())?.figure;
    (figure.panel() == Panel::Plane).then_some(figure)
}

/// Moves the guess by so many pixels. It starts on the selected iterate.
fn aim(state: &mut State, by: Pixel) -> Option<()> {
    let Some(figure) = Slot::ALL.into_iter().find_map(|slot| plane(state, slot)) else {
        state.work.view.stage = Some(Panel::Plane);
        return None;
    };
    let window = figure.window()?;
    let middle = figure.to_pixel([window.x, window.y].map(|[low, high]| (low + high) / 2.0));
    let guess = state.ui.lesson.progress.guess.and_then(|guess| figure.to_pixel(guess.at));
    let [x, y] = guess.or(figure.selected_pixel()).or(middle)?;
    let at = within(figure, [x + by[0], y + by[1]])?;
    place(state, Some(at));
    Some(())
}

/// The point of the plot that is nearest to a pixel.
fn within(figure: &Figure, pixel: Pixel) -> Option<[f64; 2]> {
    let (window, [x, y]) = (figure.window()?, figure.to_data(pixel)?);
    Some([x.max(window.x[0]).min(window.x[1]), y.max(window.y[0]).min(window.y[1])])
}

fn place(state: &mut State, at: Option<[f64; 2]>) {
    let axes = state.work.view.variables;
    state.ui.lesson.progress.guess = at.map(|at| Guess { at, axes, is_checked: false });
}

/// While a guess is awaited, a press in the plane places it and the release checks it. Says whether it took
/// the event.
pub(crate) fn takes(state: &mut State, Pointer { slot, phase, id, at, .. }: Pointer) -> bool {
    let Some(figure) = plane(state, slot).filter(|_| state.ui.gesture.is_none()) else { return false };
    let (point, held) = (within(figure, at), state.ui.lesson.progress.pointer);
    let is_inside = point == figure.to_data(at);
    match phase {
        Phase::Down if held.is_none() && is_inside => state.ui.lesson.progress.pointer = Some(id),
        Phase::Move if held == Some(id) => {}
        Phase::Up if held == Some(id) && is_inside => {
            place(state, point);
            state.ui.lesson.progress.pointer = None;
            act(state, Quiz::Check, "");
            return true;
        }
        // A second finger, or a release outside the plot, takes the guess back.
        Phase::Down | Phase::Up | Phase::Cancel if held.is_some() => {
            place(state, None);
            state.ui.lesson.progress.pointer = None;
            return true;
        }
        _ => return false,
    }
    place(state, point);
    state.ui.hover = None;
    true
}
