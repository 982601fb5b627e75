use crate::dom::Tag;
pub(super) fn panel(_: &crate::state::State, t: Tag) -> Tag {
    t
}
