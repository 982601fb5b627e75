//! The method: its step typeset, and the controls that its description calls for.

use proxlab_solver::formula::name_latex;
use proxlab_solver::{Control, Key, Place, Setting, limits};

use super::fields::{checkbox, named, select};
use super::{icons, refusal};
use crate::action::{Action, Edit};
use crate::dom::{Tag, math, tag};
use crate::state::State;

pub(super) fn section(state: &State) -> Tag {
    let controls = state.work.scenario.controls(state.run_index());
    let (rare, usual): (Vec<_>, Vec<_>) = controls[1..].iter().partition(|control| control.is_rare());

    // A refusal stands under the first control of its setting, or else under the step.
    let at_fault = state.refusal.as_ref().and_then(|refusal| match refusal.place {
        Place::Run(run, setting) => {
            let beside = usual.iter().position(|control| setting_of(control) == setting);
            Some((refusal, beside.filter(|_| run == state.run_index())))
        }
        _ => None,
    });
    let rows = usual.iter().enumerate().map(|(index, each)| {
        let refusal = at_fault.filter(|(_, beside)| *beside == Some(index));
        tag("div")
            .child(control(state, each))
            .child(refusal.map(|(refusal, _)| refusal::beside(state, refusal)))
    });
    let elsewhere = at_fault.filter(|(_, beside)| beside.is_none());

    let full = state.work.scenario.runs.len() >= limits::RUNS;
    let compare = state.button("button.link quiet detail", "compare", Action::Edit(Edit::AddRun));
    let heading = tag("div.row")
        .child(tag("h2").child(state.say("method")))
        .child(choice(state, &controls[0]).map(|select| select.label(state.say("method"))))
        .child(compare.flag("disabled", full));
    tag("section.stack")
        .child(heading)
        .child(runs(state))
        .child(step(state))
        .child(elsewhere.map(|(refusal, _)| refusal::apart(state, refusal)))
        .child(tag("div.stack").children(rows))
        .child(more(state, &rare))
}

fn setting_of(control: &Control) -> Setting {
    match control {
        Control::Number(parameter) => match parameter.key {
            Key::Setting(setting) => setting,
            Key::Weight(_) => Setting::Weights,
            _ => Setting::Multipliers,
        },
        Control::Choice { setting, .. }
        | Control::Formula { setting, .. }
        | Control::Flag { setting, .. } => *setting,
        Control::Block => Setting::FirstBlock,
    }
}

/// The runs under comparison, each labelled by what differs.
fn runs(state: &State) -> Option<Tag> {
    let count = Some(state.work.scenario.runs.len()).filter(|count| *count > 1)?;
    let labels = state.subject().run_labels(state.language());
    let chips = (0..count).map(|run| {
        let label = labels.get(run).filter(|_| labels.len() == count).cloned();
        tag("button.outlined")
            .state("aria-pressed", run == state.run_index())
            .child(tag("span.swatch").set("style", format!("background:{}", state.theme().run_colour(run))))
            .child(label.unwrap_or_else(|| state.fill("compare.run", &[("n", &(run + 1).to_string())])))
            .on(Action::SelectRun(run))
    });
    let remove = state.icon_button(icons::CLOSE, "compare.remove", Action::Edit(Edit::RemoveRun));
    Some(tag("div.runs wrap").children(chips).child(remove))
}

fn step(state: &State) -> Tag {
    // Until a step is picked, the first one is explained, here and in the plane.
    let k = state.work.view.step.map_or(0, |_| state.step());
    // While another method is refused, the last good run is not the one whose controls show.
    let run = Some(state.run().1)
        .filter(|run| run.spec().method == state.work.scenario.runs[state.run_index()].method);
    tag("div.step").children(
        run.map(|run| run.step_latex(k)).into_iter().flatten().map(|line| tag("p").child(math(line))),
    )
}

fn choice(state: &State, control: &Control) -> Option<Tag> {
    let Control::Choice { setting, options, chosen } = control else { return None };
    let words = |option: &&str| ((*option).to_owned(), state.language().option(*setting, option));
    let options: Vec<_> = options.iter().map(words).collect();
    Some(select(&options, (*chosen).to_owned(), Action::Edit(Edit::Choose(*setting))))
}

fn control(state: &State, control: &Control) -> Option<Tag> {
    let scenario = &state.work.scenario;
    let spec = &scenario.runs[state.run_index()];
    let name = state.language().setting(setting_of(control));
    Some(match control {
        Control::Number(parameter) => {
            let bound = state.step_bound().filter(|_| parameter.key == Key::Setting(Setting::Lambda));
            state.slider(parameter, state.language().hint(spec.method, &parameter.key), bound)
        }
        Control::Choice { .. } => named(name.clone(), choice(state, control)?.label(name)),
        Control::Formula { setting, text } => {
            let field = state.text_field("input.code", text.clone(), Action::Edit(Edit::Text(*setting)));
            match setting {
                Setting::Schedule => {
                    let symbol = Key::Setting(spec.method.parameter()).symbol();
                    let scaled = tag("span").child(math(format!("{symbol}_k = {symbol}\\;\\cdot")));
                    let row =
                        named(name.clone(), tag("span.row wide").child(scaled).child(field.label(name)));
                    tag(if text == "1" { "div.detail" } else { "div" }).child(row)
                }
                _ => tag("div.row choice").child(math("h =")).child(field.label(name)),
            }
        }
        Control::Flag { on, .. } => checkbox(*on, name.into(), Action::Edit(Edit::Accelerate)),
        Control::Block => {
            let boxes = scenario.problem.variables.iter().map(|variable| {
                let action = Action::Edit(Edit::Block(variable.clone()));
                checkbox(spec.first_block.contains(variable), math(name_latex(variable)), action)
            });
            let summary = tag("summary.cut").child(format!("{name}: {}", spec.first_block.join(", ")));
            tag("details.detail").child(summary).child(tag("div.wrap").children(boxes))
        }
    })
}

/// What a lecture seldom needs.
fn more(state: &State, rare: &[&Control]) -> Tag {
    let stop = state.work.scenario.stop;
    let number = |key, value, edit| named(state.say(key), state.number_field(value, Action::Edit(edit)));
    let definitions = state.run().1.definitions_latex().into_iter().map(|line| tag("p").child(math(line)));
    let settings = tag("div.stack")
        .child(tag("div.step").children(definitions))
        .child(tag("div.stack").children(rare.iter().map(|each| control(state, each))))
        .child(number("stop.tolerance", stop.tolerance, Edit::Tolerance))
        .child(number("stop.steps", stop.max_iterations as f64, Edit::MostSteps));
    tag("details.detail").child(tag("summary").child(state.say("method.more"))).child(settings)
}
