//! Everything that proxlab says, in English and Spanish: messages, tables and the gallery.

mod catalogue;
mod export;
pub mod gallery;
mod labels;
mod number;
mod refusal;
mod table;
mod theory;
pub mod typeset;

pub use catalogue::Language;
pub use export::{CsvStyle, csv};
pub use number::{exact, number};
pub use table::{Column, Table};
