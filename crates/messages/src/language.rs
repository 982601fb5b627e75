//! A language, and all that can be said in it. The sentences are built in the module of their topic.

use proxlab_documents::link::language_code;
use proxlab_documents::{Fix, Key, LineWarning, Notated, Notation, RunSpec, Warning};
use proxlab_formula::Error;
use proxlab_problem::{Cause, Method, Named, Refusal, Setting};
use serde::{Deserialize, Serialize};

use crate::catalogue::Catalogue;
use crate::{labels, refusal, warning};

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
        [Self::En, Self::Es].into_iter().find(|language| language_code(tag) == Some(language.code()))
    }

    pub fn code(self) -> &'static str {
        match self {
            Self::En => "en",
            Self::Es => "es",
        }
    }

    fn catalogue(self) -> Catalogue {
        Catalogue::of(self as usize)
    }

    /// The message under `key`, if there is one.
    pub fn find(self, key: &str) -> Option<&'static str> {
        self.catalogue().find(key)
    }

    /// The message under `key`. A missing one shows as its key, and fails in debug builds.
    pub fn say(self, key: &str) -> String {
        self.catalogue().say(key)
    }

    /// The message under `key`, with each `{name}` replaced. Values are never searched for further names.
    pub fn fill(self, key: &str, values: &[(&str, &str)]) -> String {
        self.catalogue().fill(key, values)
    }

    /// The message under `key`, with `{1}`, `{2}` and so on replaced by text that may be the user's.
    pub fn numbered(self, key: &str, values: &[&str]) -> String {
        self.catalogue().numbered(key, values)
    }

    /// What is in doubt and its readings, for showing beside the formula.
    pub fn warning(self, warning: &Warning) -> String {
        warning::message(&self.catalogue(), warning)
    }

    /// The place and the warning, as one line.
    pub fn placed_warning(self, warning: &Warning) -> String {
        refusal::placed(&self.catalogue(), &warning.place, self.warning(warning))
    }

    /// The quoted line and the warning.
    pub fn line_warning(self, warning: &LineWarning) -> String {
        warning::line_warning(&self.catalogue(), warning)
    }

    /// For each reading, a button's label and the whole formula without that doubt. The one in force is first.
    pub fn readings(self, warning: &Warning) -> Vec<(String, String)> {
        warning::readings(&self.catalogue(), warning)
    }

    pub fn method(self, method: Method) -> String {
        labels::method(&self.catalogue(), method)
    }

    /// The label of a control.
    pub fn setting(self, setting: Setting) -> String {
        labels::setting(&self.catalogue(), setting)
    }

    /// The name of one option of a choice.
    pub fn option(self, setting: Setting, option: &str) -> String {
        labels::option(&self.catalogue(), setting, option)
    }

    /// What a parameter is, in a word or two.
    pub fn parameter(self, key: &Key) -> String {
        labels::parameter(&self.catalogue(), key)
    }

    /// What raising a parameter of this method does. Nothing general can be said of a constant.
    pub fn hint(self, method: Method, key: &Key) -> Option<String> {
        labels::hint(&self.catalogue(), method, key)
    }

    /// What a number is in a word or two, and what raising it does.
    pub fn parameter_and_hint(self, shown: &Notated, method: Method, key: &Key) -> (String, Option<String>) {
        if !shown.is_inverted() {
            return (self.parameter(key), self.hint(method, key));
        }
        let own = |part: &str| format!("notation.{}.{part}", key.id());
        let hint = self.find(&own(&format!("hint.{}", method.name()))).or(self.find(&own("hint")));
        (self.say(&own("name")), hint.map(str::to_owned))
    }

    /// The place and the cause of a refusal of this run's `setting`, by the names and numbers on show.
    pub fn refusal_of_setting(
        self,
        notation: Notation,
        spec: &RunSpec,
        setting: Setting,
        cause: &Cause,
    ) -> (String, Cause) {
        let shown = notation.of(spec, &Key::Setting(setting));
        let cause = match *cause {
            Cause::NotPositive(value) if value != 0.0 => Cause::NotPositive(shown.convert(value)),
            Cause::OutOfRange { value, least, most } if shown.is_inverted() => {
                let [value, least, most] = [value, most, least].map(|number| shown.convert(number));
                Cause::OutOfRange { value, least, most }
            }
            _ => cause.clone(),
        };
        (if spec.number(setting).is_some() { shown.symbol } else { self.setting(setting) }, cause)
    }

    /// The place and the cause, as one line.
    pub fn refusal(self, refusal: &Refusal) -> String {
        refusal::refusal(&self.catalogue(), refusal)
    }

    /// The cause alone, for showing beside its place.
    pub fn cause(self, cause: &Cause) -> String {
        refusal::cause(&self.catalogue(), cause)
    }

    /// Why `text` is not a formula or a number, with the character's position.
    pub fn formula_error(self, text: &str, error: &Error) -> String {
        refusal::formula_error(&self.catalogue(), text, error)
    }

    /// The words on the button that applies a fix.
    pub fn fix(self, fix: &Fix) -> String {
        refusal::fix(&self.catalogue(), fix)
    }
}

#[cfg(test)]
mod tests {
    use super::Language;

    #[test]
    fn reads_language_tags() {
        assert_eq!(Language::from_tag("es-PE"), Some(Language::Es));
        assert_eq!(Language::from_tag("EN_us.UTF-8"), Some(Language::En));
        assert_eq!(Language::from_tag("est"), None);
    }
}
