//! A run that goes on unseen past the hidden steps, so that the figures can leave room for the steps to come.

use proxlab_protocol::Hidden;
use proxlab_solver::Run;

/// Enough steps to tell where a run is heading.
const REACH: usize = 100;

pub(crate) struct Lookahead {
    pub(crate) hidden: Hidden,
    /// Which of the scenario's runs it repeats.
    pub(crate) index: usize,
    pub(crate) run: Run,
}

impl Lookahead {
    /// A halt before the hidden steps is the user's, and stops the lookahead too.
    pub(crate) fn goes_on(&self, halt: Option<usize>) -> bool {
        let is_near = self.run.last().k <= REACH.max(self.hidden.after);
        self.run.ending().is_none() && is_near && halt == Some(self.hidden.after)
    }
}
