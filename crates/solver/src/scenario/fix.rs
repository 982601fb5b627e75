//! The changes that remove the cause of a refusal.

use proxlab_formula::{Fault, is_name};
use proxlab_numerics::methods::Method;
use proxlab_numerics::problem::Problem;
use proxlab_numerics::problem_spec::ProblemSpec;
use proxlab_numerics::refusal::{Cause, Place, Refusal};
use proxlab_numerics::settings::{DistanceKind, Inner, Setting};
use proxlab_numerics::subproblem::point_inside;

use super::usage::Usage;
use super::vectors::with_data;

/// A change that removes the cause of a refusal.
#[derive(Clone, Debug, PartialEq)]
pub enum Fix {
    AddConstraints(Vec<String>),
    /// Gives an unknown name a slider.
    AddConstant(String),
    AddVariable(String),
    /// Makes a small matrix, a column or a slider of each of these unknown names, and vectors of the variables.
    AddData {
        names: Vec<String>,
        problem: Box<ProblemSpec>,
    },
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
                let variable = (!matches!(refusal.place, Place::Run(..) | Place::Path(_)))
                    .then(|| Fix::AddVariable(name.clone()));
                data(problem).into_iter().chain([Fix::AddConstant(name.clone())]).chain(variable).collect()
            }
            _ => data(problem).into_iter().collect(),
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
        Cause::NeedsObjective if matches!(refusal.place, Place::Run(_, Setting::Inner)) => {
            choose(Setting::Inner, Inner::Newton.name())
        }
        Cause::NeedsObjective => choose(Setting::Method, Method::PROXIMAL.name()),
        Cause::NeedsEuclidean => choose(Setting::Distance, DistanceKind::Euclidean.name()),
        Cause::BfgsNeedsSmooth => choose(Setting::Inner, Inner::Newton.name()),
        _ => Vec::new(),
    }
}

fn data(problem: &ProblemSpec) -> Option<Fix> {
    let (Usage { mut names, has_vectors }, known) = (Usage::of(problem)?, problem.names());
    names.retain(|name| !known.contains(&name.as_str()));
    let mended = has_vectors.then(|| with_data(problem, names))??;
    let is_new =
        |name: &&String| !problem.matrices.contains_key(*name) && !problem.constants.contains_key(*name);
    let names: Vec<String> =
        mended.matrices.keys().chain(mended.constants.keys()).filter(is_new).cloned().collect();
    (mended.matrices.len() > problem.matrices.len())
        .then(|| Fix::AddData { names, problem: Box::new(mended) })
}

pub(super) fn start_inside(problem: &ProblemSpec, start: &[f64]) -> Option<Vec<f64>> {
    let problem = Problem::new(problem).ok().filter(|problem| problem.variables.len() == start.len())?;
    point_inside(&problem, start).filter(|point| *point != start)
}
