//! Pieces that several panels are made of.

mod annotations;
mod ball;
mod curve;
mod levels;
mod region;
mod run_labels;
mod series;
mod slice;
mod trajectory;

pub(crate) use levels::Levels;
pub(crate) use region::{Region, constraint_name};
pub(crate) use run_labels::run_labels;
pub(crate) use series::Series;
pub(crate) use slice::{Cut, Slice};
pub(crate) use trajectory::{Paths, iterate_name, leading_steps, thinned};
