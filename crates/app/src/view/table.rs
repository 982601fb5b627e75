//! The iteration table. Only the cells near those in sight are in the document.

use proxlab_words::Table;

use crate::action::Action;
use crate::dom::{Tag, tag};
use crate::state::State;

pub(crate) const TABLE: &str = ".iterations";
/// A row's height, which web/styles/panels.css fixes.
pub(crate) const ROW_REM: f64 = 1.6;
/// Rows come and go this many at a time.
const BATCH: usize = 4;
/// The rest come when the table is scrolled sideways, or if these leave room.
const FIRST_COLUMNS: usize = 16;

pub(super) fn table(state: &State) -> Tag {
    let (index, run) = state.run();
    let mut table = Table::new(run, state.solution.scenario.published_for(index));
    let width = table.columns.len();
    table.columns.truncate(if state.ui.sideways { width } else { FIRST_COLUMNS });
    let (steps, sight) = (run.steps(), &state.ui.rows);
    let end = steps.len().min((sight.end / BATCH + 1) * BATCH);
    let start = ((sight.start / BATCH).saturating_sub(1) * BATCH).min(end.saturating_sub(sight.len()));

    let headings = table
        .columns
        .iter()
        .map(|column| tag("th").set("scope", "col").child(table.heading(*column, state.language())));
    let rows = steps[start..end].iter().map(|step| {
        let cell = |column| table.cell(step, column);
        tag("tr")
            .set("aria-rowindex", (step.k + 2).to_string())
            .state("aria-current", step.k == state.step())
            .child(tag("th").set("scope", "row").child(step.k.to_string()))
            .children(table.columns[1..].iter().map(|column| tag("td").child(cell(*column))))
            .on(Action::Select { run: index, k: step.k })
    });
    let [above, below] = [start, steps.len() - end].map(|rows| rows as f64 * ROW_REM);
    let table = tag("table")
        .label(state.say("table"))
        .set("aria-rowcount", (steps.len() + 1).to_string())
        .set("aria-colcount", width.to_string())
        .set("style", format!("margin:{above}rem 0 {below}rem"))
        .child(tag("thead").child(tag("tr").set("aria-rowindex", "1").children(headings)))
        .child(tag("tbody").children(rows));
    tag("div.iterations scroll").set("tabindex", "0").child(table).on(Action::ScrollTable)
}
