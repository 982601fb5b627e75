//! A method's step as a textbook sets it.

mod definitions;

mod operators;
mod steps;
mod symbol;

pub use definitions::{definitions, glossary};

pub use steps::step;
