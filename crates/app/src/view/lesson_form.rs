//! The form in which a lesson of one's own is written, a card at a time.

use proxlab_documents::Key;
use proxlab_documents::lesson::{ASKS, Ask, Lesson, MOST_CARDS};
use proxlab_editor::{Action, AuthorAction, CardField, State, WorkedAction, author, worked};

use super::caption::{preview, words_field};
use super::fields::{
    button, checkbox, checked_field, fold, icon_button, named, number_field, select, text_field,
};
use super::{icons, question};
use crate::html::{Tag, tag};

const UP: &str = "M12 19V5M6 11l6-6 6 6";
const DOWN: &str = "M12 5v14M6 13l6 6 6-6";
const BIN: &str = "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13";

pub(super) fn panel(state: &State, panel: Tag, lesson: &Lesson, card: usize) -> Tag {
    let name = |key: &str| state.say(&format!("write.{key}"));
    let words = |selector, field: &'static str, rows: &'static str| {
        let text = lesson.words(card, field, state.language().code());
        let control =
            words_field(selector, CardField::Card(field), text).label(name(field)).set("rows", rows);
        tag("div").child(control.set("placeholder", name(&format!("{field}-hint")))).child(preview(text))
    };
    let title =
        words_field("input.lesson-title", CardField::LessonTitle, lesson.title(state.language().code()));
    let has_answer =
        lesson.ask(card).is_some() || !lesson.words(card, "answer", state.language().code()).is_empty();
    let question = lesson.question(card).map(|question| question.ask);
    let delete =
        button(state, "button.link quiet", "write.delete-lesson", Action::Author(AuthorAction::DeleteLesson));
    let save = button(state, "button.link", "write.save", Action::Author(AuthorAction::SaveLesson));
    let form = tag("div.lesson-form scroll padded stack")
        .child(title.label(name("lesson-title")).set("placeholder", name("lesson-title")))
        .child(warning(state, lesson))
        .child(cards(state, lesson, card))
        .child(words("input", "title", "1"))
        .child(words("textarea", "text", "3"))
        .child(words("textarea", "try", "1"))
        .child(lesson.is_translated(card).then(|| tag("p.quiet").child(name("translated"))))
        .child(ask(state, lesson, card))
        .child(question.map(|ask| {
            let hint =
                name(&format!("value-hint.{}", ASKS.iter().find(|it| it.1 == ask).map_or("", |it| it.0)));
            let value = text_field(
                state,
                "input.code",
                lesson.words(card, "value", "").to_owned(),
                Action::Author(AuthorAction::Write(CardField::Card("value"))),
            );
            tag("div.stack")
                .child(words("textarea", "question", "1"))
                .child((ask == Ask::Choice).then(|| words("textarea", "choices", "2")))
                .child(value.label(name("value")).set("placeholder", hint))
                .child(question::truth(state, tag("p"), lesson, card))
                .child(fold(state, "names", name("names"), &|| tag("p.quiet").child(name("names-list"))))
        }))
        .child(has_answer.then(|| words("textarea", "answer", "1")))
        .child(checkbox(
            worked::is_shown(state),
            state.say("worked.toggle"),
            Action::Worked(WorkedAction::Toggle),
        ))
        .child(question.map(|_| fold(state, "draw", name("draw"), &|| draw(state, lesson))))
        .child(tag("p.quiet").child(format!("{} ", name("storage"))).child(save))
        .child(tag("div").child(delete));
    panel.child(form).child(foot(state, lesson))
}

fn warning(state: &State, lesson: &Lesson) -> Option<Tag> {
    let key = match (state.ui.lesson.is_unkept, lesson.fits_link()) {
        (true, true) => "write.unkept",
        (true, false) => "write.unkept-long",
        (false, false) => "share.lesson-too-long",
        (false, true) => return None,
    };
    Some(tag("p.doubt").child(state.say(key)))
}

