//! Why a formula that is read may not say what its writer meant.

use proxlab_formula::{Comparison, Doubt, Formula, Names, doubts_in};
use proxlab_problem::{Place, Problem, ProblemSpec};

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

    /// A matrix of one row makes a number of Ax, which then fits a vector of any length.
    pub(crate) fn of_repeated_row(problem: &ProblemSpec, text: &str, place: &Place) -> Option<Self> {
        problem.matrices.values().find(|matrix| matches!(matrix.shape(), [1, (2..)]))?;
        let bindings = problem.bindings().ok()?;
        let doubt = problem.with_names(|names| match place {
            Place::Constraint(_) => {
                Comparison::read(text, names).ok()?.iter().find_map(|link| link.repeated_row(&bindings))
            }
            _ => Formula::read(text, names).ok()?.repeated_row(&bindings),
        })?;
        Some(Self { place: place.clone(), text: text.to_owned(), doubt })
    }

    /// The first doubt about a number, or about a matrix' entry in the problem's constants.
    pub fn of_number(problem: &ProblemSpec, text: &str) -> Option<Self> {
        let constants: Vec<&str> = problem.constants.keys().map(String::as_str).collect();
        Self::all_in(text, &Place::Constants, &[], constants[..].into()).into_iter().next()
    }

    pub(crate) fn all_in(text: &str, place: &Place, variables: &[&str], constants: Names) -> Vec<Self> {
        let doubts = doubts_in(text, matches!(place, Place::Constraint(_)), variables, constants);
        let warning = |doubt| Self { place: place.clone(), text: text.to_owned(), doubt };
        doubts.into_iter().take(MOST_IN_A_FORMULA).map(warning).collect()
    }
}
