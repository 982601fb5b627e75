//! The Moreau envelope e(y) = min f(x) + λ d(x, y).

use proxlab_formula::Evaluator;
use proxlab_solver::subproblem::{Minimizer, Subproblem};
use proxlab_solver::{Distance, Run, Step, attach_distance};

/// The envelope for a run's objective, constraints and distance, with λ as it is at one step.
pub struct Envelope {
    subproblem: Subproblem,
    minimizer: Minimizer,
    distance: Box<dyn Distance>,
    lambda: f64,
    k: usize,
    objective: (Evaluator, f64),
    last_minimizer: Option<Vec<f64>>,
}

impl Envelope {
    /// `None` unless the method's step is a proximal one on a single objective over all variables.
    pub fn new(run: &Run, k: usize) -> Option<Self> {
        let objective = run.problem().sole_objective()?;
        let spec = run.spec().distance().filter(|_| run.blocks().is_none())?;
        let mut subproblem = Subproblem::new(run.problem(), [&objective.cost]);
        let mut first = Step::at(0, run.steps()[0].x.clone());
        let all: Vec<usize> = (0..first.x.len()).collect();
        let distance = attach_distance(spec, run.problem(), &all, &mut subproblem, &mut first).ok()?;
        let objective = (objective.function.evaluator(), objective.sign);
        Some(Self {
            subproblem,
            distance,
            lambda: run.parameter_at(k)?,
            k,
            objective,
            minimizer: Minimizer::default(),
            last_minimizer: None,
        })
    }

    /// e(y) in the user's sign, and its minimizer, the proximal map of y. `None` outside the distance's zone.
    /// It takes the better of the descents from y and from the last call's minimizer, so call it in order.
    pub fn at(&mut self, y: &[f64]) -> Option<(f64, Vec<f64>)> {
        let mut from = self.distance.step_at(y);
        from.k = self.k;
        if !self.distance.field(y, &from).value(y).is_finite() {
            return None;
        }
        self.subproblem.recenter(y);
        self.distance.pose(&mut self.subproblem, self.lambda, y, &from);
        let mut best: Option<(f64, Vec<f64>)> = None;
        for x in [Some(y.to_vec()), self.last_minimizer.take()].into_iter().flatten() {
            let mut to = Step::at(0, x);
            if self.minimizer.solve_briefly(&mut self.subproblem, &mut to.x).is_ok() {
                self.distance.record(&self.subproblem, &mut to);
                let value = self.objective.1 * self.objective.0.value(&to.x)
                    + self.lambda * self.distance.between(&to, &from);
                best = best.filter(|best| best.0 <= value).or(Some((value, to.x)));
            }
        }
        let (value, x) = best?;
        self.last_minimizer = Some(x.clone());
        Some((self.objective.1 * value, x))
    }
}
