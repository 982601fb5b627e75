//! When a run stops.

use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Stop {
    pub tolerance: f64,
    pub max_iterations: usize,
}

impl Default for Stop {
    fn default() -> Self {
        Self { tolerance: 1e-8, max_iterations: 500 }
    }
}
