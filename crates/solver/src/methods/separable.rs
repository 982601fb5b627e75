//! The predictor–corrector proximal multiplier method for min f(x) + g(z) subject to Ax + Bz = b.
//!
//! γ = 2 gives MMPDG. No distance and ρ = γ = 1 gives the method of Chen and Teboulle.

use super::blocks::Blocks;
use super::{Description, Started, Stepper, shown, single_objective};
use crate::analysis::{Examiner, Guarantee, Quantity, Trend};
use crate::distance::Distance;
use crate::linear;
use crate::problem::Problem;
use crate::run::Run;
use crate::scenario::{RunSpec, Setting};
use crate::subproblem::{Link, Role, Subproblem};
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
    latex,
    theory,
    guarantee: Some(guarantee),
};

struct Separable {
    blocks: Blocks,
    distance: Option<Distance>,
    rho: f64,
    gamma: f64,
}

fn start(problem: &Problem, spec: &RunSpec, first: &mut Step) -> Started {
    let blocks = Blocks::new(problem, spec)?;
    let mut subproblem = Subproblem::new(problem, [single_objective(problem)?]);
    subproblem.terms_with(Role::Equality).for_each(|row| row.link = Link::None);
    let attach = |distance| Distance::attach(distance, problem, &blocks.first, &mut subproblem, first);
    let distance = spec.distance().map(attach).transpose()?;
    first.multipliers = Some(vec![0.0; problem.equalities.len()]);
    Ok((Box::new(Separable { blocks, distance, rho: spec.rho, gamma: spec.gamma }), subproblem))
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
        subproblem.solve(&mut next.x)?;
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

fn latex(run: &Run, k: usize, lambda: f64) -> Vec<String> {
    let spec = run.spec();
    let (next, length) = (k + 1, shown(lambda));
    let distance =
        spec.distance().map_or(String::new(), |_| format!(r" + {}\,d(x, x^{{{k}}})", shown(1.0 / lambda)));
    let (by_x, by_z) = (shown(spec.rho / (2.0 * lambda)), shown(spec.gamma / (2.0 * lambda)));
    vec![
        format!(r"p^{{{next}}} = y^{{{k}}} + {length}\,(Ax^{{{k}}} + Bz^{{{k}}} - b)"),
        format!(
            r"x^{{{next}}} = \arg\min\; f + p^{{{next}}}\!\cdot\! Ax{distance} + {by_x}\lVert x - x^{{{k}}}\rVert^2"
        ),
        format!(
            r"z^{{{next}}} = \arg\min\; g + p^{{{next}}}\!\cdot\! Bz + {by_z}\lVert z - z^{{{k}}}\rVert^2"
        ),
        format!(r"y^{{{next}}} = y^{{{k}}} + {length}\,(Ax^{{{next}}} + Bz^{{{next}}} - b)"),
    ]
}

fn theory(examiner: &mut Examiner) {
    examiner.convex_objective(true);
    examiner.convex_constraints();
    examiner.has_minimizer();
    examiner.parameter_bounded(true);
    examiner.step_bound();
    let (spec, distance) = (examiner.run.spec(), examiner.run.stepper.distance());
    // The proof needs a distance that induces some H₀.
    let has_proof =
        distance.is_none_or(|distance| distance.is_bregman() || spec.distance().is_some_and(|d| d.p == 2.0));
    if let (Some(saddle), Some([first, second]), true) =
        (examiner.solution().cloned(), examiner.run.blocks(), has_proof)
    {
        let target = distance.map(|distance| (distance, distance.step_at(&saddle.x)));
        // H₀(x*, xᵏ) + (ρ/2)‖x* − xᵏ‖² + (γ/2)‖z* − zᵏ‖² + ‖y* − yᵏ‖²/2
        examiner.track(Quantity::SaddleDistance, Trend::NeverRises, |step| {
            let half_square =
                |block: &[usize]| block.iter().map(|&i| (step.x[i] - saddle.x[i]).powi(2) / 2.0).sum::<f64>();
            target.as_ref().map_or(0.0, |(distance, target)| distance.induced(target, step))
                + spec.rho * half_square(&first)
                + spec.gamma * half_square(&second)
                + linear::distance(step.duals(), saddle.duals()).powi(2) / 2.0
        });
    }
    examiner.violation_vanishes();
}

/// λₖ < min(√ρ/(2‖A‖), √γ/(2‖B‖)).
fn guarantee(run: &Run) -> Option<Guarantee> {
    let spec = run.spec();
    let [a, b] = Blocks::new(run.problem(), spec).ok()?.norms();
    Some(Guarantee::on_lambda(run, [0.0, (spec.rho.sqrt() / (2.0 * a)).min(spec.gamma.sqrt() / (2.0 * b))]))
}
