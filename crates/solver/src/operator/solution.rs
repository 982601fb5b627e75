//! How far a point is from solving 0 ∈ T(x) + N_C(x), and the search for one that does.

use proxlab_problem::linear::{largest, relative_distance};
use proxlab_problem::{Operator, Problem, VectorField};

use super::resolvent::Resolvent;
use super::tolerances::*;
use crate::subproblem::{Minimizer, Subproblem};

/// A solution this near, relative to x, is the one that a run has found.
const NEAR: f64 = 1e-2;

/// Measures ‖x − P_C(x − T(x))‖ in the largest entry. With a saddle's kinks, their proximal map stands for P_C.
/// Where T itself jumps, no one value of it will do, and the resolvent's step with λ = ½ is measured.
pub(crate) struct Residual {
    field: VectorField,
    resolvent: Option<Resolvent>,
    /// `None` where the projection changes nothing.
    projection: Option<(Subproblem, Minimizer)>,
}

impl Residual {
    pub fn new(problem: &Problem, operator: &Operator) -> Self {
        let field = operator.single_valued();
        let projects = problem.constraints().next().is_some() || operator.kinked.has_kinks() || field.jumps();
        let projection =
            projects.then(|| (Subproblem::new(problem, [&operator.kinked]), Minimizer::default()));
        Self { resolvent: field.jumps().then(|| Resolvent::new(operator)), field, projection }
    }

    /// It is not finite where T is not. Where the projection fails, T's own size stands in.
    pub fn at(&mut self, x: &[f64]) -> f64 {
        let value = self.field.at(x);
        if let Some(bad) = value.iter().find(|entry| !entry.is_finite()) {
            return bad.abs();
        }
        if let Some((subproblem, minimizer)) = &mut self.projection {
            let mut projected = x.to_vec();
            subproblem.recenter(x);
            subproblem.proximity.fill(0.5);
            let solved = match &mut self.resolvent {
                Some(resolvent) => resolvent.solve(subproblem, &mut projected),
                None => {
                    subproblem.linear.clone_from(&value);
                    minimizer.solve(subproblem, &mut projected)
                }
            };
            if solved.is_ok() {
                return largest(x.iter().zip(&projected).map(|(x, projected)| x - projected));
            }
        }
        largest(value)
    }
}

/// How steep T is at `x` in each variable, with its size over that of x standing in where it is flat.
fn steepness(operator: &Operator, x: &[f64]) -> Vec<f64> {
    let mut field = operator.single_valued();
    let (value, jacobian) = (field.at(x), field.jacobian(x));
    let of_row =
        |(i, row): (usize, &[f64])| largest(row.iter().copied()) + value[i].abs() / (1.0 + x[i].abs());
    jacobian.chunks(x.len()).enumerate().map(of_row).collect()
}

/// A proximal step from `x` whose λ is `part` of T's own steepness.
fn long_step(problem: &Problem, operator: &Operator, x: &[f64], part: f64) -> Option<Vec<f64>> {
    let steepness = steepness(operator, x);
    let usual = Some(largest(steepness.iter().copied())).filter(|most| *most > 0.0).unwrap_or(1.0);
    let (mut phi, mut next) = (Subproblem::new(problem, [&operator.kinked]), x.to_vec());
    phi.recenter(x);
    phi.proximity = steepness.iter().map(|&own| part * if own > 0.0 { own } else { usual }).collect();
    Resolvent::new(operator).solve(&mut phi, &mut next).ok().map(|()| next)
}

/// The solution beside `x`, if its `residual` is within `tolerance` or is rounding error.
///
/// A small residual alone proves nothing: eˣ has no zero. But no proximal step goes farther than the nearest
/// solution lies, while without a solution the steps grow without bound as λ falls.
pub(crate) fn solution_near(problem: &Problem, x: &[f64], residual: f64, tolerance: f64) -> Option<Vec<f64>> {
    let operator = problem.operator.as_ref()?;
    let rounding = || RESIDUAL_ROUNDING * largest(steepness(operator, x)) * largest(x.iter().copied());
    if residual > tolerance && residual > rounding() {
        return None;
    }
    let next = CONFIRMING_STEPS.into_iter().find_map(|part| long_step(problem, operator, x, part))?;
    (relative_distance(x, &next) <= NEAR).then_some(next)
}

/// A solution that long proximal steps reach from `x`.
pub(crate) fn find_solution(problem: &Problem, x: &[f64]) -> Option<Vec<f64>> {
    let operator = problem.operator.as_ref()?;
    let (mut x, far) = (x.to_vec(), SEEKING_REACH * (1.0 + largest(x.iter().copied())));
    for _ in 0..40 {
        let next =
            long_step(problem, operator, &x, SEEKING_STEP).filter(|x| largest(x.iter().copied()) < far)?;
        if relative_distance(&std::mem::replace(&mut x, next), &x) < SEEKING_MOVE {
            break;
        }
    }
    solution_near(problem, &x, Residual::new(problem, operator).at(&x), FOUND)
}
