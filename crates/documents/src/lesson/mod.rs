//! Lessons: files of cards, each with words, a state of the page and something to try.
//! docs/reference/lessons.md gives the format.

pub mod draw;
pub mod rebase;

use draw::Draw;
use serde::{Deserialize, Serialize};

use proxlab_problem::limits;
use serde_json::{Map, Value, json};

use crate::scenario::parse_json;

const VERSION: u64 = 1;
pub const MOST_CARDS: usize = 200;
pub const CARD_FIELDS: [&str; 14] = [
    "title", "text", "try", "answer", "question", "choices", "ask", "after", "value", "example", "scenario",
    "with", "view", "claims",
];
/// So many of those, from the first, are words.
const WORDS: usize = 6;
const MOST_CHOICES: usize = 8;
/// Those that say what a card shows.
pub const PICTURE: [&str; 4] = ["example", "scenario", "with", "view"];

/// What a card can ask of its reader, by the names in files and messages.
pub const ASKS: [(&str, Ask); 6] = [
    ("answer", Ask::Answer),
    ("steps", Ask::Steps),
    ("guess", Ask::Guess),
    ("number", Ask::Number),
    ("point", Ask::Point),
    ("choice", Ask::Choice),
];

/// A longer lesson of one's own is left out of the address, which is written at every change.
const LONGEST_IN_LINK: usize = 200_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Ask {
    /// Only the problem and the start show.
    Answer,
    /// The steps after some k are hidden.
    Steps,
    /// As that, and the reader points at where the next one lands.
    Guess,
    /// As `Steps`, and the reader answers a [`Question`].
    Number,
    Point,
    Choice,
}

/// What a card asks whose answer is computed from its run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Question {
    pub ask: Ask,
    /// It is about the step that leaves this iterate.
    pub after: usize,
    /// Formulas in the run's numbers, or for a choice conditions on them, with semicolons between.
    pub value: String,
}

#[derive(Clone, PartialEq)]
pub struct Lesson {
    /// The name of a built-in lesson in links.
    pub id: Option<String>,
    /// The name under which the browser keeps it, once it has been written in.
    pub key: Option<String>,
    pub title: Value,
    /// Objects, and never none.
    pub cards: Vec<Value>,
    /// A name for each card, by which two tabs know it wherever it is moved.
    pub card_ids: Vec<String>,
    pub draw: Draw,
    /// When the browser last kept it, in milliseconds since 1970, or else 0.
    pub saved: u64,
    /// The bytes of its shortest file.
    size: usize,
}

#[derive(Debug, PartialEq, Eq)]
pub enum LessonError {
    Newer,
    Cards,
    /// Its file could not be opened again.
    TooLarge,
    /// Its field for drawing constants, whose value cannot be used.
    Draw(&'static str),
    /// A card, counted from 0, and its field that is unknown.
    Field(usize, String),
    /// The same, for a field whose value cannot be used.
    Value(usize, &'static str),
}

/// Where a card's scenario comes from, and the changes made to it on the way, in order.
pub struct Recipe<'a> {
    pub example: Option<&'a str>,
    pub scenario: Option<&'a Value>,
    pub changes: Vec<&'a Value>,
    pub view: Option<&'a Value>,
}

impl Lesson {
    pub fn read(id: Option<String>, mut file: Value) -> Result<Self, LessonError> {
        if file["version"].as_u64().is_some_and(|version| version > VERSION) {
            return Err(LessonError::Newer);
        }
        let cards = match file.get_mut("cards").map(Value::take) {
            Some(Value::Array(cards)) if (1..=MOST_CARDS).contains(&cards.len()) => cards,
            _ => return Err(LessonError::Cards),
        };
        for (index, card) in cards.iter().enumerate() {
            let mut fields = card.as_object().ok_or(LessonError::Cards)?.keys();
            if let Some(unknown) = fields.find(|field| !CARD_FIELDS.contains(&field.as_str())) {
                return Err(LessonError::Field(index, unknown.clone()));
            }
            let is_sound = [
                ("ask", ask_of(card).is_some()),
                ("after", card["after"].is_u64()),
                ("value", card["value"].is_string()),
            ];
            if let Some((name, _)) = is_sound.into_iter().find(|it| !it.1 && !card[it.0].is_null()) {
                return Err(LessonError::Value(index, name));
            }
        }
        let card_ids = (0..cards.len()).map(|index| index.to_string()).collect();
        let draw = Draw::read(&file).map_err(LessonError::Draw)?;
        Ok(Self { id, key: None, title: file["title"].take(), cards, card_ids, draw, saved: 0, size: 0 }
            .measured())
    }

