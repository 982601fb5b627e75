//! The scenario's title and notes: text that turns into a field where it stands.

use proxlab_editor::{Action, AuthorAction, CardField, State, caption, handout};

use super::fields::fold;
use super::text::{LONGEST_TEXT, prose, shortened};
use crate::html::{Tag, tag};

/// A field for words, as against formulas: it is spelled and capitalized as the device likes.
pub(super) fn words_field(selector: &'static str, field: CardField, text: &str) -> Tag {
    let element =
        if selector.starts_with("input") { tag(selector).set("type", "text") } else { tag(selector) };
    let element =
        element.set("id", field.id()).set("autocomplete", "off").set("maxlength", LONGEST_TEXT.to_string());
    element.value(text.to_owned()).on_input(Action::Author(AuthorAction::Write(field)))
}

/// Text that a click or Enter opens.
fn opener(state: &State, text: Tag, field: CardField, key: &str) -> Tag {
    let text = text.set("id", field.id()).set("role", "button").set("tabindex", "0");
    text.set("title", state.say(key)).on(Action::Author(AuthorAction::Open(field)))
}

/// Over a card it is the lesson's, since an example's title may tell the answer.
fn lesson_title(state: &State) -> Option<String> {
    let (lesson, _) = state.work.lesson.as_ref().filter(|_| state.is_reading())?;
    let is_own = !state.work.borrowed_words()[0] && !caption::text(state, CardField::Title).is_empty();
    (!is_own).then(|| shortened(&handout::title(state, lesson)))
}

pub(super) fn title_text(state: &State) -> String {
    if let Some(title) = lesson_title(state) {
        return title;
    }
    let title = caption::text(state, CardField::Title);
    let title = if title.trim().is_empty() { state.say("example.own") } else { shortened(title) };
    let is_changed = state.work.borrowed_words()[0] && !state.work.is_untouched();
    if is_changed { state.fill("example.changed", &[("title", &title)]) } else { title }
}

pub(super) fn title(state: &State) -> Tag {
    let heading = tag("h2.title cut");
    if state.ui.present || lesson_title(state).is_some() {
        return heading.child(title_text(state));
    }
    if caption::open_field(state) == Some(CardField::Title) {
        let field = words_field("input", CardField::Title, caption::text(state, CardField::Title));
        return heading
            .child(field.label(state.say("caption.title")).set("placeholder", state.say("example.own")));
    }
    heading.child(opener(
        state,
        tag("span.editable").child(title_text(state)),
        CardField::Title,
        "caption.edit-title",
    ))
}

/// Beside a card, an example's notes would only distract, or tell the answer.
pub(super) fn notes(state: &State) -> Option<Tag> {
    let text = caption::text(state, CardField::Notes);
    // The reader of a lesson is not invited to write.
    if state.is_reading()
        && (state.work.borrowed_words()[1] || text.is_empty() && caption::open_field(state).is_none())
    {
        return None;
    }
    let notes = if caption::open_field(state) == Some(CardField::Notes) {
        let field = words_field("textarea", CardField::Notes, text).set("rows", "4");
        tag("div.stack").child(field.label(state.say("caption.notes"))).child(preview(text))
    } else {
        let words =
            if text.trim().is_empty() { tag("p").child(state.say("caption.add-notes")) } else { prose(text) };
        tag("div").child(opener(
            state,
            tag("div.editable").child(words),
            CardField::Notes,
            "caption.edit-notes",
        ))
    };
    Some(tag("section.notes quiet detail").child(notes).child(errata(state).filter(|_| !state.is_reading())))
}

/// Where an example's source differs.
fn errata(state: &State) -> Option<Tag> {
    let entries = state.work.scenario.errata.iter().map(|entry| entry.get(state.language().code()));
    let entries = Some(entries.collect::<Vec<_>>()).filter(|entries| !entries.is_empty())?;
    Some(fold(state, "errata", state.say("problem.errata"), &|| prose(&entries.join("\n\n"))))
}

/// How a text with mathematics or emphasis will look.
pub(super) fn preview(text: &str) -> Option<Tag> {
    text.contains(['$', '*']).then(|| tag("div.preview").state("aria-hidden", true).child(prose(text)))
}
