//! Keeps the runs up with the scenario, a slice of time at a go.

use std::cell::Cell;

use proxlab_solver::{Run, Scenario};
use wasm_bindgen::UnwrapThrowExt;

use super::State;
use crate::browser::now;

pub(crate) struct Solution {
    pub(crate) scenario: Scenario,
    /// Never empty.
    pub(crate) runs: Vec<Run>,
    /// Grows whenever there is something new to draw.
    pub(crate) revision: u64,
    /// The scenario that was last tried, if it was refused.
    refused: Option<Scenario>,
    /// The last bound on λ, with the revision and the run that it is of. Finding one reads every step.
    bound: Cell<Option<(u64, usize, Option<f64>)>>,
}

impl Solution {
    pub(super) fn new(example: &Scenario) -> Self {
        let runs = Run::all(example).ok().expect_throw("a gallery example runs");
        Self { scenario: example.clone(), runs, revision: 0, refused: None, bound: Cell::default() }
    }

    pub(crate) fn is_finished(&self) -> bool {
        self.runs.iter().all(|run| run.ending().is_some())
    }
}

impl State {
    /// Starts new runs if the scenario has changed, or else notes why it is refused.
    pub(crate) fn solve(&mut self) {
        let (scenario, solution) = (&self.work.scenario, &mut self.solution);
        if scenario == solution.refused.as_ref().unwrap_or(&solution.scenario) {
            return;
        }
        match Run::all(scenario) {
            Ok(runs) => {
                let revision = solution.revision + 1;
                *solution = Solution {
                    scenario: scenario.clone(),
                    runs,
                    revision,
                    refused: None,
                    bound: Cell::default(),
                };
                self.refusal = None;
            }
            Err(refusal) => {
                solution.refused = Some(scenario.clone());
                self.fixes = scenario.fixes(&refusal);
                self.refusal = Some(refusal);
            }
        }
    }

    /// The run that is to take the next step: of the scenario's the one furthest behind, then the preview.
    pub(crate) fn unfinished(&mut self) -> Option<&mut Run> {
        if self.solution.is_finished() {
            return self.preview();
        }
        self.solution.runs.iter_mut().filter(|run| run.ending().is_none()).min_by_key(|run| run.steps().len())
    }

    /// Steps the runs until they end or the time is up.
    pub(crate) fn advance(&mut self, deadline: f64) {
        let mut taken = 0;
        while let Some(run) = self.unfinished() {
            // Asking the time costs a tenth of a quick step, so it is asked less often once many have fitted in.
            for _ in 0..=(taken / 64).min(7) {
                run.step();
                taken += 1;
            }
            if now() > deadline {
                break;
            }
        }
    }

    /// Where the selected run's theorem stops covering λ.
    pub(crate) fn step_bound(&self) -> Option<f64> {
        let (Solution { revision, bound, .. }, (index, run)) = (&self.solution, self.run());
        let known = bound.get().filter(|known| (known.0, known.1) == (*revision, index));
        let find = || run.guarantee()?.lambda?.into_iter().find(|end| end.is_normal());
        let found = known.map_or_else(find, |known| known.2);
        bound.set(Some((*revision, index, found)));
        found
    }

    /// Ends a drag of the start. If it was let go where it may not be, it stays where it last could.
    pub(crate) fn drop_start(&mut self) {
        self.solve();
        let mut before = self.work.scenario.clone();
        before.start.clone_from(&self.solution.scenario.start);
        if before == self.solution.scenario {
            self.work.scenario = before;
        }
    }
}
