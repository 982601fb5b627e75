use crate::dom::{Tag, tag};
pub(super) fn tools(_: &crate::state::State) -> Tag {
    tag("div")
}
