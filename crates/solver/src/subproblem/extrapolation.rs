//! A predictor and a corrector for a narrow curved valley, in which Newton's straight steps are tiny.
//!
//! The predictor extrapolates the recent steps, and a few Newton steps correct it. The result is kept if it is lower.

use proxlab_problem::linear::{dot, largest};

use super::direction::find_direction;
use super::form::{Probe, Subproblem};
use super::line_search::search_line;
use super::tolerances::*;

/// Plain iterations between extrapolations, while those do not pay.
const PAUSE: usize = 8;
const STEPS_DOWN: usize = 6;

/// The way that a descent has been going.
#[derive(Default)]
pub(super) struct Trend {
    from: Vec<f64>,
    /// The iteration at which to extrapolate next.
    due: usize,
}

/// Tries an extrapolation if one is due.
pub(super) fn extrapolate(
    subproblem: &mut Subproblem,
    x: &mut [f64],
    here: &mut Probe,
    trend: &mut Trend,
    iteration: usize,
) {
    if trend.from.is_empty() {
        *trend = Trend { from: x.to_vec(), due: iteration + PAUSE };
    }
    if iteration < trend.due {
        return;
    }
    let base = x.to_vec();
    let recent: Vec<f64> = base.iter().zip(&trend.from).map(|(x, before)| x - before).collect();
    let size = largest(base.iter().zip(&recent).map(|(x, d)| d / (1.0 + x.abs())));
    let mut length = 2.0f64.min(LONGEST_EXTRAPOLATION / size);
    for _ in 0..2 {
        subproblem.work.step.copy_from_slice(&recent);
        let landed = subproblem.try_length(&base, length);
        x.copy_from_slice(&subproblem.trial);
        if let Some(lower) = correct(subproblem, x, landed, *here) {
            (*here, *trend) = (lower, Trend { from: base, due: iteration + 1 });
            subproblem.record(x);
            return;
        }
        length /= 4.0;
    }
    x.copy_from_slice(&base);
    (*here, *trend) = (subproblem.evaluate(x), Trend { from: base, due: iteration + PAUSE });
}

/// Descends from where the predictor `landed`, and says whether that led below the point that it `left`.
fn correct(subproblem: &mut Subproblem, x: &mut [f64], mut landed: Probe, left: Probe) -> Option<Probe> {
    if !landed.value.is_finite() || landed.sheet != left.sheet {
        return None;
    }
    for _ in 0..STEPS_DOWN {
        subproblem.effort.iterations += 1;
        find_direction(subproblem).ok()?;
        let decrease = -dot(&subproblem.gradient, &subproblem.work.step);
        if decrease <= CORRECTED * (left.value - landed.value).max(0.0) {
            break;
        }
        landed = search_line(subproblem, x, landed, LONGEST_EXTRAPOLATION, true).ok()?.0;
    }
    (landed.value < left.value - left.noise - landed.noise).then_some(landed)
}
