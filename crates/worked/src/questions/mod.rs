//! A lesson's questions: their answers, the marking of a student's, and what the lecturer gets.

mod homework;
mod marking;
mod truth;

pub use homework::{handout, key};
pub use marking::mark;
