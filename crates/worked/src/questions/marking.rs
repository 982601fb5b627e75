//! Marks an answer, and finds the line of the worked step at which a wrong one went astray.

use proxlab_documents::lesson::Ask;
use proxlab_documents::{Key, Notation, Scenario};
use proxlab_messages::{Language, number};
use proxlab_problem::linear::largest;
use proxlab_protocol::{Attempt, Marking, Standing};

use super::truth::{Truth, Values};
use crate::algebra::{Number, Op, Relation, Sign, Symbol};
use crate::board::{Item, Line, Stage, rounded};
use crate::document::WorkedStep;

/// The error that is allowed, as a share of the value: three significant digits pass.
const RIGHT: f64 = 5e-3;
/// Within this share of the largest coordinate, only digits are missing.
const CLOSE: f64 = 5e-2;
/// Below this, what a solver leaves of a value counts as 0.
const ZERO: f64 = 1e-5;

pub fn mark(attempt: &Attempt, language: Language, notation: Notation) -> Marking {
    let scenario = &match Scenario::from_json(&attempt.scenario) {
        Ok(scenario) => scenario,
        Err(refusal) => return open(Err(language.refusal(&refusal))),
    };
    let truth = Truth::of(scenario, attempt.run, &attempt.question, language);
    let mut marking = open(truth.as_ref().map(|truth| truth.numbers.clone()).map_err(Clone::clone));
    let (Ok(truth), Some(text)) = (truth, &attempt.answer) else { return marking };
    let comment = match read(text, truth.numbers.len(), &Values::of_constants(scenario), language) {
        Err(cause) => vec![Item::Words(cause)],
        Ok(answer) if is_right(&answer, &truth.numbers) => {
            marking.standing = Standing::Good;
            vec![]
        }
        Ok(answer) => {
            let mut step = WorkedStep::new(&truth.run, truth.k, language, notation);
            let wrong = Wrong { scenario, attempt, language, notation, truth: &truth, answer: &answer };
            let (comment, line) = wrong.diagnose(&step.lines);
            step.lines.truncate(line.filter(|_| truth.is_of_one_step).map_or(0, |line| line + 1));
            step.lines.iter_mut().skip(1).for_each(|line| withhold_results(line, &truth.numbers));
            (marking.standing, marking.lines) = (Standing::Bad, step.report().lines);
            comment
        }
    };
    Marking { comment: comment.iter().map(Item::for_page).collect(), ..marking }
}

fn open(truth: Result<Vec<f64>, String>) -> Marking {
    Marking { standing: Standing::Open, truth, comment: vec![], lines: vec![] }
}

/// `7/4`, `x = (1,75; 0,75)` or `a/2, sqrt(2)`.
fn read(text: &str, count: usize, constants: &Values, language: Language) -> Result<Vec<f64>, String> {
    let text = text.rsplit(['=', '≈']).next().unwrap_or_default().trim();
    if count == 1 {
        return Ok(vec![constants.number(text, language)?]);
    }
    let inside = [['(', ')'], ['[', ']']]
        .iter()
        .find_map(|[open, close]| text.strip_prefix(*open)?.strip_suffix(*close));
    // The likelier separators first: beside any other, a bare comma is a decimal one.
    let lists =
        inside.into_iter().chain([text]).flat_map(|text| [";", ", ", " ", ","].map(|mark| split(text, mark)));
    let mut readings = lists.filter(|parts| parts.len() == count).map(|parts| -> Result<Vec<f64>, String> {
        parts.iter().map(|part| constants.number(part, language)).collect()
    });
    let first =
        readings.next().ok_or_else(|| language.fill("question.count", &[("n", &count.to_string())]))?;
    first.or_else(|cause| readings.find_map(Result::ok).ok_or(cause))
}

/// At each `mark` outside brackets.
fn split<'a>(text: &'a str, mark: &str) -> Vec<&'a str> {
    let (mut parts, mut from, mut depth) = (Vec::new(), 0, 0);
    for (at, character) in text.char_indices() {
        depth += i32::from("([{".contains(character)) - i32::from(")]}".contains(character));
        if depth == 0 && at >= from && text[at..].starts_with(mark) {
            parts.push(&text[from..at]);
            from = at + mark.len();
        }
    }
    parts.into_iter().chain([&text[from..]]).map(str::trim).filter(|part| !part.is_empty()).collect()
}

fn is_right(answer: &[f64], truth: &[f64]) -> bool {
    let least = 0.1 * largest(truth.iter().copied());
    let is_near =
        |(answer, truth): (&f64, &f64)| (answer - truth).abs() <= (RIGHT * truth.abs().max(least)).max(ZERO);
    answer.len() == truth.len() && answer.iter().zip(truth).all(is_near)
}

/// Whether a relation ends in these numbers, or in a vector that has this one.
fn gives(relation: &Relation, numbers: &[f64]) -> bool {
    relation
        .result
        .as_ref()
        .is_some_and(|result| result.chunks(numbers.len()).any(|it| is_right(numbers, it)))
}

