//! The proximal-point method with any distance: xᵏ⁺¹ = argmin f(x) + λₖ d(x, xᵏ).
//!
//! Medina (2013) studies it with a distance of order p, and Hernández, Quintana and Quintana (2018) with
//! a Bregman function that changes with k.

use super::{Description, Started, Stepper, sense, shown, single_objective, whole_distance};
use crate::analysis::{Examiner, Guarantee};
use crate::distance::{Distance, Order};
use crate::problem::Problem;
use crate::refusal::Cause;
use crate::run::Run;
use crate::scenario::{DistanceKind, Inner, RunSpec, Setting};
use crate::subproblem::Subproblem;
use crate::trace::{Ending, Step};

pub(super) const DESCRIPTION: Description = Description {
    name: "proximal",
    settings: &[Setting::Lambda, Setting::Distance, Setting::Schedule, Setting::Inner],
    optional: &[Setting::Schedule, Setting::Inner],
    start,
    latex,
    theory,
    guarantee: Some(guarantee),
};

/// How many past values the nonmonotone line search compares with.
const NONMONOTONE_MEMORY: usize = 5;

struct Proximal {
    distance: Distance,
    inner: Inner,
}

fn start(problem: &Problem, spec: &RunSpec, first: &mut Step) -> Started {
    let f = single_objective(problem)?;
    let mut subproblem = Subproblem::new(problem, [f]);
    let distance = whole_distance(problem, spec, &mut subproblem, first)?;
    let is_plain = problem.constraints().next().is_none()
        && !subproblem.terms.iter().any(|term| term.function.has_kinks());
    if spec.inner != Inner::Newton && !is_plain {
        return Err((Setting::Inner, Cause::BfgsNeedsSmooth));
    }
    Ok((Box::new(Proximal { distance, inner: spec.inner }), subproblem))
}

impl Stepper for Proximal {
    fn advance(
        &mut self,
        subproblem: &mut Subproblem,
        from: &Step,
        lambda: f64,
        next: &mut Step,
    ) -> Result<(), Ending> {
        subproblem.recenter(&from.x);
        self.distance.pose(subproblem, lambda, &from.x, from);
        match self.inner {
            Inner::Newton => subproblem.solve(&mut next.x),
            Inner::BfgsArmijo => subproblem.solve_by_bfgs(&mut next.x, 1),
            Inner::BfgsNonmonotone => subproblem.solve_by_bfgs(&mut next.x, NONMONOTONE_MEMORY),
        }?;
        self.distance.record(subproblem, next);
        Ok(())
    }

    fn distance(&self) -> Option<&Distance> {
        Some(&self.distance)
    }
}

fn latex(run: &Run, k: usize, lambda: f64) -> Vec<String> {
    vec![format!(r"x^{{{}}} = \arg\min\; {}f(x) + {}\, d(x, x^{{{k}}})", k + 1, sense(run), shown(lambda))]
}

fn theory(examiner: &mut Examiner) {
    let Some(distance) = examiner.run.stepper.distance() else { return };
    if let Some(order) = medina_order(examiner.run) {
        examiner.quasiconvex_objectives();
        examiner.smooth();
        examiner.order_conditions(order);
    } else {
        examiner.convex_objective(true);
        examiner.bregman_sequence(distance);
    }
    examiner.convex_constraints();
    examiner.has_minimizer();
    examiner.parameter_bounded(false);
    examiner.objectives_improve();
    examiner.nears_solution(distance);
    examiner.residual_vanishes();
}

fn medina_order(run: &Run) -> Option<Order> {
    run.spec().distance().filter(|distance| distance.kind == DistanceKind::Homogeneous)?.order()
}

/// p ≥ 2 and ν ≥ μ φ″(1).
fn guarantee(run: &Run) -> Option<Guarantee> {
    let Order { kernel, p, mu, nu } = medina_order(run)?;
    Some(Guarantee { holds: p >= 2.0 && nu >= mu * kernel.curvature_at_one(), lambda: None })
}
