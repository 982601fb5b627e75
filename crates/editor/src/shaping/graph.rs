//! Changes to the network, from which the formulas are then written anew.

use proxlab_sketch::network::{Change, Fault, Model, generate};
use proxlab_solver::formula::read_number;
use proxlab_solver::{Key, Scenario};

use super::commit::commit;
use crate::state::State;

fn changed(scenario: &Scenario, change: Change) -> Result<Scenario, Fault> {
    let (mut model, mut scenario) = (Model::of(scenario).ok_or(Fault::Stale)?, scenario.clone());
    model.change(change)?;
    let constant = match (change, &scenario.network) {
        (Change::Demand(index, amount), Some(network)) => {
            Some((network.commodities[index].demand.clone(), amount))
        }
        _ => None,
    };
    // Formulas that the user has adapted are kept where that can be done.
    match (
        change,
        constant.filter(|(name, _)| scenario.problem.constants.get(name).is_some_and(|it| *it >= 0.0)),
    ) {
        (Change::AddNode(_), _) => {
            scenario.network.iter_mut().for_each(|it| it.nodes = model.nodes().to_vec())
        }
        (_, Some((name, amount))) => scenario.set(0, &Key::Constant(name), amount),
        _ => generate(&mut scenario, model),
    }
    Ok(scenario)
}

/// Nothing where it is refused.
pub(super) fn change(state: &mut State, change: Change) -> Option<()> {
    let result = changed(&state.work.scenario, change);
    state.ui.hand.fault = result.as_ref().err().map(|fault| match fault {
        Fault::Stale => "network.fault.stale",
        Fault::SameNode => "network.fault.same-node",
        Fault::RepeatedArc => "network.fault.repeated-arc",
        Fault::LastArc => "network.fault.last-arc",
        Fault::LastCommodity => "network.fault.last-commodity",
        Fault::NotPositive => "network.fault.capacity",
        Fault::Negative => "network.fault.demand",
        Fault::TooLarge => "network.fault.too-large",
    });
    let is_typed = matches!(change, Change::Capacity(..) | Change::Demand(..)) && state.ui.typed.is_some();
    let has_changed = commit(state, result.ok()?, is_typed && state.ui.hand.has_typed);
    state.ui.hand.has_typed |= is_typed && has_changed;
    state.ui.hand.picked.take_if(|_| matches!(change, Change::RemoveNode(_) | Change::RemoveArc(_)));
    Some(())
}

pub(super) fn type_number(state: &mut State, text: &str, meaning: &dyn Fn(f64) -> Change) {
    match read_number(text) {
        Ok(value) => _ = change(state, meaning(value)),
        Err(_) => state.ui.hand.fault = (!text.trim().is_empty()).then_some("number.fault"),
    }
}
