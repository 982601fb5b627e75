//! The assumptions about solutions, parameters and distances.

use super::{Assumption, Examiner, Verdict, Witness};
use crate::distance::{Distance, Order};
use crate::linear::distance;
use crate::subproblem::{Role, Subproblem, slater_point};
use crate::trace::{Ending, Step};

/// Steps far enough on to show where a schedule is heading.
const LATE: [usize; 2] = [1_000, 1_000_000];

impl Examiner<'_> {
    /// A minimizer x* and the equalities' multipliers, found by solving the problem itself from where the run ended.
    pub fn solution(&self) -> Option<&Step> {
        self.solution.get_or_init(|| self.solve_directly()).as_ref()
    }

    fn solve_directly(&self) -> Option<Step> {
        let (problem, last) = (self.run.problem(), self.run.last());
        let converged = self.run.ending() == Some(Ending::Converged);
        // There can be many saddle points, and the telling one is the run's own.
        if converged && self.run.blocks().is_some() {
            return Some(last.clone());
        }
        let mut subproblem = Subproblem::new(problem, [&problem.objectives[0].cost]);
        let mut x = if converged || last.residual < self.steps[0].residual {
            last.x.clone()
        } else {
            self.steps[0].x.clone()
        };
        if subproblem.solve(&mut x).is_err() || converged && distance(&x, &last.x) > 1e-2 {
            return converged.then(|| last.clone());
        }
        let multipliers = Some(subproblem.terms_with(Role::Equality).map(|term| term.y).collect());
        Some(Step {
            objectives: vec![problem.objectives[0].function.value(&x)],
            x,
            multipliers,
            ..Step::default()
        })
    }

    pub fn has_minimizer(&mut self) {
        let witness = self.solution().map(|solution| Witness::Point(solution.x.clone()));
        self.record(
            Assumption::HasMinimizer,
            if witness.is_some() { Verdict::Holds } else { Verdict::Fails },
            witness,
        );
    }

    pub fn slater_point(&mut self) {
        if !self.run.problem().inequalities.is_empty() {
            let seed = &self.solution().unwrap_or(&self.steps[0]).x;
            let witness = slater_point(self.run.problem(), seed).map(Witness::Point);
            self.record(
                Assumption::Slater,
                if witness.is_some() { Verdict::Holds } else { Verdict::Fails },
                witness,
            );
        }
    }

    pub fn smooth(&mut self) {
        self.decide(Assumption::Smooth, !self.run.problem().objectives[0].cost.has_kinks());
    }

    /// Whether the schedule keeps the parameter from ∞, and, if `from_zero`, from 0.
    pub fn parameter_bounded(&mut self, from_zero: bool) {
        let assumption =
            if from_zero { Assumption::ParameterInInterval } else { Assumption::ParameterBoundedAbove };
        if !self.run.schedule().depends_on_step() {
            return self.decide(assumption, true);
        }
        let [late, later] = LATE.map(|k| self.run.scheduled(k));
        let grows = later > 1.5 * late || later.is_infinite();
        self.sampled(assumption, !grows && (!from_zero || later > late / 1.5));
    }

    pub fn step_bound(&mut self) {
        let Some((guarantee, [least, most])) =
            self.run.guarantee().and_then(|guarantee| Some((guarantee, guarantee.lambda?)))
        else {
            return;
        };
        if most.is_finite() {
            self.decide(Assumption::StepBelow(most), guarantee.holds);
        } else if least > 0.0 {
            self.sampled(Assumption::StepAbove(least), guarantee.holds);
        }
    }

    /// The conditions of Medina (2013) on a distance of order p.
    pub fn order_conditions(&mut self, order: Order) {
        let curvature = order.kernel.curvature_at_one();
        self.decide(Assumption::OrderAtLeastTwo, order.p >= 2.0);
        self.decide(Assumption::QuadraticWeight(order.mu * curvature), order.nu >= order.mu * curvature);
        let between = |t: f64| {
            (curvature * (1.0 - 1.0 / t) - 1e-9..=curvature * (t - 1.0) + 1e-9)
                .contains(&order.kernel.phi_slope(t))
        };
        self.sampled(Assumption::KernelBounds, (-100..=100).all(|i| between((f64::from(i) / 10.0).exp())));
    }

    /// The conditions of Hernández, Quintana and Quintana (2018) on a Bregman function that changes with k.
    pub fn bregman_sequence(&mut self, distance: &Distance) {
        if !matches!(distance, Distance::Bregman { h, .. } if h.depends_on_step()) {
            return;
        }
        let at = |to: &Step, from: &Step, k: usize| distance.between(to, &Step { k, ..from.clone() });
        if let Some(moved) = self.steps.iter().find(|step| step.x != self.steps[0].x) {
            let [late, later] = LATE.map(|k| at(moved, &self.steps[0], k));
            self.sampled(Assumption::BregmanLimit, later > late / 1.5 && later < 1.5 * late);
        }
        if let Some(solution) = self.solution().cloned() {
            let grows = |y: &Step| {
                (0..20).any(|k| at(&solution, y, k + 1) > at(&solution, y, k) * (1.0 + 1e-9) + 1e-12)
            };
            self.sampled(Assumption::BregmanShrinks, !self.steps.iter().take(8).any(grows));
        }
    }
}
