//! Following, writing, keeping and handing out lessons.

pub(crate) mod action;
pub mod author;
pub mod handout;
pub mod question;
pub mod quiz;
pub(crate) mod storage;
