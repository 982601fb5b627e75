//! The runs as paths among the objectives' values.

use proxlab_documents::Layer;
use proxlab_sketch::Point;
use proxlab_solver::Run;

use crate::builder::Builder;
use crate::parts::{Paths, Stroke, iterate_name, trajectories};

/// `pixel` places the values of all the objectives.
pub(super) fn draw(builder: &mut Builder, run: &Run, pixel: &dyn Fn(&[f64]) -> Point) {
    let (name, k) = (|k| format!("F({})", iterate_name(k)), builder.context.dissected(run));
    let named: &[usize] = if builder.context.shows(Layer::Omega) { &[k, k + 1] } else { &[] };
    let paths = Paths {
        place: &|step| pixel(&step.objectives),
        name: &name,
        named,
        is_draggable: false,
        stroke: Stroke::Full,
    };
    trajectories(builder, &paths);
    builder.tell_paths(&name, &|run, k| run.steps()[k].objectives.clone());
}
