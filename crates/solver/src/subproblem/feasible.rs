//! Looks for points that meet the constraints.

use proxlab_problem::Problem;

use super::form::{Failure, Subproblem};
use super::outer::Outer;
use super::restoration::{Reach, Search, search_feasible};
use super::solve::solve;
use super::term::Role;
use super::tolerances::*;

/// The feasible point nearest to `x` that descent finds.
pub fn nearest_feasible(problem: &Problem, x: &[f64]) -> Result<Vec<f64>, Failure> {
    project(Subproblem::new(problem, []), x)
}

fn project(mut subproblem: Subproblem, x: &[f64]) -> Result<Vec<f64>, Failure> {
    let mut point = x.to_vec();
    subproblem.recenter(x);
    subproblem.proximity.fill(1.0);
    solve(&mut subproblem, &mut point).map(|()| point)
}

/// A point near `x`, clear of the linear inequalities and of the edges of every formula's domain.
pub fn point_inside(problem: &Problem, x: &[f64]) -> Option<Vec<f64>> {
    let functions = problem
        .objectives
        .iter()
        .map(|objective| &objective.cost)
        .chain(problem.operator.iter().flat_map(|operator| operator.functions()))
        .chain(problem.constraints().map(|c| &c.function));
    let walls = problem
        .inequalities
        .iter()
        .filter(|constraint| constraint.affine.is_some())
        .map(|c| c.function.clone());
    let limits: Vec<_> = functions
        .flat_map(|function| function.edges())
        .chain(walls)
        .filter(|limit| limit.value(x).is_finite())
        .collect();
    INSIDE_MARGINS.into_iter().find_map(|margin| {
        let mut subproblem = Subproblem::empty(x.len());
        for limit in &limits {
            let term = subproblem.add(limit, Role::Auxiliary);
            (subproblem.terms[term].outer, subproblem.terms[term].shift) = (Outer::AT_MOST_ZERO, -margin);
        }
        let point: Vec<f64> =
            project(subproblem, x).ok()?.iter().map(|x| (x * START_DIGITS).round() / START_DIGITS).collect();
        problem.check_start(&point).is_ok().then_some(point)
    })
}

/// A point near `x` that meets the equalities, and every inequality strictly.
pub(crate) fn slater_point(problem: &Problem, x: &[f64]) -> Option<Vec<f64>> {
    INSIDE_MARGINS.into_iter().find_map(|margin| {
        let mut subproblem = Subproblem::new(problem, []);
        subproblem.terms_with(Role::Inequality).for_each(|term| term.shift = -margin);
        let point = project(subproblem, x).ok()?;
        problem.inequalities.iter().all(|constraint| constraint.function.value(&point) < 0.0).then_some(point)
    })
}

/// Whether the constraints leave no point clear of the edges of the objectives' domain.
pub(crate) fn misses_the_domain(problem: &Problem, x: &[f64]) -> bool {
    let mut subproblem = Subproblem::new(problem, []);
    let edges: Vec<_> = problem.objectives.iter().flat_map(|objective| objective.cost.edges()).collect();
    for edge in &edges {
        let term = subproblem.add(edge, Role::Auxiliary);
        (subproblem.terms[term].outer, subproblem.terms[term].shift) = (Outer::AT_MOST_ZERO, -DOMAIN_MARGIN);
    }
    !edges.is_empty() && search_feasible(&mut subproblem, x, Reach::Everywhere) == Search::Empty
}
