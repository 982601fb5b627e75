//! The distances d(x, y), and how each enters a subproblem.

pub(crate) mod order;

use order::{Anchor, Positive};
use proxlab_formula::Function;
use proxlab_problem::linear::Cholesky;
use proxlab_problem::{
    Cause, Constraint, DistanceKind, DistanceSpec, Kernel, Order, Problem, Setting, linear,
};
use proxlab_tape::tape::Evaluator;

use crate::subproblem::field::Field;
use crate::subproblem::outer::Outer;
use crate::subproblem::{Role, Subproblem};
use crate::trace::Step;

#[derive(Clone)]
pub enum Distance {
    Euclidean { block: Vec<usize> },
    Bregman { h: Function, at_center: Box<Evaluator>, term: usize },
    Interior { order: Order, walls: Vec<Wall> },
}

/// A linear inequality that an interior distance covers.
#[derive(Clone)]
pub struct Wall {
    term: usize,
    function: Function,
}

impl Distance {
    /// Makes room for the distance over the variables of `block`, and records its state in `start`.
    pub fn attach(
        spec: &DistanceSpec,
        problem: &Problem,
        block: &[usize],
        subproblem: &mut Subproblem,
        start: &mut Step,
    ) -> Result<Self, (Setting, Cause)> {
        match spec.order() {
            Some(order) => Self::interior(order, problem, block, subproblem, start)
                .map_err(|cause| (Setting::Distance, cause)),
            None if spec.kind == DistanceKind::Euclidean => Ok(Self::Euclidean { block: block.to_vec() }),
            None => Self::bregman(&spec.h, problem, block, subproblem, &start.x)
                .map_err(|cause| (Setting::H, cause)),
        }
    }

    fn interior(
        order: Order,
        problem: &Problem,
        block: &[usize],
        subproblem: &mut Subproblem,
        start: &mut Step,
    ) -> Result<Self, Cause> {
        let row = |constraint: &Constraint| {
            let coefficients = &constraint.affine.as_ref()?.coefficients;
            let row: Vec<f64> = block.iter().map(|&i| coefficients[i]).collect();
            row.iter().any(|a| *a != 0.0).then_some(row)
        };
        let (covered, rows): (Vec<usize>, Vec<Vec<f64>>) = problem
            .inequalities
            .iter()
            .enumerate()
            .filter_map(|(i, constraint)| Some((i, row(constraint)?)))
            .unzip();
        if !linear::spans(&rows, block.len()) {
            let bounded = |j: usize| {
                rows.iter().any(|row| row.iter().enumerate().all(|(i, a)| (*a != 0.0) == (i == j)))
            };
            let free = block.iter().enumerate().filter(|(j, _)| !bounded(*j));
            return Err(Cause::NoZone {
                variables: free.map(|(_, &i)| problem.variables[i].clone()).collect(),
            });
        }
        let mut walls = Vec::new();
        for i in covered {
            let Constraint { function, source, .. } = &problem.inequalities[i];
            let slack = -function.value(&start.x);
            if slack <= 0.0 {
                return Err(Cause::StartOutsideZone {
                    constraint: problem.spec().subject_to[*source].clone(),
                });
            }
            start.log_slacks.push(slack.ln());
            walls.push(Wall { term: subproblem.constraint_term(i), function: function.clone() });
        }
        Ok(Self::Interior { order, walls })
    }

    fn bregman(
        text: &str,
        problem: &Problem,
        block: &[usize],
        subproblem: &mut Subproblem,
        start: &[f64],
    ) -> Result<Self, Cause> {
        let h = problem.read_with_step(text, true)?;
        if h.variables().iter().any(|variable| !block.contains(variable)) {
            return Err(Cause::BregmanOutsideBlock);
        }
        let mut at_center = Box::new(h.evaluator());
        if !at_center.differentiate(start).is_finite() {
            return Err(Cause::UndefinedAtStart);
        }
        let n = start.len();
        let mut hessian = vec![0.0; n * n];
        at_center.add_hessian(1.0, &mut hessian, n);
        // Zero curvature is allowed at a point, as x⁴ has at 0, but not the curvature of a concave or linear h.
        let slack = 1e-9 * linear::largest(hessian.iter().copied()) + f64::MIN_POSITIVE;
        let convex = Cholesky::default()
            .factor(n, |i, j| hessian[i * n + j] + if i == j { slack } else { 0.0 })
            .is_ok();
        if !convex || h.affine(n).is_some() {
            return Err(Cause::NotBregman);
        }
        // The zone already keeps x from breaking a constraint that is one of its edges.
        let edges = h.edges();
        subproblem
            .terms_with(Role::Inequality)
            .filter(|term| edges.contains(&term.function))
            .for_each(|term| term.outer = Outer::None);
        let h = h.without_constant();
        Ok(Self::Bregman { term: subproblem.add(&h, Role::Auxiliary), h, at_center })
    }

