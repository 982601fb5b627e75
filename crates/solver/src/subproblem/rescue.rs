//! Solves a subproblem: plain descent first, then the remedy for whatever stopped it.

use super::newton::Enough;
use super::restoration::scatter;
use super::softening::FIRST_LEVEL;
use super::{Failure, Link, Reach, Role, Search, Subproblem};
use crate::linear::{largest, relative_distance};

const PATIENCE: usize = 600;
const BRIEF_PATIENCE: usize = 60;
const MOST_RIDGES: usize = 20;

impl Subproblem {
    /// Moves `x` to the local minimizer that descent reaches from it.
    pub fn solve(&mut self, x: &mut [f64]) -> Result<(), Failure> {
        self.solve_until(x, &mut |_| false)
    }

    /// Like `solve`, but stops at the first inner iterate that is good `enough`.
    pub fn solve_until(&mut self, x: &mut [f64], enough: Enough) -> Result<(), Failure> {
        self.solve_within(x, PATIENCE, enough)
    }

    /// Like `solve`, but gives up sooner: for pictures, which need many solves and can spare one.
    pub fn solve_briefly(&mut self, x: &mut [f64]) -> Result<(), Failure> {
        self.solve_within(x, BRIEF_PATIENCE, &mut |_| false)
    }

    fn solve_within(&mut self, x: &mut [f64], patience: usize, enough: Enough) -> Result<(), Failure> {
        self.origin.copy_from_slice(x);
        self.record(x);
        (self.may_cross_poles, self.patience) = (false, patience);
        self.step_off_edges(x, 1e-8);
        if let Err(failure) = self.descend(x, FIRST_LEVEL, enough) {
            self.rescue(x, failure)?;
        }
        for _ in 0..MOST_RIDGES {
            if !self.leave_ridge(x) {
                break;
            }
        }
        self.settle(x);
        Ok(())
    }

    /// Descent can come to rest on a concave kink, even one that a convex kink cancels, as in Huber's function.
    /// So it starts again from either side. Says whether that led lower.
    fn leave_ridge(&mut self, x: &mut [f64]) -> bool {
        if !self.terms.iter().any(|term| term.active && term.evaluator.is_on_a_ridge(term.weight + term.y)) {
            return false;
        }
        let here = self.evaluate(x);
        let (terms, recorded) = (self.terms.clone(), self.path.as_ref().map_or(0, Vec::len));
        for side in [1e-7, -1e-7] {
            let mut beside = x.to_vec();
            self.free.iter().for_each(|&i| beside[i] += side * (1.0 + x[i].abs()) * scatter(0, i));
            self.terms.iter_mut().filter(|term| term.active).for_each(|term| term.evaluator.sharpen_kinks());
            if self.descend(&mut beside, FIRST_LEVEL, &mut |_| false).is_ok() {
                let there = self.evaluate(&beside);
                if relative_distance(x, &beside) > 1e-11 && there.value < here.value + here.noise {
                    x.copy_from_slice(&beside);
                    return there.value < here.value - here.noise;
                }
            }
            self.terms.clone_from(&terms);
            self.path.iter_mut().for_each(|path| path.truncate(recorded));
        }
        false
    }

    /// Exactly on the edge of a domain derivatives can lie: √(xy) has a zero gradient at the origin, and rises
    /// from there. So such a point is moved inwards by the relative `distance`.
    pub(super) fn step_off_edges(&mut self, x: &mut [f64], distance: f64) {
        self.trial.copy_from_slice(x);
        for edge in self.terms.iter_mut().filter(|term| matches!(term.role, Role::Edge { .. })) {
            if edge.evaluator.differentiate(x) == 0.0 {
                let steepest = largest(edge.evaluator.gradient().map(|(_, slope)| slope));
                for (i, slope) in edge.evaluator.gradient().filter(|(i, _)| self.free.contains(i)) {
                    // At a corner such as that of xy ≥ 0 the edge has no normal, and the positive side is the likely one.
                    let inwards = if steepest > 0.0 { -slope / steepest } else { 1.0 };
                    self.trial[i] += distance * (1.0 + x[i].abs()) * inwards;
                }
            }
        }
        self.adopt_trial(x);
    }

    /// Moves `x` to `trial`, if that is another point and the problem is defined there.
    fn adopt_trial(&mut self, x: &mut [f64]) {
        let mut functions = self.terms.iter_mut().filter(|term| !matches!(term.role, Role::Edge { .. }));
        if self.trial != x
            && functions.all(|term| term.is_affine || term.evaluator.value(&self.trial).is_finite())
        {
            x.copy_from_slice(&self.trial);
        }
    }

