//! The axes of a sweep.

use proxlab_solver::analysis::{self, Grid};
use proxlab_solver::{Key, Parameter};

use crate::drawing::text::number;
use crate::drawing::{Axis, Spacing};
use crate::study::Study;

pub(crate) fn shape(grid: &Grid) -> [usize; 2] {
    grid.request.shape().map(|count| count.clamp(1, proxlab_solver::limits::SWEEP_VALUES))
}

/// Where a parameter's value lies along its axis.
pub(crate) fn coordinate(axis: &analysis::Axis, value: f64) -> f64 {
    if axis.log { value.log10() } else { value }
}

pub(crate) fn ends(axis: &analysis::Axis) -> [f64; 2] {
    [axis.from, axis.to].map(|value| coordinate(axis, value))
}

pub(crate) fn swept(study: &Study, axis: &analysis::Axis) -> Option<Parameter> {
    study.scenario.find_parameter(study.sweep?.request.run, &axis.parameter)
}

pub(crate) fn swept_axis(study: &Study, axis: &analysis::Axis) -> Axis {
    let symbol =
        swept(study, axis).map_or_else(|| axis.parameter.clone(), |parameter| parameter.key.symbol());
    Axis::new(&symbol, if axis.log { Spacing::Log } else { Spacing::Linear })
}

pub(crate) fn sweeps_weights(study: &Study, axis: &analysis::Axis) -> bool {
    swept(study, axis).is_some_and(|parameter| matches!(parameter.key, Key::Weight(_)))
}

/// The parameters' values in one cell of the sweep.
pub(crate) fn cell_name(study: &Study, grid: &Grid, at: [usize; 2]) -> String {
    let axes = [&grid.request.x].into_iter().chain(&grid.request.y).zip(at);
    let values = axes
        .map(|(axis, index)| format!("{} = {}", swept_axis(study, axis).title, number(axis.value(index), 3)));
    values.collect::<Vec<_>>().join(", ")
}
