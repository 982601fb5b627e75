//! Subproblems whose minimizer has a closed form, recognized from their terms.
//!
//! The variables fall into groups that no term joins. A subproblem has a closed form if every group is one
//! `coordinate`, a `round` norm or ball, a `diamond`, or a linear `system`.

mod coordinate;
mod diamond;
mod minimizer;
mod piece;
mod plan;
mod round;
mod system;

pub use minimizer::Minimizer;
