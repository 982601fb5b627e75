//! The selected run: how far it has come, how it ended, its step typeset, and what can be drawn of it.

use proxlab_figures::{Layer, Measure, Panel};
use proxlab_solver::analysis::Advice;
use proxlab_solver::{Ending, Key, Problem};
use proxlab_words::typeset::{self, Equation};
use proxlab_words::{Answer, Language, Shown, number};
use serde::{Deserialize, Serialize};

use super::findings::Standing;
use super::remarks::{Change, Offer};
use crate::request::Request;
use crate::solution::Solution;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct RunReport {
    pub index: usize,
    pub method: String,
    /// Of all the runs, each saying how it differs from the others.
    pub labels: Vec<String>,
    /// The k of its last step so far.
    pub last: usize,
    /// Whether any run can go on, now or once it is let.
    pub is_unfinished: bool,
    pub standing: Standing,
    pub ending: String,
    pub answer: Answer,
    /// How near the reader's guess was.
    pub verdict: Option<String>,
    /// For each entry of `subject_to`, as `g₁` or `g₂–g₅`. A lone inequality needs none.
    pub constraint_names: Vec<String>,
    /// A better λ or r: the sentence that says so, and the click.
    pub advice: Option<(String, Offer)>,
    /// The step and its definitions in LaTeX, and its other symbols in words.
    pub step: Vec<String>,
    pub definitions: Vec<String>,
    pub glossary: String,
    pub numbers: Vec<Equation>,
    /// For a run that splits the problem: each term and constraint in LaTeX, and whether it is in g.
    pub parts: Vec<(String, bool)>,
    /// Where the theorem stops covering λ.
    pub bound: Option<f64>,
    /// Those that the convergence chart can show.
    pub measures: Vec<Measure>,
    pub panels: Vec<Panel>,
    /// Each with the panel that draws it.
    pub layers: Vec<(Panel, Layer)>,
    /// For each panel whose axes can be chosen: the names, and the two chosen.
    pub pairs: Vec<(Panel, Vec<String>, [usize; 2])>,
}

impl RunReport {
    pub(super) fn new(solution: &Solution, request: &Request, bound: Option<f64>) -> Self {
        let (view, language) = (&request.view, request.language);
        let (index, subject) = (solution.selected(view), solution.subject(view));
        let run = &solution.runs[index];
        let (problem, spec, last) = (run.problem(), run.spec(), run.last().k);
        let panels = subject.panels();
        let pair = |panel: &Panel| subject.pair(*panel).map(|(names, chosen)| (*panel, names, chosen));
        Self {
            index,
            method: spec.method.name().to_owned(),
            labels: subject.run_labels(language),
            last,
            is_unfinished: solution.laggard(None).is_some(),
            standing: match run.ending() {
                Some(Ending::Converged) => Standing::Good,
                Some(_) => Standing::Bad,
                None => Standing::Open,
            },
            ending: solution
                .unroutable(index, language)
                .unwrap_or_else(|| view.notation.parameter(spec).ending(language, run)),
            answer: Answer::of(run, solution.scenario.stop.tolerance, language),
            verdict: subject.verdict(language),
            constraint_names: constraint_names(problem),
            advice: advice(solution, index, request).filter(|_| request.veil.is_none()),
            step: typeset::step(problem, spec, view.notation),
            definitions: typeset::definitions(problem, spec, view.notation),
            glossary: typeset::glossary(problem, spec, language, view.notation),
            numbers: typeset::numbers(run, subject.dissected(run), view.notation),
            parts: solution
                .scenario
                .parts(index)
                .into_iter()
                .flatten()
                .map(|part| (part.latex, part.in_g))
                .collect(),
            bound,
            measures: Measure::ALL.into_iter().filter(|measure| measure.applies(problem)).collect(),
            layers: panels
                .iter()
                .flat_map(|panel| subject.layers_of(*panel).into_iter().map(|it| (*panel, it)))
                .collect(),
            pairs: panels.iter().filter_map(pair).collect(),
            panels,
        }
    }
}

/// The sentence that tells of a better value, and the words of the button that takes it.
pub fn tried(advice: &Advice, shown: &Shown, language: Language) -> (String, String) {
    let setting = format!("{} = {}", shown.symbol, number(shown.convert(advice.value), 3));
    let values = [("setting", setting.as_str()), ("steps", &advice.steps.to_string())];
    (language.fill("tried.converges", &values), language.fill("tried.use", &values))
}

fn advice(solution: &Solution, run: usize, request: &Request) -> Option<(String, Offer)> {
    let advice = solution.advice(run)?;
    let (sentence, label) =
        tried(&advice, &request.view.notation.parameter(solution.runs[run].spec()), request.language);
    Some((sentence, Offer { label, change: Change::Parameter(run, advice.value) }))
}

fn constraint_names(problem: &Problem) -> Vec<String> {
    let (mut names, mut first) = (vec![String::new(); problem.spec().subject_to.len()], 1);
    let name = |number: usize| Key::Constant(format!("g{number}")).symbol();
    for links in
        problem.inequalities.chunk_by(|a, b| a.source == b.source).filter(|_| problem.inequalities.len() > 1)
    {
        let last = first + links.len() - 1;
        names[links[0].source] =
            if last == first { name(first) } else { format!("{}–{}", name(first), name(last)) };
        first = last + 1;
    }
    names
}
