//! The page as a value: views describe it, and the document is patched to match.

mod node;
mod patch;

pub(crate) use node::{Node, Tag, math, tag};
pub(crate) use patch::{Mount, Scope};
