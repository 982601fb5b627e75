//! The choices of the Sensitivity panel.

use proxlab_engine::SweepReport;
use proxlab_solver::Scenario;
use proxlab_solver::analysis::{Axis, Outcome, Request};
use proxlab_solver::formula::read_number;

use crate::action::SweepChange;
use crate::state::State;

/// How many values a parameter takes in a fan of runs, and on each side of a map.
const FAN: usize = 17;
const MAP: usize = 64;

pub(crate) fn change(state: &mut State, change: SweepChange, text: &str) -> Option<()> {
    let SweepReport { run, axes, .. } = state.shown.report.sweep.as_ref()?;
    // The report may not have caught up with the last change.
    let mut axes = match state.work.view.sweep.as_ref().filter(|_| state.shown.id < state.asked) {
        Some(request) => [Some(request.x.clone()), request.y.clone()],
        None => [axes.first().cloned(), axes.get(1).cloned()],
    };
    match change {
        SweepChange::Outcome => {
            state.work.view.outcome = Outcome::ALL.into_iter().find(|outcome| outcome.name() == text)?;
            return Some(());
        }
        SweepChange::End(axis, end) => {
            let axis = axes[axis].as_mut()?;
            let key = state.work.scenario.find_parameter(*run, &axis.parameter)?.key;
            *[&mut axis.from, &mut axis.to][end] = state.meant(&key, read_number(text).ok()?)?;
        }
        SweepChange::Parameter(axis) => {
            let chosen = state.work.scenario.find_parameter(*run, text).map(|found| Axis::over(&found, FAN));
            if axes[1 - axis].as_ref().is_some_and(|other| other.parameter == text) {
                axes.swap(0, 1);
            }
            axes[axis] = chosen;
            let count = if axes.iter().all(Option::is_some) { MAP } else { FAN };
            axes.iter_mut().flatten().for_each(|axis| axis.count = count);
        }
    }
    let mut axes = axes.into_iter().flatten();
    state.work.view.sweep = Some(Request { run: *run, x: axes.next()?, y: axes.next() });
    Some(())
}

/// Gives `scenario` the values of a cell.
pub(crate) fn adopt(sweep: &SweepReport, cell: [usize; 2], scenario: &mut Scenario) -> Option<()> {
    for (axis, index) in sweep.axes.iter().zip(cell) {
        scenario.set(sweep.run, &scenario.find_parameter(sweep.run, &axis.parameter)?.key, axis.value(index));
    }
    Some(())
}
