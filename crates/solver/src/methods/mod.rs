//! The methods. Each has one file, and one line in [`Method::ALL`].

mod admm;
mod blocks;
mod gradient;
mod multiobjective;
mod multipliers;
mod proximal;
mod separable;

use std::fmt;

pub(crate) use blocks::Blocks;

use proxlab_formula::{Function, number_latex};

use crate::analysis::{Examiner, Guarantee};
use crate::distance::Distance;
use crate::problem::Problem;
use crate::refusal::Cause;
use crate::run::Run;
use crate::scenario::{DistanceKind, DistanceSpec, RunSpec, Setting};
use crate::subproblem::Subproblem;
use crate::trace::{Ending, Step};

/// One of the methods.
#[derive(Clone, Copy)]
pub struct Method(&'static Description);

impl Method {
    pub const PROXIMAL: Self = Self(&proximal::DESCRIPTION);
    pub const MULTIPLIERS: Self = Self(&multipliers::DESCRIPTION);
    pub const SEPARABLE: Self = Self(&separable::DESCRIPTION);
    pub const MULTIOBJECTIVE: Self = Self(&multiobjective::DESCRIPTION);
    pub const GRADIENT: Self = Self(&gradient::DESCRIPTION);
    pub const ADMM: Self = Self(&admm::DESCRIPTION);
    pub const ALL: &[Self] = &[
        Self::PROXIMAL,
        Self::MULTIPLIERS,
        Self::SEPARABLE,
        Self::MULTIOBJECTIVE,
        Self::GRADIENT,
        Self::ADMM,
    ];

    pub fn name(self) -> &'static str {
        self.0.name
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|method| method.name() == name)
    }

    pub(crate) fn names() -> Vec<&'static str> {
        Self::ALL.iter().map(|method| method.name()).collect()
    }

    /// The setting that the schedule scales: λ or r.
    pub fn parameter(self) -> Setting {
        if self.uses(Setting::R) { Setting::R } else { Setting::Lambda }
    }

    pub fn uses(self, setting: Setting) -> bool {
        self.0.settings.contains(&setting)
    }

    pub(crate) fn requires(self, setting: Setting) -> bool {
        self.uses(setting) && !self.0.optional.contains(&setting)
    }

    pub(crate) fn settings(self) -> impl Iterator<Item = Setting> {
        self.0.settings.iter().copied()
    }

    pub(crate) fn description(self) -> &'static Description {
        self.0
    }
}

impl PartialEq for Method {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl fmt::Debug for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

/// A refusal, with the setting to blame.
pub(crate) type Objection = (Setting, Cause);
pub(crate) type Started = Result<(Box<dyn Stepper>, Subproblem), Objection>;

pub(crate) struct Description {
    pub name: &'static str,
    /// Its settings, in the order of their controls.
    pub settings: &'static [Setting],
    /// Those that a file may leave out.
    pub optional: &'static [Setting],
    /// Checks the problem, builds the subproblem, and adds the method's own state to step 0.
    pub start: fn(&Problem, &RunSpec, &mut Step) -> Started,
    /// The lines of the step that leaves xᵏ, in LaTeX, given k and the parameter's value there.
    pub latex: fn(&Run, usize, f64) -> Vec<String>,
    /// Asks for the checks of its theorem.
    pub theory: fn(&mut Examiner),
    /// The bounds that its theorem puts on its parameters, if any.
    pub guarantee: Option<fn(&Run) -> Option<Guarantee>>,
}

/// A method under way. All that changes from step to step is in [`Step`], so any step can be replayed.
pub(crate) trait Stepper: Send {
    /// Fills in `next`, whose x starts as a copy of `from`'s. `parameter` is λₖ or rₖ.
    fn advance(
        &mut self,
        subproblem: &mut Subproblem,
        from: &Step,
        parameter: f64,
        next: &mut Step,
    ) -> Result<(), Ending>;

    fn distance(&self) -> Option<&Distance> {
        None
    }
}

fn single_objective(problem: &Problem) -> Result<&Function, Objection> {
    match problem.objectives.as_slice() {
        [objective] => Ok(&objective.cost),
        _ => Err((Setting::Method, Cause::SeveralObjectives)),
    }
}

/// The run's distance over all the variables.
fn whole_distance(
    problem: &Problem,
    spec: &RunSpec,
    subproblem: &mut Subproblem,
    start: &mut Step,
) -> Result<Distance, Objection> {
    let all: Vec<usize> = (0..problem.variables.len()).collect();
    let euclidean = DistanceSpec::new(DistanceKind::Euclidean);
    Distance::attach(spec.distance().unwrap_or(&euclidean), problem, &all, subproblem, start)
}

/// The sign with which the objective is minimized, for a typeset step.
fn sense(run: &Run) -> &'static str {
    if run.problem().objectives[0].sign < 0.0 { "-" } else { "" }
}

/// A number in a typeset step, to four digits.
pub(crate) fn shown(value: f64) -> String {
    number_latex(format!("{value:.3e}").parse().unwrap_or(value))
}
