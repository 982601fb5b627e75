//! The middle column: the plane with its layers, the transport, and the run's ending.

use super::fields::{button, checkbox, icon_button, menu};
use super::figure::{figure, pair, zoom};
use proxlab_editor::{Action, Lower, Menu, Move, Slot, State};
use proxlab_engine::Standing;
use proxlab_figures::{Layer, Panel};

use super::{icons, remarks};
use crate::html::{Tag, tag};

pub(super) fn stage(state: &State) -> Tag {
    let (anatomy, others): (Vec<_>, Vec<_>) = state
        .run()
        .into_iter()
        .flat_map(|run| run.layers.iter().copied())
        .partition(|layer| layer.is_anatomy() && *layer != Layer::InnerPath);
    let switches =
        |parent: Tag, layers: Vec<Layer>| parent.children(layers.into_iter().map(|l| switch(state, l)));
    let layers = menu(state, Menu::Layers, None, "layers", &|| switches(tag("div.sheet"), others.clone()));
    let tools = tag("div.tools row")
        .child(switches(tag("div.wrap wide"), anatomy).child(pair(state, Panel::Plane)))
        .child(layers)
        .child(zoom(state, Slot::Stage));

    let hint = state.ui.hint.then(|| {
        let lessons = button(state, "button.link", "hint.lessons", Action::Lower(Lower::Lesson));
        tag("p.hint").child(state.say("hint.drag")).child(" ").child(lessons)
    });
    tag("div.stage")
        .child(tools)
        .child(figure(state, Slot::Stage))
        .child(transport(state))
        .child(tag("div.foot").child(ending(state)).child(progress(state)).child(hint))
}

fn switch(state: &State, layer: Layer) -> Tag {
    let name = state.language().say(&format!("layer.{}", layer.id()));
    checkbox(state.work.view.shows(layer), name, Action::Layer(layer))
}

fn transport(state: &State) -> Tag {
    let (k, last) = (state.step().to_string(), state.last_step().to_string());
    let go = |icon, key, way| icon_button(state, icon, key, Action::Step(way));
    let (icon, key) =
        if state.is_playing() { (icons::PAUSE, "step.pause") } else { (icons::PLAY, "step.play") };
    let counter = state.fill("step.counter", &[("k", &k), ("last", &last)]);
    let scrubber = tag("input").set("type", "range").set("min", "0").set("max", last).value(k);
    tag("div.transport")
        .child(go(icons::FIRST, "step.first", Move::First))
        .child(go(icons::BACK, "step.back", Move::Back))
        .child(icon_button(state, icon, key, Action::Play))
        .child(go(icons::FORWARD, "step.forward", Move::Forward))
        .child(go(icons::LAST, "step.last", Move::Last))
        .child(scrubber.label(state.say("step.scrubber")).on_input(Action::Scrub))
        .child(tag("span.counter").child(counter))
}

fn ending(state: &State) -> Tag {
    let run = state.run().filter(|_| state.shows_this_work());
    let (standing, text) = match (state.refusal(), run) {
        (Some(refusal), run) => {
            let key = if run.is_some() { "refused" } else { "refused.first" };
            (Standing::Bad, state.fill(key, &[("cause", &refusal.sentence)]))
        }
        (_, Some(run)) if run.standing == Standing::Open && state.ui.halt.is_some() => {
            (Standing::Open, state.fill("run.stopped", &[("k", &run.last.to_string())]))
        }
        (_, Some(run)) => (run.standing, run.ending.clone()),
        (_, None) if state.is_answered() => (Standing::Open, String::new()),
        (_, None) => (Standing::Open, state.say("run.starting")),
    };
    let (class, icon) = match standing {
        Standing::Good => ("good", Some(icons::CHECK)),
        Standing::Open => ("", None),
        Standing::Bad => ("bad", Some(icons::WARNING)),
    };
    let sentence = tag("p").set("class", class).child(icon.map(icons::icon)).child(text);
    let advice = run.filter(|_| state.refusal().is_none()).and_then(|run| run.advice.as_ref());
    let advice =
        advice.map(|(words, offer)| tag("p.advice").child(format!("{words} ")).child(remarks::offer(offer)));
    let region = tag("div.ending").set("role", "status").set("tabindex", "0");
    region.state("aria-busy", state.is_running()).child(sentence).child(advice)
}

/// How far a long run has come, and the button that stops it or lets it go on.
fn progress(state: &State) -> Option<Tag> {
    let is_stopped = state.ui.halt.is_some() && state.run().is_none_or(|run| run.is_unfinished);
    if !is_stopped && (!state.is_running() || state.is_dragging()) {
        return None;
    }
    let most = state.work.scenario.stop.max_iterations.max(1).to_string();
    let bar = tag("progress").set("value", state.last_step().to_string()).set("max", most);
    let switch = button(
        state,
        "button.outlined",
        if is_stopped { "run.resume" } else { "run.stop" },
        Action::Halt(!is_stopped),
    );
    Some(tag("div.under-way row").child(bar.label(state.say("run.progress"))).child(switch))
}
