//! The problem: its formulas, typeset and editable, its constants and its start.

use proxlab_documents::Key;
use proxlab_editor::{Action, Arrangement, Edit, KINDS, State, is_maximized};
use proxlab_formula::name_latex;
use proxlab_messages::gallery::ENTRIES;
use proxlab_problem::Kind;
use proxlab_protocol::Spot;

use super::fields::{button, checkbox, fold, number_field, rationed, select};
use super::formulas::{formulas, spelling};
use super::slider::{slider, symbol};
use super::strip::NEAR_CONSTANTS;
use super::{gallery, matrix, remarks};
use crate::html::{Tag, math, tag, trailing};

/// With more variables than this, the start is folded away.
const FEW: usize = 2;

pub(super) fn section(state: &State) -> Tag {
    let scenario = &state.work.scenario;
    let adding = match scenario.problem.kind() {
        Kind::Optimization => Some("problem.add-objective"),
        Kind::Operator => Some("problem.add-component"),
        Kind::Saddle => None,
    };
    let add =
        adding.map(|key| button(state, "button.link quiet detail", key, Action::Edit(Edit::AddObjective)));
    let new = button(state, "button.link quiet detail", "problem.new", Action::NewProblem);
    let heading = tag("div.row")
        .child(tag("h2.wide").child(state.say("problem")))
        .child(new)
        .child(add)
        .child(spelling(state));

    let family = state
        .work
        .example_id()
        .and_then(|id| ENTRIES.iter().find_map(|it| gallery::choices(state, it, id, &Action::Example(None))));
    // On a phone the first sliders stand under the picture instead.
    let mut constants = scenario.constants();
    if state.arrangement() == Arrangement::Stack {
        constants.drain(..constants.len().min(NEAR_CONSTANTS));
    }
    let (shown, more) = rationed(state, constants.len());
    let sliders = constants[..shown].iter().map(|constant| slider(state, constant));
    tag("section.stack problem")
        .child(heading)
        .child(family)
        .child(trailing("kind", || kind(state)))
        .child(trailing("formulas", || formulas(state)))
        .child(trailing("players", || players(state)))
        .child(trailing("matrices", || matrices(state)))
        .child(tag("div.stack").children(sliders))
        .child(more)
        .child(trailing("start", || start(state)))
        .child(remarks::apart(state, &|spot| *spot == Spot::Elsewhere))
}

/// Offered on one's own problem. An example has the kind that its story needs.
fn kind(state: &State) -> Option<Tag> {
    let own = state.work.scenario.problem.kind();
    let is_offered =
        own != Kind::Optimization || state.work.example_id().is_none_or(|id| id == "own-problem");
    let options = KINDS.map(|(name, _)| (name.to_owned(), state.say(&format!("kind.{name}"))));
    let chosen = KINDS.iter().find(|kind| kind.1 == own).filter(|_| is_offered)?.0.to_owned();
    Some(
        tag("div.row detail")
            .child(select(&options, chosen, Action::Edit(Edit::Kind)).label(state.say("kind"))),
    )
}

fn players(state: &State) -> Option<Tag> {
    let problem = Some(&state.work.scenario.problem).filter(|problem| problem.kind() == Kind::Saddle)?;
    let boxes = problem.variables.iter().take(rationed(state, problem.variables.len()).0).map(|name| {
        checkbox(
            is_maximized(problem, name),
            math(name_latex(name)),
            Action::Edit(Edit::Player(name.clone())),
        )
    });
    Some(tag("div.wrap").child(tag("span.quiet").child(state.say("problem.maximize-over"))).children(boxes))
}

fn matrices(state: &State) -> Tag {
    let all = &state.work.scenario.problem.matrices;
    tag("div.stack").children(
        all.iter().take(rationed(state, all.len()).0).map(|(name, each)| matrix::grid(state, name, each)),
    )
}

fn start(state: &State) -> Tag {
    let scenario = &state.work.scenario;
    let fields = scenario.problem.variables.iter().zip(&scenario.start).map(|(name, value)| {
        let key = Key::Start(name.clone());
        let label = state.fill("start.coordinate", &[("name", name)]);
        let field = number_field(state, *value, Action::Edit(Edit::Number(key.clone()))).label(label);
        tag("div.row").child(symbol(&key)).child(field)
    });
    let fields = || tag("div.numbers").children(fields.clone());
    if scenario.start.len() <= FEW {
        return tag("div.row detail").child(tag("span.quiet").child(state.say("start"))).child(fields());
    }
    fold(state, "start", state.say("start"), &fields)
}
