//! The scenario's title and notes, edited where they stand.

use proxlab_documents::Text;

use crate::action::Action;
use crate::lessons::action::{AuthorAction, CardField};
use crate::state::State;

/// The title or the notes, in the page's language.
pub fn text(state: &State, field: CardField) -> &str {
    let scenario = &state.work.scenario;
    let text = if field == CardField::Title { &scenario.title } else { &scenario.notes };
    text.as_ref().map_or("", |text| text.get(state.language().code()))
}

/// The one of them that is a field just now.
pub fn open_field(state: &State) -> Option<CardField> {
    match state.ui.typed {
        Some((Action::Author(AuthorAction::Write(field @ (CardField::Title | CardField::Notes))), _)) => {
            Some(field)
        }
        _ => None,
    }
}

pub(crate) fn open(state: &mut State, field: CardField) {
    state.ui.typed = Some((Action::Author(AuthorAction::Write(field)), text(state, field).to_owned()));
}

pub(crate) fn write(state: &mut State, field: CardField, typed: &str) {
    let (is_spanish, work) = (state.language().code() == "es", &mut state.work);
    let [title, notes] = work.borrowed_words();
    let (text, is_borrowed) = match field {
        CardField::Title => (&mut work.scenario.title, title),
        _ => (&mut work.scenario.notes, notes),
    };
    match text {
        // A translation of one's own is kept. The gallery's would no longer say the same.
        Some(Text::Bilingual { en, es }) if !is_borrowed => {
            typed.clone_into(if is_spanish { es } else { en })
        }
        // A link would fill in a missing text from the example, but not an empty one.
        _ => *text = (!typed.is_empty() || work.example.is_some()).then(|| Text::Plain(typed.to_owned())),
    }
}
