//! What came out: the answer, the run's ending, and a long run's progress.

use proxlab_editor::quiz::hidden;
use proxlab_editor::{Action, State};
use proxlab_protocol::Standing;

use super::fields::button;
use super::text::equations;
use super::{icons, quiz, remarks};
use crate::html::{Tag, tag};

pub(super) fn answer(state: &State) -> Tag {
    let region = tag("section.answer").set("role", "region").label(state.say("answer")).set("tabindex", "0");
    // The answer to the last good problem is not that of the one which is typed.
    let run = state
        .run()
        .filter(|_| state.shows_this_work() && state.refusal().is_none() && hidden(state).is_none());
    let Some(answer) = run.map(|run| &run.answer) else { return region };
    let words = |text: &Option<String>| text.as_ref().map(|text| tag("span.words").child(format!("{text} ")));
    region.child(
        equations(tag("p.values").child(words(&answer.caution)), &answer.equations)
            .child(words(&answer.active)),
    )
}

pub(super) fn ending(state: &State) -> Tag {
    let run = state.run().filter(|_| state.shows_this_work());
    let (standing, text) = match (state.refusal(), run) {
        (Some(refusal), run) => {
            let key = if run.is_some() { "refused" } else { "refused.first" };
            (Standing::Bad, state.fill(key, &[("cause", &refusal.sentence)]))
        }
        _ if hidden(state).is_some() => (Standing::Open, quiz::status(state).unwrap_or_default()),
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
    // A card may be about the very run that is slow.
    let advice =
        run.filter(|_| state.refusal().is_none() && !state.is_reading()).and_then(|run| run.advice.as_ref());
    let advice =
        advice.map(|(words, offer)| tag("p.advice").child(format!(" {words} ")).child(remarks::offer(offer)));
    // The card has this button, but may be out of sight.
    let is_card_away = !state.ui.lesson_tab || state.ui.folded[1] && !state.ui.present;
    let reveal = (hidden(state).is_some() && is_card_away)
        .then(|| tag("p.advice").child(" ").child(quiz::switch(state)));
    let cautions = state.shown.report.cautions.iter().filter(|_| run.is_some() && state.refusal().is_none());
    let cautions = cautions.map(|caution| tag("p.caution").child(format!(" {caution}")));
    let region = tag("div.ending").set("role", "status").set("tabindex", "0");
    region.state("aria-busy", state.is_running()).child(sentence).children(cautions).child(advice.or(reveal))
}

/// How far a long run has come, and the button that stops it or lets it go on.
pub(super) fn progress(state: &State) -> Option<Tag> {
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