/// The student is to finish the line.
fn withhold_results(line: &mut Line, truth: &[f64]) {
    for item in &mut line.items {
        if let Item::Formula(relation) = item
            && gives(relation, truth)
        {
            relation.rest.pop();
            relation.rest.push((Sign::Equal, Symbol::new("?", r"{\,?}").into()));
        }
    }
}

struct Wrong<'a> {
    scenario: &'a Scenario,
    attempt: &'a Attempt,
    language: Language,
    notation: Notation,
    truth: &'a Truth,
    answer: &'a [f64],
}

impl Wrong<'_> {
    fn words(&self, key: &str, values: &[(&str, &str)]) -> Item {
        Item::Words(self.language.fill(&format!("question.{key}"), values))
    }

    /// What to say, and the line to lead to.
    fn diagnose(&self, lines: &[Line]) -> (Vec<Item>, Option<usize>) {
        let condition = lines.iter().position(|line| line.stage == Stage::Condition);
        if self.attempt.question.ask == Ask::Choice {
            return (vec![self.words("wrong-choice", &[])], condition);
        }
        let has_truth = |line: &Line| {
            line.stage != Stage::Given && line.formulas().any(|it| gives(it, &self.truth.numbers))
        };
        // An earlier line may have the same number by chance, but hardly the same point.
        let goal = if self.answer.len() > 1 {
            lines.iter().position(has_truth)
        } else {
            lines.iter().rposition(has_truth)
        };
        let before = &lines[..goal.unwrap_or(lines.len())];
        let error =
            largest(self.answer.iter().zip(&self.truth.numbers).map(|(answer, truth)| answer - truth));
        if error <= CLOSE * largest(self.truth.numbers.iter().copied()) {
            return (vec![self.words("close", &[])], goal);
        }
        let found = self
            .earlier_result(before)
            .or_else(|| self.wrong_parameter(before))
            .or_else(|| self.broken_relation(before));
        found.map_or_else(
            || (vec![self.words("wrong", &[])], goal.or(condition)),
            |(items, line)| (items, Some(line)),
        )
    }

    /// The student has stopped short.
    fn earlier_result(&self, lines: &[Line]) -> Option<(Vec<Item>, usize)> {
        let is_answer =
            |it: &&Relation| it.result.as_ref().is_some_and(|result| is_right(self.answer, result));
        let mut found = lines
            .iter()
            .enumerate()
            .skip(1)
            .filter_map(|(index, line)| Some((index, line.formulas().find(is_answer)?)));
        let (index, relation) = found.next_back()?;
        let name = Item::Formula(relation.first.clone().into());
        Some((vec![self.words("earlier", &[]), name, self.words("goes-on", &[])], index + 1))
    }

    /// Books differ on the factor ½, and on which way up the parameter stands.
    fn wrong_parameter(&self, lines: &[Line]) -> Option<(Vec<Item>, usize)> {
        let spec = self.truth.run.spec();
        let (key, shown) = (Key::Setting(spec.method.parameter()), self.notation.parameter(spec));
        let own = spec.number(spec.method.parameter()).filter(|_| self.truth.is_of_one_step)?;
        let other = [own * 2.0, own / 2.0, 1.0 / own].into_iter().find(|other| {
            let mut scenario = self.scenario.clone();
            scenario.set(self.attempt.run, &key, *other);
            Truth::of(&scenario, self.attempt.run, &self.attempt.question, self.language)
                .is_ok_and(|truth| is_right(self.answer, &truth.numbers))
        })?;
        let setting = format!("{} = {}", shown.symbol, number(shown.convert(other), 4));
        Some((vec![self.words("parameter", &[("setting", &setting)])], 1.min(lines.len())))
    }

    /// The first constraint or condition that the student's new iterate does not satisfy.
    fn broken_relation(&self, lines: &[Line]) -> Option<(Vec<Item>, usize)> {
        let next = self.truth.run.problem().spec().as_written(&self.truth.run.steps()[self.truth.k + 1].x);
        let has_one_subproblem = lines.iter().filter(|line| line.stage == Stage::Condition).count() == 1;
        let (index, relation) = lines.iter().enumerate().find_map(|(index, line)| {
            let is_broken = |it: &&Relation| match &it.rest[..] {
                [(_, right)] if it.first.has_unknowns() && !right.has_unknowns() => {
                    // x = 0 on a kink would be the answer itself.
                    !matches!((it.first.op(), &it.rest[0].0), (Op::Unknown(..), Sign::Equal))
                        && it.first.unknown_count() <= self.answer.len()
                        && it.breach(&rounded(self.answer)) > RIGHT
                }
                _ => false,
            };
            Some((
                index,
                line.formulas()
                    .filter(|_| has_one_subproblem && next == self.truth.numbers)
                    .find(is_broken)?,
            ))
        })?;
        let point: Vec<Number> = self.answer.iter().copied().map(Number::given).collect();
        let value = number(relation.first.value(&point).value(), 4).replace('-', "−");
        Some((vec![self.words("breaks", &[("value", &value)]), Item::Formula(relation.clone())], index))
    }
}