    /// Adds `weight` d(x, center) to the subproblem, for the step that leaves `from`.
    pub fn pose(&mut self, subproblem: &mut Subproblem, weight: f64, center: &[f64], from: &Step) {
        match self {
            Self::Euclidean { block } => block.iter().for_each(|&i| subproblem.proximity[i] += weight),
            Self::Bregman { at_center, term, .. } => {
                let term = &mut subproblem.terms[*term];
                (term.weight, term.evaluator.step, at_center.step) = (weight, from.k as f64, from.k as f64);
                at_center.differentiate(center);
                at_center.gradient().for_each(|(i, slope)| subproblem.linear[i] -= weight * slope);
            }
            Self::Interior { order, walls } => {
                for (wall, &log) in walls.iter().zip(&from.log_slacks) {
                    subproblem.terms[wall.term].outer =
                        Outer::Slack { anchor: Anchor::new(*order, Positive::from_log(log)), weight };
                }
            }
        }
    }

    /// Keeps what the solved subproblem knows of the slacks.
    pub fn record(&self, subproblem: &Subproblem, next: &mut Step) {
        if let Self::Interior { walls, .. } = self {
            next.log_slacks = walls.iter().map(|wall| subproblem.terms[wall.term].slack.log).collect();
        }
    }

    /// The function d(·, center), as it is in the step that leaves `from`.
    pub fn field(&self, center: &[f64], from: &Step) -> Field {
        let mut field = Field::around(center);
        match self {
            Self::Euclidean { block } => block.iter().for_each(|&i| field.proximity[i] = 1.0),
            Self::Bregman { h, .. } => {
                let mut at_center = h.evaluator();
                at_center.step = from.k as f64;
                field.constant = -at_center.differentiate(center);
                at_center.gradient().for_each(|(i, slope)| field.linear[i] = -slope);
                field.add(h, 1.0, Outer::None, at_center.step);
            }
            Self::Interior { order, walls } => {
                for (wall, &log) in walls.iter().zip(&from.log_slacks) {
                    field.add(
                        &wall.function,
                        0.0,
                        Outer::Slack { anchor: Anchor::new(*order, Positive::from_log(log)), weight: 1.0 },
                        0.0,
                    );
                }
            }
        }
        field
    }

    /// d(to, from) between two iterates, exact even where their slacks have underflowed.
    pub fn between(&self, to: &Step, from: &Step) -> f64 {
        let Self::Interior { order, .. } = self else {
            return self.field(&from.x, from).value(&to.x).abs();
        };
        let term =
            |(&u, &v): (&f64, &f64)| Anchor::new(*order, Positive::from_log(v)).value(Positive::from_log(u));
        to.log_slacks.iter().zip(&from.log_slacks).map(term).sum()
    }

    pub fn depends_on_step(&self) -> bool {
        matches!(self, Self::Bregman { h, .. } if h.depends_on_step())
    }

    /// Whether it is the Bregman distance of some function, so that the three-point identity holds.
    pub fn is_bregman(&self) -> bool {
        let Self::Interior { order, .. } = self else { return true };
        order.nu == 0.0 && matches!((order.kernel, order.p), (Kernel::Entropy, 1.0) | (Kernel::Log, 0.0))
    }

    /// The distance H(to, from) in which the convergence proofs are written.
    pub fn induced(&self, to: &Step, from: &Step) -> f64 {
        match self {
            Self::Interior { order, .. } if order.p == 2.0 => {
                let squares =
                    to.log_slacks.iter().zip(&from.log_slacks).map(|(u, v)| (u.exp() - v.exp()).powi(2));
                (order.nu + order.mu * order.kernel.curvature_at_one()) / 2.0 * squares.sum::<f64>()
            }
            _ => self.between(to, from),
        }
    }

    /// A step that stands at `x`, to measure from or to. Slacks on or past a wall count as tiny.
    pub fn step_at(&self, x: &[f64]) -> Step {
        let walls = if let Self::Interior { walls, .. } = self { walls.as_slice() } else { &[] };
        let log_slacks =
            walls.iter().map(|wall| (-wall.function.value(x)).max(f64::MIN_POSITIVE).ln()).collect();
        Step { x: x.to_vec(), log_slacks, ..Step::default() }
    }
}
