//! A method's step as a textbook sets it, and the numbers that a run puts into it.

mod definitions;
mod numbers;
mod operators;
mod steps;
mod symbol;

pub use definitions::{definitions, glossary};
pub use numbers::numbers;
pub use steps::step;
