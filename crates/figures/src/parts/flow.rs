//! An operator's values in the plane.

use std::cell::RefCell;

use proxlab_problem::{Problem, VectorField};
use proxlab_sketch::Point;

use super::slice::Cut;

/// The two components of T along the axes of a cut.
pub(crate) struct Flow {
    axes: [usize; 2],
    /// With the current point.
    state: RefCell<(VectorField, Vec<f64>)>,
}

impl Flow {
    /// `None` for a problem without an operator.
    pub fn new(problem: &Problem, cut: &Cut) -> Option<Self> {
        let field = problem.operator.as_ref()?.field();
        Some(Self { axes: cut.axes, state: RefCell::new((field, cut.base.clone())) })
    }

    /// The component along one axis.
    pub fn along(&self, axis: usize, [x, y]: Point) -> f64 {
        let (field, base) = &mut *self.state.borrow_mut();
        (base[self.axes[1]], base[self.axes[0]]) = (y, x);
        field.component(self.axes[axis], base)
    }
}

/// x − `length` T(`at`)
pub(crate) fn pushed(problem: &Problem, x: &[f64], at: &[f64], length: f64) -> Vec<f64> {
    let value = problem.operator.as_ref().map_or(Vec::new(), |operator| operator.field().at(at));
    x.iter().zip(value).map(|(x, value)| x - length * value).collect()
}
