//! d(x, y) = ‖x − y‖²

use super::distance::Distance;
use crate::subproblem::Subproblem;
use crate::subproblem::field::Field;
use crate::trace::Step;

pub(super) struct Euclidean {
    pub block: Vec<usize>,
}

impl Distance for Euclidean {
    fn pose(&mut self, subproblem: &mut Subproblem, weight: f64, _: &[f64], _: &Step) {
        self.block.iter().for_each(|&i| subproblem.proximity[i] += weight);
    }

    fn field(&self, center: &[f64], _: &Step) -> Field {
        let mut field = Field::around(center);
        self.block.iter().for_each(|&i| field.proximity[i] = 1.0);
        field
    }

    fn is_bregman(&self) -> bool {
        true
    }

    fn is_euclidean(&self) -> bool {
        true
    }
}
