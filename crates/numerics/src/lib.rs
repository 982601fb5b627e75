//! The methods and their subproblem solver: all that a step costs, so the page compiles it for speed.
//!
//! Programs use `proxlab-solver`, which adds the files and the analyses. This crate's interface may change.

pub mod anatomy;
mod confirmation;
mod cycle;
pub mod distance;
mod elimination;
pub mod field;
pub mod iteration;
pub mod kernel;
pub mod limits;
pub mod linear;
mod lower_point;
pub mod matrix;
pub mod methods;
mod monitor;
mod operator;
mod options;
pub mod order;
pub mod problem;
pub mod problem_spec;
pub mod refusal;
pub mod sample;
mod schedule;
pub mod settings;
pub mod split;
pub mod stop;
mod structure;
pub mod subproblem;
pub mod theorem;
pub mod trace;
pub mod vector_field;
