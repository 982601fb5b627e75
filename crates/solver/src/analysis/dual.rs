//! The dual function, in which a multiplier step is a proximal step.

use proxlab_formula::Evaluator;

use crate::distance::{Order, Positive};
use crate::run::Run;
use crate::scenario::Setting;
use crate::subproblem::{Failure, Link, Role, Subproblem};

/// q(μ) = inf f + Σ μᵢ gᵢ over the constraints that the method prices, subject to the others.
/// Its argument is ordered like a step's multipliers. An objective to maximize counts as −f.
pub struct Dual {
    subproblem: Subproblem,
    /// The terms that have a multiplier.
    priced: Vec<usize>,
    inequalities: usize,
    order: Option<Order>,
    objective: (Evaluator, f64),
    /// Where the search starts: the last minimizer, and where the run ended.
    seeds: [Vec<f64>; 2],
    is_global: bool,
}

impl Dual {
    /// `None` for a run without multipliers.
    pub fn new(run: &Run) -> Option<Self> {
        let (problem, count) = (run.problem(), run.last().duals().len());
        let objective = problem.objectives.first().filter(|_| count > 0)?;
        let mut subproblem = Subproblem::new(problem, [&objective.cost]);
        let prices_inequalities = run.spec().uses(Setting::Multipliers);
        let is_priced = |role| role == Role::Equality || role == Role::Inequality && prices_inequalities;
        let priced: Vec<usize> =
            (0..subproblem.terms.len()).filter(|&i| is_priced(subproblem.terms[i].role)).collect();
        priced.iter().for_each(|&i| subproblem.terms[i].link = Link::None);
        let seed = if run.last().residual < run.steps()[0].residual { run.last() } else { &run.steps()[0] };
        Some(Self {
            subproblem,
            priced,
            inequalities: count - problem.equalities.len(),
            order: run.spec().dual_order(),
            objective: (objective.function.evaluator(), objective.sign),
            seeds: [seed.x.clone(), seed.x.clone()],
            is_global: super::theory::looks_convex(run, !prices_inequalities),
        })
    }

    /// How many of the multipliers belong to inequalities. They come first, and must not be negative.
    pub fn inequalities(&self) -> usize {
        self.inequalities
    }

    /// Whether the problem looks convex. If not, a finite value is only that of a local minimizer.
    pub fn is_global(&self) -> bool {
        self.is_global
    }

    /// q: −∞ where the Lagrangian falls without bound, and NaN where no minimizer was found.
    /// Neighbouring calls are the quickest.
    pub fn value(&mut self, multipliers: &[f64]) -> f64 {
        if multipliers.iter().take(self.inequalities).any(|mu| *mu < 0.0) {
            return f64::NAN;
        }
        self.priced.iter().zip(multipliers).for_each(|(&i, mu)| self.subproblem.terms[i].weight = *mu);
        // A local search must not depend on the order of the calls.
        let mut x = self.seeds[usize::from(!self.is_global)].clone();
        match self.subproblem.solve_briefly(&mut x) {
            Ok(()) => {}
            Err(Failure::Unbounded) => return f64::NEG_INFINITY,
            Err(_) => return f64::NAN,
        }
        let prices =
            self.priced.iter().zip(multipliers).map(|(&i, mu)| mu * self.subproblem.terms[i].exact_value(&x));
        let value = self.objective.1 * self.objective.0.value(&x) + prices.sum::<f64>();
        self.seeds[0] = x;
        value
    }

    /// The distance D for which the step is μᵏ⁺¹ = argmax q(μ) − rₖ D(μ, μᵏ): of order p in the
    /// inequalities' multipliers, and half the squared difference in the others.
    pub fn distance(&self, multipliers: &[f64], center: &[f64]) -> f64 {
        let term =
            |(i, (&mu, &before)): (usize, (&f64, &f64))| match self.order.filter(|_| i < self.inequalities) {
                Some(order) => order.at(Positive::new(before)).value_at(mu),
                None if i < self.inequalities && mu < 0.0 => f64::NAN,
                None => (mu - before).powi(2) / 2.0,
            };
        multipliers.iter().zip(center).enumerate().map(term).sum()
    }
}
