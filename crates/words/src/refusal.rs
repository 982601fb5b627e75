//! Refusals and their fixes, in words.

use proxlab_solver::analysis::SweepError;
use proxlab_solver::formula::{Error, Fault, MAX_LENGTH, MAX_NESTING};
use proxlab_solver::{Cause, Expected, Fix, Place, Refusal, Scenario, limits};

use crate::{Language, number};

impl Language {
    /// The place and the cause, as one line.
    pub fn refusal(self, refusal: &Refusal) -> String {
        let numbered = |key: &str, index: &usize| self.fill(key, &[("n", &(index + 1).to_string())]);
        let place = match &refusal.place {
            Place::File => return self.cause(&refusal.cause),
            Place::Path(path) => printable(path),
            Place::Variables => self.say("place.variables"),
            Place::Constants => self.say("place.constants"),
            Place::Objectives => self.say("place.objectives"),
            Place::Constraints => self.say("place.constraints"),
            Place::Start => self.say("place.start"),
            Place::Minimize(index) => numbered("place.minimize", index),
            Place::Maximize(index) => numbered("place.maximize", index),
            Place::Constraint(index) => numbered("place.constraint", index),
            Place::Run(index, setting) => format!("{}, {}", numbered("place.run", index), setting.name()),
        };
        format!("{place}: {}", self.cause(&refusal.cause))
    }

    /// The cause alone, for showing beside its place.
    pub fn cause(self, cause: &Cause) -> String {
        let say = |key: &str, values: &[&str]| self.numbered(&format!("cause.{key}"), values);
        let shown = |value: &f64| number(*value, 6);
        match cause {
            Cause::FileTooLarge => say("file-too-large", &[&(limits::FILE_BYTES >> 20).to_string()]),
            Cause::EmptyFile => say("empty-file", &[]),
            Cause::NotText => say("not-text", &[]),
            Cause::NotJson { line, found: None, .. } => say("json-cut", &[&line.to_string()]),
            Cause::NotJson { line, column, found: Some(found) } => {
                let key = if "“”‘’«»'".contains(*found) { "json-quotes" } else { "json" };
                say(key, &[&line.to_string(), &column.to_string(), &found.to_string()])
            }
            Cause::NewerVersion(version) => say("newer-version", &[&version.to_string()]),
            Cause::Missing(name) => say("missing", &[name]),
            Cause::Expected(Expected::Object) => say("expected-object", &[]),
            Cause::Expected(Expected::List) => say("expected-list", &[]),
            Cause::Expected(Expected::Text) => say("expected-text", &[]),
            Cause::Expected(Expected::Number) => say("expected-number", &[]),
            Cause::Expected(Expected::WholeNumber) => say("expected-whole", &[]),
            Cause::Expected(Expected::Flag) => say("expected-flag", &[]),
            Cause::UnknownField { name, nearest } => say("unknown-field", &[name, nearest]),
            Cause::UnknownOption { name, options } => say("unknown-option", &[name, &options.join(", ")]),
            Cause::TooMany { most } => say("too-many", &[&most.to_string()]),
            Cause::TooLong { most } => say("too-long", &[&most.to_string()]),
            Cause::NoneGiven => say("none-given", &[]),
            Cause::WrongCount { found, wanted } => {
                say("wrong-count", &[&found.to_string(), &wanted.to_string()])
            }
            Cause::NotPositive(value) => say("not-positive", &[&shown(value)]),
            Cause::OutOfRange { value, least, most } if most.is_infinite() => {
                say("too-small", &[&shown(value), &shown(least)])
            }
            Cause::OutOfRange { value, least, most } => {
                say("out-of-range", &[&shown(value), &shown(least), &shown(most)])
            }
            Cause::BadName(name) => say("bad-name", &[name]),
            Cause::RepeatedName(name) => say("repeated-name", &[name]),
            Cause::UnknownVariable(name) => say("unknown-variable", &[name]),
            Cause::Formula { text, error } => self.formula_error(text, error),
            Cause::UndefinedAtStart => say("undefined-at-start", &[]),
            Cause::SeveralObjectives => say("several-objectives", &[]),
            Cause::ZeroWeights => say("zero-weights", &[]),
            Cause::NoZone { variables } => say("no-zone", &[&variables.join(", ")]),
            Cause::StartOutsideZone { constraint } => say("start-outside-zone", &[constraint]),
            Cause::NotBregman => say("not-bregman", &[]),
            Cause::BregmanOutsideBlock => say("bregman-outside-block", &[]),
            Cause::StepNameTaken => say("step-name-taken", &[]),
            Cause::BadSchedule => say("bad-schedule", &[]),
            Cause::CoupledBlocks { first, second } => say("coupled-blocks", &[first, second]),
            Cause::NonlinearEquality => say("nonlinear-equality", &[]),
            Cause::NeedsEuclidean => say("needs-euclidean", &[]),
            Cause::BfgsNeedsSmooth => say("bfgs-needs-smooth", &[]),
        }
    }

