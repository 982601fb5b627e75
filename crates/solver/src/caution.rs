//! What a reader must know of a run in order not to take its result for more than it is.

use proxlab_numerics::problem::Problem;
use proxlab_numerics::theorem::{looks_convex, nonconvex_bregman, wrongly_curved_player};

use crate::run::Run;

/// The steps that are searched for a lower point. Later ones are mostly short, and in one basin.
const SEARCHED_STEPS: usize = 5;
/// With more variables, a few starts would seldom find one, and each is costly.
const MOST_VARIABLES: usize = 12;

#[derive(Clone, Debug, PartialEq)]
pub enum Caution {
    /// The subproblem of the step that leaves xᵏ is lower at another point.
    LocalStep { k: usize, lower: Vec<f64> },
    /// The Bregman function lies above its chord between two points.
    BregmanNotConvex([Vec<f64>; 2]),
    /// A saddle is not convex in the variables that it is minimized over, or not concave in the others.
    WrongCurvature { maximizer: bool },
    /// All the variables of a saddle belong to this player.
    OnePlayer { maximizer: bool },
    /// This entry of `subject_to` has variables of both players of a saddle.
    CoupledPlayers(usize),
}

impl Caution {
    /// Whether the problem or the distance is of a kind that can have any, whatever the parameters.
    pub fn are_possible(run: &Run) -> bool {
        let (problem, course) = (run.problem(), run.course());
        nonconvex_bregman(course).is_some()
            || wrongly_curved_player(course).is_some()
            || sole_player(problem).is_some()
            || coupling_constraints(problem).next().is_some()
            || is_searched(problem) && !looks_convex(course, false)
    }

    /// Those of the steps so far. They come of sampling, so their absence proves nothing.
    pub fn of(run: &Run) -> Vec<Self> {
        let (problem, course) = (run.problem(), run.course());
        let bregman = nonconvex_bregman(course);
        let may_be_local =
            is_searched(problem) && run.last().k > 0 && (bregman.is_some() || !looks_convex(course, false));
        let steps = if may_be_local { run.last().k.min(SEARCHED_STEPS) } else { 0 };
        let local =
            (0..steps).find_map(|k| Some(Self::LocalStep { k, lower: run.iteration().lower_point(k)? }));
        let curvature = wrongly_curved_player(course).map(|maximizer| Self::WrongCurvature { maximizer });
        let coupling = coupling_constraints(problem).next().map(Self::CoupledPlayers);
        let player = sole_player(problem).map(|maximizer| Self::OnePlayer { maximizer });
        [player, bregman.map(Self::BregmanNotConvex), curvature, coupling, local]
            .into_iter()
            .flatten()
            .collect()
    }
}

/// Of a saddle that has only one player, whether that is the maximizer.
fn sole_player(problem: &Problem) -> Option<bool> {
    let operator = problem.operator.as_ref().filter(|_| !problem.objectives.is_empty())?;
    let first = operator.maximizes(0);
    (1..problem.variables.len()).all(|i| operator.maximizes(i) == first).then_some(first)
}

fn is_searched(problem: &Problem) -> bool {
    problem.sole_objective().is_some() && problem.variables.len() <= MOST_VARIABLES
}

/// The entries of `subject_to` that have variables of both players of a saddle.
pub(crate) fn coupling_constraints(problem: &Problem) -> impl Iterator<Item = usize> {
    let has = |variables: &[usize], maximizer: bool| {
        problem
            .operator
            .as_ref()
            .is_some_and(|operator| variables.iter().any(|&i| operator.maximizes(i) == maximizer))
    };
    let coupling = problem
        .constraints()
        .filter(move |it| [false, true].map(|side| has(it.function.variables(), side)) == [true; 2]);
    coupling.map(|constraint| constraint.source)
}
