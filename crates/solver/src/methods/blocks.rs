//! Splits min f(x) + g(z) subject to Ax + Bz = b into its two blocks.

use proxlab_formula::{Affine, Function, same_name};

use super::description::{Objection, single_objective};
use crate::linear::{dot, spectral_norm};
use crate::problem::Problem;
use crate::refusal::Cause;
use crate::settings::{Setting, Settings};

pub(crate) struct Blocks {
    pub first: Vec<usize>,
    pub second: Vec<usize>,
    /// The rows of Ax + Bz − b.
    rows: Vec<Affine>,
}

impl Blocks {
    pub fn new(problem: &Problem, settings: &Settings) -> Result<Self, Objection> {
        let refuse = |cause| (Setting::FirstBlock, cause);
        let names = &problem.variables;
        if let Some(name) =
            settings.first_block.iter().find(|name| !names.iter().any(|known| same_name(known, name)))
        {
            return Err(refuse(Cause::UnknownVariable(name.chars().take(60).collect())));
        }
        let (first, second): (Vec<usize>, _) = (0..names.len())
            .partition(|&i| settings.first_block.iter().any(|name| same_name(name, &names[i])));
        if first.is_empty() {
            return Err(refuse(Cause::NoneGiven));
        }
        let terms = single_objective(problem)?.terms();
        for part in terms.iter().chain(problem.inequalities.iter().map(|constraint| &constraint.function)) {
            let from = |block: &[usize], part: &Function| {
                part.variables().iter().find(|i| block.contains(i)).map(|&i| names[i].clone())
            };
            if let (Some(first), Some(second)) = (from(&first, part), from(&second, part)) {
                return Err(refuse(Cause::CoupledBlocks { first, second }));
            }
        }
        let rows = problem.equalities.iter().map(|equality| equality.affine.clone()).collect::<Option<_>>();
        Ok(Self { first, second, rows: rows.ok_or((Setting::Method, Cause::NonlinearEquality))? })
    }

    /// y + `length` (Ax + Bz − b).
    pub fn ascend(&self, y: &[f64], length: f64, x: &[f64]) -> Vec<f64> {
        self.rows
            .iter()
            .zip(y)
            .map(|(row, y)| y + length * (dot(&row.coefficients, x) + row.constant))
            .collect()
    }

    /// Adds (Aᵀp, Bᵀp) to `linear`.
    pub fn add_prices(&self, p: &[f64], linear: &mut [f64]) {
        for (row, price) in self.rows.iter().zip(p) {
            linear.iter_mut().zip(&row.coefficients).for_each(|(sum, a)| *sum += price * a);
        }
    }

    /// ‖A‖ and ‖B‖.
    pub fn norms(&self) -> [f64; 2] {
        [&self.first, &self.second].map(|block| {
            let columns = |row: &Affine| block.iter().map(|&i| row.coefficients[i]).collect();
            spectral_norm(&self.rows.iter().map(columns).collect::<Vec<_>>())
        })
    }
}
