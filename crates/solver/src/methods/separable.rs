//! The predictor–corrector proximal multiplier method for min f(x) + g(z) subject to Ax + Bz = b.
//!
//! γ = 2 gives MMPDG. No distance and ρ = γ = 1 gives the method of Chen and Teboulle.

use super::blocks::Blocks;
use super::description::{Description, Started, Stepper, single_objective};
use crate::distance::Distance;
use crate::linear;
use crate::problem::Problem;
use crate::settings::{Setting, Settings};
use crate::subproblem::{Link, Role, Subproblem, solve};
use crate::theorem::{self, Course, Examiner, Guarantee, Quantity, Trend};
use crate::trace::{Ending, Step};

pub(super) const DESCRIPTION: Description = Description {
    name: "separable",
    settings: &[
        Setting::Lambda,
        Setting::Rho,
        Setting::Gamma,
        Setting::Distance,
        Setting::Schedule,
        Setting::FirstBlock,
    ],
    optional: &[Setting::Distance, Setting::Schedule],
    start,
    theory,
    guarantee: Some(guarantee),
};

struct Separable {
    blocks: Blocks,
    distance: Option<Distance>,
    rho: f64,
    gamma: f64,
}

fn start(problem: &Problem, settings: &Settings, first: &mut Step) -> Started {
    let blocks = Blocks::new(problem, settings)?;
    let mut subproblem = Subproblem::new(problem, [single_objective(problem)?]);
    subproblem.terms_with(Role::Equality).for_each(|row| row.link = Link::None);
    let attach = |distance| Distance::attach(distance, problem, &blocks.first, &mut subproblem, first);
    let distance = settings.distance.as_ref().map(attach).transpose()?;
    first.multipliers = Some(vec![0.0; problem.equalities.len()]);
    Ok((Box::new(Separable { blocks, distance, rho: settings.rho, gamma: settings.gamma }), subproblem))
}

impl Stepper for Separable {
    fn advance(
        &mut self,
        subproblem: &mut Subproblem,
        from: &Step,
        lambda: f64,
        next: &mut Step,
    ) -> Result<(), Ending> {
        // pᵏ⁺¹ = yᵏ + λₖ (Axᵏ + Bzᵏ − b)
        next.predictor = self.blocks.ascend(from.duals(), lambda, &from.x);

        // xᵏ⁺¹ = argmin f(x) + pᵏ⁺¹·Ax + (1/λₖ) [ d₀(x, xᵏ) + (ρ/2)‖x − xᵏ‖² ]
        // zᵏ⁺¹ = argmin g(z) + pᵏ⁺¹·Bz + (γ/(2λₖ)) ‖z − zᵏ‖²
        // They share no variable, so minimizing their sum solves both.
        subproblem.recenter(&from.x);
        self.blocks.add_prices(&next.predictor, &mut subproblem.linear);
        self.blocks.first.iter().for_each(|&i| subproblem.proximity[i] = self.rho / (2.0 * lambda));
        self.blocks.second.iter().for_each(|&i| subproblem.proximity[i] = self.gamma / (2.0 * lambda));
        if let Some(distance) = &mut self.distance {
            distance.pose(subproblem, 1.0 / lambda, &from.x, from);
        }
        solve(subproblem, &mut next.x)?;
        if let Some(distance) = &self.distance {
            distance.record(subproblem, next);
        }

        // yᵏ⁺¹ = yᵏ + λₖ (Axᵏ⁺¹ + Bzᵏ⁺¹ − b)
        let y = self.blocks.ascend(from.duals(), lambda, &next.x);
        subproblem.terms_with(Role::Equality).zip(&y).for_each(|(row, y)| row.dual = *y);
        next.multipliers = Some(y);
        Ok(())
    }

    fn distance(&self) -> Option<&Distance> {
        self.distance.as_ref()
    }
}

fn theory(examiner: &mut Examiner) {
    theorem::convex_objective(examiner, true);
    theorem::convex_constraints(examiner);
    theorem::has_minimizer(examiner);
    theorem::parameter_bounded(examiner, true);
    theorem::step_bound(examiner, guarantee(&examiner.run));
    let (settings, distance) = (examiner.run.settings, examiner.run.distance);
    // The proof needs a distance that induces some H₀.
    let has_proof = distance.is_none_or(|distance| {
        distance.is_bregman() || settings.distance.as_ref().is_some_and(|d| d.p == 2.0)
    });
    if let (Some(saddle), Ok(Blocks { first, second, .. }), true) =
        (examiner.solution().cloned(), Blocks::new(examiner.run.problem, settings), has_proof)
    {
        let target = distance.map(|distance| (distance, distance.step_at(&saddle.x)));
        // H₀(x*, xᵏ) + (ρ/2)‖x* − xᵏ‖² + (γ/2)‖z* − zᵏ‖² + ‖y* − yᵏ‖²/2
        examiner.track(Quantity::SaddleDistance, Trend::NeverRises, |step| {
            let half_square =
                |block: &[usize]| block.iter().map(|&i| (step.x[i] - saddle.x[i]).powi(2) / 2.0).sum::<f64>();
            target.as_ref().map_or(0.0, |(distance, target)| distance.induced(target, step))
                + settings.rho * half_square(&first)
                + settings.gamma * half_square(&second)
                + linear::distance(step.duals(), saddle.duals()).powi(2) / 2.0
        });
    }
    theorem::violation_vanishes(examiner);
}

/// λₖ < min(√ρ/(2‖A‖), √γ/(2‖B‖)).
fn guarantee(run: &Course) -> Option<Guarantee> {
    let settings = run.settings;
    let [a, b] = Blocks::new(run.problem, settings).ok()?.norms();
    Some(run.lambda_within([0.0, (settings.rho.sqrt() / (2.0 * a)).min(settings.gamma.sqrt() / (2.0 * b))]))
}
