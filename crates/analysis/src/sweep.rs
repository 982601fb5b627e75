//! Runs a scenario over the values of one parameter, or over a grid of two.

use std::sync::Arc;

use proxlab_documents::{Key, Scenario, SweepSpec};
use proxlab_problem::linear::largest;
use proxlab_problem::{Problem, Refusal, limits};
use proxlab_solver::{Ending, Run, Step};
use serde::{Deserialize, Serialize};

use super::Rate;
use super::prices::final_multipliers;

/// A path keeps this many first iterates, and ever fewer after them.
const DENSE_PATH: usize = 40;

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
    /// Of the inequalities and then the equalities. Empty unless the run converged and they are known.
    pub multipliers: Vec<f64>,
    /// How far x may be from the run's limit, judged from its last moves.
    pub uncertainty: f64,
    /// The trajectory, thinned. A map keeps none.
    pub path: Vec<Vec<f64>>,
}

impl Cell {
    /// The status of the run, or `refused`.
    pub fn status(&self) -> &'static str {
        self.ending.map_or("refused", Ending::status)
    }

    pub fn has_converged(&self) -> bool {
        self.ending == Some(Ending::Converged)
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
    /// Each run that is swept, alone in its scenario. The request's own comes first.
    runs: Vec<(usize, Scenario)>,
    request: SweepSpec,
    keys: Vec<Key>,
    /// Compiled once, unless a constant moves.
    problem: Option<Arc<Problem>>,
}

impl Sweep {
    pub fn new(scenario: &Scenario, request: &SweepSpec) -> Result<Self, SweepError> {
        let problem = Problem::new(&scenario.problem).map_err(SweepError::Refused)?;
        let mut keys = Vec::new();
        for axis in request.axes() {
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
        let is_covered = |run: &usize| {
            *run != request.run && scenario.parameters(*run).iter().any(|parameter| parameter.key == keys[0])
        };
        let others = (0..scenario.runs.len()).filter(|run| request.covers_all_runs() && is_covered(run));
        let runs = [request.run].into_iter().chain(others).map(|run| (run, scenario.bare(run))).collect();
        Ok(Self { runs, request: request.clone(), keys, problem })
    }

    /// The parameters that move: x's, then y's.
    pub fn keys(&self) -> &[Key] {
        &self.keys
    }

    /// Room for the cells, none of which has arrived.
    pub fn grid(&self) -> SweepGrid {
        let runs = self.runs.iter().map(|run| run.0).collect();
        let mut grid = SweepGrid { request: self.request.clone(), runs, cells: Vec::new(), filled: 0 };
        grid.cells = vec![None; grid.shape().iter().product()];
        grid
    }

    fn run_at(&self, cell: [usize; 2]) -> &(usize, Scenario) {
        self.runs.get(cell[1]).unwrap_or(&self.runs[0])
    }

    /// Gives `scenario` the values of one cell.
    pub fn adopt(&self, cell: [usize; 2], scenario: &mut Scenario) {
        self.set_values(cell, scenario, self.run_at(cell).0);
    }

    fn set_values(&self, cell: [usize; 2], scenario: &mut Scenario, run: usize) {
        let axes = self.request.axes().zip(&self.keys).zip(cell);
        let values: Vec<_> = axes.map(|((axis, key), index)| (key.clone(), axis.value(index))).collect();
        scenario.set_together(run, &values);
    }

    /// Starts the run of one cell.
    pub fn start(&self, cell: [usize; 2]) -> Result<Run, Refusal> {
        let mut scenario = self.run_at(cell).1.clone();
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
        let rate = Rate::of(run).map(Rate::ratio);
        // Moves that shrink by a ratio q have q/(1 − q) of the last one still to go.
        let to_go = last.step_length * rate.map_or(last.k as f64, |ratio| ratio / (1.0 - ratio));
        let (size, tolerance) = (largest(last.x.iter().copied()), self.runs[0].1.stop.tolerance);
        let uncertainty =
            (5.0 * to_go + 100.0 * tolerance * (1.0 + size)).min(0.02 * (1.0 + size)) + 1e-9 * size;
        Cell {
            ending,
            multipliers: final_multipliers(run).unwrap_or_default(),
            uncertainty,
            steps: last.k,
            evaluations: run
                .steps()
                .iter()
                .fold(0, |sum, step| sum.saturating_add(step.function_evaluations)),
            residual: last.residual,
            rate,
            guaranteed: run.guarantee().map(|guarantee| guarantee.holds),
            x: last.x.clone(),
            objectives: last.objectives.clone(),
            path: path.map(|step| step.x.clone()).collect(),
        }
    }
}

/// The cells of a sweep, as far as they have arrived.
#[derive(Clone, Debug, PartialEq)]
pub struct SweepGrid {
    pub request: SweepSpec,
    /// The runs that are swept, the request's own first. Unless it is a map, each has a row.
    pub runs: Vec<usize>,
    cells: Vec<Option<Cell>>,
    filled: usize,
}

impl SweepGrid {
    /// The first pass takes every 2³rd value.
    const COARSEST: u32 = 3;

    /// The number of columns and of rows.
    pub fn shape(&self) -> [usize; 2] {
        [self.request.x.count, self.request.y.as_ref().map_or(self.runs.len(), |y| y.count)]
    }

    pub fn run_at(&self, at: [usize; 2]) -> usize {
        self.runs.get(at[1]).copied().unwrap_or(self.request.run)
    }

    /// The cell that stands for this one in a pass. No run stands for another.
    fn coarsened(&self, [i, j]: [usize; 2], level: u32) -> [usize; 2] {
        [i >> level << level, if self.request.y.is_some() { j >> level << level } else { j }]
    }

    /// The cells of one pass and of the coarser ones.
    fn pass(&self, level: u32) -> impl Iterator<Item = [usize; 2]> + use<> {
        let [columns, rows] = self.shape();
        let rows = (0..rows).step_by(if self.request.y.is_some() { 1 << level } else { 1 });
        rows.flat_map(move |j| (0..columns).step_by(1 << level).map(move |i| [i, j]))
    }

    /// Every cell's column and row, from coarse to fine.
    pub fn order(&self) -> Vec<[usize; 2]> {
        let mut cells = Vec::with_capacity(self.cells.len());
        for level in (0..=Self::COARSEST).rev() {
            let is_new = |at: &[usize; 2]| level == Self::COARSEST || self.coarsened(*at, level + 1) != *at;
            cells.extend(self.pass(level).filter(is_new));
        }
        cells
    }

    /// Those that have arrived, row by row.
    pub fn cells(&self) -> impl Iterator<Item = ([usize; 2], &Cell)> {
        let columns = self.request.x.count;
        self.cells
            .iter()
            .enumerate()
            .filter_map(move |(n, cell)| Some(([n % columns, n / columns], cell.as_ref()?)))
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

    /// The place of the cell, or of the coarser one that stands in for it until it arrives.
    pub fn stand_in(&self, at: [usize; 2]) -> Option<[usize; 2]> {
        (0..=Self::COARSEST).map(|level| self.coarsened(at, level)).find(|at| self.get(*at).is_some())
    }

    pub fn nearest(&self, at: [usize; 2]) -> Option<&Cell> {
        self.get(self.stand_in(at)?)
    }

    /// Whether the first pass has arrived, so that every cell has one to stand in for it.
    pub fn is_covered(&self) -> bool {
        self.pass(Self::COARSEST).all(|at| self.get(at).is_some())
    }

    /// How many cells have arrived, and how many there are.
    pub fn progress(&self) -> [usize; 2] {
        [self.filled, self.cells.len()]
    }
}
