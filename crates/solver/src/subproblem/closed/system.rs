//! A quadratic, alone, on an affine set or in a half-plane: linear systems, whose factors are kept between steps.

use proxlab_problem::linear::{Cholesky, add_scaled, dot};

use super::piece::{Model, Piece, Shape, Solution};
use crate::subproblem::structure::Row;
use crate::subproblem::tolerances::*;

pub(super) struct System {
    variables: Vec<usize>,
    /// The Hessian over those variables. Its diagonal comes with each model.
    hessian: Vec<f64>,
    /// Each constraint's term and row.
    planes: Vec<(usize, Row)>,
    one_sided: bool,
    /// The diagonal that `factors` are for.
    diagonal: Vec<f64>,
    factors: Option<Factors>,
}

/// For the Hessian H and the constraints' rows A.
struct Factors {
    hessian: Cholesky,
    /// The columns of H⁻¹Aᵀ.
    responses: Vec<Vec<f64>>,
    /// Of A H⁻¹Aᵀ.
    complement: Cholesky,
}

impl System {
    /// `None` unless the pieces are equalities, or one inequality. `hessian` is over all `n` variables.
    pub fn new(variables: Vec<usize>, hessian: &[f64], n: usize, pieces: Vec<Piece>) -> Option<Self> {
        let (mut planes, mut any_one_sided) = (Vec::new(), false);
        for piece in pieces {
            let Shape::Plane { row, one_sided } = piece.shape else { return None };
            any_one_sided |= one_sided;
            planes.push((piece.term, row));
        }
        (!any_one_sided || planes.len() == 1).then(|| Self {
            hessian: variables
                .iter()
                .flat_map(|i| variables.iter().map(move |j| hessian[i * n + j]))
                .collect(),
            variables,
            planes,
            one_sided: any_one_sided,
            diagonal: Vec::new(),
            factors: None,
        })
    }

    pub fn minimize(&mut self, model: &Model, solution: &mut Solution) -> Option<()> {
        let diagonal = self.variables.iter().map(|&i| model.curvatures[i]);
        if !diagonal.clone().eq(self.diagonal.iter().copied()) {
            self.diagonal = diagonal.collect();
            self.factors = self.factor(model.x.len());
        }
        let factors = self.factors.as_ref()?;
        let mut step: Vec<f64> = self.variables.iter().map(|&i| -model.slopes[i]).collect();
        factors.hessian.solve(&mut step);
        self.shift(&mut solution.x, 1.0, &step);
        if self.planes.is_empty() || self.one_sided && self.planes[0].1.at(&solution.x) <= 0.0 {
            return Some(());
        }
        // The second projection removes the rounding error of a long first one.
        let mut multipliers = vec![0.0; self.planes.len()];
        for _ in 0..2 {
            let mut forces: Vec<f64> = self.planes.iter().map(|(_, row)| row.at(&solution.x)).collect();
            factors.complement.solve(&mut forces);
            for (response, force) in factors.responses.iter().zip(&forces) {
                self.shift(&mut solution.x, -force, response);
            }
            add_scaled(&mut multipliers, 1.0, &forces);
        }
        solution.multipliers.extend(self.planes.iter().map(|(term, _)| *term).zip(multipliers));
        Some(())
    }

    fn shift(&self, x: &mut [f64], length: f64, direction: &[f64]) {
        self.variables.iter().zip(direction).for_each(|(&i, d)| x[i] += length * d);
    }

    fn factor(&self, n: usize) -> Option<Factors> {
        let size = self.variables.len();
        let hessian =
            firm_factors(size, |i, j| if i == j { self.diagonal[i] } else { self.hessian[i * size + j] })?;
        let normal = |(_, row): &(usize, Row)| {
            let mut whole = vec![0.0; n];
            row.add_to(&mut whole, 1.0);
            self.variables.iter().map(|&i| whole[i]).collect()
        };
        let normals: Vec<Vec<f64>> = self.planes.iter().map(normal).collect();
        let mut responses = normals.clone();
        responses.iter_mut().for_each(|response| hessian.solve(response));
        let complement = firm_factors(normals.len(), |i, j| dot(&normals[i], &responses[j]))?;
        Some(Factors { hessian, responses, complement })
    }
}

fn firm_factors(size: usize, entry: impl Fn(usize, usize) -> f64) -> Option<Cholesky> {
    let mut factors = Cholesky::default();
    factors.factor(size, &entry).ok()?;
    (0..size).all(|i| factors.pivot(i) >= LEAST_PIVOT * entry(i, i)).then_some(factors)
}
