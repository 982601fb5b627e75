//! One subproblem on the board: what is minimized, the condition for that, and the solution.

mod closed_forms;
mod conditions;
mod distance;
pub(crate) mod kernel;
mod pieces;
mod posed;
mod solution;

pub(crate) use distance::add_distance;
pub(crate) use pieces::Pieces;
pub(crate) use posed::{Requirement, Subproblem};
pub(crate) use solution::work_out;
