//! The numbers at which a run has converged, each to the digits that are known of it.

use proxlab_solver::Step;

/// How many tolerances may be left of a zero when a run stops, and the most that this comes to.
const LEFT_OF_ZERO: f64 = 100.0;
const MOST_LEFT: f64 = 1e-3;
/// No number is cut at a decimal place above this many tolerances.
const COARSEST: f64 = 10.0;
/// Against the largest number of its list, this is the arithmetic's own error.
const ROUNDING: f64 = 1e-13;
/// The way that is left to go is judged from the last moves, and taken this many times over.
const MARGIN: f64 = 10.0;

pub(crate) fn size(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |size, value| size.max(value.abs()))
}

/// A part of the last step, with each entry rounded against its own last moves.
pub(crate) fn limit(steps: &[Step], part: fn(&Step) -> &[f64], tolerance: f64) -> Vec<f64> {
    let recent = &steps[steps.len().saturating_sub(3)..];
    let [.., before, last] = recent else { return part(&steps[0]).to_vec() };
    // Moves that shrink by a ratio q have q/(1 − q) of the last one still to go.
    let ratio = (last.step_length / before.step_length).min(0.999);
    let (to_go, least) = (ratio / (1.0 - ratio), ROUNDING * size(part(last)));
    let entry = |(i, value): (usize, &f64)| {
        let gap = |step: &Step| part(step).get(i).map_or(0.0, |earlier| (earlier - value).abs());
        let (last_move, last_two) = (gap(before), gap(&recent[0]));
        // A run that swings can make one move small by chance, so a zero is given the benefit of both.
        let is_zero = value.abs() < least
            || is_noise(*value, MARGIN * last_move.max(last_two) * to_go.max(1.0), tolerance);
        if is_zero {
            0.0
        } else {
            rounded(*value, MARGIN * last_move.max(ratio * last_two) * to_go, tolerance)
        }
    };
    part(last).iter().enumerate().map(entry).collect()
}

/// For numbers that have no moves to be judged by.
pub(crate) fn without_noise(values: Vec<f64>, tolerance: f64) -> Vec<f64> {
    let scale = size(&values).clamp(0.01, 1.0);
    values
        .into_iter()
        .map(|value| if is_noise(value, f64::INFINITY, tolerance * scale) { 0.0 } else { value })
        .collect()
}

fn is_noise(value: f64, error: f64, tolerance: f64) -> bool {
    value.abs() < error.max(tolerance).min(LEFT_OF_ZERO * tolerance).min(MOST_LEFT)
}

fn rounded(value: f64, error: f64, tolerance: f64) -> f64 {
    let unit = 10f64.powf(error.min(COARSEST * tolerance).min(MOST_LEFT).log10().floor());
    Some((value / unit).round() * unit).filter(|rounded| rounded.is_finite()).unwrap_or(value)
}
