//! Two tabs that share a browser's storage.

use std::collections::BTreeMap;

use proxlab_editor::{Action, AuthorAction, CardField, Edit, Effect, Memory, Message, Screen, bookmark};
use serde_json::{Value, json};

use crate::page::Page;

pub struct Browser {
    pub tabs: [Page; 2],
    pub storage: BTreeMap<String, String>,
    visits: usize,
}

/// A tab with no room for figures, which would take most of the time.
fn tab(fragment: &str, storage: &BTreeMap<String, String>, visit: usize, bookmark: &str) -> Page {
    let (lessons, visit) = (json!(storage).to_string(), format!("visit{visit}"));
    let memory = Memory { lessons, visit, bookmark: bookmark.to_owned(), ..Memory::default() };
    let mut page = Page::visit(fragment, &memory);
    page.tell(Message::Screen(Screen { scale: 1.0, pixel_ratio: 1.0, ..Screen::default() }));
    page
}

impl Browser {
    pub fn new(storage: BTreeMap<String, String>) -> Self {
        // So few steps end every run quickly, and call for no advice.
        let mut first = Page::open("#example=own-problem");
        first.enter(Action::Edit(Edit::MostSteps), "40");
        Self {
            tabs: [0, 1].map(|visit| tab(&first.state().fragment(), &storage, visit, "")),
            storage,
            visits: 2,
        }
    }

    /// Lets a tab act, keeps what it stores, and tells the other.
    pub fn act(&mut self, index: usize, action: impl FnOnce(&mut Page)) {
        action(&mut self.tabs[index]);
        for effect in std::mem::take(&mut self.tabs[index].effects) {
            let Effect::Keep { key, text } = effect else { continue };
            match &text {
                Some(text) => self.storage.insert(key.clone(), text.clone()),
                None => self.storage.remove(&key),
            };
            self.tabs[1 - index].tell(Message::KeptElsewhere { key, text });
        }
        assert!(!self.tabs[1 - index].effects.iter().any(|effect| matches!(effect, Effect::Keep { .. })));
    }

    pub fn load(&mut self, index: usize, fragment: &str) {
        self.visits += 1;
        let loaded = tab(fragment, &self.storage, self.visits, bookmark(self.tabs[index].state()));
        self.act(index, |page| *page = loaded);
    }

    /// The titles of each stored lesson's cards.
    pub fn cards(&self) -> Vec<Vec<String>> {
        let titles = |text: &String| {
            let item: Value = serde_json::from_str(text).unwrap();
            let cards = item["cards"].as_array().unwrap().iter();
            cards.filter_map(|card| Some(card["title"].as_str()?.to_owned())).collect()
        };
        self.storage.values().map(titles).collect()
    }
}

/// Makes a card by `action`, and gives it a title.
pub fn write_card(page: &mut Page, action: AuthorAction, title: &str) {
    page.click(Action::Author(action));
    page.enter(Action::Author(AuthorAction::Write(CardField::Card("title"))), title);
}

/// Opens the form on one of the listed lessons.
pub fn edit_lesson(page: &mut Page, index: usize) {
    page.click(Action::Lesson(Some(index)));
    page.click(Action::Author(AuthorAction::EditLesson));
}
