//! A method's step as a map from point to point: the proximal map, for a proximal method.

use proxlab_numerics::trace::Step;

use crate::run::Run;

/// Where step `k` of a run would go from `x`. `None` where the method cannot start, or the step fails.
/// It is the whole step only for a method without multipliers. An accelerated one takes it from w = `x`.
pub fn step_from(run: &Run, k: usize, x: &[f64]) -> Option<Vec<f64>> {
    let mut from = Step::at(0, x.to_vec());
    let (mut stepper, mut subproblem) =
        (run.spec().method.description(run.problem()).start)(run.problem(), run.spec(), &mut from).ok()?;
    from.k = k;
    let mut next = Step::at(k + 1, x.to_vec());
    stepper.advance(&mut subproblem, &from, run.parameter_at(k)?, &mut next).ok()?;
    Some(next.x)
}
