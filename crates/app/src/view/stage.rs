//! The middle column: the plane with its layers, the transport, and the run's ending.

use proxlab_figures::{Hit, Layer, Panel};
use proxlab_solver::Ending;

use super::fields::{checkbox, select};
use super::icons;
use crate::action::{Action, Menu, Move};
use crate::board::Slot;
use crate::dom::{Tag, tag};
use crate::state::{Lower, State};

pub(crate) const START_HANDLE: &str = "start-handle";

pub(super) fn stage(state: &State) -> Tag {
    let (anatomy, others): (Vec<_>, Vec<_>) = state
        .subject()
        .layers()
        .into_iter()
        .partition(|layer| layer.is_anatomy() && *layer != Layer::InnerPath);
    let switches =
        |parent: Tag, layers: Vec<Layer>| parent.children(layers.into_iter().map(|l| switch(state, l)));
    let layers = state.menu(Menu::Layers, None, "layers", &|| switches(tag("div.sheet"), others.clone()));
    let tools = tag("div.tools row")
        .child(switches(tag("div.wrap wide"), anatomy).child(pair(state, Panel::Plane)))
        .child(layers)
        .child(zoom(state, Slot::Plane));

    let handle = tag("button.handle").set("id", START_HANDLE).label(state.say("start.handle"));
    let hint = state.ui.hint.then(|| {
        let lessons = state.button("button.link", "hint.lessons", Action::Lower(Lower::Lesson));
        tag("p.hint").child(state.say("hint.drag")).child(" ").child(lessons)
    });
    tag("div.stage")
        .child(tools)
        .child(figure(state, Slot::Plane, Panel::Plane).child(handle))
        .child(transport(state))
        .child(tag("div.foot").child(ending(state)).child(hint))
}

pub(super) fn figure(state: &State, slot: Slot, panel: Panel) -> Tag {
    let hover = state.ui.hover.as_ref().filter(|hover| hover.slot == slot);
    let readout = hover.and_then(|hover| hover.text.clone()).map(|text| tag("p.readout").child(text));
    let over = match hover.and_then(|hover| hover.hit) {
        Some(Hit::Start) => "start",
        Some(_) => "target",
        None => "",
    };
    tag("figure.figure")
        .label(state.panel_title(panel))
        .set("data-over", over)
        .flag("data-outdated", state.refusal.is_some())
        .child(tag("canvas").set("id", slot.canvas_id()).set("role", "img"))
        .child(readout)
}

fn switch(state: &State, layer: Layer) -> Tag {
    let name = state.language().say(&format!("layer.{}", layer.id()));
    checkbox(state.work.view.shows(layer), name.into(), Action::Layer(layer))
}

pub(super) fn zoom(state: &State, slot: Slot) -> Tag {
    tag("div.buttons")
        .child(state.icon_button(icons::MINUS, "zoom.out", Action::Zoom(slot, false)))
        .child(state.icon_button(icons::PLUS, "zoom.in", Action::Zoom(slot, true)))
        .child(state.icon_button(icons::FIT, "zoom.fit", Action::Fit(slot)))
}

/// The choice of a figure's two axes, where there are more than two to choose from.
pub(super) fn pair(state: &State, panel: Panel) -> Option<Tag> {
    let (names, chosen) = state.subject().pair(panel)?;
    let options: Vec<_> =
        names.into_iter().enumerate().map(|(index, name)| (index.to_string(), name)).collect();
    Some(tag("div.row").children([0, 1].map(|axis| {
        let label = state.say(["axis.horizontal", "axis.vertical"][axis]);
        select(&options, chosen[axis].to_string(), Action::Axis(panel, axis))
            .set("title", label.clone())
            .label(label)
    })))
}

fn transport(state: &State) -> Tag {
    let (k, last) = (state.step().to_string(), state.last_step().to_string());
    let button = |icon, key, way| state.icon_button(icon, key, Action::Step(way));
    let (icon, key) = match state.ui.played {
        Some(_) => (icons::PAUSE, "step.pause"),
        None => (icons::PLAY, "step.play"),
    };
    let counter = state.fill("step.counter", &[("k", &k), ("last", &last)]);
    let scrubber = tag("input").set("type", "range").set("min", "0").set("max", last).value(k);
    tag("div.transport")
        .child(button(icons::FIRST, "step.first", Move::First))
        .child(button(icons::BACK, "step.back", Move::Back))
        .child(state.icon_button(icon, key, Action::Play))
        .child(button(icons::FORWARD, "step.forward", Move::Forward))
        .child(button(icons::LAST, "step.last", Move::Last))
        .child(scrubber.label(state.say("step.scrubber")).on(Action::Scrub))
        .child(tag("span.counter").child(counter))
}

fn ending(state: &State) -> Tag {
    let (language, run) = (state.language(), state.run().1);
    let (class, icon) = match run.ending() {
        Some(Ending::Converged) if state.refusal.is_none() => ("good", Some(icons::CHECK)),
        None if state.refusal.is_none() => ("", None),
        _ => ("bad", Some(icons::WARNING)),
    };
    let text = match &state.refusal {
        Some(refusal) => state.fill("refused", &[("cause", &language.refusal(refusal))]),
        None => language.ending(run),
    };
    let sentence = tag("p").set("class", class).child(icon.map(icons::icon)).child(text);
    let region = tag("div.ending").set("role", "status").set("tabindex", "0");
    region.state("aria-busy", !state.solution.is_finished()).child(sentence)
}
