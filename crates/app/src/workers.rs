//! Both ends of a sweep: the page that orders it, and the workers that each compute a share.

use proxlab_solver::Scenario;
use proxlab_solver::analysis::{Cell, Request, Sweep};
use serde_json::Value;
use wasm_bindgen::prelude::*;

use crate::browser::now;
use crate::page::{Page, with_page};
use crate::state::Notice;

/// How often a sweep is shown on its way, in milliseconds.
const PROGRESS_EVERY: f64 = 120.0;

type Cells = Vec<([usize; 2], Cell)>;

/// When the sweep was ordered, and when its cells were last shown.
#[derive(Default)]
pub(crate) struct SweepClock {
    ordered: f64,
    shown: f64,
    /// Whether a picture without gaps has been shown.
    covered: bool,
    /// The measure to record once the cells that have come are painted.
    milestone: Option<&'static str>,
}

impl Page {
    pub(crate) fn order_sweep(&mut self) {
        if !self.state.renew_sweep() {
            return;
        }
        let request = self.state.sweep_request().filter(|_| self.state.survey.is_running());
        let job = request.map(|request| {
            let parts = [serde_json::to_value(&self.state.solution.scenario), serde_json::to_value(&request)];
            Value::from(parts.map(Result::unwrap_or_default).to_vec()).to_string()
        });
        self.host.sweep(self.state.survey.job, &job.unwrap_or_default());
        self.sweep_clock = SweepClock { ordered: now(), shown: now(), ..SweepClock::default() };
    }

    /// Called when the figures have been painted.
    pub(crate) fn time_sweep(&mut self) {
        if let Some(name) = self.sweep_clock.milestone.take() {
            self.host.measure(name, self.sweep_clock.ordered);
        }
    }

    fn take_cells(&mut self, cells: Cells) {
        let (survey, clock) = (&mut self.state.survey, &mut self.sweep_clock);
        survey.receive(cells);
        if !survey.is_running() {
            clock.milestone = Some("proxlab:sweep");
        } else if !clock.covered && survey.is_covered() {
            (clock.covered, clock.milestone) = (true, Some("proxlab:sweep-first"));
        } else if now() - clock.shown < PROGRESS_EVERY {
            return;
        }
        clock.shown = now();
        survey.revision += 1;
        self.invalidate();
    }
}

#[wasm_bindgen(js_name = cellsComputed)]
pub fn cells_computed(job: u32, cells: JsValue) {
    with_page(&mut |page| {
        if job == page.state.survey.job {
            page.take_cells(serde_wasm_bindgen::from_value(cells.clone()).unwrap_or_default());
        }
    });
}

#[wasm_bindgen(js_name = workerFailed)]
pub fn worker_failed() {
    with_page(&mut |page| {
        page.state.survey.give_up();
        page.state.ui.notice = Some(Notice::Worker);
        page.invalidate();
    });
}

/// Every `shares`-th cell of a sweep, from coarse to fine.
#[wasm_bindgen]
pub struct SweepShare {
    sweep: Sweep,
    /// Those still to compute, with the next one last.
    cells: Vec<[usize; 2]>,
}

#[wasm_bindgen]
impl SweepShare {
    #[wasm_bindgen(constructor)]
    pub fn new(job: &str, share: usize, shares: usize) -> Result<SweepShare, JsValue> {
        let read = || {
            let mut job: Value = serde_json::from_str(job).ok()?;
            let request: Request = serde_json::from_value(job.get_mut(1)?.take()).ok()?;
            let sweep = Sweep::new(&Scenario::from_value(&job[0]).ok()?, &request).ok()?;
            Some(Self {
                sweep,
                cells: request.order().into_iter().skip(share).step_by(shares).rev().collect(),
            })
        };
        read().ok_or_else(|| "not a sweep".into())
    }

    /// Computes cells for about so long and returns them, or `undefined` when none are left.
    pub fn compute(&mut self, milliseconds: f64) -> Result<JsValue, JsValue> {
        let (deadline, mut cells) = (now() + milliseconds, Cells::new());
        while let Some(at) = self.cells.pop_if(|_| cells.is_empty() || now() < deadline) {
            cells.push((at, self.sweep.cell(at)));
        }
        // Not JSON, which could not carry the infinities of a run that diverged.
        Ok(if cells.is_empty() { JsValue::UNDEFINED } else { serde_wasm_bindgen::to_value(&cells)? })
    }
}
