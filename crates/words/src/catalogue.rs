//! Looks messages up in the catalogues under `web/messages`.

use std::sync::OnceLock;

use serde::{Deserialize, Serialize};
use serde_json::Value;

type Catalogue = serde_json::Map<String, Value>;

macro_rules! parts {
    ($code:literal) => {
        [
            include_str!(concat!("../../../web/messages/", $code, "/solver.json")),
            include_str!(concat!("../../../web/messages/", $code, "/figures.json")),
            include_str!(concat!("../../../web/messages/", $code, "/page.json")),
        ]
    };
}

/// A language that proxlab speaks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Language {
    #[default]
    En,
    Es,
}

impl Language {
    /// Reads a tag such as `es`, `es-PE` or `en_US.UTF-8`.
    pub fn from_tag(tag: &str) -> Option<Self> {
        let code = tag.split(['-', '_', '.']).next()?;
        [Self::En, Self::Es].into_iter().find(|language| code.eq_ignore_ascii_case(language.code()))
    }

    pub fn code(self) -> &'static str {
        match self {
            Self::En => "en",
            Self::Es => "es",
        }
    }

    /// The message under `key`, if there is one.
    pub fn find(self, key: &str) -> Option<&'static str> {
        self.catalogue().get(key)?.as_str()
    }

    /// The message under `key`. A missing one shows as its key, and fails in debug builds.
    pub fn say(self, key: &str) -> String {
        self.fill(key, &[])
    }

    /// The message under `key`, with each `{name}` replaced. Values are never searched for further names.
    pub fn fill(self, key: &str, values: &[(&str, &str)]) -> String {
        debug_assert!(self.find(key).is_some(), "no message {key}");
        let mut parts = self.find(key).unwrap_or(key).split('{');
        let mut text = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let named = part.split_once('}').and_then(|(name, rest)| {
                values.iter().find(|(known, _)| *known == name).map(|(_, value)| [*value, rest])
            });
            text.extend(named.unwrap_or(["{", part]));
        }
        text
    }

    fn catalogue(self) -> &'static Catalogue {
        static CATALOGUES: [OnceLock<Catalogue>; 2] = [const { OnceLock::new() }; 2];
        CATALOGUES[self as usize].get_or_init(|| {
            let parts = match self {
                Self::En => parts!("en"),
                Self::Es => parts!("es"),
            };
            let mut catalogue = Catalogue::new();
            for part in parts {
                if let Ok(Value::Object(messages)) = serde_json::from_str(part) {
                    catalogue.extend(messages);
                }
            }
            catalogue
        })
    }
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
        let (english, spanish) = (Language::En.catalogue(), Language::Es.catalogue());
        assert_eq!(english.keys().collect::<Vec<_>>(), spanish.keys().collect::<Vec<_>>());
        for key in english.keys() {
            assert_eq!(placeholders(&Language::En.say(key)), placeholders(&Language::Es.say(key)), "{key}");
        }
    }

    #[test]
    fn reads_language_tags() {
        assert_eq!(Language::from_tag("es-PE"), Some(Language::Es));
        assert_eq!(Language::from_tag("EN_us.UTF-8"), Some(Language::En));
        assert_eq!(Language::from_tag("est"), None);
    }
}
