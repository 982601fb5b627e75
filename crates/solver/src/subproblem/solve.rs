//! Solves a subproblem: plain descent first, then the remedy for whatever stopped it.

use proxlab_problem::linear::{relative_distance, scatter};

use super::form::{Failure, Subproblem};
use super::newton::{Enough, descend};
use super::outer::Outer;
use super::restoration::{Reach, Search, search_feasible};
use super::term::{FIRST_LEVEL, Role};

const PATIENCE: usize = 600;
const BRIEF_PATIENCE: usize = 60;
const MOST_RIDGES: usize = 20;

/// Moves `x` to the local minimizer that descent reaches from it.
pub(crate) fn solve(subproblem: &mut Subproblem, x: &mut [f64]) -> Result<(), Failure> {
    solve_until(subproblem, x, &mut |_| false)
}

/// Like `solve`, but stops at the first inner iterate that is good `enough`.
pub(crate) fn solve_until(subproblem: &mut Subproblem, x: &mut [f64], enough: Enough) -> Result<(), Failure> {
    solve_within(subproblem, x, PATIENCE, enough)
}

/// Like `solve`, but gives up sooner: for pictures, which need many solves and can spare one.
pub fn solve_briefly(subproblem: &mut Subproblem, x: &mut [f64]) -> Result<(), Failure> {
    solve_within(subproblem, x, BRIEF_PATIENCE, &mut |_| false)
}

fn solve_within(
    subproblem: &mut Subproblem,
    x: &mut [f64],
    patience: usize,
    enough: Enough,
) -> Result<(), Failure> {
    subproblem.origin.copy_from_slice(x);
    subproblem.record(x);
    (subproblem.may_cross_poles, subproblem.patience) = (false, patience);
    subproblem.step_off_edges(x, 1e-8);
    if let Err(failure) = descend(subproblem, x, FIRST_LEVEL, enough) {
        rescue(subproblem, x, failure)?;
    }
    for _ in 0..MOST_RIDGES {
        if !leave_ridge(subproblem, x) {
            break;
        }
    }
    settle(subproblem, x);
    Ok(())
}

/// Descent can come to rest on a concave kink, even one that a convex kink cancels, as in Huber's function.
/// So it starts again from either side. Says whether that led lower.
fn leave_ridge(subproblem: &mut Subproblem, x: &mut [f64]) -> bool {
    if !subproblem
        .terms
        .iter_mut()
        .any(|term| term.active && term.evaluator.is_on_a_ridge(term.weight + term.y))
    {
        return false;
    }
    let here = subproblem.evaluate(x);
    let (terms, recorded) = (subproblem.terms.clone(), subproblem.path.as_ref().map_or(0, Vec::len));
    for side in [1e-7, -1e-7] {
        let mut beside = x.to_vec();
        subproblem.free.iter().for_each(|&i| beside[i] += side * (1.0 + x[i].abs()) * scatter(0, i));
        subproblem
            .terms
            .iter_mut()
            .filter(|term| term.active)
            .for_each(|term| term.evaluator.sharpen_kinks());
        if descend(subproblem, &mut beside, FIRST_LEVEL, &mut |_| false).is_ok() {
            let there = subproblem.evaluate(&beside);
            if relative_distance(x, &beside) > 1e-11 && there.value < here.value + here.noise {
                x.copy_from_slice(&beside);
                return there.value < here.value - here.noise;
            }
        }
        subproblem.terms.clone_from(&terms);
        subproblem.path.iter_mut().for_each(|path| path.truncate(recorded));
    }
    false
}

fn rescue(subproblem: &mut Subproblem, x: &mut [f64], failure: Failure) -> Result<(), Failure> {
    let softened = subproblem
        .terms
        .iter()
        .any(|term| term.active && (term.outer.is_softened() || term.function.has_kinks()));
    let mut outcome = Err(failure);
    if subproblem.has_edges() && failure != Failure::Unbounded {
        restart(subproblem, x);
        outcome = follow_barrier(subproblem, x);
    }
    // Stiffer outer functions hold a concave objective back, and keep x from slipping through a constraint.
    // Softer ones let it round a sharp bend sooner.
    let levels =
        if matches!(failure, Failure::Unbounded | Failure::Infeasible) { [1e-6, 1e-9] } else { [1.0, 1e-6] };
    let retries = if failure == Failure::Infeasible || subproblem.patience < PATIENCE { 1 } else { 2 };
    for &level in &levels[..retries] {
        if outcome.is_err() && softened {
            restart(subproblem, x);
            outcome = descend(subproblem, x, level, &mut |_| false).or(outcome);
        }
    }
    // What blocked the way may have been a harmless 0/0, or a pole between the start and the feasible set.
    if outcome.is_err_and(|failure| failure != Failure::Unbounded)
        && subproblem.terms.iter().any(|term| term.evaluator.sheet() != 0)
    {
        restart(subproblem, x);
        subproblem.may_cross_poles = true;
        outcome = descend(subproblem, x, FIRST_LEVEL, &mut |_| false).or(outcome);
    }
    if outcome.is_err() && subproblem.patience == PATIENCE {
        outcome = descend_from_feasible(subproblem, x).unwrap_or(outcome);
    }
    outcome
}

