//! The function that a step sees in place of f: the Moreau envelope, or the augmented Lagrangian.

use std::rc::Rc;

use proxlab_analysis::Envelope;
use proxlab_documents::{Layer, Window};
use proxlab_scene::Colour;
use proxlab_scene::text::lowered;
use proxlab_sketch::Point;
use proxlab_solver::Run;

use super::terrain::{Height, Samples};
use crate::builder::Builder;
use crate::contour::ScalarField;
use crate::parts::{Cut, Slice};

pub(super) enum Smoothing {
    Envelope(Rc<Samples>),
    /// The solver's function, with the factor and the constant that put it beside f.
    Lagrangian(Slice, [f64; 2]),
}

impl Smoothing {
    /// The one that the view asks for. `cells` is how finely it will be drawn.
    pub fn chosen(builder: &Builder, run: &Run, cut: &Cut, window: Window, cells: usize) -> Option<Self> {
        let (context, k) = (builder.context, builder.context.dissected(run));
        if context.shows(Layer::Envelope) {
            // Each node costs a solve, so a larger problem gets fewer.
            let cells = cells.min(120 / cut.base.len()).max(4);
            let stamp = cut
                .stamp(context.step_stamp("envelope", run))
                .numbers(&window.x)
                .numbers(&window.y)
                .indices(&[cells]);
            return Some(Self::Envelope(builder.cache.get(stamp, || {
                let mut envelope = Envelope::new(run, k);
                Samples::new(window, cells, |y| {
                    envelope
                        .as_mut()
                        .and_then(|envelope| envelope.at(&cut.lift(y)))
                        .map_or(f64::NAN, |found| found.0)
                })
            })));
        }
        let anatomy = context.shows(Layer::Lagrangian).then(|| run.anatomy(k))??;
        let objective = &context.problem.objectives[0];
        let constant = objective.function.value(&cut.base) - objective.sign * objective.cost.value(&cut.base);
        Some(Self::Lagrangian(cut.slice(anatomy.subproblem), [objective.sign, constant]))
    }

    /// A penalty's walls end a little above `f`, whose heights `span` so much, or the near one would hide the valley.
    pub fn at(&self, point: Point, f: Height, span: f64) -> f64 {
        match self {
            Self::Envelope(samples) => samples.at(point),
            Self::Lagrangian(slice, [sign, constant]) => {
                let value = sign * slice.at(point) + constant;
                if sign * (value - f(point)) > 0.22 * span { f64::NAN } else { value }
            }
        }
    }

    /// Its name and its colour.
    pub fn look(&self, builder: &Builder, k: usize) -> (String, Colour) {
        let sheet = &builder.sheet;
        match self {
            Self::Envelope(_) => (sheet.say("layer.envelope"), sheet.palette.front),
            Self::Lagrangian(..) => {
                (format!("{} {}", sheet.say("layer.lagrangian"), lowered("L", k)), sheet.palette.model)
            }
        }
    }
}
