//! Alternating proximal steps: xᵏ⁺¹ = prox_g(prox_f(xᵏ)). For two sets these are alternating projections.

use proxlab_problem::linear::{distance, relative_distance};
use proxlab_problem::{Problem, Settings};

use super::description::{Description, Started, Stepper};
use super::halves::{Half, assume_convexity, halves};
use crate::subproblem::Subproblem;
use crate::theorem::{self, Assumption, Course, Examiner, Quantity, Trend};
use crate::trace::{Ending, Step};

pub(super) const DESCRIPTION: Description = Description { start, theory, guarantee: None };

/// A point is fixed if a step moves it by no more than this share of the way there and back, or by rounding error.
const FIXED: f64 = 1e-6;
const ROUNDING: f64 = 1e-10;

struct Alternating {
    f: Half,
    g: Half,
}

fn start(problem: &Problem, settings: &Settings, _: &mut Step) -> Started {
    let ([f, g], whole) = halves(problem, settings, false)?;
    Ok((Box::new(Alternating { f, g }), whole))
}

impl Stepper for Alternating {
    fn advance(
        &mut self,
        whole: &mut Subproblem,
        from: &Step,
        lambda: f64,
        next: &mut Step,
    ) -> Result<(), Ending> {
        next.intermediate = self.f.prox(whole, &from.x, lambda, &from.x)?;
        next.x = self.g.prox(whole, &next.intermediate, lambda, &from.x)?;
        // The two points need not meet in the end, so f's subgradients say nothing of x.
        self.f.withdraw_slopes(whole);
        Ok(())
    }
}

fn theory(examiner: &mut Examiner) {
    let run = examiner.run;
    assume_convexity(examiner);
    if let Some(solution) = examiner.solution().map(|solution| solution.x.clone()) {
        let is_fixed = run.ending == Some(Ending::Converged) || is_fixed_point(&run, &solution) == Some(true);
        examiner.decide(Assumption::SolutionIsFixedPoint, is_fixed);
        if is_fixed {
            examiner
                .track(Quantity::DistanceToSolution, Trend::NeverRises, |step| distance(&step.x, &solution));
        }
    }
    if run.schedule.is_constant() {
        examiner.track(Quantity::StepLength, Trend::NeverRises, |step| {
            if step.k == 0 { f64::NAN } else { step.step_length }
        });
    }
    theorem::residual_vanishes(examiner);
}

fn is_fixed_point(run: &Course, x: &[f64]) -> Option<bool> {
    let (mut from, mut next) = (Step::at(0, x.to_vec()), Step::default());
    let (mut stepper, mut whole) = start(run.problem, run.settings, &mut from).ok()?;
    stepper.advance(&mut whole, &from, run.first_parameter?, &mut next).ok()?;
    // A large λ makes every step short, so its length alone says nothing.
    Some(relative_distance(x, &next.x) <= FIXED * relative_distance(x, &next.intermediate) + ROUNDING)
}
