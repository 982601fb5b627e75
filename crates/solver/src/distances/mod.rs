//! The distances d(x, y), one family to a file.

mod bregman;
mod distance;
mod euclidean;
mod interior;
pub(crate) mod order;

pub use distance::Distance;
use proxlab_problem::{DistanceSpec, Family, Objection, Problem, Setting};

use crate::subproblem::Subproblem;
use crate::trace::Step;

/// Makes room in the subproblem for the distance over the variables of `block`, and records its state in `start`.
pub fn attach_distance(
    spec: &DistanceSpec,
    problem: &Problem,
    block: &[usize],
    subproblem: &mut Subproblem,
    start: &mut Step,
) -> Result<Box<dyn Distance>, Objection> {
    Ok(match spec.family() {
        Family::Euclidean => Box::new(euclidean::Euclidean { block: block.to_vec() }),
        Family::Bregman(h) => Box::new(
            bregman::Bregman::new(h, problem, block, subproblem, &start.x)
                .map_err(|cause| (Setting::H, cause))?,
        ),
        Family::Interior(order) => Box::new(
            interior::Interior::new(order, problem, block, subproblem, start)
                .map_err(|cause| (Setting::Distance, cause))?,
        ),
    })
}
