//! A run that goes on unseen behind a veil, so that the figures can leave room for the steps to come.

use proxlab_protocol::Veil;
use proxlab_solver::Run;

/// Enough steps to tell where a run is heading.
const REACH: usize = 100;

pub(crate) struct Scout {
    pub(crate) veil: Veil,
    /// Which of the scenario's runs it repeats.
    pub(crate) index: usize,
    pub(crate) run: Run,
}

impl Scout {
    /// A halt before the veil is the user's, and stops the scout too.
    pub(crate) fn goes_on(&self, halt: Option<usize>) -> bool {
        let is_near = self.run.last().k <= REACH.max(self.veil.after);
        self.run.ending().is_none() && is_near && halt == Some(self.veil.after)
    }
}
