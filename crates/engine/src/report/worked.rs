//! The selected step as it is worked on the board, kept for as long as it holds.

use proxlab_documents::Notation;
use proxlab_messages::Language;
use proxlab_protocol::{Request, WorkedReport};
use proxlab_worked::WorkedStep;

use crate::computation::Computation;

/// The solution's serial, the run, the step, whether that has been taken, and how it is written.
type Basis = (u32, usize, usize, bool, Language, Notation);

#[derive(Default)]
pub(super) struct Worked(Option<(Basis, WorkedReport)>);

impl Worked {
    /// None while its step is still to come.
    pub(super) fn of(&mut self, computation: &Computation, request: &Request) -> Option<WorkedReport> {
        let (solution, view) = (computation.solution.as_ref()?, &request.view);
        let index = solution.selected(view);
        let run = &solution.runs[index];
        let (last, selected) = (run.last().k, view.step.unwrap_or(usize::MAX));
        // A step that is hidden or has failed still has its subproblem.
        let poses_another = run.ending().map_or(request.hidden.is_some(), |it| it.is_of_a_failed_step());
        let k = selected.min(if poses_another { last } else { last.saturating_sub(1) });
        let basis = (computation.serial, index, k, k < last, request.language, view.notation);
        self.0.take_if(|known| known.0 != basis);
        let is_to_come = selected >= last && computation.is_running(request);
        if self.0.is_none() && request.wants_worked && !is_to_come {
            self.0 = Some((basis, WorkedStep::new(run, k, request.language, view.notation).report()));
        }
        self.0.as_ref().map(|known| known.1.clone())
    }
}