/// Descent from outside can be caught where the violation has a local minimum. `None` if there is no
/// feasible point to start from instead.
fn descend_from_feasible(subproblem: &mut Subproblem, x: &mut [f64]) -> Option<Result<(), Failure>> {
    subproblem.terms.iter().find(|term| term.active && term.outer.is_constraint())?;
    restart(subproblem, x);
    let Search::Found(feasible) = search_feasible(subproblem, x, Reach::Everywhere) else { return None };
    let mut outcome = Err(Failure::NotSolved);
    for level in [1e-6, 1e-12] {
        if outcome.is_err() {
            subproblem.forget();
            x.copy_from_slice(&feasible);
            outcome = descend(subproblem, x, level, &mut |_| false);
        }
    }
    Some(outcome.map_err(|failure| if failure == Failure::Infeasible { Failure::NotSolved } else { failure }))
}

fn restart(subproblem: &mut Subproblem, x: &mut [f64]) {
    x.copy_from_slice(&subproblem.origin);
    subproblem.forget();
    if let Some(path) = &mut subproblem.path {
        path.truncate(path.iter().rposition(|point| point == x).map_or(0, |start| start + 1));
    }
}

/// Reaches a minimizer on the edge of the domain from inside, under a vanishing barrier.
fn follow_barrier(subproblem: &mut Subproblem, x: &mut [f64]) -> Result<(), Failure> {
    subproblem.differentiate_terms(x);
    let sizes = subproblem
        .terms
        .iter()
        .filter(|term| term.active)
        .map(|term| term.weight.abs() * term.evaluator.magnitude());
    let scale = sizes.sum::<f64>().clamp(1e-2, 1e6);
    let mut outcome = Ok(());
    let (mut last_good, mut failures) = (x.to_vec(), 0);
    for stage in 2..=14 {
        set_barrier(subproblem, Outer::Barrier { weight: scale * 0.1f64.powi(stage) });
        outcome = descend(subproblem, x, FIRST_LEVEL, &mut |_| false);
        if outcome.is_ok() {
            last_good.copy_from_slice(x);
            continue;
        }
        x.copy_from_slice(&last_good);
        subproblem.forget();
        // The last stages may ask for more digits than the edge's own formula has.
        if stage > 10 {
            set_barrier(subproblem, Outer::Barrier { weight: scale * 0.1f64.powi(stage - 1) });
            outcome = descend(subproblem, x, FIRST_LEVEL, &mut |_| false);
            break;
        }
        // A strong barrier can be at odds with the constraints where a weaker one is not.
        failures += 1;
        if failures > 2 {
            break;
        }
    }
    set_barrier(subproblem, Outer::None);
    outcome
}

fn set_barrier(subproblem: &mut Subproblem, outer: Outer) {
    subproblem
        .terms
        .iter_mut()
        .filter(|term| matches!(term.role, Role::Edge { .. }))
        .for_each(|edge| edge.outer = outer);
}

/// Takes the multipliers over, and removes the last rounding error where the exact value is known:
/// on an active bound, at a tiny slack, and at a kink through zero.
fn settle(subproblem: &mut Subproblem, x: &mut [f64]) {
    subproblem.trial.copy_from_slice(x);
    if subproblem.terms.iter().any(|term| term.active && term.function.has_kinks()) {
        subproblem
            .free
            .iter()
            .filter(|&&i| x[i].abs() < 1e-14 * subproblem.origin[i].abs().max(1e-3))
            .for_each(|&i| subproblem.trial[i] = 0.0);
    }
    for term in subproblem.terms.iter_mut().filter(|term| term.active) {
        if matches!(term.role, Role::Inequality | Role::Equality) && term.outer.is_softened() {
            term.dual = term.y;
        }
        let Some((i, coefficient, constant)) = term.bound else { continue };
        let slack = match term.outer {
            Outer::Slack { .. } => term.slack.value.max(f64::MIN_POSITIVE),
            outer
                if outer.is_constraint() && (term.y != 0.0 || coefficient * x[i] + constant > term.shift) =>
            {
                0.0
            }
            _ => continue,
        };
        let exact = (term.shift - slack - constant) / coefficient + 0.0;
        if slack < 1e-3 && (exact - x[i]).abs() <= 1e-12 * (1.0 + x[i].abs()) {
            subproblem.trial[i] = exact;
        }
    }
    subproblem.adopt_trial(x);
}