fn cards(state: &State, lesson: &Lesson, card: usize) -> Tag {
    let count = lesson.card_count();
    let option = |index: usize| {
        let title: String = lesson.words(index, "title", state.language().code()).chars().take(60).collect();
        (
            index.to_string(),
            format!("{}/{count} · {}", index + 1, if title.is_empty() { "…" } else { &title }),
        )
    };
    let options: Vec<_> = (0..count).map(option).collect();
    // A disabled button would drop the keyboard as a card reaches an end.
    let tool = |icon, key, action, is_idle| {
        icon_button(state, icon, key, Action::Author(action)).state("aria-disabled", is_idle)
    };
    tag("div.row")
        .child(
            select(&options, card.to_string(), Action::Author(AuthorAction::PickCard))
                .label(state.say("write.card")),
        )
        .child(
            tag("div.buttons")
                .child(tool(UP, "write.earlier", AuthorAction::MoveCard { later: false }, card == 0))
                .child(tool(DOWN, "write.later", AuthorAction::MoveCard { later: true }, card + 1 == count))
                .child(tool(BIN, "write.delete-card", AuthorAction::DeleteCard, count == 1)),
        )
}

fn ask(state: &State, lesson: &Lesson, card: usize) -> Tag {
    let asked = lesson.ask(card);
    let names = ["nothing"].into_iter().chain(ASKS.map(|ask| ask.0));
    let options: Vec<_> =
        names.map(|name| (name.to_owned(), state.say(&format!("write.ask.{name}")))).collect();
    let chosen =
        ASKS.into_iter().find(|ask| asked.is_some_and(|it| it.0 == ask.1)).map_or("nothing", |ask| ask.0);
    let after = asked.filter(|it| it.0 != Ask::Answer).map(|(_, k)| {
        let field = checked_field(
            state,
            "input.after",
            k.to_string(),
            Action::Author(AuthorAction::Write(CardField::After)),
        );
        named("k =".to_owned(), field.set("inputmode", "numeric").label(state.say("write.after")))
    });
    let choice = select(&options, chosen.to_owned(), Action::Author(AuthorAction::ChooseAsk));
    tag("div.row").child(choice.label(state.say("write.ask"))).child(after)
}

/// The ranges from which the constants are drawn.
fn draw(state: &State, lesson: &Lesson) -> Tag {
    let write = |field| Action::Author(AuthorAction::Write(field));
    let row = |(index, name): (usize, &String)| {
        let range = lesson.draw.ranges.get(name);
        let ends =
            range.into_iter().flatten().zip(["from", "to", "by"]).enumerate().map(|(place, (value, key))| {
                let word = state.say(&format!("write.draw-{key}"));
                named(
                    word.clone(),
                    number_field(state, *value, write(CardField::Range(index, place)))
                        .label(format!("{name} {word}")),
                )
            });
        tag("div.row range")
            .child(checkbox(
                range.is_some(),
                Key::Constant(name.clone()).symbol(),
                Action::Author(AuthorAction::ToggleDraw(index)),
            ))
            .children(ends)
    };
    let constants = &state.work.scenario.problem.constants;
    let seeds = number_field(state, lesson.draw.seeds.into(), write(CardField::Seeds));
    let note = state.fill(
        if constants.is_empty() { "write.draw-none" } else { "write.draw-note" },
        &[("n", &lesson.draw.count().to_string())],
    );
    tag("div.stack")
        .children(constants.keys().enumerate().map(row))
        .child((!lesson.draw.ranges.is_empty()).then(|| named(state.say("write.seeds"), seeds)))
        .child(tag("p.quiet").child(format!("{note} {}", state.say("quiz.practice"))))
}

/// What takes the present view stays in sight while that view is set up.
fn foot(state: &State, lesson: &Lesson) -> Tag {
    let action = |key: &str, action| {
        let hint = state.say(&format!("{key}-hint"));
        button(state, "button.outlined", key, Action::Author(action)).set("title", hint)
    };
    let is_current = author::shows_card(state);
    tag("div.lesson-steps wrap")
        .child((!is_current).then(|| tag("p.quiet differs").child(state.say("write.differs"))))
        .child(action("write.update", AuthorAction::UpdatePicture).flag("disabled", is_current))
        .child(action("write.add", AuthorAction::AddCard).flag("disabled", lesson.card_count() == MOST_CARDS))
        .child(action("write.done", AuthorAction::Done).child(icons::icon(icons::CHECK)))
}
