//! Keys and pointers, and what they mean.

pub(crate) mod clicker;
pub(crate) mod dead_keys;
pub(crate) mod keys;
pub(crate) mod pointer;
