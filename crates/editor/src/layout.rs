//! Which figure stands where.

use proxlab_engine::first_applicable;
use proxlab_figures::{Panel, View};

use crate::action::Slot;

/// The panels that a slot would show, best first. The last always applies.
pub(crate) fn wanted(slot: Slot, view: &View) -> Vec<Panel> {
    match slot {
        Slot::Stage => vec![Panel::Plane],
        Slot::Side => {
            view.panel.into_iter().chain([Panel::Network, Panel::Pareto, Panel::Convergence]).collect()
        }
        Slot::Theory => vec![Panel::Theory],
    }
}

pub(crate) fn panel_in(slot: Slot, view: &View, applicable: &[Panel]) -> Panel {
    let taken = (slot == Slot::Side).then(|| panel_in(Slot::Stage, view, applicable));
    first_applicable(&wanted(slot, view), applicable, taken.as_slice()).unwrap_or(Panel::Theory)
}
