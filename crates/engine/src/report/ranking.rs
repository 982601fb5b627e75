//! Compared runs in order of merit.

use proxlab_figures::{Against, Measure, View};
use proxlab_solver::analysis::Optimum;
use proxlab_solver::{Ending, Run};
use proxlab_words::{Language, number};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Ranking {
    /// The title of the measure that the rows end with.
    pub measure: String,
    pub rows: Vec<Rank>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Rank {
    pub run: usize,
    /// From 1, and shared by equals. A run that has not converged has its status instead, once it has ended.
    pub place: Result<usize, Option<String>>,
    /// Its steps, its work and its last measure.
    pub cells: [String; 3],
}

impl Ranking {
    /// The runs that converged, by steps or work, and then the others by how near they came.
    pub(super) fn new(runs: &[Run], view: &View, language: Language) -> Option<Self> {
        let problem = runs.get(1)?.problem();
        let optimum = Optimum::of(runs);
        // Being quick to a worse minimizer must show.
        let usual =
            if optimum.is_some_and(|it| it.has_other_values) { Measure::Gap } else { Measure::Residual };
        let measure = view.measure.filter(|measure| measure.applies(problem)).unwrap_or(usual);
        let (mut rows, mut scores) = (Vec::new(), Vec::<(bool, f64)>::new());
        for (index, run) in runs.iter().enumerate() {
            let (steps, work) = (run.last().k, run.work().last().unwrap_or(0));
            // The point that a measure is taken from has none.
            let error = measure.value(run, run.last(), optimum.as_ref()).max(0.0);
            let has_failed = run.ending() != Some(Ending::Converged);
            let cost = if view.against == Against::Work { work as f64 } else { steps as f64 };
            let score = (has_failed, if has_failed { error } else { cost });
            let status = || run.ending().map(|ending| language.status(ending));
            let row = Rank {
                run: index,
                place: if has_failed { Err(status()) } else { Ok(0) },
                cells: [steps.to_string(), work.to_string(), number(error, 2)],
            };
            let place = scores.partition_point(|other| *other <= score);
            scores.insert(place, score);
            rows.insert(place, row);
        }
        for (row, score) in rows.iter_mut().zip(&scores) {
            row.place.iter_mut().for_each(|place| *place = 1 + scores.partition_point(|other| other < score));
        }
        Some(Self { measure: measure.title(optimum.is_some_and(|it| it.is_limit), language), rows })
    }
}
