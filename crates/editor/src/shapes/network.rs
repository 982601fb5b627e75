//! Changes to the network, from which the formulas are then written anew.

use proxlab_documents::{Key, Scenario};
use proxlab_sketch::network::{Model, NetworkChange, NetworkFault, generate};

use super::commit::commit;
use crate::action::Action;
use crate::edit::commit::base;
use crate::state::State;
use crate::state::notice::Notice;
use crate::state::work::Work;

fn changed(scenario: &Scenario, change: NetworkChange) -> Result<Scenario, NetworkFault> {
    let (mut model, mut scenario) = (Model::of(scenario).ok_or(NetworkFault::Stale)?, scenario.clone());
    model.change(change)?;
    let constant = match (change, &scenario.network) {
        (NetworkChange::Demand(index, amount), Some(network)) => {
            Some((network.commodities[index].demand.clone(), amount))
        }
        _ => None,
    };
    // Formulas that the user has adapted are kept where that can be done.
    match (
        change,
        constant.filter(|(name, _)| scenario.problem.constants.get(name).is_some_and(|it| *it >= 0.0)),
    ) {
        (NetworkChange::AddNode(_), _) => {
            scenario.network.iter_mut().for_each(|it| it.nodes = model.nodes().to_vec())
        }
        (_, Some((name, amount))) => scenario.set(0, &Key::Constant(name), amount),
        _ => generate(&mut scenario, model),
    }
    Ok(scenario)
}

/// Nothing where it is refused.
pub(super) fn change(state: &mut State, change: NetworkChange, source: Option<Action>) -> Option<()> {
    let before = base(state, source.as_ref());
    let result = changed(&before.scenario, change);
    let is_rewritten = result.as_ref().is_ok_and(|it| it.problem.texts() != before.scenario.problem.texts());
    let is_overwritten = is_rewritten && is_adapted(before);
    state.ui.shapes.fault = result.as_ref().err().map(|fault| match fault {
        NetworkFault::Stale => "network.fault.stale",
        NetworkFault::SameNode => "network.fault.same-node",
        NetworkFault::RepeatedArc => "network.fault.repeated-arc",
        NetworkFault::LastArc => "network.fault.last-arc",
        NetworkFault::LastCommodity => "network.fault.last-commodity",
        NetworkFault::NotPositive => "network.fault.capacity",
        NetworkFault::Negative => "network.fault.demand",
        NetworkFault::TooLarge => "network.fault.too-large",
    });
    if commit(state, result.ok()?, source) && is_overwritten {
        state.ui.notice = Some(Notice::Changed(state.say("notice.regenerated")));
    }
    state
        .ui
        .shapes
        .picked
        .take_if(|_| matches!(change, NetworkChange::RemoveNode(_) | NetworkChange::RemoveArc(_)));
    Some(())
}

/// Whether the user has changed formulas that the network would write otherwise.
fn is_adapted(work: &Work) -> bool {
    let mut generated = work.scenario.clone();
    Model::of(&work.scenario).into_iter().for_each(|model| generate(&mut generated, model));
    work.example_id().is_none() && generated.problem.texts() != work.scenario.problem.texts()
}
