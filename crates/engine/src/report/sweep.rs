//! What the Sensitivity panel's controls need to know of its sweep.

use proxlab_figures::View;
use proxlab_solver::analysis::{Axis, Grid, Outcome, Reading};
use proxlab_words::{Language, reading_name};
use serde::{Deserialize, Serialize};

use crate::study::Study;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SweepReport {
    pub run: usize,
    /// The run of each row, where several are swept.
    pub runs: Vec<usize>,
    pub axes: Vec<Axis>,
    /// How many cells are done, and how many there are.
    pub progress: [usize; 2],
    /// Whether the picture has no gaps.
    pub is_covered: bool,
    pub error: Option<String>,
    /// What can be shown, each with its component and its name, and the place of the one that is.
    pub outcomes: Vec<(Outcome, Option<usize>, String)>,
    pub shown: usize,
    /// The best cell once all have arrived, and its values in words.
    pub best: Option<([usize; 2], String)>,
    /// Whether there is none because the runs get better up to an end of the range.
    pub improves_to_an_end: bool,
}

impl SweepReport {
    pub(super) fn new(study: &Study, view: &View, language: Language) -> Option<Self> {
        let (request, solution) = (study.sweep.as_ref()?, study.solution.as_ref()?);
        let (problem, is_map) = (solution.runs[0].problem(), request.y.is_some());
        let grid = study.survey.as_ref().map(|survey| &survey.grid);
        let reading = Reading::new(view.outcome, view.component, problem, is_map);
        let (mut outcomes, mut shown) = (Vec::new(), 0);
        for outcome in Outcome::ALL {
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
        let [done, all] = grid.map_or([0, 0], Grid::progress);
        let whole = grid.filter(|_| done == all);
        let best = whole.and_then(|grid| reading.best(grid, problem));
        Some(Self {
            run: request.run,
            runs: grid.map_or(Vec::new(), |grid| grid.runs.clone()),
            axes: request.axes().cloned().collect(),
            progress: [done, all],
            is_covered: grid.is_some_and(Grid::is_covered),
            error: study
                .sweep_error
                .as_ref()
                .map(|error| language.sweep_error(error, &solution.scenario, request.run)),
            outcomes,
            shown,
            improves_to_an_end: best.is_none()
                && whole.is_some_and(|grid| reading.best_so_far(grid, problem).is_some()),
            best: best.and_then(|at| Some((at, study.subject(view)?.cell_name(at)?))),
        })
    }
}
