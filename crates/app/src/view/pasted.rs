//! A pasted problem's text, and beside it the problem that was made of it.

use proxlab_editor::{Action, List, Pasted, State};
use proxlab_formula::{name_latex, numbered};
use proxlab_problem::ProblemSpec;

use super::fields::{button, icon_button, text_field};
use super::formulas::latex;
use super::icons;
use super::text::long_math;
use crate::html::{Tag, math, tag};

/// The column of formulas has the rest.
const MOST_FORMULAS: usize = 40;
/// So many numbered variables in a row are shown by their ends.
const LONG_RUN: usize = 5;

pub(super) fn section(state: &State) -> Option<Tag> {
    let pasted = state.pasted()?;
    let field = text_field(state, "textarea.code", pasted.edited.clone(), Action::EditPasted);
    let again = button(state, "button.outlined", "pasted.again", Action::ReadPasted);
    let text = tag("div.stack")
        .child(
            tag("div.row")
                .child(tag("h2.wide").child(state.say("pasted.text")))
                .child((pasted.edited != pasted.text).then_some(again)),
        )
        .child(field.label(state.say("pasted.text")).state("aria-invalid", pasted.outcome.is_err()));
    let close = icon_button(state, icons::CLOSE, "pasted.close", Action::ClosePasted);
    let title = state.say(if pasted.outcome.is_ok() { "pasted.reading" } else { "pasted.refused" });
    let reading = tag("div.stack")
        .child(tag("div.row").child(tag("h2.wide").child(title)).child(close))
        .child(reading(state, pasted));
    Some(tag("section.pasted").label(state.say("pasted")).child(text).child(reading))
}

fn reading(state: &State, pasted: &Pasted) -> Tag {
    let body = tag("div.reading stack").set("tabindex", "0");
    let warnings = match &pasted.outcome {
        Ok((_, warnings)) => warnings,
        Err(refusal) => return body.child(tag("p.refusal").set("role", "alert").child(refusal.as_str())),
    };
    let problem = &state.work.scenario.problem;
    let count = problem.variables.len();
    let key = if count == 1 { "pasted.variable" } else { "pasted.variables" };
    let variables = tag("p")
        .child(tag("strong").child(state.fill(key, &[("n", &count.to_string())])))
        .child(" ")
        .child(math(names(&problem.variables)));
    body.child(variables)
        .children(warnings.iter().map(|warning| tag("p.doubt").child(warning.as_str())))
        .child(formulas(state, problem))
        .child(data(state, problem))
}

fn names(names: &[String]) -> String {
    let letter = |name: &String| numbered(name).map(|parts| parts.0);
    let runs = names.chunk_by(|a, b| letter(a).is_some() && letter(a) == letter(b)).map(|run| match run {
        [first, .., last] if run.len() >= LONG_RUN && is_unbroken(run) => {
            format!("{}, \\dots, {}", name_latex(first), name_latex(last))
        }
        _ => Vec::from_iter(run.iter().map(|name| name_latex(name))).join(", \\allowbreak "),
    });
    runs.collect::<Vec<_>>().join(", \\allowbreak ")
}

fn is_unbroken(run: &[String]) -> bool {
    let numbers: Vec<usize> = run.iter().filter_map(|name| Some(numbered(name)?.1)).collect();
    numbers.windows(2).all(|pair| pair[0] + 1 == pair[1])
}

fn formulas(state: &State, problem: &ProblemSpec) -> Tag {
    let rows = List::ALL
        .into_iter()
        .flat_map(|list| list.of(problem).iter().enumerate().map(move |(i, text)| (list, i, text)));
    let row = |(list, index, text): (List, usize, &String)| {
        let lead = tag("span.lead");
        let lead = match list {
            List::Minimize => lead.child(state.say("problem.min")),
            List::Maximize => lead.child(state.say("problem.max")),
            List::Saddle => lead
                .child(format!("{} {} ", state.say("problem.min"), state.say("problem.max")))
                .child(math(format!("_{{{}}}", names(&problem.maximize_over)))),
            List::Operator => lead.child(math("0 =")),
            List::Constraints => lead.child((index == 0).then(|| state.say("problem.subject-to"))),
        };
        // A formula with a name that has no value cannot be typeset. Its own field says why.
        [
            lead,
            latex(state, list, text)
                .map_or_else(|| tag("code").child(text.as_str()), |latex| long_math(tag("div"), &latex)),
        ]
    };
    let is_cut = problem.formulas().count() > MOST_FORMULAS;
    tag("div.statement")
        .children(rows.take(MOST_FORMULAS).flat_map(row))
        .child(is_cut.then(|| tag("span.lead").child("…")))
}

fn data(state: &State, problem: &ProblemSpec) -> Option<Tag> {
    let scalars = problem
        .constants
        .iter()
        .map(|(name, value)| format!("{} = {}", name_latex(name), proxlab_formula::number_latex(*value)));
    let matrices = problem.matrices.iter().map(|(name, matrix)| {
        let [rows, columns] = matrix.shape();
        let size = if columns == 1 { rows.to_string() } else { format!("{rows} \\times {columns}") };
        format!("{} \\in \\mathbb{{R}}^{{{size}}}", name_latex(name))
    });
    let all: Vec<String> = matrices.chain(scalars).collect();
    let list = math(all.join(",\\ \\allowbreak "));
    (!all.is_empty()).then(|| {
        tag("p").child(tag("span.quiet").child(format!("{} ", state.say("pasted.data")))).child(list)
    })
}
