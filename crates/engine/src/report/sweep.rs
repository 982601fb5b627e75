//! What the Sensitivity panel's controls need to know of its sweep.

use proxlab_analysis::{Reading, SweepGrid};
use proxlab_documents::{Outcome, SweepSpec, View};
use proxlab_messages::Language;
use proxlab_problem::Named;
use proxlab_protocol::SweepReport;
use proxlab_words::reading_name;

use crate::computation::Computation;

pub(super) fn sweep_report(
    request: &SweepSpec,
    computation: &Computation,
    view: &View,
    language: Language,
) -> Option<SweepReport> {
    let solution = computation.solution.as_ref()?;
    let (problem, is_map) = (solution.runs[0].problem(), request.y.is_some());
    let grid = computation.sweep_job.as_ref().map(|sweep_job| &sweep_job.grid);
    let reading = Reading::new(view.outcome, view.component, problem, is_map);
    let (mut outcomes, mut shown) = (Vec::new(), 0);
    for outcome in Outcome::all() {
        let size = outcome.size(problem);
        for component in (size > 1 && !is_map).then_some(None).into_iter().chain((0..size).map(Some)) {
            let offered = Reading { outcome, component };
            shown = if offered == reading { outcomes.len() } else { shown };
            outcomes.push((
                outcome,
                component.filter(|_| size > 1),
                reading_name(offered, problem, language),
            ));
        }
    }
    let [done, all] = grid.map_or([0, 0], SweepGrid::progress);
    let whole = grid.filter(|_| done == all);
    let best = whole.and_then(|grid| reading.best(grid, problem));
    Some(SweepReport {
        run: request.run,
        runs: grid.map_or(Vec::new(), |grid| grid.runs.clone()),
        axes: request.axes().cloned().collect(),
        progress: [done, all],
        is_covered: grid.is_some_and(SweepGrid::is_covered),
        error: computation
            .sweep_error
            .as_ref()
            .map(|error| proxlab_words::sweep_error(language, error, &solution.scenario, request.run)),
        outcomes,
        shown,
        improves_to_an_end: best.is_none()
            && whole.is_some_and(|grid| reading.best_so_far(grid, problem).is_some()),
        best: best.and_then(|at| Some((at, computation.subject(view)?.cell_name(at)?))),
    })
}
