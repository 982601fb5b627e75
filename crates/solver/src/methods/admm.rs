//! The alternating direction method of multipliers, for min f(x) + g(z) subject to Ax + Bz = b.

use super::blocks::Blocks;
use super::description::{Description, Started, Stepper, single_objective};
use crate::linear::distance;
use crate::problem::Problem;
use crate::settings::{Setting, Settings};
use crate::subproblem::{Link, Role, Subproblem, solve};
use crate::theorem::{self, Examiner, Quantity, Trend};
use crate::trace::{Ending, Step};

pub(super) const DESCRIPTION: Description = Description {
    name: "admm",
    settings: &[Setting::R, Setting::FirstBlock],
    optional: &[],
    start,
    theory,
    guarantee: None,
};

struct Admm {
    blocks: Blocks,
}

fn start(problem: &Problem, settings: &Settings, first: &mut Step) -> Started {
    let blocks = Blocks::new(problem, settings)?;
    first.multipliers = Some(vec![0.0; problem.equalities.len()]);
    Ok((Box::new(Admm { blocks }), Subproblem::new(problem, [single_objective(problem)?])))
}

impl Stepper for Admm {
    fn advance(
        &mut self,
        subproblem: &mut Subproblem,
        from: &Step,
        r: f64,
        next: &mut Step,
    ) -> Result<(), Ending> {
        // Minimize f + g + y·(Ax + Bz − b) + ‖Ax + Bz − b‖²/(2r) over x, then over z.
        for (row, &multiplier) in subproblem.terms_with(Role::Equality).zip(from.duals()) {
            row.link = Link::Quadratic { multiplier, r, one_sided: false };
        }
        for block in [&self.blocks.first, &self.blocks.second].into_iter().filter(|block| !block.is_empty()) {
            subproblem.free.clone_from(block);
            solve(subproblem, &mut next.x)?;
        }

        // y ← y + (Ax + Bz − b)/r
        let y = self.blocks.ascend(from.duals(), 1.0 / r, &next.x);
        subproblem.terms_with(Role::Equality).zip(&y).for_each(|(row, y)| row.dual = *y);
        next.multipliers = Some(y);
        Ok(())
    }
}

fn theory(examiner: &mut Examiner) {
    theorem::convex_objective(examiner, true);
    theorem::convex_constraints(examiner);
    theorem::has_minimizer(examiner);
    let run = examiner.run;
    if let (Some(saddle), Ok(blocks)) = (examiner.solution().cloned(), Blocks::new(run.problem, run.settings))
    {
        // r‖yᵏ − y*‖² + ‖B(zᵏ − z*)‖²/r, which falls from the first step on.
        examiner.track(Quantity::SaddleDistance, Trend::NeverRises, |step| {
            let mut mixed = saddle.x.clone();
            blocks.second.iter().for_each(|&i| mixed[i] = step.x[i]);
            let by_z: f64 =
                blocks.ascend(&vec![0.0; step.duals().len()], 1.0, &mixed).iter().map(|row| row * row).sum();
            if step.k == 0 {
                f64::NAN
            } else {
                run.settings.r * distance(step.duals(), saddle.duals()).powi(2) + by_z / run.settings.r
            }
        });
    }
    theorem::violation_vanishes(examiner);
}
