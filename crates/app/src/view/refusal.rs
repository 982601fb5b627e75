//! A refusal, shown at its place with the ways to mend it.

use proxlab_solver::{Cause, Refusal};

use crate::action::{Action, Edit};
use crate::dom::{Tag, tag};
use crate::state::State;

/// How many characters are shown on each side of a formula's fault.
const CONTEXT: usize = 24;

/// For showing beside the control at fault.
pub(super) fn beside(state: &State, refusal: &Refusal) -> Tag {
    explained(state, refusal, state.language().cause(&refusal.cause))
}

/// For showing anywhere else, so that it must name its place.
pub(super) fn apart(state: &State, refusal: &Refusal) -> Tag {
    explained(state, refusal, state.language().refusal(refusal))
}

fn explained(state: &State, refusal: &Refusal, words: String) -> Tag {
    let excerpt = match &refusal.cause {
        Cause::Formula { text, error } if !text.trim().is_empty() => {
            let (start, end) = (error.span.start, error.span.end);
            let part = |from: usize, to: usize| text.chars().take(to).skip(from).collect::<String>();
            let fault = tag("mark").child(part(start, end.min(start + 2 * CONTEXT)));
            let code = tag("code").child(part(start.saturating_sub(CONTEXT), start));
            Some(code.child(fault).child(part(end, end + CONTEXT)))
        }
        _ => None,
    };
    let fixes = state.fixes.iter().map(|fix| {
        tag("button.outlined").child(state.language().fix(fix)).on(Action::Edit(Edit::Fix(fix.clone())))
    });
    tag("div.refusal stack")
        .child(excerpt)
        .child(tag("p").child(words))
        .child(tag("div.wrap").children(fixes))
}
