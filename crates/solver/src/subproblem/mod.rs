//! The one solver to which every method hands its subproblem. docs/solver.md explains the approach.
//!
//! `form` holds a subproblem and evaluates it. The other modules are algorithms on it, with `solve` at the top.

mod bfgs;
mod closed;
mod direction;
mod feasible;
mod form;
mod line_search;
mod link;
mod newton;
mod optimality;
mod restoration;
mod softening;
mod solve;
mod stiffness;
mod term;
mod valley;
mod workspace;

pub(crate) use bfgs::solve_by_bfgs;
pub(crate) use closed::Minimizer;
pub(crate) use feasible::{nearest_feasible, point_inside, slater_point};
pub(crate) use form::{Failure, Subproblem};
pub(crate) use link::Link;
pub(crate) use optimality::{
    interior_stationarity, is_feasible, is_stationary, measure, optimality, stationarity,
};
pub(crate) use restoration::{Reach, Search, search_feasible};
pub(crate) use solve::{solve, solve_briefly, solve_until};
pub(crate) use stiffness::Stiffness;
pub(crate) use term::Role;
