//! A method's step as a map from point to point: the proximal map, for a proximal method.

use crate::run::Run;
use crate::trace::Step;

/// Where step `k` of a run would go from `x`. `None` where the method cannot start, or the step fails.
/// It is the whole step only for a method without multipliers. An accelerated one takes it from w = `x`.
pub fn step_from(run: &Run, k: usize, x: &[f64]) -> Option<Vec<f64>> {
    let mut from = Step { x: x.to_vec(), ..Step::default() };
    let (mut stepper, mut subproblem) =
        (run.spec().method.description(run.problem()).start)(run.problem(), run.spec(), &mut from).ok()?;
    from.k = k;
    let mut next = Step { k: k + 1, x: x.to_vec(), ..Step::default() };
    stepper.advance(&mut subproblem, &from, run.parameter_at(k)?, &mut next).ok()?;
    Some(next.x)
}
