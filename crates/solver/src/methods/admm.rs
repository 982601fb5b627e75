//! The alternating direction method of multipliers, for min f(x) + g(z) subject to Ax + Bz = b.
//!
//! Without a first block the problem is split into f + g, and the constraint is x − z = 0.

use proxlab_problem::linear::{combination, distance, length};
use proxlab_problem::{Blocks, Problem, Settings};

use super::description::{Description, Started, Stepper};
use super::halves::{Half, assume_convexity, halves};
use crate::subproblem::outer::Outer;
use crate::subproblem::{Minimizer, Role, Subproblem};
use crate::theorem::{self, Examiner, Quantity, Trend};
use crate::trace::{Ending, Step};

pub(super) const DESCRIPTION: Description = Description { start, theory, guarantee: None };

struct OnBlocks {
    blocks: Blocks,
    minimizers: [Minimizer; 2],
}

struct OnSplit {
    f: Half,
    g: Half,
}

fn start(problem: &Problem, settings: &Settings, first: &mut Step) -> Started {
    if settings.first_block.is_empty() {
        let ([f, g], whole) = halves(problem, settings, false)?;
        (first.z, first.multipliers) = (first.x.clone(), Some(vec![0.0; first.x.len()]));
        return Ok((Box::new(OnSplit { f, g }), whole));
    }
    let blocks = Blocks::new(problem, &settings.first_block)?;
    first.multipliers = Some(vec![0.0; problem.equalities.len()]);
    let subproblem = Subproblem::new(problem, &blocks.objectives(problem));
    Ok((Box::new(OnBlocks { blocks, minimizers: Default::default() }), subproblem))
}

impl Stepper for OnBlocks {
    fn advance(
        &mut self,
        subproblem: &mut Subproblem,
        from: &Step,
        r: f64,
        next: &mut Step,
    ) -> Result<(), Ending> {
        // Minimize f + g + y·(Ax + Bz − b) + ‖Ax + Bz − b‖²/(2r) over x, then over z.
        for (row, &multiplier) in subproblem.terms_with(Role::Equality).zip(from.duals()) {
            row.outer = Outer::Quadratic { multiplier, r, one_sided: false };
        }
        for (block, minimizer) in
            [&self.blocks.first, &self.blocks.second].into_iter().zip(&mut self.minimizers)
        {
            if !block.is_empty() {
                subproblem.free.clone_from(block);
                minimizer.solve(subproblem, &mut next.x)?;
            }
        }

        // y ← y + (Ax + Bz − b)/r
        let y = self.blocks.ascend(from.duals(), 1.0 / r, &next.x);
        subproblem.terms_with(Role::Equality).zip(&y).for_each(|(row, y)| row.dual = *y);
        next.multipliers = Some(y);

        // ‖Ax + Bz − b‖ and ‖AᵀB(zᵏ⁺¹ − zᵏ)‖/r
        let mut pull = vec![0.0; next.x.len()];
        self.blocks.add_prices(&self.blocks.change_by_second(&from.x, &next.x), &mut pull);
        next.primal_residual = Some(length(self.blocks.gaps(&next.x)));
        next.dual_residual = Some(length(self.blocks.first.iter().map(|&i| pull[i])) / r);
        Ok(())
    }
}

impl Stepper for OnSplit {
    fn advance(
        &mut self,
        whole: &mut Subproblem,
        from: &Step,
        r: f64,
        next: &mut Step,
    ) -> Result<(), Ending> {
        // xᵏ⁺¹ = prox_f(zᵏ − r yᵏ) and zᵏ⁺¹ = prox_g(xᵏ⁺¹ + r yᵏ), with λ = 1/(2r)
        let (y, lambda) = (from.duals(), 0.5 / r);
        next.x = self.f.prox(whole, &combination(&from.z, -r, y), lambda, &from.x)?;
        next.z = self.g.prox(whole, &combination(&next.x, r, y), lambda, &from.z)?;

        // y ← y + (x − z)/r
        next.multipliers = Some(combination(y, 1.0 / r, &combination(&next.x, -1.0, &next.z)));
        next.primal_residual = Some(distance(&next.x, &next.z));
        next.dual_residual = Some(distance(&next.z, &from.z) / r);
        Ok(())
    }
}

fn theory(examiner: &mut Examiner) {
    let (run, r) = (examiner.run, examiner.run.settings.r);
    let blocks = Blocks::new(run.problem, &run.settings.first_block).ok();
    assume_convexity(examiner);
    if let Some(saddle) = examiner.saddle_point().cloned() {
        // r‖yᵏ − y*‖² + ‖B(zᵏ − z*)‖²/r, which falls from the first step on.
        examiner.track(Quantity::SaddleDistance, Trend::NeverRises, |step| {
            let by_z = match &blocks {
                _ if step.k == 0 => f64::NAN,
                Some(blocks) => length(blocks.change_by_second(&saddle.x, &step.x).into_iter()),
                None => distance(&step.z, &saddle.z),
            };
            r * distance(step.duals(), saddle.duals()).powi(2) + by_z.powi(2) / r
        });
    }
    theorem::violation_vanishes(examiner);
    examiner
        .track(Quantity::PrimalResidual, Trend::Vanishes, |step| step.primal_residual.unwrap_or(f64::NAN));
    examiner.track(Quantity::DualResidual, Trend::Vanishes, |step| step.dual_residual.unwrap_or(f64::NAN));
}
