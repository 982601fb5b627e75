//! Functions of all the variables, seen along two of them.

use std::cell::RefCell;

use proxlab_formula::Function;
use proxlab_sketch::Point;

use crate::cache::Stamp;
use crate::contour::ScalarField;

/// The plane through `base` along two variables. With one variable the axes are equal, and y is ignored.
#[derive(Clone)]
pub(crate) struct Cut {
    pub base: Vec<f64>,
    pub axes: [usize; 2],
}

impl Cut {
    pub fn project(&self, x: &[f64]) -> Point {
        [*x.get(self.axes[0]).unwrap_or(&f64::NAN), *x.get(self.axes[1]).unwrap_or(&f64::NAN)]
    }

    pub fn lift(&self, point: Point) -> Vec<f64> {
        let mut x = self.base.clone();
        (x[self.axes[1]], x[self.axes[0]]) = (point[1], point[0]);
        x
    }

    /// Whether a function varies within the plane.
    pub fn meets(&self, function: &Function) -> bool {
        self.axes.iter().any(|axis| function.variables().contains(axis))
    }

    pub fn stamp(&self, stamp: Stamp) -> Stamp {
        stamp.indices(&self.axes).numbers(&self.lift([0.0; 2]))
    }

    pub fn slice(&self, field: proxlab_solver::Field) -> Slice {
        self.sum(vec![(field, 1.0)])
    }

    /// The weighted sum of some functions.
    pub fn sum(&self, terms: Vec<(proxlab_solver::Field, f64)>) -> Slice {
        Slice { axes: self.axes, is_sum: true, state: RefCell::new((terms, self.base.clone(), Vec::new())) }
    }

    /// The largest excess of some functions over their bounds, which is at most 0 where all hold.
    pub fn excess(&self, bounded: Vec<(proxlab_solver::Field, f64)>) -> Slice {
        Slice { is_sum: false, ..self.sum(bounded) }
    }
}

type Terms = Vec<(proxlab_solver::Field, f64)>;

pub(crate) struct Slice {
    axes: [usize; 2],
    is_sum: bool,
    /// The terms, the current point, and room for one term's values.
    state: RefCell<(Terms, Vec<f64>, Vec<f64>)>,
}

impl Slice {
    fn empty(&self) -> f64 {
        if self.is_sum { 0.0 } else { f64::MIN }
    }

    /// `value` with one more term, which has its `own` value and its weight or bound.
    #[inline(always)]
    fn joined(&self, value: f64, own: f64, number: f64) -> f64 {
        if self.is_sum {
            value + number * own
        } else if own - number > value || own.is_nan() {
            own - number
        } else {
            value
        }
    }
}

impl ScalarField for Slice {
    fn at(&self, [x, y]: Point) -> f64 {
        let (terms, base, _) = &mut *self.state.borrow_mut();
        (base[self.axes[1]], base[self.axes[0]]) = (y, x);
        terms
            .iter_mut()
            .fold(self.empty(), |value, (field, number)| self.joined(value, field.value(base), *number))
    }

    fn row(&self, xs: &[f64], y: f64, values: &mut [f64]) {
        let (terms, base, own) = &mut *self.state.borrow_mut();
        base[self.axes[1]] = y;
        own.resize(xs.len(), 0.0);
        values.fill(self.empty());
        for (field, number) in terms {
            field.along(base, self.axes[0], xs, own);
            for (value, own) in values.iter_mut().zip(own.iter()) {
                *value = self.joined(*value, *own, *number);
            }
        }
    }
}
