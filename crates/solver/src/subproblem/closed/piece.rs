//! The kinks and constraints that closed forms know, and what a closed form is given and finds.

use proxlab_formula::Function;

use crate::subproblem::structure::{Row, Structure};

/// A kink or a constraint, with the subproblem's term that it belongs to.
pub(super) struct Piece {
    pub term: usize,
    pub variables: Vec<usize>,
    pub shape: Shape,
}

pub(super) enum Shape {
    /// `weight` ‖x − center‖
    Cone { center: Vec<f64>, weight: f64 },
    /// ‖x − center‖ ≤ radius, where the constraint as typed has a gradient of length `steepness` on the sphere.
    Ball { center: Vec<f64>, radius: f64, steepness: f64 },
    /// Σ weightᵢ |xᵢ − centerᵢ| ≤ radius
    Diamond { center: Vec<f64>, weights: Vec<f64>, radius: f64 },
    /// row ≤ 0, or row = 0.
    Plane { row: Row, one_sided: bool },
}

impl Piece {
    /// `weight` times the norm of `rows`, if they are distinct variables, shifted and scaled alike.
    pub fn cone(term: usize, weight: f64, rows: &[Row]) -> Option<Self> {
        let scale = rows.first()?.single()?.1.abs();
        let (mut variables, mut center) = (Vec::new(), Vec::new());
        for row in rows {
            let (i, a) = row.single().filter(|(i, a)| a.abs() == scale && !variables.contains(i))?;
            variables.push(i);
            center.push(-row.constant / a + 0.0);
        }
        (weight >= 0.0).then_some(Self {
            term,
            variables,
            shape: Shape::Cone { center, weight: weight * scale },
        })
    }

    pub fn plane(term: usize, row: Row, one_sided: bool) -> Self {
        Self {
            term,
            variables: row.entries().map(|(i, _)| i).collect(),
            shape: Shape::Plane { row, one_sided },
        }
    }

    /// The constraint `function` ≤ 0, if it bounds a norm, a sum of absolute values or a sum of squares with equal weights.
    pub fn ball(term: usize, function: &Function, structure: &Structure, n: usize) -> Option<Self> {
        let depth_at = |variables: &[usize], center: &[f64]| {
            let mut x = vec![0.0; n];
            variables.iter().zip(center).for_each(|(&i, center)| x[i] = *center);
            Some(-function.value(&x)).filter(|depth| *depth > 0.0)
        };
        if structure.norms.len() > 1 {
            let (mut variables, mut center, mut weights) = (Vec::new(), Vec::new(), Vec::new());
            for (weight, rows) in &structure.norms {
                let [row] = &rows[..] else { return None };
                let (i, a) = row.single().filter(|(i, _)| *weight > 0.0 && !variables.contains(i))?;
                variables.push(i);
                center.push(-row.constant / a + 0.0);
                weights.push(weight * a.abs());
            }
            let radius = depth_at(&variables, &center).filter(|_| structure.has_only_norms())?;
            return Some(Self { term, variables, shape: Shape::Diamond { center, weights, radius } });
        }
        if let Some((weight, rows)) = structure.norms.first() {
            let cone =
                Self::cone(term, *weight, rows).filter(|_| *weight > 0.0 && structure.has_only_norms())?;
            let Shape::Cone { center, weight: steepness } = cone.shape else { return None };
            let radius = depth_at(&cone.variables, &center)? / steepness;
            return Some(Self { shape: Shape::Ball { center, radius, steepness }, ..cone });
        }
        let (variables, mut hessian, mut slopes) = (function.variables(), vec![0.0; n * n], vec![0.0; n]);
        structure.add_hessian(&mut hessian, n);
        structure.add_gradient(&vec![0.0; n], &mut slopes);
        let curvature = Some(hessian[variables.first()? * (n + 1)]).filter(|curvature| *curvature > 0.0)?;
        let is_even = |&i: &usize| {
            variables.iter().all(|&j| hessian[i * n + j] == if i == j { curvature } else { 0.0 })
        };
        variables.iter().all(is_even).then_some(())?;
        let center: Vec<f64> = variables.iter().map(|&i| -slopes[i] / curvature + 0.0).collect();
        let radius = (2.0 * depth_at(variables, &center)? / curvature).sqrt();
        let shape = Shape::Ball { center, radius, steepness: curvature * radius };
        Some(Self { term, variables: variables.to_vec(), shape })
    }
}

/// The smooth part of a subproblem, around `x`.
pub(super) struct Model<'a> {
    pub x: &'a [f64],
    pub slopes: &'a [f64],
    /// The Hessian's diagonal.
    pub curvatures: &'a [f64],
}

/// A minimizer, and the forces that hold it there.
#[derive(Default)]
pub(super) struct Solution {
    pub x: Vec<f64>,
    /// A constraint's term, and its multiplier. Those left out are zero.
    pub multipliers: Vec<(usize, f64)>,
    /// A kink's term, a variable, and the subgradient's entry for it.
    pub subgradients: Vec<(usize, usize, f64)>,
}
