//! One step of a run as a lecturer writes it on the board: the subproblem with this step's numbers, its optimality
//! condition, its solution, and the updates.
//!
//! The solver's own result says which constraints are active and which piece of each kink applies. What is derived
//! from that is held against the result, and a line that does not agree with it is left out.

mod algebra;
mod board;
mod document;
mod methods;
mod questions;
mod subproblem;
#[cfg(test)]
mod tests;

pub use document::{WorkedStep, statement_text};
pub use questions::{handout, key, mark};
