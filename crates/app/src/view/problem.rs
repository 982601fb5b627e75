//! The problem: its formulas, typeset and editable, its constants and its start.

use proxlab_solver::{Key, Place};

use super::fields::symbol;
use super::{icons, prose, refusal};
use crate::action::{Action, Edit, List};
use crate::dom::{Node, Scope, Tag, math, tag};
use crate::state::State;

/// With more variables than this, the start is folded away.
const FEW: usize = 2;

pub(super) fn section(state: &State) -> Tag {
    let scenario = &state.work.scenario;
    let add =
        state.button("button.link quiet detail", "problem.add-objective", Action::Edit(Edit::AddObjective));
    let new = state.button("button.link quiet detail", "problem.new", Action::NewProblem);
    let heading = tag("div.row").child(tag("h2.wide").child(state.say("problem"))).child(new).child(add);

    let elsewhere = state.refusal.as_ref().filter(|refusal| {
        !matches!(
            refusal.place,
            Place::Minimize(_) | Place::Maximize(_) | Place::Constraint(_) | Place::Run(..)
        )
    });
    let constants = scenario.constants();
    tag("section.stack problem")
        .child(heading)
        .child(if state.ui.scope.has(Scope::Formulas) { formulas(state).into() } else { Node::Kept })
        .child(tag("div.stack").children(constants.iter().map(|constant| state.slider(constant, None, None))))
        .child(start(state))
        .child(elsewhere.map(|refusal| refusal::apart(state, refusal)))
}

fn formulas(state: &State) -> Tag {
    tag("div.formulas").children([List::Minimize, List::Maximize, List::Constraints].map(|list| {
        // The constraints end with an empty row to type a new one in.
        let rows = list.of(&state.work.scenario.problem).len() + usize::from(list == List::Constraints);
        tag("div").gradual().children((0..rows).map(|index| row(state, list, index)))
    }))
}

fn row(state: &State, list: List, index: usize) -> Tag {
    let problem = &state.work.scenario.problem;
    let text = list.of(problem).get(index);
    let (place, key, ordinal) = match list {
        List::Minimize => (Place::Minimize(index), "problem.objective", index + 1),
        List::Maximize => (Place::Maximize(index), "problem.objective", problem.minimize.len() + index + 1),
        List::Constraints => (Place::Constraint(index), "problem.constraint", index + 1),
    };
    let name = state.fill(key, &[("n", &ordinal.to_string())]);
    let refusal = state.refusal.as_ref().filter(|refusal| refusal.place == place);
    let latex = text.and_then(|text| match list {
        List::Constraints => problem.constraint_latex(text).ok(),
        _ => problem.objective_latex(text).ok(),
    });

    let action = Action::Edit(Edit::Formula(list, index));
    let field = state
        .text_field("input", text.cloned().unwrap_or_default(), action)
        .label(name.clone())
        .set("placeholder", if text.is_none() { state.say("problem.add-constraint") } else { String::new() })
        .state("aria-invalid", refusal.is_some());
    let formula =
        tag("div.formula").child(field).child(latex.map(|latex| tag("div.typeset").child(math(latex))));

    let lead = match list {
        List::Constraints => tag("span.lead").child((index == 0).then(|| state.say("problem.subject-to"))),
        _ => {
            let key = if list == List::Minimize { "problem.min" } else { "problem.max" };
            let reverse = Action::Edit(Edit::Reverse(list, index));
            state.button("button.lead", key, reverse).set("title", state.say("problem.reverse"))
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
        .child(refusal.map(|refusal| refusal::beside(state, refusal)))
}

fn start(state: &State) -> Tag {
    let scenario = &state.work.scenario;
    let fields = scenario.problem.variables.iter().zip(&scenario.start).map(|(name, value)| {
        let key = Key::Start(name.clone());
        let label = state.fill("start.coordinate", &[("name", name)]);
        let field = state.number_field(*value, Action::Edit(Edit::Number(key.clone()))).label(label);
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
