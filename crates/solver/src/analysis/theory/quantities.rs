//! The quantities that a theorem says are monotone or vanish.

use super::{Examiner, Quantity, Series, Trend};
use crate::distance::Distance;
use crate::linear::{distance, largest};
use crate::trace::{Ending, Step};

/// A rise this small, relative to the values, is rounding error or the error of x*.
const SLACK: f64 = 1e-7;

impl Examiner<'_> {
    /// Records `quantity` at each step. A monotone one breaks where it goes the wrong way, and one that
    /// should vanish breaks at the last step of a run that has ended without it doing so.
    pub fn track(&mut self, quantity: Quantity, trend: Trend, value: impl FnMut(&Step) -> f64) {
        let values: Vec<f64> = self.steps.iter().map(value).collect();
        let sign = if trend == Trend::NeverFalls { -1.0 } else { 1.0 };
        let broken_at = if trend == Trend::Vanishes {
            let gave_up =
                !matches!(self.run.ending(), None | Some(Ending::Converged | Ending::IterationLimit));
            (gave_up && values[values.len() - 1] > 1e-6).then_some(values.len() - 1)
        } else {
            (1..values.len())
                .find(|&k| sign * (values[k] - values[k - 1]) > SLACK * (1.0 + values[k - 1].abs()))
        };
        if values.iter().any(|value| value.is_finite()) {
            self.theory.series.push(Series { quantity, trend, values, broken_at });
        }
    }

    /// No objective gets worse. An infeasible start is not compared.
    pub fn objectives_improve(&mut self) {
        for (i, objective) in self.run.problem().objectives.iter().enumerate() {
            let trend = if objective.sign > 0.0 { Trend::NeverRises } else { Trend::NeverFalls };
            self.track(Quantity::Objective(i), trend, |step| {
                if step.k == 0 && step.violation > 0.0 { f64::NAN } else { step.objectives[i] }
            });
        }
    }

    pub fn residual_vanishes(&mut self) {
        self.track(Quantity::Residual, Trend::Vanishes, |step| step.residual);
    }

    pub fn violation_vanishes(&mut self) {
        if self.run.problem().constraints().next().is_some() {
            self.track(Quantity::Violation, Trend::Vanishes, |step| step.violation);
        }
    }

    /// The iterates never move away from x*, in the measure that suits the distance.
    pub fn nears_solution(&mut self, geometry: &Distance) {
        let Some(solution) = self.solution().map(|solution| geometry.step_at(&solution.x)) else { return };
        let slacks = |step: &Step| step.log_slacks.iter().map(|log| log.exp()).collect::<Vec<_>>();
        match geometry {
            Distance::Euclidean { .. } => {
                self.track(Quantity::DistanceToSolution, Trend::NeverRises, |step| {
                    distance(&step.x, &solution.x)
                })
            }
            Distance::Interior { order, .. } if order.p >= 2.0 => {
                self.track(Quantity::DistanceToSolution, Trend::NeverRises, |step| {
                    distance(&slacks(step), &slacks(&solution))
                });
            }
            _ if geometry.is_bregman() => {
                self.track(Quantity::BregmanToSolution, Trend::NeverRises, |step| {
                    geometry.between(&solution, step)
                })
            }
            _ => {}
        }
    }

    /// q(μᵏ) = f(xᵏ) + Σ μᵢᵏ gᵢ(xᵏ) never falls, and each μᵢ gᵢ vanishes.
    pub fn dual_ascends(&mut self) {
        let problem = self.run.problem();
        let mut constraints: Vec<_> =
            problem.constraints().map(|constraint| constraint.function.evaluator()).collect();
        let mut prices = |step: &Step| {
            constraints.iter_mut().zip(step.duals()).map(|(g, mu)| mu * g.value(&step.x)).collect::<Vec<_>>()
        };
        let dual = |step: &Step| {
            if step.k == 0 {
                f64::NAN
            } else {
                problem.objectives[0].sign * step.objectives[0] + prices(step).iter().sum::<f64>()
            }
        };
        self.track(Quantity::DualValue, Trend::NeverFalls, dual);
        if !problem.inequalities.is_empty() {
            self.track(Quantity::Complementarity, Trend::Vanishes, |step| {
                largest(prices(step).into_iter().take(problem.inequalities.len()))
            });
        }
    }
}
