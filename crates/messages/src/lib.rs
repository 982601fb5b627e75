//! What proxlab says, in English and Spanish, without running anything: messages, refusals and the gallery.

mod catalogue;
pub mod gallery;
mod labels;
mod language;
mod number;
mod refusal;
mod texts;
mod warning;

pub use language::Language;
pub use number::{exact, number};
pub use texts::supply_text;
