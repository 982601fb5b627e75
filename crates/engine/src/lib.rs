//! Answers a [`Request`] with runs, tables and figures, a slice of time at a go, and keeps what can be kept.
//!
//! It knows nothing of threads or of the DOM: the page drives it in a worker, and the tests call it directly.

mod computation;
mod engine;
mod export;
mod figures;
mod lookahead;
mod pages;
mod pasted;
mod rehearsal;
mod report;
mod solution;
mod sweep;
mod thumbnails;

pub use engine::Engine;
pub use pages::page;
pub use rehearsal::rehearsal;
pub use report::tried;
pub use solution::Solution;
pub use sweep::Helper;
