//! Finds a point along the direction where the objective is lower and has levelled off.
//!
//! It goes by slopes as well as by values, so it works below the rounding error of the values, and
//! lands inside the narrow band where a softened constraint or a rounded kink bends.

use proxlab_problem::linear::{dot, largest};

use super::direction::bend_at_edges;
use super::form::{Failure, Probe, Subproblem};
use super::tolerances::*;

const MOST_TRIALS: usize = 150;

#[derive(Clone, Copy)]
struct Trial {
    length: f64,
    value: f64,
    slope: f64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Move {
    None,
    /// Newton's whole step, whose model proved accurate.
    AsPredicted,
    Other,
}

/// Moves `x` along the direction, at first by no more than `radius` times its own size.
/// If `capped`, it goes no farther than Newton's step.
pub(super) fn search_line(
    subproblem: &mut Subproblem,
    x: &mut [f64],
    here: Probe,
    radius: f64,
    capped: bool,
) -> Result<(Probe, Move), Failure> {
    let bent = bend_at_edges(subproblem, x);
    let capped = capped || bent;
    let start =
        Trial { length: 0.0, value: here.value, slope: dot(&subproblem.gradient, &subproblem.work.step) };
    let relative = largest(x.iter().zip(&subproblem.work.step).map(|(x, d)| d / (1.0 + x.abs())));
    let far = FAR * (1.0 + largest(subproblem.origin.iter().copied()));
    let (mut low, mut high, mut length) = (start, None::<Trial>, (radius / relative).min(1.0));
    let is_softened = subproblem.terms.iter().any(|term| term.active && term.outer.is_softened());
    // A convex model with a proximal term has a minimizer, however far off.
    let is_tethered = radius == 1.0 && subproblem.free.iter().all(|&i| subproblem.proximity[i] > 0.0);
    let mut last_width = f64::INFINITY;
    for _ in 0..MOST_TRIALS {
        let mut probe = subproblem.try_length(x, length);
        if probe.sheet != here.sheet && !subproblem.may_cross_poles {
            probe.value = f64::NAN;
        }
        let trial =
            Trial { length, value: probe.value, slope: dot(&subproblem.gradient, &subproblem.work.step) };
        let noise = here.noise + probe.noise.min(MOST_NOISE_GROWTH * here.noise);
        let fell =
            trial.value <= (start.value + SUFFICIENT_DECREASE * length * start.slope).min(low.value) + noise;
        if fell && trial.value < BOTTOMLESS {
            return Err(Failure::Unbounded);
        }
        if fell && !is_tethered && largest(subproblem.trial.iter().copied()) > far {
            // The objective may also level off towards an infimum.
            let still_falls = start.value - trial.value > STILL_FALLING * start.value.abs();
            return Err(if still_falls { Failure::Unbounded } else { Failure::NotSolved });
        }
        // Falling far less than both ends' slopes promise means that a hill lies between, and maybe another valley.
        let promised = (length - low.length) * low.slope.max(trial.slope);
        let downhill = fell && (promised >= 0.0 || trial.value - low.value <= 0.5 * promised + noise);
        let steepness = trial.slope / start.slope;
        let at_end = capped && length == 1.0;
        // Far out the outer functions may be too soft for the objective, and must be measured anew.
        let is_far_out = is_softened && length * relative >= FARTHEST_SOFTENED;
        if downhill && steepness >= LEVELLED_OFF[0] && (steepness <= LEVELLED_OFF[1] || at_end || is_far_out)
        {
            x.copy_from_slice(&subproblem.trial);
            let is_predicted = !bent && length == 1.0 && steepness.abs() <= AS_PREDICTED;
            return Ok((probe, if is_predicted { Move::AsPredicted } else { Move::Other }));
        }
        if downhill && steepness > 0.0 {
            low = trial
        } else {
            high = Some(trial)
        }
        let Some(high) = high else {
            length *= match length * relative {
                reach if reach < OWN_SCALE[0] => 8.0,
                reach if reach < OWN_SCALE[1] => 3.0,
                _ => 100.0,
            };
            length = if capped { length.min(1.0) } else { length };
            continue;
        };
        let width = high.length - low.length;
        if width <= NARROWEST_BRACKET[0] * high.length || width * relative < NARROWEST_BRACKET[1] {
            break;
        }
        length =
            if width > SLOW_BRACKET * last_width { low.length + width / 2.0 } else { between(low, high) };
        last_width = width;
    }
    if high.is_some_and(|high| high.value.is_nan()) {
        return Err(if low.value < start.value - PLUNGE * (1.0 + start.value.abs()) {
            Failure::Unbounded
        } else {
            Failure::Blocked
        });
    }
    let probe = subproblem.try_length(x, low.length);
    let made = if subproblem.trial == x { Move::None } else { Move::Other };
    x.copy_from_slice(&subproblem.trial);
    Ok((probe, made))
}

/// The minimizer of a model that falls straight from `low`, then bends into a parabola through `high`.
fn between(low: Trial, high: Trial) -> f64 {
    let width = high.length - low.length;
    let (excess, rise) = (high.value - low.value - low.slope * width, high.slope - low.slope);
    if !(high.slope > 0.0 && excess.is_finite()) {
        return low.length + width * if low.length == 0.0 { 0.25 } else { 0.5 };
    }
    let bend = if excess > 0.0 { (2.0 * excess / rise).min(width) } else { width };
    (high.length - bend * high.slope / rise)
        .clamp(low.length + BRACKET_MARGIN * width, high.length - BRACKET_MARGIN * width)
}
