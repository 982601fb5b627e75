//! Writing a lesson in the page. Each change makes a new lesson, so that undo has the old one.

use std::rc::Rc;

use proxlab_documents::Panel;
use proxlab_documents::lesson::draw::{Draw, MOST_CONSTANTS};
use proxlab_documents::lesson::{ASKS, Ask, Lesson, PICTURE, set};
use proxlab_formula::read_number;
use serde_json::{Value, json};

use super::action::{AuthorAction, CardField};
use crate::action::Action;
use crate::files::open;
use crate::message::Effect;
use crate::state::State;
use crate::state::notice::Notice;
use crate::state::work::Work;
use crate::{caption, edit, handout};

/// Whether the card shows as a form. A class and a course page never see that.
pub fn is_writing(state: &State) -> bool {
    state.work.is_lesson(state.ui.lesson.writing.as_ref()) && !state.ui.present && !state.preferences.embed
}

/// Whether the page shows just what its card would.
pub fn shows_card(state: &State) -> bool {
    state.work.its_card().is_some_and(|card| {
        card.kept_view(card.view.notation) == state.work.kept_view(state.notation())
            && state.work.has_scenario_of(&card)
    })
}

pub(crate) fn act(state: &mut State, action: AuthorAction, text: &str, effects: &mut Vec<Effect>) {
    let focus = match action {
        AuthorAction::Open(field) | AuthorAction::Close(field) => Some(field),
        AuthorAction::NewLesson | AuthorAction::EditLesson => Some(CardField::LessonTitle),
        AuthorAction::AddCard => Some(CardField::Card("title")),
        _ => None,
    };
    effects.extend(focus.map(|field| Effect::Focus(field.id())));
    match action {
        AuthorAction::Open(field) => caption::open(state, field),
        AuthorAction::Close(_) => edit::finish_typing(state),
        AuthorAction::Done => finish(state),
        AuthorAction::SaveLesson => effects.extend(handout::file(state)),
        AuthorAction::ExportPage => effects.extend(handout::page(state)),
        _ => {
            if let Err(notice) = change(state, action, text) {
                state.ui.notice = Some(notice);
            }
        }
    }
}

/// Closes the form, and shows the card as a reader will see it. A scenario that no card holds stays on the page.
fn finish(state: &mut State) {
    let Some((lesson, card)) = state.work.lesson.clone() else { return };
    state.ui.lesson.writing = None;
    if state.work.has_left_its_card() {
        state.ui.notice = Some(Notice::Said(state.say("notice.not-in-card")));
    } else if !shows_card(state) {
        open::open_card(state, lesson, card);
    }
}

fn change(state: &mut State, action: AuthorAction, text: &str) -> Result<(), Notice> {
    let before = state.work.clone();
    match (action, &before.lesson) {
        (AuthorAction::Write(field @ (CardField::Title | CardField::Notes)), _) => {
            caption::write(state, field, text)
        }
        (AuthorAction::NewLesson, _) => {
            let file = json!({"cards": [state.work.picture(state.notation())]});
            begin(state, &Lesson::read(None, file).map_err(Notice::Lesson)?, 0)?;
        }
        (AuthorAction::EditLesson, Some((lesson, card))) => {
            begin(state, lesson, *card)?;
            if lesson.is_own() {
                return Ok(());
            }
        }
        (AuthorAction::PickCard, Some((lesson, _))) => {
            let card = text.parse().unwrap_or(0).min(lesson.card_count() - 1);
            open::open_card(state, Rc::clone(lesson), card);
            return Ok(());
        }
        (AuthorAction::DeleteLesson, Some((lesson, _))) if lesson.key.is_some() => {
            state.library.lessons.retain(|other| other.key != lesson.key);
            (state.work.lesson, state.ui.notice) = (None, Some(Notice::LessonDeleted));
        }
        (_, Some((lesson, card))) if lesson.key.is_some() => {
            let mut lesson = Lesson::clone(lesson);
            let Some(card) = revise(state, &mut lesson, *card, action, text) else { return Ok(()) };
            let lesson = Rc::new(lesson.checked().map_err(Notice::Lesson)?);
            match action {
                AuthorAction::DeleteCard => {
                    open::open_card(state, lesson, card);
                    return Ok(());
                }
                // A picture that could not be opened would cost the reader the whole lesson.
                AuthorAction::AddCard | AuthorAction::UpdatePicture => {
                    _ = Work::card(Rc::clone(&lesson), card)?
                }
                _ => {}
            }
            if matches!(lesson.ask(card), Some((Ask::Guess, _))) && !matches!(action, AuthorAction::Write(_))
            {
                state.work.view.stage = Some(Panel::Plane);
            }
            state.work.lesson = Some((lesson, card));
        }
        _ => return Ok(()),
    }
    state.undo.record(before, matches!(action, AuthorAction::Write(_)).then_some(Action::Author(action)));
    Ok(())
}

