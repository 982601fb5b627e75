//! How a run's outcome depends on one parameter or two.

mod best;
mod limits;
mod map;
mod outcomes;
mod survey;
mod tangent;

use limits::Limits;
use proxlab_documents::Outcome;
use proxlab_scene::text::number;
use proxlab_solver::Run;
use proxlab_words::reading_name;
use survey::{FAILURES, Survey};

use crate::drawing::{Entry, Marker};
use crate::easel::Easel;
use crate::parts::{best_name, cell_name, reading};

pub(super) fn draw(easel: &mut Easel, run: &Run) {
    let Some(grid) = easel.study.sweep else { return easel.excuse(easel.sheet.say("figure.sweep.none")) };
    let survey = Survey::new(&easel.study, grid, reading(&easel.study, grid));
    tell(easel, &survey);
    let compared = easel.run_entries().into_iter().enumerate();
    let mut entries: Vec<Entry> = compared
        .filter(|(run, _)| grid.runs.len() > 1 && grid.runs.contains(run))
        .map(|(_, entry)| entry)
        .collect();
    if let Some(basins) = &survey.basins {
        let converged = grid.progress()[0] - survey.failures.iter().sum::<usize>();
        entries.extend(Limits::new(basins).entries(easel, converged));
    }
    let failures = (0..FAILURES.len()).filter(|kind| survey.failures[*kind] > 0);
    entries.extend(failures.map(|kind| failure_entry(easel, &survey, kind)));
    if let Some(at) = survey.best {
        let name = best_name(&easel.study, grid, at, easel.sheet.style.language);
        let label = easel.sheet.fill("figure.sweep.best", &[("name", &name)]);
        easel.layout.summary.push(format!("{label}."));
        entries.push(Entry::marker(label, easel.sheet.palette.ink, Marker::Star));
    }
    match &grid.request.y {
        Some(y) => map::draw(easel, &survey, [&grid.request.x, y], &mut entries),
        None => outcomes::draw(easel, run, &survey, &mut entries),
    }
}

fn failure_name(easel: &Easel, survey: &Survey, kind: usize) -> String {
    match FAILURES[kind].0 {
        "converged" if survey.reading.outcome == Outcome::Rate => easel.sheet.say("figure.sweep.no-rate"),
        "converged" => easel.sheet.say("figure.sweep.undetermined"),
        status => easel.sheet.say(&format!("status.{status}")),
    }
}

fn failure_entry(easel: &Easel, survey: &Survey, kind: usize) -> Entry {
    let (is_map, palette) = (survey.grid.request.y.is_some(), easel.sheet.palette);
    let colour = match survey.grid.runs.len() {
        _ if is_map => map::GLYPH,
        1 => palette.warning,
        _ => palette.muted,
    };
    let entry = Entry::marker(failure_name(easel, survey, kind), colour, FAILURES[kind].1);
    Entry { patch: is_map.then_some(FAILURES[kind].2), ..entry }
}

fn tell(easel: &mut Easel, survey: &Survey) {
    let (study, grid) = (easel.study, survey.grid);
    let [done, all] = grid.progress().map(|count| count.to_string());
    let name = reading_name(reading(&study, grid), study.problem, easel.sheet.style.language);
    easel.tell("figure.sweep.summary", &[("name", &name), ("done", &done), ("all", &all)]);
    if let Some(extremes) = survey.extremes.filter(|_| survey.basins.is_none()) {
        let [low, high] =
            extremes.map(|(value, at)| format!("{} ({})", number(value, 4), cell_name(&study, grid, at)));
        easel.tell("figure.sweep.extremes", &[("low", &low), ("high", &high)]);
    }
    for (kind, count) in survey.failures.iter().enumerate().filter(|(_, count)| **count > 0) {
        easel.layout.summary.push(format!("{}: {count}.", failure_name(easel, survey, kind)));
    }
}
