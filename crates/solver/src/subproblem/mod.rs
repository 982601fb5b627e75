//! The one solver to which every method hands its subproblem. docs/architecture.md explains the approach.
//!
//! A subproblem is: minimize Σ weight·f(x) + ψ(f(x) − shift) over its terms, plus a diagonal quadratic.

mod bfgs;
mod direction;
mod feasible;
mod line_search;
mod link;
mod newton;
mod optimality;
mod rescue;
mod restoration;
mod softening;
mod valley;

pub(crate) use feasible::{nearest_feasible, point_inside, slater_point};
pub(crate) use link::Link;
use link::Response;
use proxlab_formula::{Evaluator, Function};
pub(crate) use restoration::{Reach, Search};

use crate::distance::Positive;
use crate::field::Field;
use crate::problem::Problem;
use crate::trace::Ending;

/// What a term is in the problem itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Objective,
    Inequality,
    Equality,
    /// The edge of another term's domain.
    Edge {
        of: Option<usize>,
    },
    /// Part of the method only.
    Auxiliary,
}

#[derive(Clone)]
pub(crate) struct Term {
    pub function: Function,
    pub evaluator: Evaluator,
    pub role: Role,
    pub weight: f64,
    pub link: Link,
    pub shift: f64,
    /// The link's slope at the solution. It also seeds the next solve.
    pub y: f64,
    /// The term's coefficient in the Lagrangian of the problem itself.
    pub dual: f64,
    /// The slack at the solution, under an interior distance.
    pub slack: Positive,
    /// The variable that this term alone bounds, with its coefficient and the constant.
    bound: Option<(usize, f64, f64)>,
    is_affine: bool,
    /// How steep the function was at the first point measured.
    first_span: Option<f64>,
    /// Whether it takes part in the solve under way.
    active: bool,
    /// f(x) at the last point evaluated.
    value: f64,
    response: Response,
    softness: softening::Softness,
}

impl Term {
    /// The function's value with its kinks sharp.
    pub fn exact_value(&mut self, x: &[f64]) -> f64 {
        if self.function.has_kinks() { self.function.value(x) } else { self.evaluator.value(x) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    Unbounded,
    Infeasible,
    /// Descent ran into the edge of a domain, or into a pole.
    Blocked,
    NotSolved,
}

impl From<Failure> for Ending {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Unbounded => Self::Unbounded,
            Failure::Infeasible => Self::Infeasible,
            Failure::Blocked | Failure::NotSolved => Self::NotSolved,
        }
    }
}

/// Work done since it was last taken.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Effort {
    pub iterations: u32,
    pub values: u32,
    pub gradients: u32,
}

/// The softened objective at one point.
#[derive(Clone, Copy, Debug)]
struct Probe {
    /// NaN where the objective or its gradient is not finite.
    value: f64,
    /// The rounding error to expect in the value.
    noise: f64,
    sheet: u64,
}

#[derive(Clone, Default)]
pub(crate) struct Subproblem {
    pub terms: Vec<Term>,
    /// With `center`: adds linearᵢ (xᵢ − centerᵢ) + proximityᵢ (xᵢ − centerᵢ)².
    pub linear: Vec<f64>,
    pub proximity: Vec<f64>,
    pub center: Vec<f64>,
    /// The variables that may move, in ascending order.
    pub free: Vec<usize>,
    pub effort: Effort,
    /// Collects the inner iterates when set.
    pub path: Option<Vec<Vec<f64>>>,
    /// Where each of the problem's inequalities, and then each equality, stands among the terms.
    constraints: Vec<usize>,
    may_cross_poles: bool,
    /// The most Newton iterations in one descent.
    patience: usize,
    gradient: Vec<f64>,
    /// For each variable, the sum of the sizes of the terms of `gradient`.
    force: Vec<f64>,
    /// For each variable, the largest slope of the objectives in the whole run.
    steepest: Vec<f64>,
    hessian: Vec<f64>,
    work: direction::Workspace,
    metric: softening::Metric,
    /// Copies of x: where the solve began, and the point being tried.
    origin: Vec<f64>,
    trial: Vec<f64>,
}

impl Subproblem {
    pub fn empty(n: usize) -> Self {
        let zeros = || vec![0.0; n];
        Self {
            linear: zeros(),
            proximity: zeros(),
            center: zeros(),
            free: (0..n).collect(),
            gradient: zeros(),
            force: zeros(),
            steepest: zeros(),
            hessian: vec![0.0; n * n],
            work: direction::Workspace::new(n),
            metric: softening::Metric::new(n),
            origin: zeros(),
            trial: zeros(),
            ..Self::default()
        }
    }

