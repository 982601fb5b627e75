//! The names of methods and settings, and the lines that explain them.

use proxlab_documents::Key;
use proxlab_problem::{Method, Named, Setting};

use super::catalogue::Catalogue;

pub(crate) fn method(words: &Catalogue, method: Method) -> String {
    option(words, Setting::Method, method.name())
}

pub(crate) fn setting(words: &Catalogue, setting: Setting) -> String {
    words.say(&format!("setting.{}", setting.name()))
}

pub(crate) fn option(words: &Catalogue, setting: Setting, option: &str) -> String {
    words.say(&format!("option.{}.{option}", setting.name()))
}

pub(crate) fn parameter(words: &Catalogue, key: &Key) -> String {
    match key {
        Key::Setting(which) => setting(words, *which),
        Key::Weight(_) => setting(words, Setting::Weights),
        Key::Multiplier(_) => setting(words, Setting::Multipliers),
        Key::Constant(_) => words.say("setting.constant"),
        Key::Start(_) => words.say("setting.start"),
    }
}

pub(crate) fn hint(words: &Catalogue, method: Method, key: &Key) -> Option<String> {
    let name = match key {
        Key::Setting(setting) => setting.name(),
        Key::Weight(i) => return Some(words.numbered("hint.weights", &[&(i + 1).to_string()])),
        Key::Multiplier(_) => "multipliers",
        Key::Constant(_) | Key::Start(_) => return None,
    };
    words
        .find(&format!("hint.{}.{name}", method.name()))
        .or_else(|| words.find(&format!("hint.{name}")))
        .map(str::to_owned)
}