    /// Reads an item of the browser's storage: the lesson's file, perhaps with its date and its cards' names.
    pub fn from_item(key: &str, text: &str) -> Option<Self> {
        let item: Value = serde_json::from_str(text).ok()?;
        let ids = item["card_ids"].as_array().into_iter().flatten().filter_map(Value::as_str);
        let (ids, saved): (Vec<_>, _) =
            (ids.map(str::to_owned).collect(), item["saved"].as_u64().unwrap_or(0));
        let lesson = Self::read(None, item).ok()?;
        let card_ids = if ids.len() == lesson.cards.len() { ids } else { lesson.card_ids };
        Some(Self { key: Some(key.to_owned()), saved, card_ids, ..lesson })
    }

    pub fn item(&self) -> String {
        let mut item = self.document();
        (item["saved"], item["card_ids"]) = (self.saved.into(), self.card_ids.clone().into());
        item.to_string()
    }

    pub fn measured(self) -> Self {
        Self { size: self.document().to_string().len(), ..self }
    }

    /// A lesson that has been changed, if it can still be saved and opened.
    pub fn checked(self) -> Result<Self, LessonError> {
        match self.measured() {
            lesson if lesson.size > limits::FILE_BYTES || lesson.cards.len() > MOST_CARDS => {
                Err(LessonError::TooLarge)
            }
            lesson => Ok(lesson),
        }
    }

    /// Whether it is the user's own, and not built in.
    pub fn is_own(&self) -> bool {
        self.id.is_none()
    }

    pub fn fits_link(&self) -> bool {
        !self.is_own() || self.size <= LONGEST_IN_LINK
    }

    pub fn reads_as(&self, other: &Self) -> bool {
        (&self.id, &self.title, &self.cards, &self.draw)
            == (&other.id, &other.title, &other.cards, &other.draw)
    }

    /// Whether it is still as "New lesson" made it, and so not worth keeping.
    pub fn is_blank(&self) -> bool {
        let is_written = |field: &&str| !self.cards[0][*field].is_null();
        self.title.is_null() && self.cards.len() == 1 && !CARD_FIELDS[..=WORDS].iter().any(is_written)
    }

    /// What a card asks, and the last step that shows meanwhile.
    pub fn ask(&self, card: usize) -> Option<(Ask, usize)> {
        let (card, most) = (&self.cards[card], limits::ITERATIONS as u64);
        let ask = ask_of(card)?;
        Some((ask, card["after"].as_u64().filter(|_| ask != Ask::Answer).unwrap_or(0).min(most) as usize))
    }

    pub fn question(&self, card: usize) -> Option<Question> {
        let (ask, after) =
            self.ask(card).filter(|it| matches!(it.0, Ask::Number | Ask::Point | Ask::Choice))?;
        Some(Question { ask, after, value: self.words(card, "value", "").to_owned() })
    }

    /// One to a line.
    pub fn choices(&self, card: usize, language: &str) -> Vec<&str> {
        self.words(card, "choices", language)
            .lines()
            .map(str::trim)
            .filter(|it| !it.is_empty())
            .take(MOST_CHOICES)
            .collect()
    }

    /// Whether some of a card's words differ with the language.
    pub fn is_translated(&self, card: usize) -> bool {
        CARD_FIELDS[..WORDS].iter().any(|field| self.cards[card][*field].is_object())
    }

    pub fn document(&self) -> Value {
        let mut document = json!({"version": VERSION, "title": self.title});
        if !self.draw.ranges.is_empty() {
            (document["draw"], document["seeds"]) = (json!(self.draw.ranges), self.draw.seeds.into());
        }
        document["cards"] = self.cards.clone().into();
        document
    }

    /// As a file to be opened again, and if there is room also to be read.
    pub fn file(&self) -> String {
        let document = self.document();
        let text = Some(format!("{document:#}")).filter(|text| text.len() <= limits::FILE_BYTES / 2);
        let text = text.unwrap_or_else(|| document.to_string());
        if parse_json(&text).is_ok_and(|read| read == document) {
            return text;
        }
        // Files may have LaTeX with single backslashes, so a line that starts with "u" was taken for `\nu`.
        let escaped =
            |part: &str| part.replace(r"\n", r"\u000a").replace(r"\t", r"\u0009").replace(r"\r", r"\u000d");
        text.split(r"\\").map(escaped).collect::<Vec<_>>().join(r"\\")
    }

    pub fn title(&self, language: &str) -> &str {
        translated(&self.title, language)
    }

    pub fn place_of(&self, card_id: &str) -> Option<usize> {
        self.card_ids.iter().position(|other| other == card_id)
    }

    pub fn card_count(&self) -> usize {
        self.cards.len()
    }

    /// A card's words of this name, which are empty if it has none.
    pub fn words(&self, card: usize, field: &str, language: &str) -> &str {
        translated(&self.cards[card][field], language)
    }

