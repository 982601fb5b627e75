//! A card's question: the field or the choices, the marking, and the student's number.

use proxlab_documents::Key;
use proxlab_documents::lesson::{Ask, Lesson};
use proxlab_editor::worked::is_answer_shown;
use proxlab_editor::{Action, Quiz, State, question, quiz};
use proxlab_messages::number;
use proxlab_protocol::{Equation, Standing};

use super::fields::{button, checked_field, named, text_field};
use super::text::{equations, line};
use super::{icons, worked};
use crate::html::{Tag, tag};

/// The question, and the way to answer it.
pub(super) fn form(state: &State, lesson: &Lesson, card: usize) -> Option<Tag> {
    let (ask, language) = (lesson.question(card)?.ask, state.language().code());
    let words = line(tag("p.question"), lesson.words(card, "question", language));
    let is_wrong = question::marking(state).is_some_and(|marking| marking.standing == Standing::Bad);
    let controls = (!quiz::is_revealed(state)).then(|| {
        if ask == Ask::Choice {
            let choice = |(place, words): (usize, &str)| {
                let is_chosen = question::draft(state) == place.to_string();
                line(tag("button.outlined"), words)
                    .state("aria-pressed", is_chosen)
                    .on(Action::Quiz(Quiz::Choose(place)))
            };
            return tag("div.wrap choices")
                .children(lesson.choices(card, language).into_iter().enumerate().map(choice));
        }
        let field =
            text_field(state, "input.reply", question::draft(state).to_owned(), Action::Quiz(Quiz::Write))
                .label(state.say("quiz.reply"))
                .set("maxlength", "400")
                .state("aria-invalid", is_wrong)
                .set(
                    "placeholder",
                    state.say(if ask == Ask::Point { "quiz.point-hint" } else { "quiz.number-hint" }),
                );
        tag("div.row").child(field).child(button(
            state,
            "button.outlined",
            "quiz.submit",
            Action::Quiz(Quiz::Submit),
        ))
    });
    Some(tag("div.stack").child(words).child(controls))
}

/// The answer as it is computed, or why there is none.
pub(super) fn truth(state: &State, parent: Tag, lesson: &Lesson, card: usize) -> Option<Tag> {
    let words = match &question::marking(state)?.truth {
        Err(cause) => state.fill("quiz.unanswerable", &[("cause", cause)]),
        Ok(numbers) => {
            let value = match lesson.question(card)?.ask {
                Ask::Choice => lesson
                    .choices(card, state.language().code())
                    .get(numbers[0] as usize)
                    .unwrap_or(&"?")
                    .to_string(),
                _ => Equation::of("", "", numbers, 6, 1e-9).value,
            };
            state.fill(
                if question::is_right(state) { "quiz.right" } else { "quiz.truth" },
                &[("value", &value)],
            )
        }
    };
    Some(line(parent, &words))
}

/// How the answer went. A wrong one has the worked step as far as the line to look at.
pub(super) fn marking(state: &State, lesson: &Lesson, card: usize) -> Option<Tag> {
    let marking = question::marking(state).filter(|_| !quiz::is_revealed(state) || is_answer_shown(state))?;
    if quiz::is_revealed(state) || marking.truth.is_err() {
        let right = question::is_right(state).then(|| tag("p.good").child(icons::icon(icons::CHECK)));
        return truth(state, right.unwrap_or_else(|| tag("p")), lesson, card);
    }
    let board = marking.lines.len().checked_sub(1).map(|last| {
        tag("div.stack").child(tag("p.quiet").child(state.say("quiz.look"))).child(worked::board(
            state,
            &marking.lines,
            Some(last),
        ))
    });
    Some(tag("div.stack marking").child(worked::items(tag("p.bad"), &marking.comment)).child(board))
}

/// For a card whose constants are drawn: the student's number, and what it gives.
pub(super) fn seed(state: &State, lesson: &Lesson) -> Option<Tag> {
    let constants = &state.work.scenario.problem.constants;
    let value = |name: &String| {
        let symbol = Key::Constant(name.clone()).symbol();
        Some(Equation {
            symbol,
            value: number(*constants.get(name)?, 9).replace('-', "−"),
            ..Equation::default()
        })
    };
    lesson.draw.concerns(&state.work.scenario).then(|| {
        let seed = state.preferences.seed.map_or(String::new(), |seed| seed.to_string());
        let field =
            checked_field(state, "input.number", seed, Action::Quiz(Quiz::Seed)).set("inputmode", "numeric");
        let values: Vec<_> = lesson.draw.ranges.keys().filter_map(value).collect();
        tag("div.seed wrap")
            .child(named(state.fill("quiz.seed", &[("n", &lesson.draw.seeds.to_string())]), field))
            .child(equations(tag("p.values"), &values))
            .child(tag("p.quiet").child(state.say("quiz.practice")))
    })
}
