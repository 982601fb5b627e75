//! Damped Newton descent on the softened objective, interleaved with updates of the estimates.

use std::ops::ControlFlow::{self, Break, Continue};

use proxlab_problem::linear::{dot, largest, relative_distance};

use super::direction::{Curvature, find_direction};
use super::extrapolation::{Trend, extrapolate};
use super::form::{Failure, Probe, Subproblem};
use super::line_search::{Move, search_line};
use super::softening::{
    distortion, gaps_are_within, measure_metric, metric_is_stale, soften, update_estimates,
};
use super::term::Gaps;
use super::tolerances::*;
use crate::budget;

/// After so many iterations, estimates wait for a minimizer, which is slower but sure to converge.
const EAGER_ITERATIONS: usize = 40;
/// A descent that needs more iterations than this is following a narrow curved valley.
const SLOW_ITERATIONS: usize = 30;
/// Every so many iterations a descent is asked whether x still moves, and it fails if x has not so many times.
const CHECKPOINT_EVERY: usize = 30;
const MOST_STANDSTILLS: usize = 3;
/// So many steps that neither shrink nor gain anything are made of rounding error.
const MOST_IDLE_STEPS: usize = 3;
/// After so many short steps, x may be going to and fro across a bend.
const MOST_SHORT_STEPS: usize = 2;

/// Says whether an inner iterate is already good enough.
pub(crate) type Enough<'a> = &'a mut dyn FnMut(&[f64]) -> bool;

/// `Break` once x is the minimizer.
type Progress = Result<ControlFlow<()>, Failure>;

/// Newton's step from the present point. The vector itself is in the subproblem's workspace.
#[derive(Clone, Copy)]
struct NewtonStep {
    curvature: Curvature,
    /// −∇·step
    decrease: f64,
    /// Relative to x.
    size: f64,
}

enum Phase {
    /// x is still far from the minimizer of the softened objective, and moves towards it.
    Descend,
    /// x is at that minimizer, so the estimates move, until the softening no longer matters.
    Tighten,
}

struct Descent<'a> {
    subproblem: &'a mut Subproblem,
    x: &'a mut [f64],
    here: Probe,
    first_value: f64,
    last_size: f64,
    idle_steps: usize,
    short_steps: usize,
    trend: Trend,
    checkpoint: Checkpoint,
}

/// A descent as it was when it was last asked.
#[derive(Default)]
struct Checkpoint {
    x: Vec<f64>,
    value: f64,
    standstills: usize,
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
    Descent::new(subproblem, x).run(enough)?;
    // Far out, or beside a pole, any violation can pass for the rounding error of huge numbers.
    let is_outside = subproblem.terms.iter().any(|term| term.active && term.is_plainly_broken());
    if is_outside { Err(Failure::NotSolved) } else { Ok(()) }
}

impl<'a> Descent<'a> {
    fn new(subproblem: &'a mut Subproblem, x: &'a mut [f64]) -> Self {
        subproblem.differentiate_terms(x);
        measure_metric(subproblem, x);
        let here = subproblem.combine(x);
        Self {
            subproblem,
            x,
            here,
            first_value: here.value,
            last_size: f64::INFINITY,
            idle_steps: 0,
            short_steps: 0,
            trend: Trend::default(),
            checkpoint: Checkpoint::default(),
        }
    }

    fn run(&mut self, enough: Enough) -> Result<(), Failure> {
        for iteration in 0..self.subproblem.most_iterations {
            let step = self.newton_step()?;
            if self.check_standstill(iteration, step)?.is_break() {
                return Ok(());
            }
            let progress = match self.phase(step) {
                Phase::Descend => self.move_downhill(iteration, step, enough)?,
                Phase::Tighten => self.tighten(step)?,
            };
            if progress.is_break() {
                return Ok(());
            }
        }
        Err(Failure::NotSolved)
    }

    fn newton_step(&mut self) -> Result<NewtonStep, Failure> {
        let (subproblem, x) = (&mut *self.subproblem, &*self.x);
        if metric_is_stale(subproblem, x) {
            measure_metric(subproblem, x);
            self.here = subproblem.combine(x);
        }
        if !self.here.value.is_finite() || budget::is_spent() {
            return Err(Failure::NotSolved);
        }
        subproblem.effort.iterations += 1;
        let curvature = find_direction(subproblem)?;
        let decrease = -dot(&subproblem.gradient, &subproblem.work.step);
        let size =
            largest(x.iter().zip(&subproblem.work.step).map(|(x, d)| d / (SMALL_COORDINATE + x.abs())));
        // An objective that fades away while x marches on, as e⁻ˣ does, has no minimizer: it only underflows.
        if decrease > 0.0
            && decrease < UNDERFLOWING
            && size > VISIBLE_STEP
            && largest(x.iter().copied()) > 1.0
        {
            return Err(Failure::NotSolved);
        }
        let is_idle = decrease <= self.here.noise && size > NOT_SHRINKING * self.last_size;
        self.idle_steps = if is_idle { self.idle_steps + 1 } else { self.idle_steps.saturating_sub(1) };
        self.last_size = size;
        Ok(NewtonStep { curvature, decrease, size })
    }

    fn phase(&self, step: NewtonStep) -> Phase {
        let has_settled = step.size <= SHORT_STEP || self.idle_steps >= MOST_IDLE_STEPS;
        if step.decrease <= 0.0 || has_settled { Phase::Tighten } else { Phase::Descend }
    }

