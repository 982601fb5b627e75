//! Solves 0 ∈ T(x) + ∂φ(x), where φ is a posed subproblem: a distance, the constraints and a saddle's kinks.
//!
//! This is Newton's method on Robinson's normal map. Each point comes from minimizing φ plus a linear function and
//! a tether, so it is feasible and has a known subgradient of φ. Newton's step brings that subgradient to −T.

use proxlab_problem::linear::{combination, distance, dot, largest, length};
use proxlab_problem::{Operator, VectorField};

use super::tolerances::*;
use crate::sample::blend;
use crate::subproblem::elimination::eliminate;
use crate::subproblem::{Failure, Minimizer, Stiffness, Subproblem};

const NEWTON_STEPS: usize = 60;
/// How many explicit steps come before Newton's method, in each attempt. Where T is not monotone they lead
/// away from the folds at which that method stops.
const EXPLICIT_STEPS: [usize; 3] = [1, 30, 200];
/// The most minimizations in one attempt.
const PATIENCE: usize = 400;
/// Each gains about three digits.
const MOST_ROUNDINGS: usize = 20;

pub(crate) struct Resolvent {
    field: VectorField,
    minimizer: Minimizer,
    /// The diagonal quadratic of φ, as it was posed.
    linear: Vec<f64>,
    proximity: Vec<f64>,
    /// The weights of the tether Σ (xᵢ − uᵢ)².
    tether: Vec<f64>,
    solves_left: usize,
}

struct Point {
    x: Vec<f64>,
    /// T(x)
    value: Vec<f64>,
    /// T(x) plus the subgradient of φ.
    error: Vec<f64>,
    /// The length of the error.
    size: f64,
}

impl Resolvent {
    pub fn new(operator: &Operator) -> Self {
        Self {
            field: operator.single_valued(),
            minimizer: Minimizer::default(),
            linear: Vec::new(),
            proximity: Vec::new(),
            tether: Vec::new(),
            solves_left: 0,
        }
    }

    /// Moves `x` to the solution, at which `phi` is left solved.
    ///
    /// A kink that joins the players, as in y|x|, makes T jump. It is rounded, and its subgradient is corrected
    /// until the rounding changes nothing, as the subproblem solver does.
    pub fn solve(&mut self, phi: &mut Subproblem, x: &mut [f64]) -> Result<(), Failure> {
        if !self.field.jumps() {
            return self.solve_smooth(phi, x);
        }
        self.field.round_kinks(x);
        for _ in 0..MOST_ROUNDINGS {
            self.solve_smooth(phi, x)?;
            if self.field.update_kinks(x) <= EXACT {
                break;
            }
        }
        Ok(())
    }

    fn solve_smooth(&mut self, phi: &mut Subproblem, x: &mut [f64]) -> Result<(), Failure> {
        self.linear.clone_from(&phi.linear);
        self.proximity.clone_from(&phi.proximity);
        // The path is that of the points here, and not of the minimizations that find them.
        let mut path = phi.path.take();
        let mut outcome = Err(Failure::NotSolved);
        for explicit_steps in EXPLICIT_STEPS {
            path.iter_mut().for_each(|path| *path = vec![x.to_vec()]);
            self.solves_left = PATIENCE;
            outcome = self.attempt(phi, x, explicit_steps, &mut path);
            if !matches!(outcome, Err(Failure::NotSolved)) {
                break;
            }
        }
        phi.path = path;
        phi.linear.clone_from(&self.linear);
        phi.proximity.clone_from(&self.proximity);
        outcome.map(|found| x.copy_from_slice(&found))
    }

    fn attempt(
        &mut self,
        phi: &mut Subproblem,
        start: &[f64],
        explicit_steps: usize,
        path: &mut Option<Vec<Vec<f64>>>,
    ) -> Result<Vec<f64>, Failure> {
        let mut here = self.step_explicitly(phi, start)?;
        for _ in 1..explicit_steps {
            here = self.step_explicitly(phi, &here.x)?;
        }
        let mut size_before = f64::INFINITY;
        for _ in 0..NEWTON_STEPS {
            path.iter_mut().for_each(|path| path.push(here.x.clone()));
            let jacobian = self.linearize(&here.x);
            let scales = self.scales(&here, &phi.center);
            let is_close = largest(here.error.iter().copied())
                <= CLOSE * largest(scales.iter().copied()) + self.field.rounding(&here.x);
            let is_exact = here.error.iter().zip(&scales).all(|(error, scale)| error.abs() <= EXACT * scale);
            if is_exact || is_close && here.size > 0.5 * size_before {
                return Ok(here.x);
            }
            size_before = here.size;
            phi.effort.iterations += 1;
            here = self.step_by_newton(phi, &here, &jacobian, is_close).ok_or(Failure::NotSolved)?;
        }
        Err(Failure::NotSolved)
    }

    /// T's derivative at `x`, to which it fits the tether.
    fn linearize(&mut self, x: &[f64]) -> Vec<f64> {
        let (n, jacobian) = (x.len(), self.field.jacobian(x));
        let weight =
            |i: usize| (0..n).map(|j| jacobian[i * n + j].abs() + jacobian[j * n + i].abs()).sum::<f64>();
        self.tether.clear();
        self.tether.extend((0..n).map(|i| (weight(i) / 4.0).min(LARGEST_WEIGHT)));
        jacobian
    }

