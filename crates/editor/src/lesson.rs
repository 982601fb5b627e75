//! Lessons: files of cards, each with words, a state of the page and something to try.
//! docs/classroom.md gives the format.

use proxlab_words::Language;
use serde_json::{Map, Value, json};

const VERSION: u64 = 1;
const MOST_CARDS: usize = 200;
const CARD_FIELDS: [&str; 8] = ["title", "text", "try", "example", "scenario", "with", "view", "claims"];

/// A longer lesson of one's own is left out of the address, which is written at every change.
const LONGEST_IN_LINK: usize = 200_000;

#[derive(PartialEq)]
pub struct Lesson {
    /// The name of a built-in lesson in links.
    pub id: Option<String>,
    title: Value,
    cards: Vec<Value>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum LessonError {
    Newer,
    Cards,
    /// A card, counted from 0, and its field that is unknown or cannot be used.
    Field(usize, String),
}

/// Where a card's scenario comes from, and the changes made to it on the way, in order.
pub(crate) struct Recipe<'a> {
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
        }
        Ok(Self { id, title: file["title"].take(), cards })
    }

    pub fn title(&self, language: Language) -> &str {
        translated(&self.title, language)
    }

    pub fn card_count(&self) -> usize {
        self.cards.len()
    }

    /// A card's `title`, `text` or `try`, which is empty if it has none.
    pub fn words(&self, card: usize, field: &str, language: Language) -> &str {
        translated(&self.cards[card][field], language)
    }

    /// The whole of a lesson that no id can stand for, unless it is too long for a link.
    pub(crate) fn for_link(&self) -> Option<Value> {
        let file = self
            .id
            .is_none()
            .then(|| json!({"version": VERSION, "title": self.title, "cards": self.cards}))?;
        (file.to_string().len() <= LONGEST_IN_LINK).then_some(file)
    }

    pub(crate) fn recipe(&self, card: usize) -> Recipe<'_> {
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

/// A text, or the best of its translations.
fn translated(text: &Value, language: Language) -> &str {
    let choices = [text, &text[language.code()], &text["en"], &text["es"]];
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
        assert_eq!((lesson.title(Language::En), lesson.words(0, "text", Language::Es)), ("Uno", "A"));
    }

    #[test]
    fn names_what_is_wrong() {
        let error = |file| Lesson::read(None, file).err();
        assert_eq!(error(json!({"version": 2, "cards": [{}]})), Some(LessonError::Newer));
        assert_eq!(error(json!({"cards": []})), Some(LessonError::Cards));
        assert_eq!(error(json!({"cards": [{}, {"txt": ""}]})), Some(LessonError::Field(1, "txt".into())));
    }

    #[test]
    fn merges_objects_replaces_lists_and_removes_nulls() {
        let mut target = json!({"a": {"b": 1, "c": 2}, "d": [1, 2], "e": 3});
        merge(&mut target, &json!({"a": {"b": 5}, "d": [7], "e": null, "f": {"g": 1}}));
        assert_eq!(target, json!({"a": {"b": 5, "c": 2}, "d": [7], "f": {"g": 1}}));
    }
}
