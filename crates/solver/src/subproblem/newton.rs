//! Damped Newton descent on the softened objective, interleaved with updates of the estimates.

use proxlab_problem::linear::{dot, largest, relative_distance};

use super::direction::{Curvature, find_direction};
use super::form::{Failure, Probe, Subproblem};
use super::line_search::search_line;
use super::softening::{
    distortion, gaps_are_within, measure_metric, metric_is_stale, soften, update_estimates,
};
use super::term::{Gaps, Role, SMALL_COORDINATE};
use super::valley::{Heading, follow_valley};

/// After so many iterations, estimates wait for a minimizer, which is slower but sure to converge.
const EAGER_ITERATIONS: usize = 40;
/// A descent that needs more iterations than this is crawling along a valley.
const CRAWLING: usize = 30;
/// Every so many iterations, a descent is asked whether x still moves.
const WATCH: usize = 30;
const MOST_STANDSTILLS: usize = 3;
/// A relative step this short leaves an error of about its square.
const SHORT_STEP: f64 = 1e-11;

/// Says whether an inner iterate is already good enough.
pub(crate) type Enough<'a> = &'a mut dyn FnMut(&[f64]) -> bool;

/// A descent as it was at the last look.
#[derive(Default)]
struct Watch {
    x: Vec<f64>,
    value: f64,
    standstills: usize,
}

impl Watch {
    /// For how many looks in a row x has hardly moved, or the value not at all.
    fn look(&mut self, x: &[f64], here: Probe) -> usize {
        let moved = relative_distance(x, &self.x);
        let is_still = moved <= 1e-5 || moved <= 1e-2 && (self.value - here.value).abs() <= here.noise;
        let standstills = if is_still && !self.x.is_empty() { self.standstills + 1 } else { 0 };
        *self = Self { x: x.to_vec(), value: here.value, standstills };
        standstills
    }
}

/// Moves `x` downhill to a local minimizer, with the outer functions first softened to `level`.
pub(super) fn descend(
    subproblem: &mut Subproblem,
    x: &mut [f64],
    level: f64,
    enough: Enough,
) -> Result<(), Failure> {
    subproblem.activate_terms();
    soften(subproblem, x, level);
    iterate(subproblem, x, enough)?;
    // Far out, or beside a pole, any violation can pass for the rounding error of huge numbers.
    let is_outside = subproblem.terms.iter().any(|term| term.active && term.is_plainly_broken());
    if is_outside { Err(Failure::NotSolved) } else { Ok(()) }
}

fn iterate(subproblem: &mut Subproblem, x: &mut [f64], enough: Enough) -> Result<(), Failure> {
    subproblem.differentiate_terms(x);
    measure_metric(subproblem, x);
    let mut here = subproblem.combine(x);
    let (first_value, mut short_steps) = (here.value, 0);
    let (mut last_size, mut idle, mut overshot) = (f64::INFINITY, 0, false);
    let (mut heading, mut watch) = (Heading::default(), Watch::default());
    for iteration in 0..subproblem.patience {
        if metric_is_stale(subproblem, x) {
            measure_metric(subproblem, x);
            here = subproblem.combine(x);
        }
        if !here.value.is_finite() || crate::budget::is_spent() {
            return Err(Failure::NotSolved);
        }
        subproblem.effort.iterations += 1;
        let curvature = find_direction(subproblem)?;
        let decrease = -dot(&subproblem.gradient, &subproblem.work.step);
        let size =
            largest(x.iter().zip(&subproblem.work.step).map(|(x, d)| d / (SMALL_COORDINATE + x.abs())));
        // An objective that fades away while x marches on, as e⁻ˣ does, has no minimizer: it only underflows.
        if decrease > 0.0 && decrease < 1e-280 && size > 1e-4 && largest(x.iter().copied()) > 1.0 {
            return Err(Failure::NotSolved);
        }
        // Steps that neither shrink nor gain anything are made of rounding error.
        idle = if decrease <= here.noise && size > 0.9 * last_size { idle + 1 } else { idle.max(1) - 1 };
        last_size = size;

        if iteration > 0 && iteration % WATCH == 0 && !is_leaving_an_edge(subproblem, x) {
            let standstills = watch.look(x, here);
            let is_last = standstills == MOST_STANDSTILLS;
            let is_near = decrease <= 1e6 * here.noise || size <= if is_last { 1e-4 } else { 1e-7 };
            // At a cusp, or where rounding errors are more than they seem, neither steps nor gaps vanish.
            let is_over = standstills > 0 || iteration + WATCH >= subproblem.patience && size <= SHORT_STEP;
            // Estimates that have run away make even a huge decrease look like rounding error.
            let is_sane = decrease <= 1e-3 * (1.0 + first_value.abs());
            if is_over && is_near && is_sane && gaps_are_within(subproblem, x, 1e-11) {
                update_estimates(subproblem, false, false);
                return Ok(());
            }
            if is_last {
                return Err(Failure::NotSolved);
            }
        }

        if decrease <= 0.0 || (size <= SHORT_STEP || idle >= 3) && !is_leaving_an_edge(subproblem, x) {
            if curvature == Curvature::Negative && escape_saddle(subproblem, x, &mut here)? {
                continue;
            }
            if size > 1e-7 {
                subproblem.work.step.fill(0.0);
            }
            // Estimates taken beyond a bend that the step did not foresee would send x to and fro across it.
            short_steps += 1;
            if short_steps > 2 && enters_a_bend(subproblem) {
                (here, short_steps) = (take_short_step(subproblem, x, here, true), 0);
                continue;
            }
            match update_estimates(subproblem, true, true) {
                Gaps::Hopeless => return Err(Failure::Infeasible),
                gaps => {
                    here = take_short_step(subproblem, x, here, gaps == Gaps::Open);
                    if gaps != Gaps::Open {
                        return Ok(());
                    }
                }
            }
            continue;
        }

        let radius = if curvature == Curvature::Positive { 1.0 } else { 0.25 };
        // Long steps down an exponential throw the other variables about. A plain step in between settles them.
        let found = search_line(subproblem, x, here, radius, overshot && curvature == Curvature::Positive)?;
        overshot = found.overshot;
        if !found.moved {
            if decrease > 1e6 * here.noise && size > 1e-7 {
                return Err(Failure::NotSolved);
            }
            (idle, last_size) = (3, 0.0);
        }
        here = found.probe;
        subproblem.record(x);
        if enough(x) {
            return Ok(());
        }
        if iteration >= CRAWLING && found.moved && !found.as_predicted {
            follow_valley(subproblem, x, &mut here, &mut heading, iteration);
        }
        let distortion = distortion(subproblem);
        // Where no multipliers exist the estimates grow for ever, and x can only settle while they rest.
        let ready = iteration < EAGER_ITERATIONS
            || decrease <= 1e-2 * distortion && !gaps_are_within(subproblem, x, 1e-13);
        if found.as_predicted && ready && curvature != Curvature::Negative {
            if update_estimates(subproblem, false, decrease <= 3.0 * distortion) == Gaps::Hopeless {
                return Err(Failure::Infeasible);
            }
            let kinked = subproblem.terms.iter().any(|term| term.active && term.function.has_kinks());
            here = if kinked { subproblem.evaluate(x) } else { subproblem.combine(x) };
        }
    }
    Err(Failure::NotSolved)
}

