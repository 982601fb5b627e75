//! All that a lecture needs of the controls: the step, the runs and the sliders.

use proxlab_documents::Control;
use proxlab_editor::State;

use super::slider::slider;
use super::{method, step};
use crate::html::{Tag, tag};

/// More would take the room from the picture. The others stay with the problem.
pub(super) const NEAR_CONSTANTS: usize = 3;

pub(super) fn strip(state: &State) -> Tag {
    tag("div.strip").child(step::step(state)).child(sliders(state))
}

pub(super) fn sliders(state: &State) -> Tag {
    let scenario = &state.work.scenario;
    let own = scenario.controls_in_sight(state.run_index()).into_iter().filter(|control| !control.is_rare());
    let own = own
        .filter_map(|control| if let Control::Number(parameter) = control { Some(parameter) } else { None });
    let sliders = own
        .chain(scenario.constants().into_iter().take(NEAR_CONSTANTS))
        .map(|parameter| slider(state, &parameter));
    tag("div.sliders").child(method::runs(state)).children(sliders)
}
