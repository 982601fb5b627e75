//! Everything that proxlab says, in English and Spanish: messages, tables and the gallery.

mod aligned;
mod catalogue;
mod csv;
pub mod gallery;
mod labels;
mod language;
mod latex;
mod number;
mod refusal;
mod region;
mod table;
mod theory;
pub mod typeset;
mod warning;

pub use aligned::aligned;
pub use csv::{CsvStyle, csv};
pub use language::Language;
pub use number::{exact, number};
pub use table::{Column, Table};
