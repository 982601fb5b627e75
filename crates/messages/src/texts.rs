//! The texts that the page fetches beside its module, so that a visit loads only those that it needs. Elsewhere they
//! are built in.

use std::sync::OnceLock;

use serde_json::{Map, Value};

pub(crate) const ARE_BUILT_IN: bool = !cfg!(target_arch = "wasm32");

/// The messages in English and in Spanish, each by their keys.
pub(crate) static MESSAGES: [OnceLock<Map<String, Value>>; 2] = [const { OnceLock::new() }; 2];
/// The examples' files by their ids.
pub(crate) static GALLERY: OnceLock<Map<String, Value>> = OnceLock::new();

/// Takes the JSON object that web/scripts/texts.js writes under this name: `en`, `es` or `gallery`.
pub fn supply_text(name: &str, json: &str) {
    let places = [("en", &MESSAGES[0]), ("es", &MESSAGES[1]), ("gallery", &GALLERY)];
    if let Some((_, place)) = places.into_iter().find(|place| place.0 == name && place.1.get().is_none())
        && let Ok(Value::Object(text)) = serde_json::from_str(json)
    {
        _ = place.set(text);
    }
}
