//! The one solver to which every method hands its subproblem. docs/reference/solver.md explains the approach.
//!
//! `form` holds a subproblem and evaluates it. The other modules are algorithms on it, with `solve` at the top.

mod bfgs;
mod closed;
mod curvature;
mod direction;
pub(crate) mod elimination;
mod extrapolation;
mod feasible;
pub(crate) mod field;
mod form;
mod line_search;
pub(crate) mod lower_point;
mod newton;
mod optimality;
pub(crate) mod outer;
mod remedies;
mod restoration;
mod softening;
mod solve;
mod stiffness;
pub(crate) mod structure;
mod term;
mod tolerances;
mod workspace;

pub(crate) use bfgs::solve_by_bfgs;
pub use closed::Minimizer;
pub(crate) use curvature::{complementarity, is_held, lagrangian_slopes, newton_step};
pub(crate) use feasible::{misses_the_domain, slater_point};
pub use feasible::{nearest_feasible, point_inside};
pub use form::{Failure, Subproblem};
pub(crate) use optimality::{
    interior_stationarity, is_feasible, is_stationary, measure, optimality, stationarity,
};
pub use outer::Outer;
pub(crate) use restoration::{Reach, Search, search_feasible};
pub use solve::solve_briefly;
pub(crate) use solve::{solve, solve_until};
pub(crate) use stiffness::Stiffness;
pub use term::Role;
