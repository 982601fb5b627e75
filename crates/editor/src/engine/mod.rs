//! What the engine is asked, and what is made of its replies.

pub(crate) mod reply;
pub(crate) mod request;