    /// Why `text` is not a formula or a number, with the character's position.
    pub fn formula_error(self, text: &str, error: &Error) -> String {
        let position = (error.span.start + 1).to_string();
        let typed: String =
            text.chars().skip(error.span.start).take(error.span.end - error.span.start).collect();
        let say = |key: &str, detail: &str| self.numbered(&format!("formula.{key}"), &[&position, detail]);
        match &error.fault {
            Fault::Empty => self.say("formula.empty"),
            Fault::TooLong => self.numbered("formula.too-long", &[&MAX_LENGTH.to_string()]),
            Fault::TooDeep => say("too-deep", &MAX_NESTING.to_string()),
            Fault::Unexpected(_) => say("unexpected", &typed),
            Fault::MissingOperand => say("missing-operand", &typed),
            Fault::MissingOperator => say("missing-operator", &typed),
            Fault::Unclosed => say("unclosed", &typed),
            Fault::Unopened => say("unopened", &typed),
            Fault::BadNumber => say("bad-number", &typed),
            Fault::UnknownName(name) => say("unknown-name", name),
            Fault::UnknownFunction(name) => say("unknown-function", name),
            Fault::Arguments { function, least: 1, or_more: false } => say("one-argument", function),
            Fault::Arguments { function, least: 1, .. } => say("some-argument", function),
            Fault::Arguments { function, or_more: false, .. } => say("two-arguments", function),
            Fault::Arguments { function, .. } => say("several-arguments", function),
            Fault::MissingRelation => self.say("formula.missing-relation"),
            Fault::UnexpectedRelation => say("unexpected-relation", &typed),
            Fault::NotEqual => say("not-equal", &typed),
        }
    }

    /// Why a sweep of this run cannot be made.
    pub fn sweep_error(self, error: &SweepError, scenario: &Scenario, run: usize) -> String {
        match error {
            SweepError::Refused(refusal) => self.refusal(refusal),
            SweepError::UnknownParameter(_) if run >= scenario.runs.len() => self.numbered(
                "sweep.unknown-run",
                &[&run.saturating_add(1).to_string(), &scenario.runs.len().to_string()],
            ),
            SweepError::UnknownParameter(name) => {
                let known: Vec<String> =
                    scenario.parameters(run).iter().map(|parameter| parameter.key.id()).collect();
                self.numbered("sweep.unknown-parameter", &[name, &known.join(", ")])
            }
            SweepError::BadCount => self.numbered("sweep.bad-count", &[&limits::SWEEP_VALUES.to_string()]),
            SweepError::BadRange(name) => self.numbered("sweep.bad-range", &[name]),
        }
    }

    /// The words on the button that applies a fix.
    pub fn fix(self, fix: &Fix) -> String {
        match fix {
            Fix::AddConstraints(constraints) => {
                self.numbered("fix.add-constraints", &[&constraints.join(", ").replace(">=", "≥")])
            }
            Fix::AddConstant(name) => self.numbered("fix.add-constant", &[name]),
            Fix::AddVariable(name) => self.numbered("fix.add-variable", &[name]),
            Fix::MoveStart(_) => self.say("fix.move-start"),
            Fix::Choose { setting, option, .. } => {
                self.numbered("fix.choose", &[&self.option(*setting, option)])
            }
        }
    }

    /// Fills `{1}`, `{2}` and `{3}` with text that may be the user's.
    pub(crate) fn numbered(self, key: &str, values: &[&str]) -> String {
        let values: Vec<String> = values.iter().map(|value| printable(value)).collect();
        self.fill(
            key,
            &["1", "2", "3"].into_iter().zip(values.iter().map(String::as_str)).collect::<Vec<_>>(),
        )
    }
}

/// Short, and without control characters that a terminal would obey.
fn printable(text: &str) -> String {
    const LONGEST: usize = 160;
    let shown = text.chars().take(LONGEST).map(|c| if c.is_control() { '\u{fffd}' } else { c });
    shown.chain(text.chars().nth(LONGEST).map(|_| '…')).collect()
}
