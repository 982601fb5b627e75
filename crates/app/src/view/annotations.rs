//! What an author may add to a problem: names for its quantities, and a solution that is known.

use proxlab_documents::{Key, LONGEST_NAME};
use proxlab_editor::{Action, Edit, State};

use super::fields::{checked_field, fold, named, rationed, text_field};
use crate::html::{Tag, tag};

fn symbol(name: &str) -> String {
    Key::Constant(name.to_owned()).symbol()
}

pub(super) fn names(state: &State) -> Tag {
    fold(state, "naming", state.say("names"), &|| {
        let (scenario, language) = (&state.work.scenario, state.language().code());
        let field = |symbol: String, name: Option<&str>, edit| {
            let field = text_field(state, "input", name.unwrap_or_default().to_owned(), Action::Edit(edit));
            let label = state.fill("names.of", &[("symbol", &symbol)]);
            named(symbol, field.set("maxlength", LONGEST_NAME.to_string()).label(label))
        };
        let count = state.work.rows.objectives().len();
        let objectives = (0..count).map(|i| {
            let symbol = if count == 1 { "f".to_owned() } else { symbol(&format!("F{}", i + 1)) };
            field(symbol, scenario.names.objective(i, language), Edit::NameObjective(i))
        });
        let (shown, more) = rationed(state, scenario.problem.variables.len());
        let variables = scenario.problem.variables[..shown].iter().map(|name| {
            field(symbol(name), scenario.names.variable(name, language), Edit::NameVariable(name.clone()))
        });
        let hint = tag("p.quiet").child(state.say("names.hint"));
        tag("div.stack")
            .child(hint)
            .child(tag("div.stack").children(objectives))
            .children(variables)
            .child(more)
    })
}

/// The fields of x* and f*.
pub(super) fn optimum(state: &State) -> Tag {
    let scenario = &state.work.scenario;
    let field = |symbol: String, text: Option<&String>, place| {
        let field = checked_field(
            state,
            "input.number",
            text.cloned().unwrap_or_default(),
            Action::Edit(Edit::Optimum(place)),
        );
        tag("label.row")
            .child(format!("{symbol}* ="))
            .child(field.label(state.fill("optimum.of", &[("symbol", &symbol)])))
    };
    let value = (state.work.rows.objectives().len() == 1)
        .then(|| field("f".to_owned(), Some(&scenario.optimum.f), None));
    let (shown, more) = rationed(state, scenario.problem.variables.len());
    let point = scenario.problem.variables[..shown].iter().enumerate();
    let point = point.map(|(i, name)| field(symbol(name), scenario.optimum.x.get(i), Some(i)));
    tag("div.wrap")
        .child(tag("span.quiet").child(state.say("optimum")))
        .child(value)
        .children(point)
        .child(more)
}
