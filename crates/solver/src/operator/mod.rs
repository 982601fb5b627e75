//! Problems that ask for 0 ∈ T(x) + N_C(x): their resolvent, their residual and their solutions.

mod resolvent;
mod solution;
mod tolerances;

pub(crate) use resolvent::Resolvent;
pub(crate) use solution::{Residual, find_solution, solution_near};
