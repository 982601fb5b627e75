//! Has the browser keep the lessons that are written, each as its file under a key of its own. So two tabs
//! do not undo each other's lessons, and one that is damaged or from a newer version is only passed over.

use std::rc::Rc;

use proxlab_documents::lesson::Lesson;
use proxlab_documents::lesson::rebase::rebased;
use proxlab_documents::link::{Link, field};
use serde_json::Value;

use super::action::Memory;
use super::author;
use crate::files::open;
use crate::message::Effect;
use crate::state::State;
use crate::state::notice::Notice;

/// What a reload needs besides the address: whether the form is open.
pub fn bookmark(state: &State) -> &'static str {
    if state.work.is_lesson(state.ui.lesson.writing.as_ref()) { "&writing" } else { "" }
}

/// Takes a lesson as another tab has just left it, here and in all that undo can bring back. Without a text, that
/// tab has deleted it.
pub(crate) fn catch_up(state: &mut State, key: &str, text: Option<&str>) {
    let old = state.library.kept(key).cloned();
    let new = text.and_then(|text| Lesson::from_item(key, text)).map(Rc::new);
    let is_behind = |new: &Rc<Lesson>| {
        old.as_ref().is_some_and(|old| new.saved < old.saved && new.saved > 0 || old == new)
    };
    if text.is_some() && new.as_ref().is_none_or(is_behind) {
        return;
    }
    let was_open = state.work.lesson.is_some();
    for states in state.undo.states().into_iter().chain([std::slice::from_mut(&mut state.work)]) {
        // The last lesson and what has become of it. States in a row mostly share one.
        let mut last = old.clone().or(new.clone()).zip(new.clone());
        for work in states.iter_mut().rev() {
            let open = work.lesson.take_if(|open| open.0.key.as_deref() == Some(key));
            let Some(((lesson, card), (from, now))) = open.zip(last.as_mut()) else { continue };
            if let Some((old, new)) = old.as_ref().zip(new.as_ref()).filter(|_| !Rc::ptr_eq(from, &lesson)) {
                (*from, *now) = (Rc::clone(&lesson), Rc::new(rebased(&lesson, old, new, now)));
            }
            let same_card = now.place_of(&lesson.card_ids[card]);
            work.lesson = Some((Rc::clone(now), same_card.unwrap_or(card.min(now.card_count() - 1))));
        }
    }
    match new {
        Some(new) => state.library.put(new),
        None => state.library.lessons.retain(|other| other.key.as_deref() != Some(key)),
    }
    if was_open && state.work.lesson.is_none() {
        state.ui.notice = Some(Notice::Said(state.say("notice.deleted-elsewhere")));
    }
}

/// Puts the kept lessons on the library.
pub(crate) fn add_to_library(state: &mut State, memory: &Memory) {
    state.ui.lesson.visit.0.clone_from(&memory.visit);
    let items: Value = serde_json::from_str(&memory.lessons).unwrap_or_default();
    let read = |(key, text): (&String, &Value)| Lesson::from_item(key, text.as_str()?).map(Rc::new);
    state.library.lessons.extend(items.as_object().into_iter().flatten().filter_map(read));
    if let Ok(Link { own_lesson: Some((document, _)), .. }) = Link::read(&memory.carried) {
        _ = open::add_lesson(state, document);
    }
}

/// Opens the form again after a reload.
pub(crate) fn resume(state: &mut State, memory: &Memory) {
    if let Some((lesson, card)) =
        state.work.lesson.clone().filter(|_| field(&memory.bookmark, "writing").is_some())
    {
        _ = author::begin(state, &lesson, card);
    }
}

/// The keys of the lessons on the library.
pub(crate) fn keys(state: &State) -> Vec<String> {
    state.library.lessons.iter().filter_map(|lesson| lesson.key.clone()).collect()
}

/// Brings the library and the browser in line with the open lesson. `before` are the library's earlier keys.
pub(crate) fn follow(state: &mut State, before: Vec<String>, effects: &mut Vec<Effect>) {
    if let Some((open, card)) = state.work.lesson.clone().filter(|it| it.0.key.is_none() && !it.0.fits_link())
    {
        // The address cannot bring this one through a reload.
        state.library.lessons.retain(|other| !Rc::ptr_eq(other, &open));
        let kept = state.library.lessons.iter().find(|other| other.reads_as(&open)).cloned();
        let lesson = kept.unwrap_or_else(|| {
            let mut lesson = Lesson::clone(&open);
            lesson.key = Some(author::new_key(state));
            Rc::new(lesson)
        });
        state.work.lesson = Some((lesson, card));
    }
    if let Some((open, _)) = &mut state.work.lesson
        && let Some(key) = open.key.clone()
    {
        match state.library.kept(&key) {
            _ if open.is_blank() && open.fits_link() => {
                state.library.lessons.retain(|other| other.key != open.key)
            }
            Some(kept) if Rc::ptr_eq(kept, open) => {}
            Some(kept) if kept.reads_as(open) => *open = Rc::clone(kept),
            kept => {
                // A clock can be set back, and the date must not go with it.
                let earliest = kept.map_or(0, |kept| kept.saved).max(open.saved) + 1;
                Rc::make_mut(open).saved = state.ui.lesson.now.max(earliest);
                effects.push(Effect::Keep { key, text: Some(open.item()) });
                state.library.put(Rc::clone(open));
            }
        }
    }
    let now = keys(state);
    effects.extend(
        before.into_iter().filter(|key| !now.contains(key)).map(|key| Effect::Keep { key, text: None }),
    );
}