/// Opens the form on a lesson, which becomes the user's own.
pub(crate) fn begin(state: &mut State, source: &Lesson, card: usize) -> Result<(), Notice> {
    let (mut lesson, whole) = (source.clone(), Rc::new(source.clone()));
    for (index, fields) in lesson.cards.iter_mut().enumerate() {
        let work = Work::card(Rc::clone(&whole), index)?;
        // A card that goes on from the one before could not be moved, nor that one deleted.
        if fields["example"].is_null() && fields["scenario"].is_null() {
            set_picture(fields, work.picture(work.view.notation));
        }
        set(fields, "claims", Value::Null);
    }
    lesson.id = None;
    let mut lesson = lesson.checked().map_err(Notice::Lesson)?;
    if lesson.key.is_none() {
        lesson.key = Some(new_key(state));
        state.library.lessons.retain(|other| !other.is_own() || **other != *source);
    }
    state.ui.lesson.writing.clone_from(&lesson.key);
    (state.ui.lesson_tab, state.ui.hint) = (true, false);
    state.work.lesson = Some((Rc::new(lesson), card));
    Ok(())
}

pub(crate) fn new_key(state: &mut State) -> String {
    let (visit, count) = &mut state.ui.lesson.visit;
    *count += 1;
    format!("{visit}-{count}")
}

/// Returns the card to be on then, or nothing where there is no change to make.
fn revise(
    state: &mut State,
    lesson: &mut Lesson,
    card: usize,
    action: AuthorAction,
    text: &str,
) -> Option<usize> {
    let cards = &mut lesson.cards;
    match action {
        AuthorAction::Write(CardField::LessonTitle) => lesson.title = reworded(state, &lesson.title, text),
        AuthorAction::Write(CardField::Card(name)) => {
            let words = reworded(state, &cards[card][name], text);
            set(&mut cards[card], name, words);
        }
        AuthorAction::Write(CardField::After) => {
            set(&mut cards[card], "after", (read_number(text).ok()? as u32).into());
        }
        AuthorAction::Write(CardField::Seeds) => lesson.draw.seeds = read_number(text).ok()? as u32,
        AuthorAction::Write(CardField::Range(constant, end)) => {
            lesson.draw.ranges.extend(range_with(state, constant, end, read_number(text).ok()?));
        }
        AuthorAction::ToggleDraw(constant) => {
            let (name, value) = state.work.scenario.problem.constants.iter().nth(constant)?;
            let (ranges, step) = (&mut lesson.draw.ranges, if value.fract() == 0.0 { 1.0 } else { 0.1 });
            let range = Some([*value, edit::rounded(value + 4.0 * step, 12), step]).filter(Draw::is_range)?;
            if ranges.remove(name).is_none() && ranges.len() < MOST_CONSTANTS {
                ranges.insert(name.clone(), range);
            }
        }
        AuthorAction::ChooseAsk => {
            let ask = ASKS.into_iter().find(|ask| ask.0 == text);
            // At the end of a run there is nothing left to hide.
            let selected = if state.step() < state.last_step() { state.step() } else { 0 };
            let after = cards[card]["after"].as_u64().unwrap_or(selected as u64);
            set(&mut cards[card], "ask", ask.map(|ask| ask.0).into());
            set(&mut cards[card], "after", ask.filter(|ask| ask.1 != Ask::Answer).map(|_| after).into());
        }
        AuthorAction::UpdatePicture => set_picture(&mut cards[card], state.work.picture(state.notation())),
        AuthorAction::AddCard => {
            cards.insert(card + 1, state.work.picture(state.notation()));
            lesson.card_ids.insert(card + 1, new_key(state));
            return Some(card + 1);
        }
        AuthorAction::MoveCard { later } => {
            let other = if later { card + 1 } else { card.checked_sub(1)? };
            (other < cards.len()).then(|| cards.swap(card, other))?;
            lesson.card_ids.swap(card, other);
            return Some(other);
        }
        AuthorAction::DeleteCard if cards.len() > 1 => {
            cards.remove(card);
            lesson.card_ids.remove(card);
            return Some(card.min(cards.len() - 1));
        }
        _ => return None,
    }
    Some(card)
}

/// The name and the range of a drawn constant, with another value at one place.
pub(crate) fn range_with(
    state: &State,
    constant: usize,
    place: usize,
    value: f64,
) -> Option<(String, [f64; 3])> {
    let name = state.work.scenario.problem.constants.keys().nth(constant)?;
    let mut range = *state.work.lesson.as_ref()?.0.draw.ranges.get(name)?;
    range[place] = value;
    Some((name.clone(), range))
}

/// Words that have translations change in the page's language only.
fn reworded(state: &State, old: &Value, text: &str) -> Value {
    let mut words = old.clone();
    if words.is_object() {
        words[state.language().code()] = text.into();
        return words;
    }
    (!text.is_empty()).then_some(text).into()
}

fn set_picture(card: &mut Value, mut picture: Value) {
    PICTURE.into_iter().for_each(|name| set(card, name, picture[name].take()));
}
