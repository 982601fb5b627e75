//! The names of methods, settings and endings, and the lines that explain them.

use proxlab_solver::{Ending, Key, Method, Run, RunSpec, Setting};

use crate::{Language, number};

impl Language {
    pub fn method(self, method: Method) -> String {
        self.option(Setting::Method, method.name())
    }

    /// The label of a control.
    pub fn setting(self, setting: Setting) -> String {
        self.say(&format!("setting.{}", setting.name()))
    }

    /// The name of one option of a choice.
    pub fn option(self, setting: Setting, option: &str) -> String {
        self.say(&format!("option.{}.{option}", setting.name()))
    }

    /// What a parameter is, in a word or two.
    pub fn parameter(self, key: &Key) -> String {
        match key {
            Key::Setting(setting) => self.setting(*setting),
            Key::Weight(_) => self.setting(Setting::Weights),
            Key::Multiplier(_) => self.setting(Setting::Multipliers),
            Key::Constant(_) => self.say("setting.constant"),
            Key::Start(_) => self.say("setting.start"),
        }
    }

    /// What raising a parameter of this method does. Nothing general can be said of a constant.
    pub fn hint(self, method: Method, key: &Key) -> Option<String> {
        let name = match key {
            Key::Setting(setting) => setting.name(),
            Key::Weight(i) => return Some(self.numbered("hint.weights", &[&(i + 1).to_string()])),
            Key::Multiplier(_) => "multipliers",
            Key::Constant(_) | Key::Start(_) => return None,
        };
        self.find(&format!("hint.{}.{name}", method.name()))
            .or_else(|| self.find(&format!("hint.{name}")))
            .map(str::to_owned)
    }

    /// The ending in a word or two.
    pub fn status(self, ending: Ending) -> String {
        self.say(&format!("status.{}", ending.status()))
    }

    /// What happened, and what to try.
    pub fn ending(self, run: &Run) -> String {
        let key = match run.ending() {
            None => "running",
            Some(Ending::Converged) if run.last().k == 1 => "converged-at-once",
            Some(Ending::Diverged) if !run.last().duals().is_empty() => "diverged-with-multipliers",
            Some(Ending::Unbounded) => "unbounded",
            Some(Ending::NotSolved) => "not-solved",
            Some(Ending::LeftDomain) => "left-domain",
            Some(Ending::NoImprovingPoint) => "no-improving-point",
            Some(Ending::BadSchedule) => "bad-schedule",
            Some(other) => other.status(),
        };
        let (last, spec) = (run.last(), run.spec());
        let values = [
            ("k", last.k.to_string()),
            ("residual", number(last.residual, 2)),
            ("violation", number(last.violation, 3)),
            ("longer", self.advice(spec, "longer")),
            ("shorter", self.advice(spec, "shorter")),
        ];
        let told = self
            .fill(&format!("ending.{key}"), &values.each_ref().map(|(name, value)| (*name, value.as_str())));
        // Advice on λ or r is no use while a schedule takes it elsewhere.
        let drift = last
            .parameter
            .zip(run.parameter_at(0))
            .filter(|(now, first)| !(0.01..100.0).contains(&(now / first)));
        match drift.filter(|_| ["stalled", "diverged", "diverged-with-multipliers"].contains(&key)) {
            Some((now, _)) => {
                let symbol = Key::Setting(spec.method.parameter()).symbol();
                format!("{told} {}", self.numbered("ending.schedule-drifted", &[&symbol, &number(now, 2)]))
            }
            None => told,
        }
    }

    /// How to make this method's steps `longer` or `shorter`.
    fn advice(self, spec: &RunSpec, steps: &str) -> String {
        let own = self.find(&format!("advice.{}.{steps}", spec.method.name()));
        own.map_or_else(
            || self.say(&format!("advice.{}.{steps}", spec.method.parameter().name())),
            str::to_owned,
        )
    }
}
