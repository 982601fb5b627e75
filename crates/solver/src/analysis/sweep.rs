//! Runs a scenario over the values of one parameter, or over a grid of two.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Rate;
use crate::limits;
use crate::problem::Problem;
use crate::refusal::Refusal;
use crate::run::Run;
use crate::scenario::{Key, Parameter, Scenario};
use crate::trace::{Ending, Step};

/// A path keeps this many first iterates, and ever fewer after them.
const DENSE_PATH: usize = 40;

/// The values that one parameter takes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Axis {
    /// As [`Scenario::find_parameter`] takes it.
    pub parameter: String,
    pub from: f64,
    pub to: f64,
    pub count: usize,
    #[serde(default)]
    pub log: bool,
}

impl Axis {
    /// `count` values over the range of the parameter's slider.
    pub fn over(parameter: &Parameter, count: usize) -> Self {
        let [from, to] = parameter.range;
        Self { parameter: parameter.key.id(), from, to, count, log: parameter.logarithmic }
    }

    pub fn value(&self, index: usize) -> f64 {
        let t = index as f64 / (self.count.max(2) - 1) as f64;
        match t {
            1.0 => self.to,
            _ if self.log => self.from * (self.to / self.from).powf(t),
            _ => self.from + (self.to - self.from) * t,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Request {
    /// The run whose parameters move.
    #[serde(default)]
    pub run: usize,
    pub x: Axis,
    /// With a second axis the sweep is a map.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub y: Option<Axis>,
}

impl Request {
    /// The number of columns and of rows.
    pub fn shape(&self) -> [usize; 2] {
        [self.x.count, self.y.as_ref().map_or(1, |y| y.count)]
    }

    /// Every cell's column and row, from coarse to fine.
    pub fn order(&self) -> Vec<[usize; 2]> {
        let [columns, rows] = self.shape();
        let mut cells = Vec::with_capacity(columns * rows);
        for level in (0..=Grid::COARSEST).rev() {
            let on_level = (0..rows)
                .step_by(1 << level)
                .flat_map(|j| (0..columns).step_by(1 << level).map(move |i| [i, j]));
            cells.extend(
                on_level.filter(|[i, j]| level == Grid::COARSEST || (i | j).trailing_zeros() == level),
            );
        }
        cells
    }
}

/// What a sweep's chart or map can show.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Outcome {
    #[default]
    Steps,
    Evaluations,
    /// The last residual.
    Error,
    Rate,
}

impl Outcome {
    pub const ALL: [Self; 4] = [Self::Steps, Self::Evaluations, Self::Error, Self::Rate];

    pub fn name(self) -> &'static str {
        ["steps", "evaluations", "error", "rate"][self as usize]
    }
}

/// How one run of a sweep went.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Cell {
    /// `None` where the scenario is refused at these values.
    pub ending: Option<Ending>,
    pub steps: usize,
    /// Of the subproblems' objectives.
    pub evaluations: u32,
    pub residual: f64,
    /// The ratio of the observed rate.
    pub rate: Option<f64>,
    /// Whether the parameters lie where the method's theorem applies, for a theorem that bounds them.
    pub guaranteed: Option<bool>,
    pub x: Vec<f64>,
    pub objectives: Vec<f64>,
    /// The trajectory, thinned. A map keeps none.
    pub path: Vec<Vec<f64>>,
}

