//! The solver's tests, as one program so that they link once.

mod advice;
mod analysis;
mod cycles;
mod duality;
mod editing;
mod endings;
mod files;
mod fronts;
mod hard_problems;
mod properties;
mod reading;
mod reference;
mod support;
mod theory;
