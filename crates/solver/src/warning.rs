//! Why a formula that is read may not say what its writer meant.

use proxlab_formula::{Doubt, doubts_in};

use crate::refusal::Place;

/// Past this many in one formula, further warnings would only bury the first.
const MOST_IN_A_FORMULA: usize = 10;

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Warning {
    /// An objective, a constraint, or a run's schedule or Bregman function.
    pub place: Place,
    /// The formula as typed.
    pub text: String,
    pub doubt: Doubt,
}

impl Warning {
    pub(crate) fn all_in(text: &str, place: &Place, variables: &[&str], constants: &[&str]) -> Vec<Self> {
        let doubts = doubts_in(text, matches!(place, Place::Constraint(_)), variables, constants);
        let warning = |doubt| Self { place: place.clone(), text: text.to_owned(), doubt };
        doubts.into_iter().take(MOST_IN_A_FORMULA).map(warning).collect()
    }
}
