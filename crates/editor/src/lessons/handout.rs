//! The open lesson as something to hand out: its file, a link to its first card, or a page of its own.

use std::rc::Rc;

use proxlab_documents::lesson::Lesson;
use proxlab_documents::link::{Link, Preferences};

use crate::message::Effect;
use crate::state::State;
use crate::state::work::Work;

pub fn title(state: &State, lesson: &Lesson) -> String {
    let title = lesson.title(state.language().code()).trim();
    if title.is_empty() { state.say("lesson.untitled") } else { title.to_owned() }
}

pub(crate) fn file_name(state: &State, lesson: &Lesson, ending: &str) -> String {
    let title: String = title(state, lesson).chars().take(60).collect();
    let words: Vec<_> = title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    format!("{}{ending}", if words.is_empty() { "proxlab".to_owned() } else { words.join("-") })
}

/// The fragment that opens the lesson on its first card, however long it is.
pub fn fragment(state: &State) -> Option<String> {
    let (lesson, _) = state.work.lesson.as_ref()?;
    let own_lesson = lesson.is_own().then(|| (lesson.document(), 0));
    let link = Link { own_lesson, kept: None, ..Work::card(Rc::clone(lesson), 0).ok()?.link() };
    Some(link.write(Preferences { embed: false, dark: None, ..state.preferences }))
}

pub(crate) fn file(state: &State) -> Option<Effect> {
    let (lesson, _) = state.work.lesson.as_ref()?;
    let name = file_name(state, lesson, ".json");
    Some(Effect::Download { name, media_type: "application/json", text: lesson.file() })
}

pub(crate) fn page(state: &State) -> Option<Effect> {
    let (lesson, _) = state.work.lesson.as_ref()?;
    let (name, title) = (file_name(state, lesson, ".html"), title(state, lesson));
    Some(Effect::DownloadPage { name, title, fragment: fragment(state)? })
}
