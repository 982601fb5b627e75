//! The arithmetic of formulas. It is a crate of its own so that the page can build it for speed, and the much
//! larger reader for size.

pub mod tape;
pub mod tree;
pub mod unary;
