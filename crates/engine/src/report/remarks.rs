//! Refusals and warnings, each with its place and the ways to mend it.

use proxlab_solver::formula::DoubtKind;
use proxlab_solver::{Cause, Fix, Place, ProblemSpec, RunSpec, Scenario};
use proxlab_words::{Language, Notation};
use serde::{Deserialize, Serialize};

use crate::study::Study;

/// How many characters are shown on each side of a formula's fault.
const CONTEXT: usize = 24;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Remark {
    pub spot: Spot,
    /// For showing beside the control at fault.
    pub cause: String,
    /// For showing anywhere else, so that it names its place.
    pub sentence: String,
    /// What stands before a formula's fault, the fault, and what follows.
    pub excerpt: Option<[String; 3]>,
    pub offers: Vec<Offer>,
}

/// The control that a remark is about.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Spot {
    Minimize(usize),
    Maximize(usize),
    Saddle,
    Operator(usize),
    Constraint(usize),
    /// A run, and the name of its setting.
    Run(usize, String),
    Elsewhere,
}

/// A change that takes one click.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Offer {
    pub label: String,
    pub change: Change,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Change {
    /// Another scenario, as a file holds it.
    Scenario(String),
    /// Another text for a formula.
    Formula(Spot, String),
    /// For a run, the names of a setting and of its option.
    Choice(usize, String, String),
    /// Another λ or r for a run.
    Parameter(usize, f64),
    /// The variables are meant to take either sign.
    Free,
}

fn spot(place: &Place) -> Spot {
    match *place {
        Place::Minimize(index) => Spot::Minimize(index),
        Place::Maximize(index) => Spot::Maximize(index),
        Place::Saddle => Spot::Saddle,
        Place::Operator(index) => Spot::Operator(index),
        Place::Constraint(index) => Spot::Constraint(index),
        Place::Run(run, setting) => Spot::Run(run, setting.name().to_owned()),
        _ => Spot::Elsewhere,
    }
}

fn excerpt(cause: &Cause) -> Option<[String; 3]> {
    let Cause::Formula { text, error } = cause else { return None };
    let (start, end) = (error.span.start, error.span.end);
    let parts =
        [(start.saturating_sub(CONTEXT), start), (start, end.min(start + 2 * CONTEXT)), (end, end + CONTEXT)];
    (!text.trim().is_empty()).then(|| parts.map(|(from, to)| text.chars().take(to).skip(from).collect()))
}

pub(super) fn refusal(study: &Study, language: Language, notation: Notation) -> Option<Remark> {
    let refusal = study.refusal.as_ref()?;
    let offers = study.typed.iter().flat_map(|typed| {
        typed.fixes(refusal).into_iter().map(|fix| {
            let change = match fix {
                // A file would lack the settings that the run is about to use again.
                Fix::Choose { run, setting, option } => {
                    Change::Choice(run, setting.name().to_owned(), option.to_owned())
                }
                _ => {
                    let mut mended = typed.clone();
                    mended.apply(&fix);
                    Change::Scenario(mended.to_json())
                }
            };
            Offer { label: language.fix(&fix), change }
        })
    });
    let (cause, sentence) = match (&refusal.place, &study.typed) {
        (&Place::Run(run, setting), Some(typed)) => {
            let (name, cause) = notation.refusal(language, &typed.runs[run], setting, &refusal.cause);
            let (run, cause) =
                (language.fill("place.run", &[("n", &(run + 1).to_string())]), language.cause(&cause));
            (cause.clone(), format!("{run}, {name}: {cause}"))
        }
        _ => (language.cause(&refusal.cause), language.refusal(refusal)),
    };
    Some(Remark {
        spot: spot(&refusal.place),
        cause,
        sentence,
        excerpt: excerpt(&refusal.cause),
        offers: offers.collect(),
    })
}

/// Finding them reads every formula twice, and a move of λ changes none. So they are kept with the problem,
/// its runs' formulas and the language that they were found for.
#[derive(Default)]
pub(super) struct Warnings {
    about: Option<(ProblemSpec, Vec<String>, Language)>,
    found: Vec<Remark>,
}

impl Warnings {
    pub(super) fn of(&mut self, study: &Study, language: Language) -> Vec<Remark> {
        let Some(typed) = &study.typed else { return vec![] };
        let formulas = |run: &RunSpec| {
            let distance = run.distance().map(|distance| [distance.kind.name(), &distance.h].join("\n"));
            [run.method.name(), &run.schedule, &distance.unwrap_or_default()].join("\n")
        };
        let of_runs: Vec<String> = typed.runs.iter().map(formulas).collect();
        if !self.about.as_ref().is_some_and(|it| (&it.0, &it.1, it.2) == (&typed.problem, &of_runs, language))
        {
            self.about = Some((typed.problem.clone(), of_runs, language));
            self.found = warnings(typed, language);
        }
        self.found.clone()
    }
}

fn warnings(typed: &Scenario, language: Language) -> Vec<Remark> {
    let remark = |warning: proxlab_solver::Warning| {
        let (spot, words) = (spot(&warning.place), language.warning(&warning));
        let readings = language.readings(&warning).into_iter();
        let offers =
            readings.map(|(label, text)| Offer { label, change: Change::Formula(spot.clone(), text) });
        let is_of_signs = warning.doubt.kind == DoubtKind::Signs;
        let free = is_of_signs.then(|| Offer { label: language.say("doubt.free"), change: Change::Free });
        Remark {
            offers: offers.chain(free).collect(),
            spot,
            cause: words,
            sentence: language.placed_warning(&warning),
            excerpt: None,
        }
    };
    typed.warnings().into_iter().map(remark).collect()
}
