//! A language, and all that can be said in it. The sentences are built in the module of their topic.

use proxlab_solver::analysis::{
    Assumption, Check, Outcome, Quantity, Rate, Series, SweepError, unbounded_ray,
};
use proxlab_solver::formula::Error;
use proxlab_solver::{
    Cause, Caution, Ending, Fix, Imported, Key, LineWarning, Method, Refusal, Run, Scenario, Setting, Warning,
};
use serde::{Deserialize, Serialize};

use crate::catalogue::Catalogue;
use crate::{caution, labels, refusal, theory, warning};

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
        caution::line_warning(&self.catalogue(), warning)
    }

    /// Every warning about a text and about its formulas, each with its place.
    pub fn warnings(self, imported: &Imported) -> Vec<String> {
        let of_lines = imported.warnings.iter().map(|warning| self.line_warning(warning));
        of_lines
            .chain(imported.scenario.warnings().iter().map(|warning| self.placed_warning(warning)))
            .collect()
    }

    pub fn caution(self, caution: &Caution, run: &Run) -> String {
        caution::caution(&self.catalogue(), caution, run)
    }

    /// The cautions about the run at `index`, each after the run's name.
    pub fn placed_cautions(self, run: &Run, index: usize) -> Vec<String> {
        let name = self.fill("place.run", &[("n", &(index + 1).to_string())]);
        let ray = unbounded_ray(run).map(|_| self.ending(run));
        let cautions = Caution::of(run).into_iter().map(|caution| self.caution(&caution, run));
        ray.into_iter().chain(cautions).map(|words| format!("{name}: {words}")).collect()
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

    /// The ending in a word or two.
    pub fn status(self, ending: Ending) -> String {
        labels::status(&self.catalogue(), ending)
    }

    /// What happened, and what to try.
    pub fn ending(self, run: &Run) -> String {
        self.ending_with(run, &Key::Setting(run.spec().method.parameter()).symbol(), None)
    }

    pub(crate) fn ending_with(self, run: &Run, symbol: &str, numerator: Option<f64>) -> String {
        labels::ending(&self.catalogue(), run, symbol, numerator)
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

    /// Why a sweep of this run cannot be made.
    pub fn sweep_error(self, error: &SweepError, scenario: &Scenario, run: usize) -> String {
        refusal::sweep_error(&self.catalogue(), error, scenario, run)
    }

    /// The words on the button that applies a fix.
    pub fn fix(self, fix: &Fix) -> String {
        refusal::fix(&self.catalogue(), fix)
    }

    /// What is assumed, as a statement.
    pub fn assumption(self, assumption: Assumption, run: &Run) -> String {
        theory::assumption(&self.catalogue(), assumption, run)
    }

    /// What the check found, to follow the statement after a colon.
    pub fn verdict(self, check: &Check) -> String {
        theory::verdict(&self.catalogue(), check)
    }

    /// The short name of a quantity, for a chart.
    pub fn quantity(self, quantity: Quantity, run: &Run) -> String {
        theory::quantity(&self.catalogue(), quantity, run)
    }

    /// What the theorem says of a series, as a statement.
    pub fn trend(self, series: &Series, run: &Run) -> String {
        theory::trend(&self.catalogue(), series, run)
    }

    /// What the run showed of it, to follow the statement after a colon.
    pub fn finding(self, series: &Series, run: &Run) -> String {
        theory::finding(&self.catalogue(), series, run)
    }

    pub fn rate(self, rate: Option<Rate>) -> String {
        theory::rate(&self.catalogue(), rate)
    }

    pub fn outcome(self, outcome: Outcome) -> String {
        theory::outcome(&self.catalogue(), outcome)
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
