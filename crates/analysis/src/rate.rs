//! The rate of convergence that a run shows.

use proxlab_problem::linear::{distance, largest};
use proxlab_solver::{Ending, Run};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Rate {
    /// The iterates arrived exactly, after this many steps.
    Finite(usize),
    /// With the last ratio seen.
    Superlinear(f64),
    Linear(f64),
    Sublinear(f64),
}

impl Rate {
    /// Compares how fast the moves shrink in the last quarter of the run and in the quarter before.
    /// `None` for a run that is too short to tell, or is not converging.
    pub fn of(run: &Run) -> Option<Self> {
        let converged = run.ending() == Some(Ending::Converged);
        if !converged && run.ending().is_some_and(|ending| ending != Ending::IterationLimit) {
            return None;
        }
        let steps = run.steps();
        let size = |k: usize| steps[k].step_length.hypot(distance(steps[k - 1].duals(), steps[k].duals()));
        let noise = 1e-14 * (1.0 + largest(run.last().x.iter().copied()));
        let last = (1..steps.len()).rev().find(|&k| size(k) > noise).unwrap_or(0);
        if converged && last + 1 < steps.len() && (last == 0 || size(last) > 1e-5) {
            return Some(Self::Finite(last));
        }
        let window = (last / 4).max(1);
        let middle = last.checked_sub(window).filter(|middle| *middle > window)?;
        // Summing the moves of a window smooths out a spiral.
        let moved = |end: usize| (end + 1 - window..=end).map(size).sum::<f64>();
        let ratio = |end: usize| (moved(end) / moved(end - window)).powf(1.0 / window as f64);
        let (before, now) = (ratio(middle), ratio(last));
        Some(match now {
            _ if now.is_nan() || now >= 1.0 => return None,
            _ if now < 0.5 && now < 0.8 * before => Self::Superlinear(now),
            _ if now > 0.9 && 1.0 - now < 0.8 * (1.0 - before) => Self::Sublinear(now),
            _ => Self::Linear(now),
        })
    }

    /// By how much a move shrinks from one step to the next, at the end.
    pub fn ratio(self) -> f64 {
        match self {
            Self::Finite(_) => 0.0,
            Self::Superlinear(ratio) | Self::Linear(ratio) | Self::Sublinear(ratio) => ratio,
        }
    }
}
