//! Choices that take the solver to make: a start, a method that applies, a parameter that converges.

pub(crate) mod applicability;
pub(crate) mod first_run;
pub(crate) mod imported;
pub(crate) mod parameter;
pub mod round_values;
