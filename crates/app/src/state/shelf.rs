//! The lessons at hand. The built-in ones are fetched when first wanted, which keeps the first load small.

use std::rc::Rc;

use serde_json::Value;

use super::{Notice, State};
use crate::lesson::Lesson;

#[derive(Default)]
pub(crate) struct Shelf {
    /// The built-in lessons, then those that the user has opened.
    pub(crate) lessons: Vec<Rc<Lesson>>,
    pub(crate) stock: Stock,
    /// Whether the address names a lesson, and is to be read again when they come.
    pub(crate) awaited_by_link: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Stock {
    #[default]
    Absent,
    Ordered,
    Delivered,
    Lost,
}

impl State {
    pub(crate) fn shelve(&mut self, json: &str) {
        let Ok(Value::Object(files)) = serde_json::from_str(json) else {
            (self.shelf.stock, self.ui.notice) = (Stock::Lost, Some(Notice::LessonsLost));
            return;
        };
        let lessons =
            files.into_iter().filter_map(|(id, file)| Lesson::read(Some(id), file).ok().map(Rc::new));
        self.shelf.lessons = lessons.chain(self.shelf.lessons.drain(..)).collect();
        self.shelf.stock = Stock::Delivered;
    }
}
