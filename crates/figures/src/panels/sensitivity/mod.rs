//! How a run's outcome depends on one parameter or two.

mod fan;
mod map;
mod outcomes;

use proxlab_solver::analysis::{self, Cell, Grid, Outcome};
use proxlab_solver::{Key, Parameter, Run};

use super::Easel;
use crate::drawing::text::number;
use crate::drawing::{Axis, Entry, Marker, Spacing};
use crate::style::Colour;
use crate::subject::Subject;

/// The ways in which a run can lack an outcome, each with a marker and a colour that is not on the scale.
const FAILURES: [(&str, Marker, Colour); 7] = [
    ("iteration-limit", Marker::Triangle, Colour::hex(0xb4b9c1)),
    ("stalled", Marker::Square, Colour::hex(0xc9b08a)),
    ("diverged", Marker::Cross, Colour::hex(0xe88a8a)),
    ("infeasible", Marker::Diamond, Colour::hex(0xe0a3d4)),
    ("subproblem-failed", Marker::Star, Colour::hex(0xf0a868)),
    ("refused", Marker::Wedge, Colour::hex(0xd9dce1)),
    ("converged", Marker::Disc, Colour::hex(0xc4d6e6)),
];

pub(super) fn draw(easel: &mut Easel, run: &Run) {
    let Some(grid) = easel.subject.sweep else { return easel.excuse("figure.sweep.none") };
    let survey = Survey::new(grid, easel.subject.view.outcome);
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
    let is_map = easel.subject.sweep.is_some_and(|grid| grid.request.y.is_some());
    let entry = Entry::marker(
        failure_name(easel, kind),
        if is_map { map::GLYPH } else { easel.sheet.palette.warning },
        FAILURES[kind].1,
    );
    Entry { patch: is_map.then_some(FAILURES[kind].2), ..entry }
}

fn failure_kind(cell: &Cell) -> usize {
    FAILURES.iter().position(|failure| failure.0 == cell.status()).unwrap_or(0)
}

/// What a sweep holds so far.
struct Survey {
    outcome: Outcome,
    /// The least and the greatest outcome, with their cells.
    extremes: Option<[(f64, [usize; 2]); 2]>,
    failures: [usize; FAILURES.len()],
    is_log: bool,
    has_guarantee: bool,
}

impl Survey {
    fn new(grid: &Grid, outcome: Outcome) -> Self {
        let mut survey = Self {
            outcome,
            extremes: None,
            failures: Default::default(),
            is_log: false,
            has_guarantee: false,
        };
        let [columns, rows] = shape(grid);
        for at in (0..rows).flat_map(|j| (0..columns).map(move |i| [i, j])) {
            let Some(cell) = grid.get(at) else { continue };
            survey.has_guarantee |= cell.guaranteed == Some(true);
            match survey.value(cell) {
                None => survey.failures[failure_kind(cell)] += 1,
                Some(value) => {
                    let [low, high] = survey.extremes.get_or_insert([(value, at); 2]);
                    *low = if value < low.0 { (value, at) } else { *low };
                    *high = if value > high.0 { (value, at) } else { *high };
                }
            }
        }
        survey.is_log =
            outcome != Outcome::Rate && survey.extremes.is_some_and(|[low, high]| high.0 > 8.0 * low.0);
        survey
    }

    /// An error of exactly zero counts as rounding error, which a log scale can show.
    fn value(&self, cell: &Cell) -> Option<f64> {
        let least = [1.0, 1.0, 1e-16, 0.0][self.outcome as usize];
        cell.outcome(self.outcome).filter(|value| value.is_finite()).map(|value| value.max(least))
    }

    fn coordinate(&self, value: f64) -> f64 {
        if self.is_log { value.log10() } else { value }
    }

    fn range(&self) -> [f64; 2] {
        self.extremes.map_or([0.0, 1.0], |extremes| extremes.map(|extreme| self.coordinate(extreme.0)))
    }

    fn axis(&self, easel: &Easel) -> Axis {
        let is_count = matches!(self.outcome, Outcome::Steps | Outcome::Evaluations);
        let spacing = if self.is_log {
            Spacing::Log
        } else if is_count {
            Spacing::Whole
        } else {
            Spacing::Linear
        };
        Axis::new(&easel.sheet.style.language.outcome(self.outcome), spacing)
    }
}

fn shape(grid: &Grid) -> [usize; 2] {
    grid.request.shape().map(|count| count.clamp(1, proxlab_solver::limits::SWEEP_VALUES))
}

/// Where a parameter's value lies along its axis.
fn coordinate(axis: &analysis::Axis, value: f64) -> f64 {
    if axis.log { value.log10() } else { value }
}

fn ends(axis: &analysis::Axis) -> [f64; 2] {
    [axis.from, axis.to].map(|value| coordinate(axis, value))
}

impl Subject<'_> {
    fn swept(&self, axis: &analysis::Axis) -> Option<Parameter> {
        self.scenario.find_parameter(self.sweep?.request.run, &axis.parameter)
    }

    fn swept_axis(&self, axis: &analysis::Axis) -> Axis {
        let symbol =
            self.swept(axis).map_or_else(|| axis.parameter.clone(), |parameter| parameter.key.symbol());
        Axis::new(&symbol, if axis.log { Spacing::Log } else { Spacing::Linear })
    }

    fn sweeps_weights(&self, axis: &analysis::Axis) -> bool {
        self.swept(axis).is_some_and(|parameter| matches!(parameter.key, Key::Weight(_)))
    }

    /// The parameters' values in one cell of the sweep.
    pub(crate) fn cell_name(&self, grid: &Grid, at: [usize; 2]) -> String {
        let axes = [&grid.request.x].into_iter().chain(&grid.request.y).zip(at);
        let values = axes.map(|(axis, index)| {
            format!("{} = {}", self.swept_axis(axis).title, number(axis.value(index), 3))
        });
        values.collect::<Vec<_>>().join(", ")
    }
}

fn tell(easel: &mut Easel, grid: &Grid, survey: &Survey) {
    let [done, all] = grid.progress().map(|count| count.to_string());
    let name = easel.sheet.style.language.outcome(survey.outcome);
    easel.tell("figure.sweep.summary", &[("name", &name), ("done", &done), ("all", &all)]);
    if let Some(extremes) = survey.extremes {
        let [low, high] = extremes
            .map(|(value, at)| format!("{} ({})", number(value, 4), easel.subject.cell_name(grid, at)));
        easel.tell("figure.sweep.extremes", &[("low", &low), ("high", &high)]);
    }
    for (kind, count) in survey.failures.iter().enumerate().filter(|(_, count)| **count > 0) {
        easel.layout.summary.push(format!("{}: {count}.", failure_name(easel, kind)));
    }
}
