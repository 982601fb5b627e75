//! Everything that proxlab says, in English and Spanish.

mod catalogue;
mod number;

pub use catalogue::Language;
pub use number::number;
