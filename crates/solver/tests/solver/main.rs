//! The solver's tests, as one program so that they link once.

mod advice;
mod analysis;
mod cycles;
mod editing;
mod endings;
mod files;
mod hard_problems;
mod properties;
mod reference;
mod support;
mod theory;
