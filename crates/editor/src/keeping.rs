//! Has the browser keep the lessons that are written, each as its file under a key of its own. So two tabs
//! do not undo each other's lessons, and one that is damaged or from a newer version is only passed over.

use std::rc::Rc;

use serde_json::Value;

use crate::lesson::Lesson;
use crate::link::{Link, field};
use crate::message::Effect;
use crate::state::State;
use crate::teaching::Memory;
use crate::{opening, writing};

/// What a reload needs besides the address: whether the form is open, and a lesson that no link can hold.
pub fn bookmark(state: &State) -> String {
    let long = state.work.lesson.as_ref().filter(|(lesson, _)| !lesson.fits_link());
    let place = long.and_then(|(lesson, card)| Some(format!("&kept={}&card={card}", lesson.key.as_ref()?)));
    let is_writing = state.work.is_lesson(state.ui.teaching.writing.as_ref());
    place.unwrap_or_default() + if is_writing { "&writing" } else { "" }
}

fn read(key: &str, text: &str) -> Option<Rc<Lesson>> {
    let mut lesson = Lesson::read(None, serde_json::from_str(text).ok()?).ok()?;
    lesson.key = Some(key.to_owned());
    Some(Rc::new(lesson))
}

/// Takes a lesson as another tab has just left it, so that an edit here does not bring back an older one.
pub(crate) fn catch_up(state: &mut State, key: &str, text: &str) {
    let Some(lesson) = read(key, text) else { return };
    if let Some((open, card)) = state.work.lesson.as_mut().filter(|open| open.0.key == lesson.key) {
        (*open, *card) = (Rc::clone(&lesson), (*card).min(lesson.card_count() - 1));
    }
    state.shelf.lessons.retain(|other| other.key != lesson.key);
    state.shelf.lessons.push(lesson);
}

/// Puts the kept lessons on the shelf, and goes on where a reload has left off.
pub(crate) fn remember(state: &mut State, Memory { lessons, visit, bookmark, carried }: Memory) {
    state.ui.teaching.visit.0 = visit;
    let items: Value = serde_json::from_str(&lessons).unwrap_or_default();
    for (key, text) in items.as_object().into_iter().flatten() {
        let Some(lesson) = text.as_str().and_then(|text| read(key, text)) else { continue };
        state.shelf.lessons.retain(|other| other.key.is_some() || !other.reads_as(&lesson));
        if field(&bookmark, "kept") == Some(key) {
            let card = field(&bookmark, "card").and_then(|card| card.parse().ok()).unwrap_or(0);
            state.work.lesson = Some((Rc::clone(&lesson), card.min(lesson.card_count() - 1)));
            (state.ui.lesson_tab, state.ui.hint) = (true, false);
        } else if let Some((open, _)) = state.work.lesson.as_mut().filter(|open| open.0.reads_as(&lesson)) {
            *open = Rc::clone(&lesson);
        }
        state.shelf.lessons.push(lesson);
    }
    if let Ok(Link { own_lesson: Some((document, _)), .. }) = Link::read(&carried) {
        _ = opening::add_lesson(state, document);
    }
    if let Some((lesson, card)) = state.work.lesson.clone().filter(|_| field(&bookmark, "writing").is_some())
    {
        _ = writing::begin(state, &lesson, card);
    }
}

/// The keys of the lessons on the shelf.
pub(crate) fn keys(state: &State) -> Vec<String> {
    state.shelf.lessons.iter().filter_map(|lesson| lesson.key.clone()).collect()
}

/// Brings the shelf and the browser in line with the open lesson. `before` are the shelf's earlier keys.
pub(crate) fn follow(state: &mut State, before: Vec<String>, effects: &mut Vec<Effect>) {
    if let Some((open, card)) = state.work.lesson.clone().filter(|it| it.0.key.is_none() && !it.0.fits_link())
    {
        // The address cannot bring this one through a reload.
        state.shelf.lessons.retain(|other| !Rc::ptr_eq(other, &open));
        let kept = state.shelf.lessons.iter().find(|other| other.reads_as(&open)).cloned();
        let lesson = kept.unwrap_or_else(|| {
            let mut lesson = Lesson::clone(&open);
            lesson.key = Some(writing::new_key(state));
            Rc::new(lesson)
        });
        state.work.lesson = Some((lesson, card));
    }
    if let Some((open, _)) = &state.work.lesson
        && let Some(key) = open.key.clone()
    {
        let shelf = &mut state.shelf.lessons;
        let place = shelf.iter().position(|other| other.key == open.key);
        if open.is_blank() && open.fits_link() {
            shelf.retain(|other| other.key != open.key);
        } else if place.is_none_or(|place| !Rc::ptr_eq(&shelf[place], open)) {
            match place {
                Some(place) => shelf[place] = Rc::clone(open),
                None => shelf.push(Rc::clone(open)),
            }
            effects.push(Effect::Keep { key, text: Some(open.document().to_string()) });
        }
    }
    let now = keys(state);
    effects.extend(
        before.into_iter().filter(|key| !now.contains(key)).map(|key| Effect::Keep { key, text: None }),
    );
}
