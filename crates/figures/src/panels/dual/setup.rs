//! The dual of one run as functions of the panel's one or two multipliers.

use std::cell::RefCell;
use std::rc::Rc;

use proxlab_analysis::Dual;
use proxlab_documents::Window;
use proxlab_problem::Setting;
use proxlab_scene::geometry::{Rect, between};
use proxlab_scene::text::indexed;
use proxlab_scene::{Bounds, Frame};
use proxlab_sketch::Point;
use proxlab_solver::{Run, Step};

use super::lattice::Lattice;
use crate::cache::Stamp;
use crate::context::prices_constraints;
use crate::parts::Cut;

pub(super) struct Setup<'a> {
    pub run: &'a Run,
    pub dual: Rc<Option<RefCell<Dual>>>,
    /// Through μᵏ⁺¹, so that the ball touches there in a slice too.
    pub cut: Cut,
    pub k: usize,
    pub stamp: Stamp,
}

impl Setup<'_> {
    pub fn with_dual<T>(&self, read: impl FnOnce(&mut Dual) -> T) -> Option<T> {
        self.dual.as_ref().as_ref().map(|dual| read(&mut dual.borrow_mut()))
    }

    pub fn is_graph(&self) -> bool {
        self.cut.base.len() == 1
    }

    /// How many of the multipliers belong to inequalities.
    pub fn signed(&self) -> usize {
        self.cut.base.len() - self.run.problem().equalities.len()
    }

    pub fn name(&self, k: usize) -> String {
        indexed(if self.cut.axes.iter().any(|axis| *axis < self.signed()) { "μ" } else { "y" }, k)
    }

    /// A compared run may price only the equalities, which come last, or nothing.
    pub fn project(&self, duals: &[f64]) -> Point {
        let own = self.cut.base.len();
        self.cut.axes.map(|axis| {
            let index =
                (axis + duals.len()).checked_sub(own).filter(|_| duals.len() == own || axis >= self.signed());
            index.map_or(f64::NAN, |index| duals[index])
        })
    }

    pub fn q(&self, point: Point) -> f64 {
        self.with_dual(|dual| dual.value(&self.cut.lift(point))).unwrap_or(f64::NAN)
    }

    /// The step is a proximal one in the dual only for the method of multipliers.
    pub fn ball(&self) -> Option<impl Fn(Point) -> f64> {
        let centre = self.run.steps()[self.k].duals();
        let at = RefCell::new(self.cut.base.clone());
        let distance = move |point: Point| {
            let at = &mut *at.borrow_mut();
            (at[self.cut.axes[1]], at[self.cut.axes[0]]) = (point[1], point[0]);
            self.with_dual(|dual| dual.distance(at, centre)).unwrap_or(f64::NAN)
        };
        (self.run.spec().uses(Setting::Penalty) && self.k < self.run.last().k).then_some(distance)
    }

    /// Each node costs a solve, so a larger problem gets fewer.
    pub fn lattice(&self, window: Window) -> Lattice {
        let size = self.run.problem().variables.len();
        let side = (100 / (size + 2)).clamp(5, 21);
        let from_zero = |range: [f64; 2], axis: usize| {
            if axis < self.signed() && range[0] < 0.0 { [0.0, range[1].max(1e-300)] } else { range }
        };
        let window =
            Window { x: from_zero(window.x, self.cut.axes[0]), y: from_zero(window.y, self.cut.axes[1]) };
        if self.is_graph() {
            return Lattice::graph(window, side * 5, self.run.last().duals()[0], |mu| self.q([mu; 2]));
        }
        let ceiling = self.with_dual(|dual| dual.ceiling()).unwrap_or(f64::INFINITY);
        let lattice = |side: usize| Lattice::map(window, [side; 2], ceiling, |point| self.q(point));
        let probe = lattice(5);
        // Beside the part where it is −∞, q falls steeply.
        let has = |test: fn(f64) -> bool| probe.values.iter().copied().any(test);
        let is_steep = size < 4 && has(f64::is_finite) && has(f64::is_infinite);
        if side == 5 { probe } else { lattice(if is_steep { 31 } else { side }) }
    }

    pub fn fitted(&self, runs: &[Run], area: Rect) -> Window {
        let mut bounds = Bounds::EMPTY;
        for steps in runs.iter().filter(|run| prices_constraints(run)).map(Run::steps) {
            let size = |step: &Step| step.duals().iter().fold(0.0, |size: f64, mu| size.max(mu.abs()));
            // Multipliers that run away must not shrink the first steps to a point.
            let reach = 50.0 * steps.iter().take(4).map(size).fold(1e-300, f64::max);
            let settles =
                size(&steps[steps.len() - 1]) < 1.01 * size(&steps[steps.len() * 9 / 10]) && steps.len() > 20;
            steps
                .iter()
                .take_while(|step| settles || size(step) <= reach)
                .for_each(|step| bounds.add(self.project(step.duals())));
        }
        let mut window = bounds.map_window(0.25);
        if self.ball().is_some() && !self.is_graph() {
            // The first ball is the largest, and reaches about as far behind μᵏ as ahead of it.
            let [from, to] = [0, 1].map(|k| self.project(self.run.steps()[k].duals()));
            bounds.add(between(to, from, 1.6));
            window = bounds.map_window(0.2);
        }
        let is_signed = self.cut.axes.map(|axis| axis < self.signed());
        // A signed multiplier's axis starts just below zero, if zero is near.
        let mut frame = Frame { rect: area.grown(-0.08 * area.height()), window };
        for (range, _) in
            [&mut frame.window.x, &mut frame.window.y].into_iter().zip(is_signed).filter(|axis| axis.1)
        {
            range[0] = if range[0] < 0.3 * range[1] { -0.06 * range[1] } else { range[0] };
        }
        let mut window = if self.is_graph() { frame } else { frame.with_equal_scales() }.window;
        for (range, _) in [&mut window.x, &mut window.y].into_iter().zip(is_signed).filter(|axis| axis.1) {
            let excess = (-0.06 * (range[1] - range[0]) - range[0]).max(0.0);
            *range = range.map(|end| end + excess);
        }
        window
    }
}