impl Cell {
    /// The status of the run, or `refused`.
    pub fn status(&self) -> &'static str {
        self.ending.map_or("refused", Ending::status)
    }

    /// `None` unless the run converged: the cost of a failure is not that of a slow run.
    pub fn outcome(&self, outcome: Outcome) -> Option<f64> {
        match outcome {
            _ if self.ending != Some(Ending::Converged) => None,
            Outcome::Steps => Some(self.steps as f64),
            Outcome::Evaluations => Some(self.evaluations.into()),
            Outcome::Error => Some(self.residual),
            Outcome::Rate => self.rate,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum SweepError {
    Refused(Refusal),
    UnknownParameter(String),
    /// An axis has too few or too many values, or both move the same parameter.
    BadCount,
    /// An axis is not finite, or is logarithmic without being positive.
    BadRange(String),
}

/// A request checked against its scenario. Its cells can be computed in any order, on any thread.
pub struct Sweep {
    scenario: Scenario,
    request: Request,
    keys: Vec<Key>,
    /// Compiled once, unless a constant moves.
    problem: Option<Arc<Problem>>,
}

impl Sweep {
    pub fn new(scenario: &Scenario, request: &Request) -> Result<Self, SweepError> {
        let problem = Problem::new(&scenario.problem).map_err(SweepError::Refused)?;
        let mut keys = Vec::new();
        for axis in [&request.x].into_iter().chain(&request.y) {
            let found = scenario.find_parameter(request.run, &axis.parameter);
            let key = found.ok_or_else(|| SweepError::UnknownParameter(axis.parameter.clone()))?.key;
            if !(2..=limits::SWEEP_VALUES).contains(&axis.count) || keys.contains(&key) {
                return Err(SweepError::BadCount);
            }
            if !(axis.to - axis.from).is_finite() || axis.log && axis.from.min(axis.to) <= 0.0 {
                return Err(SweepError::BadRange(axis.parameter.clone()));
            }
            keys.push(key);
        }
        let problem = keys.iter().all(|key| !matches!(key, Key::Constant(_))).then(|| Arc::new(problem));
        Ok(Self { scenario: scenario.bare(request.run), request: request.clone(), keys, problem })
    }

    /// The parameters that move: x's, then y's.
    pub fn keys(&self) -> &[Key] {
        &self.keys
    }

    /// Gives `scenario` the values of one cell.
    pub fn adopt(&self, cell: [usize; 2], scenario: &mut Scenario) {
        self.set_values(cell, scenario, self.request.run);
    }

    fn set_values(&self, cell: [usize; 2], scenario: &mut Scenario, run: usize) {
        let axes = [&self.request.x].into_iter().chain(&self.request.y);
        axes.zip(&self.keys)
            .zip(cell)
            .for_each(|((axis, key), index)| scenario.set(run, key, axis.value(index)));
    }

    /// Starts the run of one cell.
    pub fn start(&self, cell: [usize; 2]) -> Result<Run, Refusal> {
        let mut scenario = self.scenario.clone();
        self.set_values(cell, &mut scenario, 0);
        self.problem.as_ref().map_or_else(|| Run::new(&scenario, 0), |problem| Run::on(problem, &scenario, 0))
    }

    /// Computes the cell in column `cell[0]` and row `cell[1]`.
    pub fn cell(&self, cell: [usize; 2]) -> Cell {
        let Ok(mut run) = self.start(cell) else { return Cell::default() };
        run.finish();
        self.summary(&run)
    }

    /// The cell of a run from [`Self::start`] that has ended.
    pub fn summary(&self, run: &Run) -> Cell {
        let (ending, last) = (run.ending(), run.last());
        let is_kept = |step: &&Step| {
            step.k.is_multiple_of((step.k / DENSE_PATH + 1).next_power_of_two()) || step.k == last.k
        };
        let path = run.steps().iter().filter(|_| self.request.y.is_none()).filter(is_kept);
        Cell {
            ending,
            steps: last.k,
            evaluations: run
                .steps()
                .iter()
                .fold(0, |sum, step| sum.saturating_add(step.function_evaluations)),
            residual: last.residual,
            rate: Rate::of(run).map(Rate::ratio),
            guaranteed: run.guarantee().map(|guarantee| guarantee.holds),
            x: last.x.clone(),
            objectives: last.objectives.clone(),
            path: path.map(|step| step.x.clone()).collect(),
        }
    }
}

/// The cells of a sweep, as far as they have arrived.
#[derive(Clone, Debug, PartialEq)]
pub struct Grid {
    pub request: Request,
    cells: Vec<Option<Cell>>,
    filled: usize,
}

impl Grid {
    /// The first pass takes every 2³rd value.
    const COARSEST: u32 = 3;

    pub fn new(request: &Request) -> Self {
        let count = request.shape().map(|count| count.min(limits::SWEEP_VALUES)).iter().product();
        Self { request: request.clone(), cells: vec![None; count], filled: 0 }
    }

    fn index(&self, [i, j]: [usize; 2]) -> Option<usize> {
        (i < self.request.x.count).then(|| j.checked_mul(self.request.x.count)?.checked_add(i))?
    }

    pub fn insert(&mut self, at: [usize; 2], cell: Cell) {
        if let Some(slot) = self.index(at).and_then(|index| self.cells.get_mut(index)) {
            self.filled += usize::from(slot.replace(cell).is_none());
        }
    }

    pub fn get(&self, at: [usize; 2]) -> Option<&Cell> {
        self.cells.get(self.index(at)?)?.as_ref()
    }

    /// The cell, or the coarser one that stands in for it until it arrives.
    pub fn nearest(&self, at: [usize; 2]) -> Option<&Cell> {
        (0..=Self::COARSEST).find_map(|level| self.get(at.map(|index| index >> level << level)))
    }

    /// Whether the first pass has arrived, so that every cell has one to stand in for it.
    pub fn is_covered(&self) -> bool {
        let [columns, rows] = self.request.shape().map(|count| (0..count).step_by(1 << Self::COARSEST));
        rows.flat_map(|j| columns.clone().map(move |i| [i, j])).all(|at| self.get(at).is_some())
    }

    /// How many cells have arrived, and how many there are.
    pub fn progress(&self) -> [usize; 2] {
        [self.filled, self.cells.len()]
    }
}
