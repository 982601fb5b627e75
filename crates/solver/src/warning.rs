//! Why a formula that is read may not say what its writer meant.

use proxlab_formula::{Doubt, Names, doubts_in};
use proxlab_numerics::problem::Problem;
use proxlab_numerics::problem_spec::ProblemSpec;
use proxlab_numerics::refusal::Place;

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
    /// Courses often leave x ≥ 0 unsaid. It is offered at the last constraint.
    pub(crate) fn of_signs(problem: &ProblemSpec) -> Option<Self> {
        let text = problem.subject_to.last().filter(|_| !problem.free)?;
        Problem::new(problem).ok().filter(Problem::lacks_signs)?;
        let doubt = Doubt::of_signs(text, &format!("{} >= 0", problem.variables.join(", ")));
        Some(Self { place: Place::Constraint(problem.subject_to.len() - 1), text: text.clone(), doubt })
    }

    pub(crate) fn all_in(text: &str, place: &Place, variables: &[&str], constants: Names) -> Vec<Self> {
        let doubts = doubts_in(text, matches!(place, Place::Constraint(_)), variables, constants);
        let warning = |doubt| Self { place: place.clone(), text: text.to_owned(), doubt };
        doubts.into_iter().take(MOST_IN_A_FORMULA).map(warning).collect()
    }
}
