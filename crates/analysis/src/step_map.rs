//! A method's step as a map from point to point: the proximal map, for a proximal method.

use proxlab_solver::Run;

/// Where step `k` of a run would go from `x`. `None` where the method cannot start, or the step fails.
/// It is the whole step only for a method without multipliers. An accelerated one takes it from w = `x`.
pub fn step_from(run: &Run, k: usize, x: &[f64]) -> Option<Vec<f64>> {
    run.iteration().step_from(k, x, run.parameter_at(k)?)
}
