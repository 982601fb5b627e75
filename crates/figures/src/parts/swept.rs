//! The axes of a sweep, in the reader's notation.

use proxlab_analysis::{Reading, SweepGrid};
use proxlab_documents::{Key, Notated, Outcome, Parameter};
use proxlab_messages::Language;
use proxlab_scene::text::{number, tuple};
use proxlab_words::reading_name;

use crate::context::Context;
use crate::drawing::{Axis, Spacing};

/// What the view asks to see of a sweep, as far as the problem has it.
pub(crate) fn reading(context: &Context, grid: &SweepGrid) -> Reading {
    Reading::new(context.view.outcome, context.view.component, context.problem, grid.request.y.is_some())
}

/// One swept parameter along an axis. Its cells may run from right to left, and need not be equally wide.
pub(crate) struct Swept {
    pub axis: Axis,
    parameter: Option<Parameter>,
    shown: Option<Notated>,
    /// The number shown for each cell.
    values: Vec<f64>,
}

impl Swept {
    pub fn new(context: &Context, grid: &SweepGrid, swept: &proxlab_documents::SweepAxis) -> Self {
        let parameter = context.scenario.find_parameter(grid.request.run, &swept.parameter);
        let named = parameter.as_ref().zip(context.scenario.runs.get(grid.request.run));
        // A range through 0 has no reciprocal, and runs that share an axis must share its notation.
        let is_shared = named.is_none_or(|(parameter, spec)| {
            let shown = |spec| context.view.notation.of(spec, &parameter.key);
            grid.runs
                .iter()
                .filter_map(|run| context.scenario.runs.get(*run))
                .all(|other| shown(other) == shown(spec))
        });
        let converts = is_shared && swept.from.min(swept.to) > 0.0;
        let notation = if converts { context.view.notation } else { Default::default() };
        let shown = named.map(|(parameter, spec)| notation.of(spec, &parameter.key));
        // The reciprocals of evenly spaced numbers would crowd at one end of a linear axis.
        let is_log = swept.log || shown.as_ref().is_some_and(Notated::is_inverted);
        let symbol = shown.as_ref().map_or(&swept.parameter, |shown| &shown.symbol);
        let axis = Axis::new(symbol, if is_log { Spacing::Log } else { Spacing::Linear });
        let values = (0..swept.count)
            .map(|index| shown.as_ref().map_or(swept.value(index), |shown| shown.convert(swept.value(index))))
            .collect();
        Self { axis, parameter, shown, values }
    }

    pub fn key(&self) -> Option<&Key> {
        self.parameter.as_ref().map(|parameter| &parameter.key)
    }

    pub fn is_weight(&self) -> bool {
        matches!(self.key(), Some(Key::Weight(_)))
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
pub(crate) fn cell_name(context: &Context, grid: &SweepGrid, at: [usize; 2]) -> String {
    let axes = grid.request.axes().map(|axis| Swept::new(context, grid, axis));
    let values = axes
        .zip(at)
        .map(|(swept, index)| format!("{} = {}", swept.axis.title, number(swept.value(index), 3)));
    let mut name = values.collect::<Vec<_>>().join(", ");
    let weight = |(axis, index): (&proxlab_documents::SweepAxis, usize)| {
        let key = context.scenario.find_parameter(grid.request.run, &axis.parameter)?.key;
        matches!(key, Key::Weight(_)).then(|| (key, axis.value(index)))
    };
    // A run scales its weights to length 1, which two that are given need not have.
    if let Some(weights @ [_, _]) =
        grid.request.axes().zip(at).map(weight).collect::<Option<Vec<_>>>().as_deref()
    {
        let mut scenario = context.scenario.clone();
        scenario.set_together(grid.request.run, weights);
        name += &format!(" → z = {}", tuple(&scenario.runs[grid.request.run].unit_weights(), 3));
    }
    name
}

/// The values of a cell, and its run if several are swept.
pub(crate) fn best_name(context: &Context, grid: &SweepGrid, at: [usize; 2], language: Language) -> String {
    let values = cell_name(context, grid, at);
    match context.run_labels(language).get(grid.run_at(at)).filter(|_| grid.runs.len() > 1) {
        Some(run) => language.fill("figure.sweep.of-run", &[("values", &values), ("run", run)]),
        None => values,
    }
}

/// A cell's values and what came of them, line by line.
pub(crate) fn about_cell(context: &Context, at: [usize; 2], language: Language) -> Option<Vec<String>> {
    let grid = context.sweep?;
    let reading = reading(context, grid);
    let result = grid.get(at).map(|cell| {
        let values = match reading.outcome {
            Outcome::Minimizer => cell.has_converged().then(|| cell.x.clone()),
            _ => {
                reading.components(context.problem).map(|component| reading.value(cell, component)).collect()
            }
        };
        if values.is_none() && cell.has_converged() && !reading.outcome.is_performance() {
            return language.say("figure.sweep.undetermined");
        }
        let Some(mut values) = values else { return language.say(&format!("status.{}", cell.status())) };
        values
            .iter_mut()
            .filter(|value| value.abs() < reading.noise(cell, 0.0))
            .for_each(|value| *value = 0.0);
        format!("{}: {}", reading_name(reading, context.problem, language), tuple(&values, 4))
    });
    Some([best_name(context, grid, at, language)].into_iter().chain(result).collect())
}
