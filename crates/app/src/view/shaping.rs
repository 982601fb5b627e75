//! What lies over a figure for changing it by hand, and the menu of what can be added to it.

use proxlab_editor::{Action, Knob, Menu, Overlay, Pixel, ShapeAction, Slot, State, Tool};
use proxlab_scene::Grip;

use super::fields::button;
use super::network;
use crate::html::{Tag, tag};

pub(super) fn menu(state: &State) -> Option<Tag> {
    let tools = proxlab_editor::tools(state);
    let is_network = *tools.first()? == Tool::Node;
    let is_open = state.ui.menu == Some(Menu::Draw);
    let toggle = Action::Menu((!is_open).then_some(Menu::Draw));
    let opener = button(state, "button", if is_network { "network.edit" } else { "draw" }, toggle);
    let sheet = is_open.then(|| {
        let offer = |tool: &Tool| {
            let take = Action::Shape(Slot::Stage, ShapeAction::Take(*tool));
            button(state, "button", &format!("tool.{}", tool.id()), take)
        };
        tag("div.sheet")
            .children(tools.iter().map(offer))
            .child(tag("hr"))
            .child(is_network.then(|| network::commodities(state, None)))
            .child(tag("p.quiet").child(state.say(if is_network { "network.note" } else { "draw.note" })))
    });
    Some(tag("div.menu draw").child(opener.set("id", "pen").state("aria-expanded", is_open)).child(sheet))
}

fn place([x, y]: Pixel) -> String {
    format!("--x:{x:.1}px;--y:{y:.1}px")
}

fn path(selector: &'static str, points: &[Pixel]) -> Tag {
    let steps: Vec<String> = points.iter().map(|[x, y]| format!("{x:.1} {y:.1}")).collect();
    tag(selector).set("d", if steps.is_empty() { String::new() } else { format!("M{}", steps.join("L")) })
}

fn layer() -> Tag {
    tag("svg.layer").state("aria-hidden", true)
}

pub(super) fn overlay(state: &State, slot: Slot, overlay: &Overlay) -> Tag {
    let knobs = overlay.knobs.iter().enumerate().map(|(index, each)| knob(state, slot, index, each));
    let sketch = layer().child(path("path.area", &overlay.area)).child(path("path", &overlay.line));
    let points = overlay.points.iter().map(|at| tag("span.corner").set("style", place(*at)));
    // The picture says this too, but a screen reader is to hear it as soon as it is so.
    let graph = state.picture(slot).and_then(|picture| picture.figure.graph());
    let shortfalls = graph.map(|graph| tag("p.unseen").child(graph.shortfalls.join(" ")));
    tag("div.overlay")
        .child(sketch)
        .child(tag("div").children(points))
        .child(overlay.pen.map(|at| tag("span.pen").set("style", place(at))))
        .child(tag("div.knobs").children(knobs))
        .child(tag("div.prompts").set("aria-live", "polite").child(prompt(state, overlay)).child(shortfalls))
}

/// Pointers take hold on the canvas itself. The button is there for the keyboard, and to be seen.
fn knob(state: &State, slot: Slot, index: usize, knob: &Knob) -> Tag {
    let Knob { handle, name, is_awake, is_picked } = knob;
    let (kind, place_in_network) = match handle.grip {
        Grip::Turn(_) | Grip::Weights { .. } => ("turn", None),
        Grip::Grow(_) => ("grow", None),
        Grip::Mixture => ("mixture", None),
        Grip::Node(node) => ("node", Some(node)),
        Grip::Arc(arc) => ("arc", Some(arc)),
        _ => ("shift", None),
    };
    let button = tag("button.knob").label(name.clone()).set("data-handle", index.to_string());
    let button = match place_in_network {
        Some(_) => {
            button.state("aria-expanded", *is_picked).on(Action::Shape(slot, ShapeAction::Pick(index)))
        }
        None => button,
    };
    tag("div.grip")
        // The focus stays with its handle while others come into view or leave it.
        .key(format!("{kind} {} {name}", place_in_network.unwrap_or(0)))
        .set("data-kind", kind)
        .set("style", place(handle.at))
        .flag("data-awake", *is_awake)
        .child(layer().child(path("path", &handle.trace)))
        .child(button)
        .child(is_picked.then(|| network::card(state, knob)).flatten())
}

/// What to do next, or why the last thing was not done.
fn prompt(state: &State, Overlay { tool, fault, points, .. }: &Overlay) -> Option<Tag> {
    let words = fault.clone().or_else(|| Some(state.say(&format!("tool.{}.how", (*tool)?.id()))))?;
    let offer = |key, action| button(state, "button.outlined", key, Action::Shape(Slot::Stage, action));
    let finish = (*tool == Some(Tool::Polygon))
        .then(|| offer("draw.finish", ShapeAction::Finish).flag("disabled", points.len() < 3));
    let keys = tool.map(|_| tag("span.quiet keys").child(state.say("draw.keys")));
    let cancel = offer(if tool.is_some() { "draw.cancel" } else { "dismiss" }, ShapeAction::Cancel);
    let text = tag("p.wide").child(tag("span").child(words)).child(keys);
    Some(tag("div.prompt row").flag("data-fault", fault.is_some()).child(text).child(finish).child(cancel))
}
