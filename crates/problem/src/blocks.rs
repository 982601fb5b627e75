//! Splits min f(x) + g(z) subject to Ax + Bz = b into its two blocks.

use proxlab_formula::{Affine, Function, same_name};

use crate::linear::{combination, connected_groups, dot, spectral_norm};
use crate::problem::Problem;
use crate::refusal::{Cause, Objection};
use crate::settings::setting::Setting;

pub struct Blocks {
    pub first: Vec<usize>,
    pub second: Vec<usize>,
    /// The rows of Ax + Bz − b.
    rows: Vec<Affine>,
}

impl Blocks {
    pub fn new(problem: &Problem, first_block: &[String]) -> Result<Self, Objection> {
        let refuse = |cause| (Setting::FirstBlock, cause);
        let names = &problem.variables;
        if let Some(name) = first_block.iter().find(|name| !names.iter().any(|known| same_name(known, name)))
        {
            return Err(refuse(Cause::UnknownVariable(name.chars().take(60).collect())));
        }
        let (first, second): (Vec<usize>, _) =
            (0..names.len()).partition(|&i| first_block.iter().any(|name| same_name(name, &names[i])));
        if first.is_empty() {
            return Err(refuse(Cause::NoneGiven));
        }
        let terms = problem.sole_cost()?.terms();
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

    /// The first block of a problem that is written in this form: linear equalities, which alone join its blocks.
    pub fn find(problem: &Problem) -> Option<Vec<String>> {
        let names = &problem.variables;
        problem.equalities.first()?;
        // A term as written, such as ‖x‖₁, keeps its variables together.
        let terms = problem.terms(0);
        let inequalities = problem.inequalities.iter().map(|constraint| &constraint.function);
        let together = terms.iter().map(|term| &term.function).chain(inequalities).map(Function::variables);
        let pairs = together.flat_map(|variables| variables.windows(2).map(|pair| [pair[0], pair[1]]));
        let groups = connected_groups(names.len(), pairs);
        // The x's against the z's, where the names tell them apart, and else one half against the other.
        let stem = |i: usize| names[i].trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        let mut first: Vec<_> =
            groups.iter().filter(|group| group.iter().any(|&i| stem(i) == stem(0))).collect();
        if first.len() == groups.len() {
            first.truncate(groups.len().div_ceil(2));
        }
        let first: Vec<String> = (0..names.len())
            .filter(|i| first.iter().any(|group| group.contains(i)))
            .map(|i| names[i].clone())
            .collect();
        (groups.len() > 1 && Self::new(problem, &first).is_ok()).then_some(first)
    }

    /// f and g.
    pub fn objectives(&self, problem: &Problem) -> [Function; 2] {
        let terms = problem.objectives[0].cost.terms();
        [&self.first, &self.second].map(|block| {
            let is_own = |term: &&Function| term.variables().iter().any(|i| block.contains(i));
            Function::sum(terms.iter().filter(is_own).map(|term| (1.0, term)))
        })
    }

    /// Ax + Bz − b
    pub fn gaps(&self, x: &[f64]) -> impl Iterator<Item = f64> + Clone {
        self.rows.iter().map(|row| dot(&row.coefficients, x) + row.constant)
    }

    /// y + `length` (Ax + Bz − b).
    pub fn ascend(&self, y: &[f64], length: f64, x: &[f64]) -> Vec<f64> {
        combination(y, length, &self.gaps(x).collect::<Vec<_>>())
    }

    /// B times the move of the second block.
    pub fn change_by_second(&self, from: &[f64], to: &[f64]) -> Vec<f64> {
        let change =
            |row: &Affine| self.second.iter().map(|&i| row.coefficients[i] * (to[i] - from[i])).sum();
        self.rows.iter().map(change).collect()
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