    /// The sum of `objectives`, which become the first terms, under the problem's constraints.
    pub fn new<'a>(problem: &Problem, objectives: impl IntoIterator<Item = &'a Function>) -> Self {
        let mut subproblem = Self::empty(problem.variables.len());
        for objective in objectives {
            subproblem.push(objective, Role::Objective);
        }
        for (i, constraint) in problem.constraints().enumerate() {
            let role = if i < problem.inequalities.len() { Role::Inequality } else { Role::Equality };
            let term = subproblem.push(&constraint.function, role);
            subproblem.constraints.push(term);
        }
        (0..subproblem.terms.len()).for_each(|term| subproblem.push_edges(term));
        subproblem
    }

    /// Adds a term, and returns its index.
    pub fn add(&mut self, function: &Function, role: Role) -> usize {
        let term = self.push(function, role);
        self.push_edges(term);
        term
    }

    fn push_edges(&mut self, term: usize) {
        // The edges of the method's own terms are no part of the problem.
        let of = (self.terms[term].role != Role::Auxiliary).then_some(term);
        for edge in self.terms[term].function.edges() {
            if !self
                .terms
                .iter()
                .any(|known| matches!(known.role, Role::Edge { .. }) && known.function == edge)
            {
                self.push(&edge, Role::Edge { of });
            }
        }
    }

    fn push(&mut self, function: &Function, role: Role) -> usize {
        let affine = function.affine(self.center.len());
        let bound = match (&affine, function.variables()) {
            (Some(affine), &[i]) if affine.coefficients[i] != 0.0 => {
                Some((i, affine.coefficients[i], affine.constant))
            }
            _ => None,
        };
        let weight = f64::from(role == Role::Objective);
        self.terms.push(Term {
            function: function.clone(),
            evaluator: function.evaluator(),
            role,
            weight,
            link: match role {
                Role::Inequality => Link::AT_MOST_ZERO,
                Role::Equality => Link::EQUAL_TO_ZERO,
                _ => Link::None,
            },
            shift: 0.0,
            y: 0.0,
            dual: weight,
            slack: Positive::default(),
            bound,
            is_affine: affine.is_some(),
            first_span: None,
            active: false,
            value: 0.0,
            response: Response::default(),
            softness: softening::Softness::default(),
        });
        self.terms.len() - 1
    }

    pub fn inequality_term(&self, index: usize) -> usize {
        self.constraints[index]
    }

    pub fn terms_with(&mut self, role: Role) -> impl Iterator<Item = &mut Term> {
        self.terms.iter_mut().filter(move |term| term.role == role)
    }

    /// Clears the quadratic part, and centres it on `center`.
    pub fn recenter(&mut self, center: &[f64]) {
        self.center.copy_from_slice(center);
        self.linear.fill(0.0);
        self.proximity.fill(0.0);
    }

    /// The objective as posed, without its hard constraints.
    pub fn field(&self) -> Field {
        let mut field = Field::around(&self.center);
        field.linear.clone_from(&self.linear);
        field.proximity.clone_from(&self.proximity);
        for term in &self.terms {
            if term.weight != 0.0 || term.link.is_softened() && !term.link.is_constraint() {
                field.add(&term.function, term.weight, term.link, term.evaluator.step);
            }
        }
        field
    }

    fn activate_terms(&mut self) {
        let all_free = self.free.len() == self.center.len();
        for term in &mut self.terms {
            let moves = all_free || term.function.variables().iter().any(|i| self.free.contains(i));
            term.active = moves && (term.weight != 0.0 || term.link != Link::None);
        }
    }

    fn record(&mut self, x: &[f64]) {
        if let Some(path) = &mut self.path {
            path.push(x.to_vec());
        }
    }

    /// Evaluates the softened objective and its gradient.
    fn evaluate(&mut self, x: &[f64]) -> Probe {
        self.differentiate_terms(x);
        self.combine(x)
    }

    fn differentiate_terms(&mut self, x: &[f64]) {
        self.effort.values += 1;
        self.effort.gradients += 1;
        for term in self.terms.iter_mut().filter(|term| term.active) {
            term.value = term.evaluator.differentiate(x);
        }
    }

    /// Like `evaluate`, where the terms' functions have already been differentiated at `x`.
    fn combine(&mut self, x: &[f64]) -> Probe {
        let (mut value, mut magnitude, mut sheet) = (0.0, 0.0, 0u64);
        for (i, x) in x.iter().enumerate() {
            let (offset, linear) = (x - self.center[i], self.linear[i]);
            let pull = self.proximity[i] * offset;
            value += (linear + pull) * offset;
            self.gradient[i] = linear + 2.0 * pull;
            self.force[i] = linear.abs() + 2.0 * pull.abs();
            magnitude += self.force[i] * (offset.abs() + x.abs());
        }
        for term in self.terms.iter_mut().filter(|term| term.active) {
            term.response = term.link.respond(term.value - term.shift, term.y, term.softness.sigma());
            let slope = term.weight + term.response.slope;
            value += term.weight * term.value + term.response.value;
            magnitude += slope.abs() * term.evaluator.magnitude() + term.response.magnitude;
            sheet = sheet.rotate_left(7) ^ term.evaluator.sheet();
            if slope != 0.0 {
                for (i, partial) in term.evaluator.gradient() {
                    self.gradient[i] += slope * partial;
                    self.force[i] += (slope * partial).abs();
                }
            }
        }
        let finite = value.is_finite() && self.free.iter().all(|&i| self.gradient[i].is_finite());
        let value = if finite || value == f64::NEG_INFINITY { value } else { f64::NAN };
        Probe { value, noise: 4.0 * f64::EPSILON * magnitude, sheet }
    }
}
