//! The axes of a sweep, in the reader's notation.

use proxlab_solver::analysis::{self, Grid};
use proxlab_solver::{Key, Parameter};
use proxlab_words::Shown;

use crate::drawing::text::number;
use crate::drawing::{Axis, Spacing};
use crate::study::Study;

pub(crate) fn shape(grid: &Grid) -> [usize; 2] {
    grid.request.shape().map(|count| count.clamp(1, proxlab_solver::limits::SWEEP_VALUES))
}

/// One swept parameter along an axis. Its cells may run from right to left, and need not be equally wide.
pub(crate) struct Swept {
    pub axis: Axis,
    parameter: Option<Parameter>,
    shown: Option<Shown>,
    /// The number shown for each cell.
    values: Vec<f64>,
}

impl Swept {
    pub fn new(study: &Study, grid: &Grid, swept: &analysis::Axis) -> Self {
        let parameter = study.scenario.find_parameter(grid.request.run, &swept.parameter);
        let named = parameter.as_ref().zip(study.scenario.runs.get(grid.request.run));
        // A range through 0 has no reciprocal.
        let notation = if swept.from.min(swept.to) > 0.0 { study.view.notation } else { Default::default() };
        let shown = named.map(|(parameter, spec)| notation.of(spec, &parameter.key));
        // The reciprocals of evenly spaced numbers would crowd at one end of a linear axis.
        let is_log = swept.log || shown.as_ref().is_some_and(Shown::is_inverted);
        let symbol = shown.as_ref().map_or(&swept.parameter, |shown| &shown.symbol);
        let axis = Axis::new(symbol, if is_log { Spacing::Log } else { Spacing::Linear });
        let values = (0..swept.count.clamp(1, proxlab_solver::limits::SWEEP_VALUES))
            .map(|index| shown.as_ref().map_or(swept.value(index), |shown| shown.convert(swept.value(index))))
            .collect();
        Self { axis, parameter, shown, values }
    }

    pub fn is_weight(&self) -> bool {
        self.parameter.as_ref().is_some_and(|parameter| matches!(parameter.key, Key::Weight(_)))
    }

    pub fn value(&self, index: usize) -> f64 {
        self.values[index.min(self.values.len() - 1)]
    }

    fn coordinate(&self, value: f64) -> f64 {
        if self.axis.spacing == Spacing::Log { value.log10() } else { value }
    }

    /// Where each cell lies along the axis.
    pub fn centres(&self) -> Vec<f64> {
        self.values.iter().map(|value| self.coordinate(*value)).collect()
    }

    /// Where the first and the last cell lie, the lower first.
    pub fn ends(&self) -> [f64; 2] {
        let [first, last] = [0, usize::MAX].map(|index| self.coordinate(self.value(index)));
        [first.min(last), first.max(last)]
    }

    /// How far up the axis a cell lies, from 0 to 1.
    pub fn share(&self, index: usize) -> f64 {
        let [low, high] = self.ends();
        (self.coordinate(self.value(index)) - low) / (high - low)
    }

    /// Where each cell begins, and where the last one ends.
    pub fn edges(&self) -> Vec<f64> {
        let centres = self.centres();
        let ([first, second, ..], [.., before, last]) = (&centres[..], &centres[..]) else {
            return vec![centres[0] - 0.5, centres[0] + 0.5];
        };
        let inner = centres.windows(2).map(|pair| f64::midpoint(pair[0], pair[1]));
        [1.5 * first - 0.5 * second].into_iter().chain(inner).chain([1.5 * last - 0.5 * before]).collect()
    }

    /// Where the scenario's own value lies.
    pub fn current(&self) -> f64 {
        let own = self.parameter.as_ref().zip(self.shown.as_ref());
        own.map_or(f64::NAN, |(parameter, shown)| self.coordinate(shown.convert(parameter.value)))
    }
}

/// The parameters' values in one cell of the sweep.
pub(crate) fn cell_name(study: &Study, grid: &Grid, at: [usize; 2]) -> String {
    let axes = [&grid.request.x].into_iter().chain(&grid.request.y).map(|axis| Swept::new(study, grid, axis));
    let values = axes
        .zip(at)
        .map(|(swept, index)| format!("{} = {}", swept.axis.title, number(swept.value(index), 3)));
    values.collect::<Vec<_>>().join(", ")
}