    fn rescue(&mut self, x: &mut [f64], failure: Failure) -> Result<(), Failure> {
        let softened = self
            .terms
            .iter()
            .any(|term| term.active && (term.link.is_softened() || term.function.has_kinks()));
        let mut outcome = Err(failure);
        if self.has_edges() && failure != Failure::Unbounded {
            self.restart(x);
            outcome = self.follow_barrier(x);
        }
        // Stiffer links hold a concave objective back, and keep x from slipping through a constraint.
        // Softer ones let it round a sharp bend sooner.
        let levels = if matches!(failure, Failure::Unbounded | Failure::Infeasible) {
            [1e-6, 1e-9]
        } else {
            [1.0, 1e-6]
        };
        let retries = if failure == Failure::Infeasible || self.patience < PATIENCE { 1 } else { 2 };
        for &level in &levels[..retries] {
            if outcome.is_err() && softened {
                self.restart(x);
                outcome = self.descend(x, level, &mut |_| false).or(outcome);
            }
        }
        // What blocked the way may have been a harmless 0/0, or a pole between the start and the feasible set.
        if outcome.is_err_and(|failure| failure != Failure::Unbounded)
            && self.terms.iter().any(|term| term.evaluator.sheet() != 0)
        {
            self.restart(x);
            self.may_cross_poles = true;
            outcome = self.descend(x, FIRST_LEVEL, &mut |_| false).or(outcome);
        }
        if outcome.is_err() && self.patience == PATIENCE {
            outcome = self.descend_from_feasible(x).unwrap_or(outcome);
        }
        outcome
    }

    /// Descent from outside can be caught where the violation has a local minimum. `None` if there is no
    /// feasible point to start from instead.
    fn descend_from_feasible(&mut self, x: &mut [f64]) -> Option<Result<(), Failure>> {
        self.terms.iter().find(|term| term.active && term.link.is_constraint())?;
        self.restart(x);
        let Search::Found(feasible) = self.search_feasible(x, Reach::Everywhere) else { return None };
        let mut outcome = Err(Failure::NotSolved);
        for level in [1e-6, 1e-12] {
            if outcome.is_err() {
                self.forget();
                x.copy_from_slice(&feasible);
                outcome = self.descend(x, level, &mut |_| false);
            }
        }
        Some(
            outcome
                .map_err(|failure| if failure == Failure::Infeasible { Failure::NotSolved } else { failure }),
        )
    }

    fn restart(&mut self, x: &mut [f64]) {
        x.copy_from_slice(&self.origin);
        self.forget();
        if let Some(path) = &mut self.path {
            path.truncate(path.iter().rposition(|point| point == x).map_or(0, |start| start + 1));
        }
    }

    /// Drops what earlier solves learned, as before an unrelated subproblem.
    pub fn forget(&mut self) {
        for term in self.terms.iter_mut().filter(|term| term.active) {
            term.y = 0.0;
            term.evaluator.sharpen_kinks();
        }
    }

    /// Reaches a minimizer on the edge of the domain from inside, under a vanishing barrier.
    fn follow_barrier(&mut self, x: &mut [f64]) -> Result<(), Failure> {
        self.differentiate_terms(x);
        let sizes = self
            .terms
            .iter()
            .filter(|term| term.active)
            .map(|term| term.weight.abs() * term.evaluator.magnitude());
        let scale = sizes.sum::<f64>().clamp(1e-2, 1e6);
        let mut outcome = Ok(());
        let (mut last_good, mut failures) = (x.to_vec(), 0);
        for stage in 2..=14 {
            self.set_barrier(Link::Barrier { weight: scale * 0.1f64.powi(stage) });
            outcome = self.descend(x, FIRST_LEVEL, &mut |_| false);
            if outcome.is_ok() {
                last_good.copy_from_slice(x);
                continue;
            }
            x.copy_from_slice(&last_good);
            self.forget();
            // The last stages may ask for more digits than the edge's own formula has.
            if stage > 10 {
                self.set_barrier(Link::Barrier { weight: scale * 0.1f64.powi(stage - 1) });
                outcome = self.descend(x, FIRST_LEVEL, &mut |_| false);
                break;
            }
            // A strong barrier can be at odds with the constraints where a weaker one is not.
            failures += 1;
            if failures > 2 {
                break;
            }
        }
        self.set_barrier(Link::None);
        outcome
    }

    fn set_barrier(&mut self, link: Link) {
        self.terms
            .iter_mut()
            .filter(|term| matches!(term.role, Role::Edge { .. }))
            .for_each(|edge| edge.link = link);
    }

    /// Takes the multipliers over, and removes the last rounding error where the exact value is known:
    /// on an active bound, at a tiny slack, and at a kink through zero.
    fn settle(&mut self, x: &mut [f64]) {
        self.trial.copy_from_slice(x);
        if self.terms.iter().any(|term| term.active && term.function.has_kinks()) {
            self.free
                .iter()
                .filter(|&&i| x[i].abs() < 1e-14 * self.origin[i].abs().max(1e-3))
                .for_each(|&i| self.trial[i] = 0.0);
        }
        for term in self.terms.iter_mut().filter(|term| term.active) {
            if matches!(term.role, Role::Inequality | Role::Equality) && term.link.is_softened() {
                term.dual = term.y;
            }
            let Some((i, coefficient, constant)) = term.bound else { continue };
            let slack = match term.link {
                Link::Slack { .. } => term.slack.value.max(f64::MIN_POSITIVE),
                link if link.is_constraint()
                    && (term.y != 0.0 || coefficient * x[i] + constant > term.shift) =>
                {
                    0.0
                }
                _ => continue,
            };
            let exact = (term.shift - slack - constant) / coefficient + 0.0;
            if slack < 1e-3 && (exact - x[i]).abs() <= 1e-12 * (1.0 + x[i].abs()) {
                self.trial[i] = exact;
            }
        }
        self.adopt_trial(x);
    }
}
