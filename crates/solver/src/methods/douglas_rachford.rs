//! The Douglas–Rachford method for min f + g. With α = 2 it is the method of Peaceman and Rachford.

use proxlab_problem::linear::{combination, distance};
use proxlab_problem::{Problem, Settings};

use super::description::{Description, Started, Stepper};
use super::halves::{Half, assume_convexity, halves};
use crate::subproblem::Subproblem;
use crate::theorem::{self, Assumption, Course, Examiner, Guarantee, Quantity, Trend};
use crate::trace::{Ending, Step};

pub(super) const DESCRIPTION: Description = Description { start, theory, guarantee: Some(guarantee) };

struct DouglasRachford {
    f: Half,
    g: Half,
    alpha: f64,
}

fn start(problem: &Problem, settings: &Settings, first: &mut Step) -> Started {
    let ([f, g], whole) = halves(problem, settings, false)?;
    (first.w, first.z) = (first.x.clone(), first.x.clone());
    Ok((Box::new(DouglasRachford { f, g, alpha: settings.relaxation }), whole))
}

impl Stepper for DouglasRachford {
    fn advance(
        &mut self,
        whole: &mut Subproblem,
        from: &Step,
        lambda: f64,
        next: &mut Step,
    ) -> Result<(), Ending> {
        // xᵏ⁺¹ = prox_f(wᵏ) and zᵏ⁺¹ = prox_g(2xᵏ⁺¹ − wᵏ)
        next.x = self.f.prox(whole, &from.w, lambda, &from.x)?;
        next.reflected = reflect(&from.w, &next.x);
        next.z = self.g.prox(whole, &next.reflected, lambda, &from.z)?;
        next.reflected_twice = reflect(&next.reflected, &next.z);

        // wᵏ⁺¹ = wᵏ + α (zᵏ⁺¹ − xᵏ⁺¹)
        next.w = combination(&from.w, self.alpha, &combination(&next.z, -1.0, &next.x));
        Ok(())
    }
}

fn reflect(point: &[f64], mirror: &[f64]) -> Vec<f64> {
    point.iter().zip(mirror).map(|(point, mirror)| 2.0 * mirror - point).collect()
}

fn theory(examiner: &mut Examiner) {
    let run = examiner.run;
    assume_convexity(examiner);
    examiner.decide(Assumption::RelaxationBelowTwo, run.settings.relaxation < 2.0);
    // The map from wᵏ to wᵏ⁺¹ is nonexpansive, and is the same map at each step only while λ is.
    if run.schedule.is_constant() {
        if run.ending == Some(Ending::Converged) {
            examiner.track(Quantity::DistanceToFixedPoint, Trend::NeverRises, |step| {
                distance(&step.w, &run.last().w)
            });
        }
        examiner.track(Quantity::FixedPointResidual, Trend::NeverRises, |step| {
            step.k.checked_sub(1).map_or(f64::NAN, |before| distance(&step.w, &run.steps[before].w))
        });
    } else {
        theorem::parameter_bounded(examiner, true);
    }
    theorem::residual_vanishes(examiner);
}

/// α < 2, with any λ.
fn guarantee(run: &Course) -> Option<Guarantee> {
    Some(Guarantee { holds: run.settings.relaxation < 2.0, lambda: None })
}
