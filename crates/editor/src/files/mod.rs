//! What is opened and what is saved.

pub(crate) mod export;
pub(crate) mod open;
pub(crate) mod texts;
