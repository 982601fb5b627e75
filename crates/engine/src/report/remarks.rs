//! Refusals and warnings, each with its place and the ways to mend it.

use proxlab_solver::{Cause, Place};
use proxlab_words::Language;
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
    /// Another λ or r for a run.
    Parameter(usize, f64),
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

pub(super) fn refusal(study: &Study, language: Language) -> Option<Remark> {
    let refusal = study.refusal.as_ref()?;
    let offers = study.typed.iter().flat_map(|typed| {
        typed.fixes(refusal).into_iter().map(|fix| {
            let mut mended = typed.clone();
            mended.apply(&fix);
            Offer { label: language.fix(&fix), change: Change::Scenario(mended.to_json()) }
        })
    });
    Some(Remark {
        spot: spot(&refusal.place),
        cause: language.cause(&refusal.cause),
        sentence: language.refusal(refusal),
        excerpt: excerpt(&refusal.cause),
        offers: offers.collect(),
    })
}

pub(super) fn warnings(study: &Study, language: Language) -> Vec<Remark> {
    let warnings = study.typed.iter().flat_map(|typed| typed.warnings());
    let remark = |warning: proxlab_solver::Warning| {
        let (spot, words) = (spot(&warning.place), language.warning(&warning));
        let readings = language.readings(&warning).into_iter();
        let offers =
            readings.map(|(label, text)| Offer { label, change: Change::Formula(spot.clone(), text) });
        Remark {
            offers: offers.collect(),
            spot,
            cause: words,
            sentence: language.placed_warning(&warning),
            excerpt: None,
        }
    };
    warnings.map(remark).collect()
}
