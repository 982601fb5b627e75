//! The cells of the iteration table that are in sight or near it.

use serde::{Deserialize, Serialize};

use crate::request::{Request, Rows};
use crate::solution::Solution;

/// Rows come and go this many at a time. The first batch is always there, as a run is read from its start.
const BATCH: usize = 4;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct TableReport {
    pub headings: Vec<String>,
    /// Each with its k, and the cells after that.
    pub rows: Vec<(usize, Vec<String>)>,
    /// How many rows and columns the whole table has.
    pub size: [usize; 2],
}

impl TableReport {
    pub(super) fn new(solution: &Solution, request: &Request, sight: Rows) -> Self {
        let table = solution.table(solution.selected(&request.view));
        let steps = table.run.steps();
        let columns = &table.columns[..table.columns.len().min(sight.columns.max(1))];
        let k = request.view.step.unwrap_or(usize::MAX).min(steps.len() - 1);
        // The page scrolls no further than it must, so the selected row may be the first in sight or the last.
        let [from, to] =
            sight.first.map_or([k.saturating_sub(sight.count), k], |first| [first.min(steps.len()); 2]);
        let end = steps.len().min(((to + sight.count) / BATCH + 1) * BATCH);
        let start = ((from / BATCH).saturating_sub(1) * BATCH).min(end.saturating_sub(sight.count));
        let row = |k: usize| (k, columns[1..].iter().map(|column| table.cell(&steps[k], *column)).collect());
        Self {
            headings: columns.iter().map(|column| table.heading(*column, request.language)).collect(),
            rows: (0..BATCH.min(start)).chain(start..end).map(row).collect(),
            size: [steps.len(), table.columns.len()],
        }
    }
}