/// Takes Newton's step without a search, unless it would leave the domain.
fn take_short_step(subproblem: &mut Subproblem, x: &mut [f64], here: Probe, goes_on: bool) -> Probe {
    if !goes_on && !subproblem.has_edges() {
        x.iter_mut().zip(&subproblem.work.step).for_each(|(x, d)| *x += d);
        return here;
    }
    let probe = subproblem.try_length(x, 1.0);
    if probe.value.is_finite() {
        x.copy_from_slice(&subproblem.trial);
        return probe;
    }
    subproblem.evaluate(x)
}

/// Whether Newton's step ends where an outer function is far stiffer than where it starts.
fn enters_a_bend(subproblem: &Subproblem) -> bool {
    subproblem.terms.iter().filter(|term| term.active && term.outer.is_softened()).any(|term| {
        let change: f64 =
            term.evaluator.gradient().map(|(i, partial)| partial * subproblem.work.step[i]).sum();
        let ahead = term.outer.respond(term.value - term.shift + change, term.y, term.softness.sigma());
        ahead.curvature > 10.0 * term.response.curvature
    })
}

/// Beside the edge of √x's domain, steps are tiny although the minimizer is far: they grow geometrically.
fn is_leaving_an_edge(subproblem: &mut Subproblem, x: &[f64]) -> bool {
    subproblem.terms.iter_mut().filter(|term| matches!(term.role, Role::Edge { .. })).any(|edge| {
        let room = -edge.evaluator.differentiate(x);
        let gain: f64 =
            edge.evaluator.gradient().map(|(i, partial)| -partial * subproblem.work.step[i]).sum();
        gain > 1e-2 * room + 8.0 * f64::EPSILON * edge.evaluator.magnitude() && room > -1e-300
    })
}

/// From a saddle or a maximum, looks for lower ground along the direction of negative curvature.
fn escape_saddle(subproblem: &mut Subproblem, x: &mut [f64], here: &mut Probe) -> Result<bool, Failure> {
    std::mem::swap(&mut subproblem.work.step, &mut subproblem.work.escape);
    let unit = 1.0 / largest(x.iter().zip(&subproblem.work.step).map(|(x, d)| d / (1.0 + x.abs())));
    for length in [1e-2, -1e-2, 1e-4, -1e-4, 1e-6, -1e-6] {
        let probe = subproblem.try_length(x, length * unit);
        if probe.value < here.value - 10.0 * (here.noise + probe.noise) && probe.sheet == here.sheet {
            x.copy_from_slice(&subproblem.trial);
            *here = probe;
            return Ok(true);
        }
    }
    std::mem::swap(&mut subproblem.work.step, &mut subproblem.work.escape);
    *here = subproblem.evaluate(x);
    find_direction(subproblem).map(|_| false)
}
