//! Everything that proxlab says, in English and Spanish: messages, tables and the gallery.

mod accuracy;
mod aligned;
mod answer;
mod catalogue;
mod caution;
mod csv;
mod front;
pub mod gallery;
mod labels;
mod language;
mod latex;
mod notation;
mod number;
mod outcomes;
mod refusal;
mod region;
mod sweep_csv;
mod table;
mod texts;
mod theory;
pub mod typeset;
mod warning;

pub use aligned::aligned;
pub use answer::Answer;
pub use csv::{CsvStyle, csv};
pub use front::{front_csv, front_rows, front_table};
pub use language::Language;
pub use notation::{Notation, Shown};
pub use number::{exact, number};
pub use outcomes::{component_symbol, reading_name};
pub use sweep_csv::sweep_csv;
pub use table::{Column, Table};
pub use texts::supply_text;
