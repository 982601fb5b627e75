//! The explicit step: xᵏ⁺¹ = argmin ∇f(wᵏ)·x + g(x) + λₖ d(x, wᵏ), where g holds the terms with kinks.
//!
//! This is gradient descent, projected and proximal gradient, and mirror descent. Accelerated, it is FISTA.

use proxlab_formula::Function;

use super::description::{Description, Objection, Started, Stepper, single_objective, whole_distance};
use crate::distance::Distance;
use crate::linear::{largest, spectral_norm};
use crate::problem::Problem;
use crate::refusal::Cause;
use crate::settings::{DistanceKind, Setting, Settings};
use crate::subproblem::{Subproblem, solve};
use crate::theorem::{self, Course, Examiner, Guarantee};
use crate::trace::{Ending, Step};

pub(super) const DESCRIPTION: Description = Description {
    name: "gradient",
    settings: &[Setting::Lambda, Setting::Distance, Setting::Accelerated, Setting::Schedule],
    optional: &[Setting::Accelerated, Setting::Schedule],
    start,
    theory,
    guarantee: Some(guarantee),
};

struct Gradient {
    distance: Distance,
    accelerated: bool,
}

/// The objective as f + g.
fn split(problem: &Problem) -> Result<[Function; 2], Objection> {
    let terms = single_objective(problem)?.terms();
    Ok([false, true].map(|kinked| {
        Function::sum(terms.iter().filter(|term| term.names_a_kink() == kinked).map(|term| (1.0, term)))
    }))
}

fn start(problem: &Problem, settings: &Settings, first: &mut Step) -> Started {
    let mut subproblem = Subproblem::new(problem, &split(problem)?);
    // f takes part through its gradient alone.
    subproblem.terms[0].weight = 0.0;
    let distance = whole_distance(problem, settings, &mut subproblem, first)?;
    if settings.accelerated {
        if !matches!(distance, Distance::Euclidean { .. }) {
            return Err((Setting::Accelerated, Cause::NeedsEuclidean));
        }
        (first.momentum, first.extrapolated) = (1.0, first.x.clone());
    }
    Ok((Box::new(Gradient { distance, accelerated: settings.accelerated }), subproblem))
}

impl Stepper for Gradient {
    fn advance(
        &mut self,
        subproblem: &mut Subproblem,
        from: &Step,
        lambda: f64,
        next: &mut Step,
    ) -> Result<(), Ending> {
        let w = if self.accelerated { &from.extrapolated } else { &from.x };
        subproblem.recenter(w);
        let f = &mut subproblem.terms[0].evaluator;
        f.sharpen_kinks();
        if f.differentiate(w).is_nan() {
            return Err(Ending::LeftDomain);
        }
        if f.gradient().any(|(_, slope)| slope.is_nan() || slope.abs() > 1e150) {
            return Err(Ending::Diverged);
        }
        f.gradient().for_each(|(i, slope)| subproblem.linear[i] = slope);
        self.distance.pose(subproblem, lambda, w, from);
        solve(subproblem, &mut next.x).map_err(|failure| match Ending::from(failure) {
            // With a Euclidean distance a minimizer exists: it is only out of range.
            Ending::Unbounded if !matches!(self.distance, Distance::Bregman { .. }) => Ending::Diverged,
            other => other,
        })?;
        self.distance.record(subproblem, next);

        if self.accelerated {
            // tₖ₊₁ = (1 + √(1 + 4tₖ²))/2 and wᵏ⁺¹ = xᵏ⁺¹ + ((tₖ − 1)/tₖ₊₁)(xᵏ⁺¹ − xᵏ)
            next.momentum = (1.0 + (1.0 + 4.0 * from.momentum * from.momentum).sqrt()) / 2.0;
            let inertia = (from.momentum - 1.0) / next.momentum;
            next.extrapolated =
                next.x.iter().zip(&from.x).map(|(x, before)| x + inertia * (x - before)).collect();
        }
        Ok(())
    }

    fn distance(&self) -> Option<&Distance> {
        Some(&self.distance)
    }
}

fn theory(examiner: &mut Examiner) {
    theorem::convex_objective(examiner, true);
    theorem::convex_constraints(examiner);
    theorem::has_minimizer(examiner);
    theorem::step_bound(examiner, guarantee(&examiner.run));
    // Inertia gives up both kinds of monotony.
    if let Some(distance) = examiner.run.distance.filter(|_| !examiner.run.settings.accelerated) {
        theorem::objectives_improve(examiner);
        theorem::nears_solution(examiner, distance);
    }
    theorem::residual_vanishes(examiner);
}

/// The step 1/(2λ) must be below 2/L, or 1/L with inertia. L is the largest curvature of f at the iterates.
fn guarantee(run: &Course) -> Option<Guarantee> {
    run.settings.distance.as_ref().filter(|distance| distance.kind == DistanceKind::Euclidean)?;
    let (mut f, n) = (split(run.problem).ok()?[0].evaluator(), run.last().x.len());
    let curvature = |step: &Step| {
        let mut hessian = vec![0.0; n * n];
        f.differentiate(&step.x);
        f.add_hessian(1.0, &mut hessian, n);
        spectral_norm(&hessian.chunks(n).map(<[f64]>::to_vec).collect::<Vec<_>>())
    };
    let lipschitz = largest(run.steps.iter().take(40 / n + 1).chain([run.last()]).map(curvature));
    Some(
        run.lambda_within([
            lipschitz / if run.settings.accelerated { 2.0 + 1e-9 } else { 4.0 },
            f64::INFINITY,
        ]),
    )
}
