//! How a run's outcome depends on one parameter or two.

mod map;
mod outcomes;
mod survey;

use proxlab_solver::Run;
use proxlab_solver::analysis::Grid;
use survey::{FAILURES, Survey};

use crate::drawing::Entry;
use crate::drawing::text::number;
use crate::easel::Easel;
use crate::parts::cell_name;

pub(super) fn draw(easel: &mut Easel, run: &Run) {
    let Some(grid) = easel.study.sweep else { return easel.excuse(easel.sheet.say("figure.sweep.none")) };
    let survey = Survey::new(grid, easel.study.view.outcome);
    let failures = (0..FAILURES.len()).filter(|kind| survey.failures[*kind] > 0);
    let mut entries: Vec<Entry> = failures.map(|kind| failure_entry(easel, kind)).collect();
    match &grid.request.y {
        Some(y) => map::draw(easel, grid, &survey, [&grid.request.x, y], &mut entries),
        None => outcomes::draw(easel, run, grid, &survey, &mut entries),
    }
    tell(easel, grid, &survey);
}

fn failure_name(easel: &Easel, kind: usize) -> String {
    match FAILURES[kind].0 {
        "converged" => easel.sheet.say("figure.sweep.no-rate"),
        status => easel.sheet.say(&format!("status.{status}")),
    }
}

fn failure_entry(easel: &Easel, kind: usize) -> Entry {
    let is_map = easel.study.sweep.is_some_and(|grid| grid.request.y.is_some());
    let entry = Entry::marker(
        failure_name(easel, kind),
        if is_map { map::GLYPH } else { easel.sheet.palette.warning },
        FAILURES[kind].1,
    );
    Entry { patch: is_map.then_some(FAILURES[kind].2), ..entry }
}

fn tell(easel: &mut Easel, grid: &Grid, survey: &Survey) {
    let [done, all] = grid.progress().map(|count| count.to_string());
    let name = easel.sheet.style.language.outcome(survey.outcome);
    easel.tell("figure.sweep.summary", &[("name", &name), ("done", &done), ("all", &all)]);
    if let Some(extremes) = survey.extremes {
        let [low, high] = extremes
            .map(|(value, at)| format!("{} ({})", number(value, 4), cell_name(&easel.study, grid, at)));
        easel.tell("figure.sweep.extremes", &[("low", &low), ("high", &high)]);
    }
    for (kind, count) in survey.failures.iter().enumerate().filter(|(_, count)| **count > 0) {
        easel.layout.summary.push(format!("{}: {count}.", failure_name(easel, kind)));
    }
}