    /// The size of the numbers that make each entry of the error.
    fn scales(&self, here: &Point, center: &[f64]) -> Vec<f64> {
        let n = center.len();
        let reach = largest(here.x.iter().chain(center).copied());
        (0..n).map(|i| here.value[i].abs() + 4.0 * self.tether[i] * reach).collect()
    }

    /// Minimizes φ(x) + slopes·x plus the tether around `anchor`, from the point `near`.
    fn minimize(
        &mut self,
        phi: &mut Subproblem,
        [near, anchor, slopes]: [&[f64]; 3],
    ) -> Result<Point, Failure> {
        self.solves_left = self.solves_left.checked_sub(1).ok_or(Failure::NotSolved)?;
        for (i, tether) in self.tether.iter().enumerate() {
            phi.proximity[i] = self.proximity[i] + tether;
            phi.linear[i] = self.linear[i] + slopes[i] - 2.0 * tether * (anchor[i] - phi.center[i]);
        }
        let mut x = near.to_vec();
        self.minimizer.solve(phi, &mut x)?;
        phi.effort.values += 1;
        let value = self.field.at(&x);
        let error: Vec<f64> =
            (0..x.len()).map(|i| value[i] - slopes[i] - 2.0 * self.tether[i] * (x[i] - anchor[i])).collect();
        let is_finite = error.iter().all(|error| error.is_finite());
        let size = if is_finite { length(error.iter().copied()) } else { f64::INFINITY };
        Ok(Point { x, value, error, size })
    }

    /// A step with T held at its value at `x`, shortened until T changes little along it.
    fn step_explicitly(&mut self, phi: &mut Subproblem, x: &[f64]) -> Result<Point, Failure> {
        self.linearize(x);
        let value = self.field.at(x);
        let pull = length(value.iter().copied());
        for _ in 0..30 {
            let tether = largest(self.tether.iter().copied());
            match self.minimize(phi, [x, x, &value]) {
                Ok(next) if next.size <= pull + 8.0 * tether * distance(x, &next.x) => return Ok(next),
                Ok(_) | Err(Failure::Unbounded) => {}
                Err(failure) => return Err(failure),
            }
            let least = LEAST_WEIGHT * (pull + LEAST_WEIGHT) / (1.0 + largest(x.iter().copied()));
            self.tether.iter_mut().for_each(|tether| *tether = (10.0 * *tether).max(least));
        }
        Err(Failure::NotSolved)
    }

    fn step_by_newton(
        &mut self,
        phi: &mut Subproblem,
        here: &Point,
        jacobian: &[f64],
        is_close: bool,
    ) -> Option<Point> {
        let step = self.direction(phi, here, jacobian)?;
        let slopes = combination(&here.value, -1.0, &here.error);
        let predicted: Vec<f64> = jacobian
            .chunks(step.len())
            .zip(&here.value)
            .map(|(row, value)| value + dot(row, &step))
            .collect();
        let mut part = 1.0;
        while part > SHORTEST_TRIAL {
            let (anchor, slopes) = (combination(&here.x, part, &step), blend(&slopes, &predicted, part));
            // A short step may lose a little: it crosses the bend at which the active constraints change.
            let allowed = if part < SHORT_TRIAL { 1.0 + SHORT_TRIAL } else { 1.0 - SHORT_TRIAL * part };
            match self.minimize(phi, [&here.x, &anchor, &slopes]) {
                Ok(next) if next.size <= allowed * here.size || is_close && next.size.is_finite() => {
                    return Some(next);
                }
                _ => part *= if part > SHORT_TRIAL { 0.4 } else { 0.1 },
            }
        }
        None
    }

    /// Newton's equations have a further row and column for each wall, which may be infinitely stiff.
    fn direction(&self, phi: &mut Subproblem, here: &Point, jacobian: &[f64]) -> Option<Vec<f64>> {
        let Stiffness { hessian, walls } = Stiffness::at(phi, &here.x);
        let (n, size) = (here.x.len(), here.x.len() + walls.len());
        let mut matrix = vec![0.0; size * size];
        for i in 0..n {
            (0..n).for_each(|j| matrix[i * size + j] = jacobian[i * n + j] + hessian[i * n + j]);
            // The trace of a tether keeps the matrix regular where a Bregman function is flat.
            matrix[i * size + i] +=
                if self.proximity[i] > 0.0 { 2.0 * self.proximity[i] } else { RIDGES[0] * self.tether[i] };
        }
        let scale = largest(self.tether.iter().chain(&self.proximity).copied()).max(LEAST_SCALE);
        for (row, (normal, compliance)) in (n..).zip(&walls) {
            let factor = scale / largest(normal.iter().copied());
            for (i, slope) in normal.iter().enumerate() {
                (matrix[row * size + i], matrix[i * size + row]) = (factor * slope, factor * slope);
            }
            // Walls that depend on one another would make it singular.
            matrix[row * size + row] = -(factor * factor * compliance).max(RIDGES[1] * scale);
        }
        let mut step: Vec<f64> = here.error.iter().map(|error| -error).collect();
        step.resize(size, 0.0);
        eliminate(&mut matrix, &mut step)?;
        step.truncate(n);
        Some(step)
    }
}
