//! Compared runs in order of merit.

use proxlab_analysis::Optimum;
use proxlab_documents::{Against, Measure, Scenario, View};
use proxlab_figures::{measure_title, measure_value};
use proxlab_messages::{Language, number};
use proxlab_protocol::{Rank, Ranking};
use proxlab_solver::{Ending, Run};

/// The runs that converged, by steps or work, and then the others by how near they came.
pub(super) fn ranking(scenario: &Scenario, runs: &[Run], view: &View, language: Language) -> Option<Ranking> {
    let problem = runs.get(1)?.problem();
    let optimum = Optimum::of(scenario, runs);
    // Being quick to a worse minimizer must show.
    let usual =
        if optimum.as_ref().is_some_and(|it| it.has_other_values) { Measure::Gap } else { Measure::Residual };
    let measure = view
        .measure
        .filter(|measure| measure.applies(problem) && *measure != Measure::Several)
        .unwrap_or(usual);
    let (mut rows, mut scores) = (Vec::new(), Vec::<(bool, f64)>::new());
    for (index, run) in runs.iter().enumerate() {
        let (steps, work) = (run.last().k, run.work().last().unwrap_or(0));
        // The point that a measure is taken from has none.
        let error = measure_value(measure, run, run.last(), optimum.as_ref()).max(0.0);
        let has_failed = run.ending() != Some(Ending::Converged);
        let cost = if view.against == Against::Work { work as f64 } else { steps as f64 };
        let score = (has_failed, if has_failed { error } else { cost });
        let status = || run.ending().map(|ending| proxlab_words::status(language, ending));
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
    Some(Ranking { measure: measure_title(measure, optimum.as_ref(), language), rows })
}