    /// The whole of a lesson that no id can stand for, unless it is too long for a link.
    pub fn for_link(&self) -> Option<Value> {
        (self.is_own() && self.fits_link()).then(|| self.document())
    }

    pub fn recipe(&self, card: usize) -> Recipe<'_> {
        let cards = &self.cards[..=card];
        let sets_out = |card: &Value| card.get("example").or(card.get("scenario")).is_some();
        let cards = &cards[cards.iter().rposition(sets_out).unwrap_or(0)..];
        Recipe {
            example: cards[0]["example"].as_str(),
            scenario: cards[0].get("scenario"),
            changes: cards.iter().filter_map(|card| card.get("with")).collect(),
            view: self.cards[card].get("view"),
        }
    }
}

/// Sets a field of a card. Null takes it away.
pub fn set(card: &mut Value, name: &str, value: Value) {
    if let Some(fields) = card.as_object_mut() {
        if value.is_null() {
            fields.remove(name)
        } else {
            fields.insert(name.to_owned(), value)
        };
    }
}

fn ask_of(card: &Value) -> Option<Ask> {
    ASKS.into_iter().find(|ask| card["ask"] == ask.0).map(|ask| ask.1)
}

/// A text, or the best of its translations.
fn translated<'a>(text: &'a Value, language: &str) -> &'a str {
    let choices = [text, &text[language], &text["en"], &text["es"]];
    choices.into_iter().find_map(Value::as_str).unwrap_or_default()
}

/// Applies a JSON merge patch (RFC 7396).
pub fn merge(target: &mut Value, patch: &Value) {
    let Value::Object(changes) = patch else {
        return target.clone_from(patch);
    };
    if !target.is_object() {
        *target = Map::new().into();
    }
    for (name, change) in changes {
        if let (Value::Null, Value::Object(fields)) = (change, &mut *target) {
            fields.remove(name);
        } else {
            merge(&mut target[name], change);
        }
    }
}

/// The merge patch that makes `to` of `from`.
pub fn difference(from: &Value, to: &Value) -> Value {
    let (Value::Object(old), Value::Object(new)) = (from, to) else { return to.clone() };
    let mut patch = Map::new();
    for name in old.keys().chain(new.keys()).filter(|name| from[*name] != to[*name]) {
        patch.insert(name.clone(), difference(&from[name], &to[name]));
    }
    patch.into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_card_goes_on_from_the_last_that_names_a_scenario() {
        let cards = json!([
            {"example": "a", "with": {"n": 1}},
            {"example": "b", "with": {"n": 2}, "view": {"step": 1}},
            {"with": {"n": 3}},
        ]);
        let lesson = Lesson::read(None, json!({"cards": cards})).unwrap();
        let recipe = lesson.recipe(2);
        assert_eq!((recipe.example, recipe.view), (Some("b"), None));
        assert_eq!(recipe.changes, [&json!({"n": 2}), &json!({"n": 3})]);
    }

    #[test]
    fn a_missing_translation_falls_back() {
        let lesson = Lesson::read(None, json!({"title": {"es": "Uno"}, "cards": [{"text": "A"}]})).unwrap();
        assert_eq!((lesson.title("en"), lesson.words(0, "text", "es")), ("Uno", "A"));
    }

    #[test]
    fn names_what_is_wrong() {
        let error = |file| Lesson::read(None, file).err();
        assert_eq!(error(json!({"version": 2, "cards": [{}]})), Some(LessonError::Newer));
        assert_eq!(error(json!({"cards": []})), Some(LessonError::Cards));
        assert_eq!(error(json!({"cards": [{}, {"txt": ""}]})), Some(LessonError::Field(1, "txt".into())));
        assert_eq!(error(json!({"cards": [{"ask": "all"}]})), Some(LessonError::Value(0, "ask")));
        assert_eq!(error(json!({"cards": [{"after": -1}]})), Some(LessonError::Value(0, "after")));
    }

    #[test]
    fn a_difference_merges_back() {
        let from = json!({"a": {"b": 1, "c": 2}, "d": [1, 2], "e": 3, "same": 4});
        let to = json!({"a": {"b": 5}, "d": [7], "f": {"g": 1}, "same": 4});
        let (mut merged, patch) = (from.clone(), difference(&from, &to));
        merge(&mut merged, &patch);
        assert_eq!((merged, patch.get("same")), (to, None));
    }

    #[test]
    fn merges_objects_replaces_lists_and_removes_nulls() {
        let mut target = json!({"a": {"b": 1, "c": 2}, "d": [1, 2], "e": 3});
        merge(&mut target, &json!({"a": {"b": 5}, "d": [7], "e": null, "f": {"g": 1}}));
        assert_eq!(target, json!({"a": {"b": 5, "c": 2}, "d": [7], "f": {"g": 1}}));
    }
}
