//! Strides along a narrow curved valley, in which Newton's straight steps are tiny.
//!
//! A stride goes on in the direction of the recent steps, up the valley's wall, and a few Newton steps come
//! down to the floor again. It is kept only if that is lower than where it left.

use proxlab_problem::linear::{dot, largest};

use super::direction::find_direction;
use super::form::{Probe, Subproblem};
use super::line_search::search_line;

/// Plain iterations between strides, while strides do not pay.
const PAUSE: usize = 8;
/// No stride is longer than this, relative to x: it could land in another valley.
const LONGEST: f64 = 0.2;
const STEPS_DOWN: usize = 6;

/// The way that a descent has been going.
#[derive(Default)]
pub(super) struct Heading {
    from: Vec<f64>,
    /// The iteration at which to stride next.
    due: usize,
}

/// Tries a stride if one is due.
pub(super) fn follow_valley(
    subproblem: &mut Subproblem,
    x: &mut [f64],
    here: &mut Probe,
    heading: &mut Heading,
    iteration: usize,
) {
    if heading.from.is_empty() {
        *heading = Heading { from: x.to_vec(), due: iteration + PAUSE };
    }
    if iteration < heading.due {
        return;
    }
    let base = x.to_vec();
    let recent: Vec<f64> = base.iter().zip(&heading.from).map(|(x, before)| x - before).collect();
    let size = largest(base.iter().zip(&recent).map(|(x, d)| d / (1.0 + x.abs())));
    let mut length = 2.0f64.min(LONGEST / size);
    for _ in 0..2 {
        subproblem.work.step.copy_from_slice(&recent);
        let landed = subproblem.try_length(&base, length);
        x.copy_from_slice(&subproblem.trial);
        if let Some(lower) = come_down(subproblem, x, landed, *here) {
            (*here, *heading) = (lower, Heading { from: base, due: iteration + 1 });
            subproblem.record(x);
            return;
        }
        length /= 4.0;
    }
    x.copy_from_slice(&base);
    (*here, *heading) = (subproblem.evaluate(x), Heading { from: base, due: iteration + PAUSE });
}

/// Descends from where a stride `landed` to the valley's floor, if that is below the point that it `left`.
fn come_down(subproblem: &mut Subproblem, x: &mut [f64], mut landed: Probe, left: Probe) -> Option<Probe> {
    if !landed.value.is_finite() || landed.sheet != left.sheet {
        return None;
    }
    for _ in 0..STEPS_DOWN {
        subproblem.effort.iterations += 1;
        find_direction(subproblem).ok()?;
        let decrease = -dot(&subproblem.gradient, &subproblem.work.step);
        if decrease <= 0.1 * (left.value - landed.value).max(0.0) {
            break;
        }
        landed = search_line(subproblem, x, landed, LONGEST, true).ok()?.probe;
    }
    (landed.value < left.value - left.noise - landed.noise).then_some(landed)
}
