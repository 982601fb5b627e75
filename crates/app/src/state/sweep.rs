//! The sweep of the Sensitivity panel: what is asked for, and the cells that have arrived.

use proxlab_figures::{Hit, Panel, Subject};
use proxlab_solver::analysis::{Axis, Cell, Grid, Outcome, Request, Sweep, SweepError};
use proxlab_solver::formula::read_number;
use proxlab_solver::{Key, Run, Scenario, Setting};

use super::State;

/// How many values a parameter takes in a fan of runs, and on each side of a map.
const FAN: usize = 17;
const MAP: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum SweepChange {
    /// The parameter of the first or second axis.
    Parameter(usize),
    /// An axis, and its lower or upper end.
    End(usize, usize),
    Outcome,
}

#[derive(Default)]
pub(crate) struct Survey {
    /// Counts the jobs, so that cells of an old one are known.
    pub(crate) job: u32,
    /// Grows whenever there are other cells to draw.
    pub(crate) revision: u64,
    /// What the job depends on: the scenario apart from what is swept, and the request.
    basis: Option<(Scenario, Request)>,
    under_way: Option<(Sweep, Grid)>,
    pub(crate) error: Option<SweepError>,
    failed: bool,
    /// The hovered cell, and its run.
    preview: Option<([usize; 2], Run)>,
}

impl Survey {
    pub(super) fn shown_on<'a>(&'a self, mut subject: Subject<'a>) -> Subject<'a> {
        if let Some((_, grid)) = &self.under_way {
            subject = subject.with_sweep(grid);
        }
        self.preview.as_ref().map_or(subject, |(_, run)| subject.with_preview(run))
    }

    /// What a figure takes from the survey, as something that changes when it must be drawn again.
    /// The plane shows a fan and a preview, but nothing of a map.
    pub(crate) fn revision_for(&self, panel: Panel) -> (u64, Option<[usize; 2]>) {
        let is_map = self.under_way.as_ref().is_some_and(|(_, grid)| grid.request.y.is_some());
        let cells = if is_map && panel != Panel::Sensitivity { 0 } else { self.revision };
        (cells, self.preview.as_ref().map(|preview| preview.0))
    }

    /// How many cells have arrived, and how many there are.
    pub(crate) fn progress(&self) -> [usize; 2] {
        self.under_way.as_ref().map_or([0, 0], |(_, grid)| grid.progress())
    }

    pub(crate) fn is_covered(&self) -> bool {
        self.under_way.as_ref().is_some_and(|(_, grid)| grid.is_covered())
    }

    pub(crate) fn is_running(&self) -> bool {
        let [done, all] = self.progress();
        done < all && !self.failed
    }

    pub(crate) fn receive(&mut self, cells: Vec<([usize; 2], Cell)>) {
        if let Some((_, grid)) = &mut self.under_way {
            cells.into_iter().for_each(|(at, cell)| grid.insert(at, cell));
        }
    }

    pub(crate) fn give_up(&mut self) {
        self.failed = true;
    }

    /// Gives `scenario` the values of a cell.
    pub(super) fn adopt(&self, cell: [usize; 2], scenario: &mut Scenario) -> Option<()> {
        self.under_way.as_ref().map(|(sweep, _)| sweep.adopt(cell, scenario))
    }
}

impl State {
    /// The view's request if it suits the selected run, or else a fan over that run's main parameter.
    pub(crate) fn sweep_request(&self) -> Option<Request> {
        let (scenario, (run, shown)) = (&self.solution.scenario, self.run());
        let suits = |request: &&Request| {
            [&request.x]
                .into_iter()
                .chain(&request.y)
                .all(|axis| scenario.find_parameter(run, &axis.parameter).is_some())
        };
        if let Some(request) = self.work.view.sweep.as_ref().filter(suits) {
            return Some(Request { run, ..request.clone() });
        }
        let spec = shown.spec();
        let key =
            if spec.uses(Setting::Weights) { Key::Weight(0) } else { Key::Setting(spec.method.parameter()) };
        Some(Request { run, x: Axis::over(&scenario.parameter(run, &key)?, FAN), y: None })
    }

    pub(super) fn change_sweep(&mut self, change: SweepChange, text: &str) -> Option<()> {
        let Request { run, x, y } = self.sweep_request()?;
        let mut axes = [Some(x), y];
        match change {
            SweepChange::Outcome => {
                self.work.view.outcome = Outcome::ALL.into_iter().find(|outcome| outcome.name() == text)?;
                return Some(());
            }
            SweepChange::End(axis, end) => {
                let axis = axes[axis].as_mut()?;
                *[&mut axis.from, &mut axis.to][end] = read_number(text).ok()?;
            }
            SweepChange::Parameter(axis) => {
                let chosen =
                    self.solution.scenario.find_parameter(run, text).map(|found| Axis::over(&found, FAN));
                if axes[1 - axis].as_ref().is_some_and(|other| other.parameter == text) {
                    axes.swap(0, 1);
                }
                axes[axis] = chosen;
                let count = if axes.iter().all(Option::is_some) { MAP } else { FAN };
                axes.iter_mut().flatten().for_each(|axis| axis.count = count);
            }
        }
        let mut axes = axes.into_iter().flatten();
        self.work.view.sweep = Some(Request { run, x: axes.next()?, y: axes.next() });
        Some(())
    }

    /// Starts afresh if the sweep that is wanted is not the one under way, and says whether it did.
    pub(crate) fn renew_sweep(&mut self) -> bool {
        let request = self.sweep_request().filter(|_| self.side_panel() == Panel::Sensitivity);
        let mut scenario = self.solution.scenario.clone();
        let sweep = request.as_ref().map(|request| Sweep::new(&scenario, request));
        if let Some(Ok(sweep)) = &sweep {
            // Moving a swept parameter, as clicking a cell does, changes no cell.
            sweep.adopt([0, 0], &mut scenario);
            scenario.ranges.clear();
        }
        let basis = request.clone().map(|request| (scenario, request));
        if basis == self.survey.basis {
            return false;
        }
        let (job, revision) = (self.survey.job + 1, self.survey.revision + 1);
        self.survey = Survey { job, revision, basis, ..Survey::default() };
        match sweep.zip(request) {
            Some((Ok(sweep), request)) => self.survey.under_way = Some((sweep, Grid::new(&request))),
            Some((Err(error), _)) => self.survey.error = Some(error),
            None => {}
        }
        true
    }

    /// Keeps the preview on the hovered cell, and returns its run if that has steps to go.
    pub(super) fn preview(&mut self) -> Option<&mut Run> {
        let cell = match self.ui.hover.as_ref().and_then(|hover| hover.hit) {
            Some(Hit::Cell { i, j }) => Some([i, j]),
            _ => None,
        };
        let survey = &mut self.survey;
        if cell != survey.preview.as_ref().map(|preview| preview.0) {
            let start = |cell| Some((cell, survey.under_way.as_ref()?.0.start(cell).ok()?));
            survey.preview = cell.and_then(start);
        }
        survey.preview.as_mut().map(|preview| &mut preview.1).filter(|run| run.ending().is_none())
    }
}
