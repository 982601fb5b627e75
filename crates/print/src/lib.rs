//! Finished figures as vector PDF and as TikZ.
//!
//! It is a crate apart so that the page can load it only when it is used.

mod lengths;
mod pdf;
mod printed;
mod tikz;
#[cfg(target_arch = "wasm32")]
mod wasm;

pub use pdf::pdf;
pub use printed::Printed;
pub use tikz::tikz;
