//! The choices that belong to one figure, and playing a run.

pub(crate) mod convergence;
pub(crate) mod playback;
pub(crate) mod sweep;
pub mod worked;
