//! When a run ends, and why. docs/reference/endings.md gives the rules.

pub(crate) mod confirmation;
pub(crate) mod cycle;
pub(crate) mod monitor;
mod tolerances;
