//! The problem: its formulas, typeset and editable, its constants and its start.

use super::fields::{button, number_field, rationed, slider, symbol, text_field};
use super::text::{long_math, prose};
use proxlab_editor::{Action, Edit, List, State};
use proxlab_engine::Spot;
use proxlab_solver::Key;

use super::{icons, remarks};
use crate::html::{Tag, tag};

/// With more variables than this, the start is folded away.
const FEW: usize = 2;

pub(super) fn section(state: &State) -> Tag {
    let scenario = &state.work.scenario;
    let add =
        button(state, "button.link quiet detail", "problem.add-objective", Action::Edit(Edit::AddObjective));
    let new = button(state, "button.link quiet detail", "problem.new", Action::NewProblem);
    let heading = tag("div.row").child(tag("h2.wide").child(state.say("problem"))).child(new).child(add);

    let constants = scenario.constants();
    let (shown, more) = rationed(state, constants.len());
    let sliders = constants[..shown].iter().map(|constant| slider(state, constant, None, None));
    tag("section.stack problem")
        .child(heading)
        .child(formulas(state))
        .child(tag("div.stack").children(sliders))
        .child(more)
        .child(start(state))
        .child(remarks::apart(state, &|spot| *spot == Spot::Elsewhere))
}

fn formulas(state: &State) -> Tag {
    let lists = [List::Minimize, List::Maximize, List::Constraints].map(|list| {
        let count = list.of(&state.work.scenario.problem).len();
        let (shown, more) = rationed(state, count);
        let is_shown = |index: &usize| {
            let is_typed = matches!(&state.ui.typed, Some((Action::Edit(edit), _)) if *edit == Edit::Formula(list, *index));
            let has_remark = state.refusal().into_iter().chain(state.warnings()).any(|it| it.spot == list.spot(*index));
            *index < shown || *index == count || is_typed || has_remark
        };
        // The constraints end with an empty row to type a new one in.
        let rows = (0..count + usize::from(list == List::Constraints)).filter(is_shown);
        tag("div")
            .children(rows.map(|index| row(state, list, index).key(format!("row {index}"))))
            .children(more.map(|more| more.key("more".to_owned())))
    });
    tag("div.formulas").children(lists)
}

fn row(state: &State, list: List, index: usize) -> Tag {
    let problem = &state.work.scenario.problem;
    let text = list.of(problem).get(index);
    let (key, ordinal) = match list {
        List::Minimize => ("problem.objective", index + 1),
        List::Maximize => ("problem.objective", problem.minimize.len() + index + 1),
        List::Constraints => ("problem.constraint", index + 1),
    };
    let name = state.fill(key, &[("n", &ordinal.to_string())]);
    let refusal = state.refusal().filter(|refusal| refusal.spot == list.spot(index));
    let latex = text.and_then(|text| match list {
        List::Constraints => problem.constraint_latex(text).ok(),
        _ => problem.objective_latex(text).ok(),
    });

    let action = Action::Edit(Edit::Formula(list, index));
    let field = text_field(state, "input", text.cloned().unwrap_or_default(), action)
        .label(name.clone())
        .set("placeholder", if text.is_none() { state.say("problem.add-constraint") } else { String::new() })
        .state("aria-invalid", refusal.is_some());
    let formula =
        tag("div.formula").child(field).child(latex.map(|latex| long_math(tag("div.typeset"), &latex)));

    let lead = match list {
        List::Constraints => tag("span.lead").child((index == 0).then(|| state.say("problem.subject-to"))),
        _ => {
            let key = if list == List::Minimize { "problem.min" } else { "problem.max" };
            let reverse = Action::Edit(Edit::Reverse(list, index));
            button(state, "button.lead", key, reverse).set("title", state.say("problem.reverse"))
        }
    };
    let spare = list == List::Constraints || problem.minimize.len() + problem.maximize.len() > 1;
    let remove = match text.filter(|text| spare && !text.trim().is_empty()) {
        Some(_) => tag("button.remove")
            .label(state.fill("problem.remove", &[("name", &name)]))
            .child(icons::icon(icons::CLOSE))
            .on(Action::Edit(Edit::RemoveFormula(list, index))),
        None => tag("span"),
    };
    tag(if text.is_some() { "div" } else { "div.detail" })
        .child(lead)
        .child(formula)
        .child(remove)
        .child(remarks::beside(state, &|spot| *spot == list.spot(index)))
}

fn start(state: &State) -> Tag {
    let scenario = &state.work.scenario;
    let fields = scenario.problem.variables.iter().zip(&scenario.start).map(|(name, value)| {
        let key = Key::Start(name.clone());
        let label = state.fill("start.coordinate", &[("name", name)]);
        let field = number_field(state, *value, Action::Edit(Edit::Number(key.clone()))).label(label);
        tag("div.row").child(symbol(&key)).child(field)
    });
    let fields = tag("div.numbers").children(fields);
    if scenario.start.len() <= FEW {
        return tag("div.row detail").child(tag("span.quiet").child(state.say("start"))).child(fields);
    }
    tag("details.detail").child(tag("summary").child(state.say("start"))).child(fields)
}

/// What the scenario says of itself, and where its source differs.
pub(super) fn notes(state: &State) -> Option<Tag> {
    let (scenario, language) = (&state.work.scenario, state.language().code());
    let errata = (!scenario.errata.is_empty()).then(|| {
        let entries = scenario.errata.iter().map(|entry| entry.get(language)).collect::<Vec<_>>();
        let summary = tag("summary").child(state.say("problem.errata"));
        tag("details").child(summary).child(prose(&entries.join("\n\n")))
    });
    let notes = scenario.notes.as_ref().map(|notes| prose(notes.get(language)));
    (notes.is_some() || errata.is_some()).then(|| tag("section.quiet detail").child(notes).child(errata))
}
