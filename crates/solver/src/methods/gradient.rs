//! The explicit step: xᵏ⁺¹ = argmin ∇f(wᵏ)·x + g(x) + λₖ d(x, wᵏ), where g holds the terms with kinks.
//!
//! This is gradient descent, projected and proximal gradient, and mirror descent. Accelerated, it is FISTA.

use proxlab_formula::Function;

use super::{Description, Objection, Started, Stepper, sense, shown, single_objective, whole_distance};
use crate::analysis::{Examiner, Guarantee};
use crate::distance::Distance;
use crate::linear::{largest, spectral_norm};
use crate::problem::Problem;
use crate::refusal::Cause;
use crate::run::Run;
use crate::scenario::{DistanceKind, RunSpec, Setting};
use crate::subproblem::Subproblem;
use crate::trace::{Ending, Step};

pub(super) const DESCRIPTION: Description = Description {
    name: "gradient",
    settings: &[Setting::Lambda, Setting::Distance, Setting::Accelerated, Setting::Schedule],
    optional: &[Setting::Accelerated, Setting::Schedule],
    start,
    latex,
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

fn start(problem: &Problem, spec: &RunSpec, first: &mut Step) -> Started {
    let mut subproblem = Subproblem::new(problem, &split(problem)?);
    // f takes part through its gradient alone.
    subproblem.terms[0].weight = 0.0;
    let distance = whole_distance(problem, spec, &mut subproblem, first)?;
    if spec.accelerated {
        if !matches!(distance, Distance::Euclidean { .. }) {
            return Err((Setting::Accelerated, Cause::NeedsEuclidean));
        }
        (first.momentum, first.extrapolated) = (1.0, first.x.clone());
    }
    Ok((Box::new(Gradient { distance, accelerated: spec.accelerated }), subproblem))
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
        subproblem.solve(&mut next.x).map_err(|failure| match Ending::from(failure) {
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

fn latex(run: &Run, k: usize, lambda: f64) -> Vec<String> {
    let spec = run.spec();
    let (next, w) = (k + 1, format!("{}^{{{k}}}", if spec.accelerated { 'w' } else { 'x' }));
    let g = if run.problem().objectives[0].cost.names_a_kink() { " + g(x)" } else { "" };
    let step = format!(
        r"x^{{{next}}} = \arg\min\; {}\nabla f({w})\!\cdot\! x{g} + {}\, d(x, {w})",
        sense(run),
        shown(lambda)
    );
    let inertia = format!(
        r"w^{{{next}}} = x^{{{next}}} + \tfrac{{t_{{{k}}} - 1}}{{t_{{{next}}}}}(x^{{{next}}} - x^{{{k}}})"
    );
    [step].into_iter().chain(spec.accelerated.then_some(inertia)).collect()
}

fn theory(examiner: &mut Examiner) {
    examiner.convex_objective(true);
    examiner.convex_constraints();
    examiner.has_minimizer();
    examiner.step_bound();
    // Inertia gives up both kinds of monotony.
    if let Some(distance) = examiner.run.stepper.distance().filter(|_| !examiner.run.spec().accelerated) {
        examiner.objectives_improve();
        examiner.nears_solution(distance);
    }
    examiner.residual_vanishes();
}

/// The step 1/(2λ) must be below 2/L, or 1/L with inertia. L is the largest curvature of f at the iterates.
fn guarantee(run: &Run) -> Option<Guarantee> {
    run.spec().distance().filter(|distance| distance.kind == DistanceKind::Euclidean)?;
    let (mut f, n) = (split(run.problem()).ok()?[0].evaluator(), run.last().x.len());
    let curvature = |step: &Step| {
        let mut hessian = vec![0.0; n * n];
        f.differentiate(&step.x);
        f.add_hessian(1.0, &mut hessian, n);
        spectral_norm(&hessian.chunks(n).map(<[f64]>::to_vec).collect::<Vec<_>>())
    };
    let lipschitz = largest(run.steps().iter().take(40 / n + 1).chain([run.last()]).map(curvature));
    Some(Guarantee::on_lambda(
        run,
        [lipschitz / if run.spec().accelerated { 2.0 + 1e-9 } else { 4.0 }, f64::INFINITY],
    ))
}
