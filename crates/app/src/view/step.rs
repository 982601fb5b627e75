//! The method's step: in symbols, and what they stand for.

use proxlab_editor::State;
use proxlab_problem::Named;
use proxlab_protocol::RunReport;

use super::text::{line, long_math};
use crate::html::{Tag, math, tag};

/// With more lines than this, the definitions would push the sliders out of sight, and so follow them.
const FEW_LINES: usize = 2;

/// While another method is refused, the last good run is not the one whose controls show.
fn run(state: &State) -> Option<&RunReport> {
    state.run().filter(|run| run.method == state.work.scenario.runs[state.run_index()].method.name())
}

fn is_short(run: &RunReport) -> bool {
    run.step.len() + run.definitions.len() <= FEW_LINES
}

pub(super) fn step(state: &State) -> Option<Tag> {
    let run = run(state)?;
    let step = tag("div.step")
        .child(tag("div.lines").children(run.step.iter().map(|line| tag("p").child(math(line.clone())))))
        .child(is_short(run).then(|| definitions(run)));
    Some(step)
}

pub(super) fn long_definitions(state: &State) -> Option<Tag> {
    run(state).filter(|run| !is_short(run)).map(definitions)
}

fn definitions(run: &RunReport) -> Tag {
    let glossary = (!run.glossary.is_empty()).then(|| line(tag("p.glossary"), &run.glossary));
    tag("div.definitions")
        .children(run.definitions.iter().map(|line| long_math(tag("p"), line)))
        .child(glossary)
}
