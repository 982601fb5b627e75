//! What a subproblem keeps between iterations, so that they allocate nothing.

use proxlab_problem::linear::Cholesky;

#[derive(Clone, Default)]
pub(super) struct Workspace {
    /// The direction, over all variables.
    pub step: Vec<f64>,
    /// A direction of negative curvature, where one was found.
    pub escape: Vec<f64>,
    pub cholesky: Cholesky,
    /// A vector over the free variables.
    pub packed: Vec<f64>,
}

impl Workspace {
    pub fn new(n: usize) -> Self {
        Self { step: vec![0.0; n], escape: vec![0.0; n], cholesky: Cholesky::default(), packed: vec![0.0; n] }
    }
}

/// A typical curvature for each variable, which makes the solver indifferent to their units.
#[derive(Clone, Default)]
pub(super) struct Metric {
    pub curvature: Vec<f64>,
    pub measured_at: Vec<f64>,
}

impl Metric {
    pub fn new(n: usize) -> Self {
        Self { curvature: vec![1.0; n], measured_at: vec![0.0; n] }
    }
}
