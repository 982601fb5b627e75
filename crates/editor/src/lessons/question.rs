//! Cards whose answer the engine computes and marks.

use std::rc::Rc;

use proxlab_documents::lesson::Question;
use proxlab_protocol::{Attempt, Exercise, Homework, Marking, Standing};

use super::action::Submission;
use super::{author, handout, quiz};
use crate::files::open;
use crate::state::State;
use crate::state::work::Work;

pub fn of(state: &State) -> Option<Question> {
    state.work.lesson.as_ref().and_then(|(lesson, card)| lesson.question(*card))
}

/// What is to be marked just now. An author, and a reader who has asked for it, get the truth.
fn submission(state: &State) -> Option<Submission> {
    let (lesson, card) = state.work.lesson.clone().filter(|_| of(state).is_some())?;
    let wants_truth = quiz::is_revealed(state) || author::is_writing(state);
    let answer = state.ui.lesson.progress.submitted.clone().filter(|_| !wants_truth);
    let seed = state.preferences.seed.filter(|_| !author::is_writing(state));
    (wants_truth || answer.is_some()).then(|| Submission {
        lesson,
        card,
        seed,
        language: state.language(),
        answer,
    })
}

/// Nothing while the engine has yet to give it.
pub fn marking(state: &State) -> Option<&Marking> {
    let (made, marking) = state.ui.lesson.marking.as_ref()?;
    made.serves(&submission(state)?).then_some(marking)
}

/// What the engine is to be asked.
pub(crate) fn unmarked(state: &State) -> Option<Attempt> {
    let Submission { lesson, card, seed, answer, .. } =
        submission(state).filter(|_| marking(state).is_none() && !state.is_adjusting())?;
    let mut work = Work::card(Rc::clone(&lesson), card).ok()?;
    seed.into_iter().for_each(|seed| lesson.draw.apply(seed, &mut work.scenario));
    let scenario = serde_json::to_string(&work.scenario).ok()?;
    Some(Attempt { question: lesson.question(card)?, scenario, run: work.view.run, answer })
}

/// Takes the marking of the newest request. A right answer shows all that was hidden.
pub(crate) fn take(state: &mut State, marking: Marking) {
    let is_right = marking.standing == Standing::Good;
    state.ui.lesson.marking = submission(state).map(|submission| (submission, marking));
    if is_right {
        state.ui.lesson.progress.is_right = true;
        quiz::reveal(state);
    }
}

/// The reader's answer as it stands in its field, or the place of their choice.
pub fn draft(state: &State) -> &str {
    &state.ui.lesson.progress.draft
}

pub fn is_right(state: &State) -> bool {
    state.ui.lesson.progress.is_right
}

/// Opens the card again with the constants of another seed.
pub(crate) fn choose_seed(state: &mut State, text: &str) {
    state.preferences.seed = proxlab_formula::read_number(text).ok().map(|seed| seed as u32);
    let typed = state.ui.typed.take();
    reopen_card(state);
    state.ui.typed = typed;
}

/// Brings back the numbers that the card's words are about.
pub(crate) fn reopen_card(state: &mut State) {
    if let Some((lesson, card)) = state.work.lesson.clone() {
        open::open_card(state, lesson, card);
    }
}

pub fn has_homework(state: &State) -> bool {
    state
        .work
        .lesson
        .as_ref()
        .is_some_and(|(lesson, _)| (0..lesson.card_count()).any(|card| lesson.question(card).is_some()))
}

pub(crate) fn homework(state: &State) -> Option<Homework> {
    let ((lesson, _), language) = (state.work.lesson.as_ref()?, state.language().code());
    let exercise = |card: usize| {
        let (question, work) = (lesson.question(card)?, Work::card(Rc::clone(lesson), card).ok()?);
        Some(Exercise {
            card: card + 1,
            words: ["title", "text", "question", "answer"]
                .map(|field| lesson.words(card, field, language).to_owned()),
            choices: lesson.choices(card, language).into_iter().map(str::to_owned).collect(),
            question,
            scenario: serde_json::to_string(&work.scenario).ok()?,
            run: work.view.run,
            notation: work.view.notation,
        })
    };
    Some(Homework {
        title: handout::title(state, lesson),
        draw: lesson.draw.clone(),
        seed: state.preferences.seed,
        exercises: (0..lesson.card_count()).filter_map(exercise).collect(),
    })
}
