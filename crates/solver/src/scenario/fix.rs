//! The changes that remove the cause of a refusal.

use proxlab_formula::{Fault, is_name};

use crate::methods::Method;
use crate::problem::Problem;
use crate::problem_spec::ProblemSpec;
use crate::refusal::{Cause, Place, Refusal};
use crate::settings::{DistanceKind, Inner, Setting};
use crate::subproblem::point_inside;

/// A change that removes the cause of a refusal.
#[derive(Clone, Debug, PartialEq)]
pub enum Fix {
    AddConstraints(Vec<String>),
    /// Gives an unknown name a slider.
    AddConstant(String),
    AddVariable(String),
    MoveStart(Vec<f64>),
    /// Sets an option of a run, as `Scenario::choose` does.
    Choose {
        run: usize,
        setting: Setting,
        option: &'static str,
    },
}

pub(super) fn fixes(problem: &ProblemSpec, start: &[f64], refusal: &Refusal) -> Vec<Fix> {
    let choose = |setting, option| match refusal.place {
        Place::Run(run, _) => vec![Fix::Choose { run, setting, option }],
        _ => Vec::new(),
    };
    match &refusal.cause {
        Cause::Formula { error, .. } => match &error.fault {
            Fault::UnknownName(name) if is_name(name) => {
                let variable =
                    (!matches!(refusal.place, Place::Run(..))).then(|| Fix::AddVariable(name.clone()));
                [Fix::AddConstant(name.clone())].into_iter().chain(variable).collect()
            }
            _ => Vec::new(),
        },
        Cause::NoZone { variables } => {
            vec![Fix::AddConstraints(variables.iter().map(|name| format!("{name} >= 0")).collect())]
        }
        Cause::StartOutsideZone { .. } | Cause::UndefinedAtStart => {
            start_inside(problem, start).map(Fix::MoveStart).into_iter().collect()
        }
        Cause::SeveralObjectives => choose(Setting::Method, Method::MULTIOBJECTIVE.name()),
        Cause::CoupledBlocks { .. } | Cause::NonlinearEquality => {
            choose(Setting::Method, Method::MULTIPLIERS.name())
        }
        Cause::NeedsEuclidean => choose(Setting::Distance, DistanceKind::Euclidean.name()),
        Cause::BfgsNeedsSmooth => choose(Setting::Inner, Inner::Newton.name()),
        _ => Vec::new(),
    }
}

pub(super) fn start_inside(problem: &ProblemSpec, start: &[f64]) -> Option<Vec<f64>> {
    let problem = Problem::new(problem).ok().filter(|problem| problem.variables.len() == start.len())?;
    point_inside(&problem, start).filter(|point| *point != start)
}