    /// At a cusp, or where rounding errors are more than they seem, neither steps nor gaps vanish. So a descent
    /// that stands still ends: well if the constraints hold closely, and else in failure.
    fn check_standstill(
        &mut self,
        iteration: usize,
        NewtonStep { decrease, size, .. }: NewtonStep,
    ) -> Progress {
        let (subproblem, x, here) = (&mut *self.subproblem, &*self.x, self.here);
        if iteration == 0 || !iteration.is_multiple_of(CHECKPOINT_EVERY) {
            return Ok(Continue(()));
        }
        let last = &self.checkpoint;
        let moved = relative_distance(x, &last.x);
        let is_still =
            moved <= STANDSTILL || moved <= LEVEL_DRIFT && (last.value - here.value).abs() <= here.noise;
        let standstills = if is_still && !last.x.is_empty() { last.standstills + 1 } else { 0 };
        self.checkpoint = Checkpoint { x: x.to_vec(), value: here.value, standstills };

        let is_last = standstills == MOST_STANDSTILLS;
        let is_near =
            decrease <= NEAR_NOISE * here.noise || size <= if is_last { VISIBLE_STEP } else { SMALL_STEP };
        let is_over = standstills > 0
            || iteration + CHECKPOINT_EVERY >= subproblem.most_iterations && size <= SHORT_STEP;
        let is_sane = decrease <= SANE_DECREASE * (1.0 + self.first_value.abs());
        if is_over && is_near && is_sane && gaps_are_within(subproblem, x, ACCEPTABLE_GAP) {
            update_estimates(subproblem, false, false);
            return Ok(Break(()));
        }
        if is_last { Err(Failure::NotSolved) } else { Ok(Continue(())) }
    }

    fn tighten(&mut self, step: NewtonStep) -> Progress {
        let (subproblem, x) = (&mut *self.subproblem, &mut *self.x);
        if step.curvature == Curvature::Negative && escape_saddle(subproblem, x, &mut self.here)? {
            return Ok(Continue(()));
        }
        if step.size > SMALL_STEP {
            subproblem.work.step.fill(0.0);
        }
        // Estimates taken beyond a bend that the step did not foresee would send x to and fro across it.
        self.short_steps += 1;
        if self.short_steps > MOST_SHORT_STEPS && enters_a_bend(subproblem) {
            (self.here, self.short_steps) = (take_short_step(subproblem, x, self.here, true), 0);
            return Ok(Continue(()));
        }
        let gaps = update_estimates(subproblem, true, true);
        if gaps == Gaps::Hopeless {
            return Err(Failure::Infeasible);
        }
        self.here = take_short_step(subproblem, x, self.here, gaps == Gaps::Open);
        Ok(if gaps == Gaps::Open { Continue(()) } else { Break(()) })
    }

    fn move_downhill(&mut self, iteration: usize, step: NewtonStep, enough: Enough) -> Progress {
        let (subproblem, x) = (&mut *self.subproblem, &mut *self.x);
        let radius = if step.curvature == Curvature::Positive { 1.0 } else { NONCONVEX_RADIUS };
        let (there, made) = search_line(subproblem, x, self.here, radius, false)?;
        if made == Move::None {
            if step.decrease > NEAR_NOISE * self.here.noise && step.size > SMALL_STEP {
                return Err(Failure::NotSolved);
            }
            (self.idle_steps, self.last_size) = (MOST_IDLE_STEPS, 0.0);
        }
        self.here = there;
        subproblem.record(x);
        if enough(x) {
            return Ok(Break(()));
        }
        match made {
            Move::AsPredicted if step.curvature != Curvature::Negative => {
                self.update_early(iteration, step)?
            }
            Move::Other if iteration >= SLOW_ITERATIONS => {
                extrapolate(subproblem, x, &mut self.here, &mut self.trend, iteration);
            }
            _ => {}
        }
        Ok(Continue(()))
    }

    /// After a step that went as predicted, the estimates need not wait for the minimizer.
    fn update_early(&mut self, iteration: usize, step: NewtonStep) -> Result<(), Failure> {
        let (subproblem, x) = (&mut *self.subproblem, &*self.x);
        let distortion = distortion(subproblem);
        // Where no multipliers exist the estimates grow for ever, and x can only settle while they rest.
        let is_ready = iteration < EAGER_ITERATIONS
            || step.decrease <= DISTORTION_DOMINATES * distortion
                && !gaps_are_within(subproblem, x, NEGLIGIBLE_GAP);
        if !is_ready {
            return Ok(());
        }
        if update_estimates(subproblem, false, step.decrease <= DISTORTION_MATTERS * distortion)
            == Gaps::Hopeless
        {
            return Err(Failure::Infeasible);
        }
        let has_kinks = subproblem.terms.iter().any(|term| term.active && term.function.has_kinks());
        self.here = if has_kinks { subproblem.evaluate(x) } else { subproblem.combine(x) };
        Ok(())
    }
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
        ahead.curvature > BEND_RATIO * term.response.curvature
    })
}

/// From a saddle or a maximum, looks for lower ground along the direction of negative curvature.
fn escape_saddle(subproblem: &mut Subproblem, x: &mut [f64], here: &mut Probe) -> Result<bool, Failure> {
    std::mem::swap(&mut subproblem.work.step, &mut subproblem.work.escape);
    let unit = 1.0 / largest(x.iter().zip(&subproblem.work.step).map(|(x, d)| d / (1.0 + x.abs())));
    for length in SADDLE_PROBES {
        let probe = subproblem.try_length(x, length * unit);
        if probe.value < here.value - CLEAR_OF_NOISE * (here.noise + probe.noise) && probe.sheet == here.sheet
        {
            x.copy_from_slice(&subproblem.trial);
            *here = probe;
            return Ok(true);
        }
    }
    std::mem::swap(&mut subproblem.work.step, &mut subproblem.work.escape);
    *here = subproblem.evaluate(x);
    find_direction(subproblem).map(|_| false)
}
