//! The Lesson panel: the list of lessons, or the open lesson's card.

use super::fields::{button, icon_button};
use super::icons;
use super::text::{line, prose};
use crate::html::{Tag, tag};
use proxlab_editor::{Action, Move, State};

pub(super) fn panel(state: &State, panel: Tag) -> Tag {
    let Some((lesson, card)) = &state.work.lesson else { return panel.child(list(state)) };
    let words = |field| lesson.words(*card, field, state.language());
    let task = Some(words("try"))
        .filter(|task| !task.is_empty())
        .map(|task| line(tag("p.try").child(tag("strong").child(state.say("lesson.try"))).child(" "), task));
    let body = tag("article.lesson scroll padded stack")
        .set("tabindex", "0")
        .set("aria-live", "polite")
        .child(line(tag("h3"), words("title")))
        .child(prose(words("text")))
        .child(task);

    let place = format!("{}/{} · ", card + 1, lesson.card_count());
    let turn = |key, way, end| {
        button(state, "button.outlined", key, Action::Card(way)).flag("disabled", *card == end)
    };
    let steps = tag("div.lesson-steps row")
        .child(icon_button(state, icons::CLOSE, "lesson.close", Action::Lesson(None)))
        .child(line(tag("span.wide quiet cut").child(place), lesson.title(state.language())))
        .child(turn("lesson.back", Move::Back, 0))
        .child(turn("lesson.next", Move::Forward, lesson.card_count() - 1));
    panel.child(body).child(steps)
}

fn list(state: &State) -> Tag {
    let lessons = state.shelf.lessons.iter().enumerate().map(|(index, lesson)| {
        let title = line(tag("span").child(format!("{}. ", index + 1)), lesson.title(state.language()));
        tag("div").child(tag("button.link").child(title).on(Action::Lesson(Some(index))))
    });
    let own = button(state, "button.outlined", "lesson.own", Action::ChooseFile);
    tag("div.scroll padded stack")
        .child(tag("p.quiet").child(state.say("lesson.about")))
        .child(tag("div").children(lessons))
        .child(tag("div").child(own))
}
