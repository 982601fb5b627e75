//! The two ways to write a method's parameter.
//!
//! The sources weigh the distance by λ and divide the penalty by r. Textbooks write a step t and a penalty ρ,
//! which run the other way. A scenario always holds λ and r.

use proxlab_solver::analysis::Assumption;
use proxlab_solver::{Cause, DistanceKind, Key, Method, Run, RunSpec, Setting};
use serde::{Deserialize, Serialize};

use crate::language::Language;
use crate::number::number;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Notation {
    #[default]
    Sources,
    Step,
}

/// How one number of a run is shown.
#[derive(Clone, Debug, PartialEq)]
pub struct Shown {
    pub symbol: String,
    /// What is divided by the number to give the one shown, unless that is the number itself.
    numerator: Option<f64>,
}

impl Shown {
    /// From the scenario's number to the one shown, and equally back.
    pub fn convert(&self, value: f64) -> f64 {
        self.numerator.map_or(value, |numerator| numerator / value)
    }

    /// Whether the number shown falls as the scenario's rises.
    pub fn is_inverted(&self) -> bool {
        self.numerator.is_some()
    }

    /// The name of a column of CSV that holds the number as it is shown, unless that is the scenario's own.
    pub(crate) fn column(&self) -> Option<&str> {
        self.is_inverted().then_some(if self.symbol == "t" { "parameter_t" } else { "parameter_rho" })
    }

    /// What the number is in a word or two, and what raising it does.
    pub fn words(&self, language: Language, method: Method, key: &Key) -> (String, Option<String>) {
        if !self.is_inverted() {
            return (language.parameter(key), language.hint(method, key));
        }
        let own = |part: &str| format!("notation.{}.{part}", key.id());
        let hint = language.find(&own(&format!("hint.{}", method.name()))).or(language.find(&own("hint")));
        (language.say(&own("name")), hint.map(str::to_owned))
    }

    /// An assumption of a run's theorem, where `self` is how its parameter is shown.
    pub fn assumption(&self, language: Language, assumption: Assumption, run: &Run) -> String {
        let symbol = format!("{}ₖ", self.symbol);
        let bound =
            |relation: &str, bound: f64| format!("{symbol} {relation} {}", number(self.convert(bound), 4));
        match assumption {
            _ if !self.is_inverted() => language.assumption(assumption, run),
            Assumption::ParameterInInterval => language.fill("assumption.in-interval", &[("1", &symbol)]),
            Assumption::ParameterBoundedAbove => language.fill("notation.away-from-zero", &[("1", &symbol)]),
            Assumption::StepBelow(most) => bound(">", most),
            Assumption::StepAbove(least) => bound("<", least),
            _ => language.assumption(assumption, run),
        }
    }

    /// What happened to a run and what to try, where `self` is how its parameter is shown.
    pub fn ending(&self, language: Language, run: &Run) -> String {
        language.ending_with(run, &self.symbol, self.numerator)
    }
}

impl Notation {
    /// How the run's λ or r is shown.
    pub fn parameter(self, spec: &RunSpec) -> Shown {
        let is_euclidean = spec.distance().is_none_or(|distance| distance.kind == DistanceKind::Euclidean);
        let is_quadratic = !spec.uses(Setting::Penalty) || spec.penalty.kernel().is_none();
        let (symbol, numerator) = match (self, spec.method.parameter()) {
            // The λ of `separable`, which has a ρ of its own, is a step already.
            (Self::Step, Setting::Lambda) if !spec.uses(Setting::Rho) => {
                ("t", if is_euclidean { 0.5 } else { 1.0 })
            }
            (Self::Step, Setting::R) if is_quadratic => ("ρ", 1.0),
            (_, setting) => return Shown { symbol: Key::Setting(setting).symbol(), numerator: None },
        };
        Shown { symbol: symbol.to_owned(), numerator: Some(numerator) }
    }

    /// How any of the run's numbers is shown.
    pub fn of(self, spec: &RunSpec, key: &Key) -> Shown {
        if *key == Key::Setting(spec.method.parameter()) {
            return self.parameter(spec);
        }
        let mark = if self.is_namesake(spec, key) { " (const.)" } else { "" };
        Shown { symbol: key.symbol() + mark, numerator: None }
    }

    /// Whether this is a constant of the problem with the symbol of one of the run's own numbers.
    pub fn is_namesake(self, spec: &RunSpec, key: &Key) -> bool {
        let settings = Setting::NAMES.iter().filter_map(|name| Setting::named(name));
        let has_its_symbol = |setting| {
            spec.number(setting).is_some() && self.of(spec, &Key::Setting(setting)).symbol == key.symbol()
        };
        matches!(key, Key::Constant(_)) && settings.filter(|setting| spec.uses(*setting)).any(has_its_symbol)
    }

    /// The place and the cause of a refusal of this run's `setting`, by the names and numbers on show.
    pub fn refusal(
        self,
        language: Language,
        spec: &RunSpec,
        setting: Setting,
        cause: &Cause,
    ) -> (String, Cause) {
        let shown = self.of(spec, &Key::Setting(setting));
        let cause = match *cause {
            Cause::NotPositive(value) if value != 0.0 => Cause::NotPositive(shown.convert(value)),
            Cause::OutOfRange { value, least, most } if shown.is_inverted() => {
                let [value, least, most] = [value, most, least].map(|number| shown.convert(number));
                Cause::OutOfRange { value, least, most }
            }
            _ => cause.clone(),
        };
        (if spec.number(setting).is_some() { shown.symbol } else { language.setting(setting) }, cause)
    }
}
