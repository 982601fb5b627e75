//! The problem in a line, for when its column is away. A longer one is known by its title.

use proxlab_editor::{List, State};

use super::formulas;
use super::text::long_math;
use crate::html::{Tag, tag};

const LONGEST: usize = 90;

/// A small screen's bar would cut it short.
fn belongs_in_card(state: &State) -> bool {
    state.shows_card() && (state.screen.is_narrow || state.screen.is_cramped)
}

pub(super) fn in_bar(state: &State) -> Option<Tag> {
    (!belongs_in_card(state)).then(|| statement(state, "p.title statement cut")).flatten()
}

pub(super) fn in_card(state: &State) -> Option<Tag> {
    belongs_in_card(state).then(|| statement(state, "p.statement")).flatten()
}

fn statement(state: &State, selector: &'static str) -> Option<Tag> {
    let lists = [
        (List::Minimize, "problem.min"),
        (List::Maximize, "problem.max"),
        (List::Saddle, "problem.saddle-is"),
        (List::Operator, "problem.operator-is"),
        (List::Constraints, "problem.subject-to"),
    ];
    let texts = |list: List| list.of(&state.work.scenario.problem);
    let length: usize = lists.iter().flat_map(|it| texts(it.0)).map(|text| text.chars().count() + 2).sum();
    let parts = lists.into_iter().filter(|it| !texts(it.0).is_empty()).map(|(list, key)| {
        let typeset: Vec<_> =
            texts(list).iter().filter_map(|text| formulas::latex(state, list, text)).collect();
        long_math(tag("span").child(format!("{} ", state.say(key))), &typeset.join(r",\;\; "))
    });
    (length <= LONGEST).then(|| tag(selector).children(parts))
}
