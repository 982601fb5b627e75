//! What a card asks of its reader: the prompt, the buttons that show what is hidden, and how a guess went.

use proxlab_documents::lesson::{Ask, Lesson};
use proxlab_editor::{Action, Quiz, State, quiz, worked};
use proxlab_protocol::Equation;

use super::fields::button;
use super::question;
use super::text::prose;
use crate::html::{Tag, tag};

/// What has come of the reader's answer or guess, and then the card's written answer.
pub(super) fn told(state: &State, lesson: &Lesson, card: usize) -> Tag {
    let answer = lesson.words(card, "answer", state.language().code());
    let verdict =
        quiz::hidden(state).filter(|hidden| hidden.is_checked).and_then(|_| state.run()?.verdict.clone());
    tag("div.told stack")
        .set("aria-live", "polite")
        .child(question::marking(state, lesson, card))
        .child(verdict.map(|verdict| tag("p").child(verdict)))
        .child((worked::is_answer_shown(state) && !answer.is_empty()).then(|| prose(answer)))
}

/// What the reader is to do. It stays in sight while the card scrolls.
pub(super) fn panel(state: &State, lesson: &Lesson, card: usize) -> Option<Tag> {
    let ask = quiz::ask(state).map(|ask| ask.0);
    if ask.is_none() && lesson.words(card, "answer", state.language().code()).is_empty() {
        return None;
    }
    let next = match ask {
        _ if !quiz::has_more(state) => None,
        Some(Ask::Steps) => Some(("quiz.next", Quiz::NextStep)),
        Some(Ask::Guess) if quiz::is_aiming(state) => Some(("quiz.check", Quiz::Check)),
        Some(Ask::Guess) if quiz::awaits_guess(state) => Some(("quiz.keys", Quiz::Aim([0.0; 2]))),
        Some(Ask::Guess) => Some(("quiz.guess-again", Quiz::GuessAgain)),
        _ => None,
    };
    let next = next.map(|(key, action)| button(state, "button.outlined", key, Action::Quiz(action)));
    Some(
        tag("div.quiz stack")
            .child(question::form(state, lesson, card))
            .child(prompt(state).map(|prompt| tag("p.question").set("aria-live", "polite").child(prompt)))
            .child(tag("div.wrap").child(next).child(switch(state))),
    )
}

/// Shows all that is hidden, or hides it again.
pub(super) fn switch(state: &State) -> Tag {
    let (key, action) = match quiz::ask(state) {
        _ if quiz::is_revealed(state) => ("quiz.restart", Quiz::Restart),
        Some((Ask::Steps | Ask::Guess, _)) => ("quiz.show-all", Quiz::Reveal),
        _ => ("quiz.show-answer", Quiz::Reveal),
    };
    let is_aside = proxlab_editor::question::of(state).is_some();
    button(state, if is_aside { "button.link quiet" } else { "button.outlined" }, key, Action::Quiz(action))
}

fn prompt(state: &State) -> Option<String> {
    let hidden = quiz::hidden(state).filter(|_| quiz::awaits_guess(state))?;
    let (k, count) = ((hidden.after + 1).to_string(), state.work.scenario.problem.variables.len());
    Some(match hidden.guess {
        // Its words stay the same through a drag, or the picture would move under the pointer.
        Some(at) if quiz::is_aiming(state) => {
            let at = Equation::of("", "", &at[..count.min(2)], 3, 0.0).value;
            state.fill("quiz.aiming", &[("at", &at)])
        }
        _ => state.fill("quiz.click", &[("k", &k)]),
    })
}

/// In place of the run's ending.
pub(super) fn status(state: &State) -> Option<String> {
    let (hidden, (ask, _)) = quiz::hidden(state).zip(quiz::ask(state))?;
    let key = if ask == Ask::Answer { "quiz.answer-hidden" } else { "quiz.steps-hidden" };
    Some(state.fill(key, &[("k", &hidden.after.to_string())]))
}
