//! Refusals and warnings, shown at their place with the ways to mend them.

use proxlab_editor::{Action, Edit, State};
use proxlab_protocol::{Offer, Remark, Spot};

use crate::html::{Tag, tag};

/// For showing beside the control at fault.
pub(super) fn beside(state: &State, is_here: &dyn Fn(&Spot) -> bool) -> Option<Tag> {
    remarks(state, is_here, |remark| &remark.cause)
}

/// For showing anywhere else, so that they must name their place.
pub(super) fn apart(state: &State, is_here: &dyn Fn(&Spot) -> bool) -> Option<Tag> {
    remarks(state, is_here, |remark| &remark.sentence)
}

fn remarks(state: &State, is_here: &dyn Fn(&Spot) -> bool, words: fn(&Remark) -> &String) -> Option<Tag> {
    let refusal = state.refusal().map(|refusal| ("div.refusal stack", refusal));
    let warnings = state.warnings().iter().map(|warning| ("div.doubt stack", warning));
    let mut here = refusal.into_iter().chain(warnings).filter(|(_, remark)| is_here(&remark.spot)).peekable();
    here.peek()?;
    Some(tag("div.remarks stack").children(here.map(|(selector, remark)| {
        let excerpt = remark.excerpt.clone().map(|[before, fault, after]| {
            tag("code").set("translate", "no").child(before).child(tag("mark").child(fault)).child(after)
        });
        tag(selector)
            .child(excerpt)
            .child(tag("p").child(words(remark).as_str()))
            .child(tag("div.wrap").children(remark.offers.iter().map(offer)))
    })))
}

pub(super) fn offer(Offer { label, change }: &Offer) -> Tag {
    tag("button.outlined").child(label.as_str()).on(Action::Edit(Edit::Accept(change.clone())))
}
