use super::State;
use proxlab_figures::Subject;
use proxlab_solver::Scenario;
#[derive(Default)]
pub(crate) struct Survey {
    pub(crate) revision: u64,
}
#[derive(Clone, PartialEq)]
pub(crate) enum SweepChange {
    A,
}
impl Survey {
    pub(super) fn shown_on<'a>(&'a self, s: Subject<'a>) -> Subject<'a> {
        s
    }
    pub(super) fn scenario_at(&self, _: &Scenario, _: [usize; 2]) -> Option<Scenario> {
        None
    }
    pub(crate) fn is_running(&self) -> bool {
        false
    }
}
impl State {
    pub(super) fn change_sweep(&mut self, _: SweepChange, _: &str) {}
    pub(crate) fn step_bound(&self) -> Option<f64> {
        None
    }
}
