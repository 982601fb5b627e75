//! Looks messages up in the catalogues under `web/messages`.

use std::sync::LazyLock;

use serde_json::{Map, Value};

pub(crate) struct Catalogue(Map<String, Value>);

macro_rules! parts {
    ($($part:literal),*) => {
        [$(concat!(
            include_str!(concat!("../../../web/messages/en/", $part, ".json")),
            "\0",
            include_str!(concat!("../../../web/messages/es/", $part, ".json")),
        )),*]
    };
}

/// Each in English and then in Spanish. Side by side, their keys are compressed as one.
const PARTS: &[&str] = &parts!(
    "solver",
    "reading",
    "methods",
    "operators",
    "figures",
    "page",
    "gallery",
    "shaping",
    "authoring",
    "comparing",
    "exporting"
);

pub(crate) static ENGLISH: LazyLock<Catalogue> = LazyLock::new(|| Catalogue::read(0));
pub(crate) static SPANISH: LazyLock<Catalogue> = LazyLock::new(|| Catalogue::read(1));

impl Catalogue {
    fn read(language: usize) -> Self {
        let mut catalogue = Map::new();
        for part in PARTS.iter().filter_map(|part| part.split('\0').nth(language)) {
            if let Ok(Value::Object(messages)) = serde_json::from_str(part) {
                catalogue.extend(messages);
            }
        }
        Self(catalogue)
    }

    pub fn find(&self, key: &str) -> Option<&str> {
        self.0.get(key)?.as_str()
    }

    pub fn say(&self, key: &str) -> String {
        self.fill(key, &[])
    }

    pub fn fill(&self, key: &str, values: &[(&str, &str)]) -> String {
        debug_assert!(self.find(key).is_some(), "no message {key}");
        let mut parts = self.find(key).unwrap_or(key).split('{');
        let mut text = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let named = part.split_once('}').and_then(|(name, rest)| {
                values.iter().find(|(known, _)| *known == name).map(|(_, value)| [*value, rest])
            });
            debug_assert!(named.is_some() || !is_place(part), "{key} has an unfilled place: {{{part}");
            text.extend(named.unwrap_or(["{", part]));
        }
        text
    }

    /// Fills `{1}`, `{2}` and so on with text that may be the user's.
    pub fn numbered(&self, key: &str, values: &[&str]) -> String {
        let places: Vec<(String, String)> = (1..)
            .zip(values)
            .map(|(place, value): (usize, _)| (place.to_string(), printable(value)))
            .collect();
        self.fill(key, &Vec::from_iter(places.iter().map(|(place, value)| (place.as_str(), value.as_str()))))
    }
}

/// Whether what follows a `{` is a place to fill, and no brace of LaTeX.
fn is_place(rest: &str) -> bool {
    rest.split_once('}').is_some_and(|(name, _)| !name.is_empty() && name.chars().all(char::is_alphanumeric))
}

/// Short, and without control characters that a terminal would obey.
pub(crate) fn printable(text: &str) -> String {
    const LONGEST: usize = 160;
    let shown = text.chars().take(LONGEST).map(|c| if c.is_control() { '\u{fffd}' } else { c });
    shown.chain(text.chars().nth(LONGEST).map(|_| '…')).collect()
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    fn placeholders(message: &str) -> BTreeSet<&str> {
        message.split('{').skip(1).filter_map(|part| Some(part.split_once('}')?.0)).collect()
    }

    #[test]
    fn the_catalogues_have_the_same_keys_and_placeholders() {
        let (english, spanish) = (&ENGLISH.0, &SPANISH.0);
        assert_eq!(english.keys().collect::<Vec<_>>(), spanish.keys().collect::<Vec<_>>());
        for key in english.keys() {
            let [english, spanish] = [&ENGLISH, &SPANISH].map(|words| placeholders(words.find(key).unwrap()));
            assert_eq!(english, spanish, "{key}");
        }
    }
}
