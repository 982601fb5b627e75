//! What Page Down and Page Up do, which a presenter's clicker sends.

use crate::action::{Action, Move};
use crate::lessons::action::Quiz;
use crate::panels::worked;
use crate::quiz;
use crate::state::State;

/// All that is kept back comes first, and only then the next card or step.
pub(crate) fn advance(state: &mut State, is_forward: bool) -> Option<Action> {
    let way = if is_forward { Move::Forward } else { Move::Back };
    if worked::reveal(state, is_forward) {
        return None;
    }
    Some(match state.work.lesson {
        Some(_) if is_forward && quiz::keeps_back(state) => {
            worked::reveal_hidden(state);
            Action::Quiz(Quiz::Reveal)
        }
        Some(_) => Action::Card(way),
        None => Action::Step(way),
    })
}
