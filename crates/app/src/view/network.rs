//! The fields of a network: the card of a node or an arc, and the list of commodities.

use proxlab_editor::{Action, Knob, ShapeAction, Slot, State, Tool};
use proxlab_scene::Grip;
use proxlab_sketch::network::NetworkChange;

use super::fields::{button, icon_button, named, number_field};
use super::icons;
use crate::html::{Tag, tag};

fn act(action: ShapeAction) -> Action {
    Action::Shape(Slot::Stage, action)
}

pub(super) fn card(state: &State, Knob { handle, name, .. }: &Knob) -> Option<Tag> {
    let picture = state.picture(Slot::Stage)?;
    let close = icon_button(state, icons::CLOSE, "dismiss", act(ShapeAction::Cancel));
    let card = tag("div.sheet network-card")
        .set("role", "group")
        .label(name.clone())
        .flag("data-above", handle.at[1] > picture.style.height / 2.0)
        .child(tag("div.row").child(tag("strong.wide cut").child(name.as_str())).child(close));
    let remove = |key, change| button(state, "button", key, act(ShapeAction::Change(change)));
    Some(match handle.grip {
        Grip::Arc(arc) => {
            let field = number_field(
                state,
                *picture.figure.graph()?.capacities.get(arc)?,
                act(ShapeAction::Capacity(arc)),
            );
            card.child(named(state.say("network.capacity"), field))
                .child(remove("network.remove-arc", NetworkChange::RemoveArc(arc)))
        }
        Grip::Node(node) => card
            .child(commodities(state, Some(node)))
            .child(button(state, "button", "network.arc-from", act(ShapeAction::Join(Tool::Arc, node))))
            .child(button(
                state,
                "button",
                "network.commodity-from",
                act(ShapeAction::Join(Tool::Commodity, node)),
            ))
            .child(remove("network.remove-node", NetworkChange::RemoveNode(node))),
        _ => return None,
    })
}

/// All of them, or those that start or end at one node.
pub(super) fn commodities(state: &State, node: Option<usize>) -> Tag {
    let graph = state.picture(Slot::Stage).and_then(|picture| picture.figure.graph());
    let demands = graph.iter().flat_map(|graph| &graph.demands).enumerate();
    let rows = demands.filter(|(_, demand)| node.is_none_or(|node| demand.ends.contains(&node))).filter_map(
        |(index, demand)| {
            let nodes = &state.work.scenario.network.as_ref()?.nodes;
            let [from, to] = demand.ends.map(|node| nodes.get(node));
            let say = |key| Some(state.fill(key, &[("from", &from?.name), ("to", &to?.name)]));
            let field = number_field(state, demand.amount, act(ShapeAction::Demand(index)));
            // Not a cross, which right above it only closes the card.
            let words = say("network.remove-commodity")?;
            let remove =
                tag("button").set("title", words.clone()).label(words).child(icons::icon(icons::MINUS));
            let remove = remove.on(act(ShapeAction::Change(NetworkChange::RemoveCommodity(index))));
            Some(tag("div.row").child(named(say("network.demand")?, field)).child(remove))
        },
    );
    tag("div.stack commodities").children(rows)
}
