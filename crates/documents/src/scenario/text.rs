//! The words of a scenario's author.

use proxlab_problem::Cause;
use serde::Serialize;

use super::json::{Json, Read};

/// A text in one language or in both.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Text {
    Plain(String),
    Bilingual { en: String, es: String },
}

impl Text {
    /// The text for a language code, `en` or `es`.
    pub fn get(&self, language: &str) -> &str {
        match self {
            Self::Bilingual { es, .. } if language == "es" => es,
            Self::Plain(text) | Self::Bilingual { en: text, .. } => text,
        }
    }

    pub(super) fn read(json: &Json) -> Read<Self> {
        if !json.value.is_object() {
            return json.text().map(Self::Plain);
        }
        json.only(&["en", "es"])?;
        match (json.optional("en", Json::text)?, json.optional("es", Json::text)?) {
            (Some(en), Some(es)) => Ok(Self::Bilingual { en, es }),
            (en, es) => en.or(es).map(Self::Plain).ok_or_else(|| json.refuse(Cause::Missing("en"))),
        }
    }
}
