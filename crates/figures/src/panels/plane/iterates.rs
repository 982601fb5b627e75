//! The points of the plane: the runs, and what to compare them with.

use proxlab_documents::Layer;
use proxlab_scene::{Frame, Hit};
use proxlab_sketch::Point;
use proxlab_solver::Step;

use crate::builder::Builder;
use crate::drawing::Marker;
use crate::parts::{
    Paths, Stroke, annotations, chord, fan, front_mesh, iterate_name, optimal_points, pareto, second_path,
    shown_counterexample, thinned, trajectories,
};

/// The runs, and the points to compare them with. `place` gives the data coordinates of an x.
pub(super) fn iterates(builder: &mut Builder, frame: &Frame, place: &dyn Fn(&[f64]) -> Point) {
    let context = builder.context;
    let dissected = context.run().filter(|_| context.shows_anatomy()).map(|run| context.dissected(run));
    let named = dissected.map_or(Vec::new(), |k| vec![k, k + 1]);
    let paths = Paths {
        place: &|step: &Step| frame.pixel(place(&step.x)),
        name: &iterate_name,
        named: &named,
        is_draggable: context.triangle_sum().is_none(),
        stroke: if context.is_graph() { Stroke::Light } else { Stroke::Full },
    };
    findings(builder, frame, place);
    let pixel = |x: &[f64]| {
        frame.pixel(if x.len() == context.problem.variables.len() { place(x) } else { [f64::NAN; 2] })
    };
    fan(builder, &|cell| cell.path.iter().map(|x| pixel(x)).collect());
    if let Some(preview) = context.preview {
        draw_preview(builder, &preview.steps().iter().map(|step| pixel(&step.x)).collect::<Vec<_>>());
    }
    annotations(builder, frame, place, context.shows(Layer::Published));
    second_path(builder, &pixel);
    trajectories(builder, &paths);
    if context.runs.is_empty() {
        lone_start(builder, frame.pixel(place(&context.base())));
    }
}

/// What analysis has found: the Pareto set, and a segment that refutes convexity.
fn findings(builder: &mut Builder, frame: &Frame, place: &dyn Fn(&[f64]) -> Point) {
    if builder.context.shows(Layer::ParetoSet)
        && let Some(pareto) = pareto(builder).as_ref()
    {
        // On a graph the set lies along the foot of the plot.
        let foot = builder.context.is_graph().then(|| frame.at_share(0.0, 0.03)[1]);
        let pixel = |point: &proxlab_analysis::ParetoPoint| {
            let [x, y] = frame.pixel(place(&point.x));
            [x, foot.unwrap_or(y)]
        };
        // With more variables the set is folded in the plane, and with one it is a line.
        match front_mesh(builder)
            .filter(|mesh| builder.context.problem.variables.len() == 2 && !mesh.triangles.is_empty())
        {
            Some(mesh) => mesh.draw_set(&mut builder.sheet, &pixel),
            None => {
                let pieces = pareto.pieces.iter().map(|piece| piece.iter().map(pixel).collect());
                optimal_points(builder, pareto, &pieces.collect::<Vec<_>>(), &pixel, true);
            }
        }
    }
    if let Some(counterexample) = shown_counterexample(builder) {
        let caption = builder.sheet.say("layer.counterexample").to_lowercase();
        chord(builder, counterexample.ends.each_ref().map(|x| frame.pixel(place(x))), Some(caption));
        if counterexample.is_of_operator() && !builder.context.is_graph() {
            counterexample.draw_values(builder, &|x| frame.pixel(place(x)));
        }
    }
}

fn draw_preview(builder: &mut Builder, pixels: &[Point]) {
    let sheet = &mut builder.sheet;
    let (path, ink) = (thinned(pixels, &sheet.clip, 10_000.0), sheet.palette.ink);
    sheet.line(&path, sheet.pen(ink, 1.6));
    path.iter().take(30).for_each(|at| sheet.hollow_mark(*at, Marker::Disc, 3.4, ink));
}

/// The start of a scenario that does not run, which the reader may want to drag somewhere better.
fn lone_start(builder: &mut Builder, at: Point) {
    let colour = builder.sheet.palette.run(0);
    builder.sheet.hollow_mark(at, Marker::Disc, 6.5, colour);
    builder.sheet.label_point(builder.sheet.text(&iterate_name(0), colour), at, 8.0);
    builder.layout.targets.push((at, Hit::Start));
}
