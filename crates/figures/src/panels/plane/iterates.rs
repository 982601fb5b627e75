//! The points of the plane: the runs, and what to compare them with.

use proxlab_documents::Layer;
use proxlab_scene::{Frame, Hit};
use proxlab_sketch::Point;
use proxlab_solver::Step;

use crate::drawing::Marker;
use crate::easel::Easel;
use crate::parts::{
    Paths, Stroke, annotations, chord, fan, front_mesh, iterate_name, optimal_points, pareto, second_path,
    shown_counterexample, thinned, trajectories,
};

/// The runs, and the points to compare them with. `place` gives the data coordinates of an x.
pub(super) fn iterates(easel: &mut Easel, frame: &Frame, place: &dyn Fn(&[f64]) -> Point) {
    let study = easel.study;
    let dissected = study.run().filter(|_| study.shows_anatomy()).map(|run| study.dissected(run));
    let named = dissected.map_or(Vec::new(), |k| vec![k, k + 1]);
    let paths = Paths {
        place: &|step: &Step| frame.pixel(place(&step.x)),
        name: &iterate_name,
        named: &named,
        is_draggable: true,
        stroke: if study.is_graph() { Stroke::Light } else { Stroke::Full },
    };
    findings(easel, frame, place);
    let pixel = |x: &[f64]| {
        frame.pixel(if x.len() == study.problem.variables.len() { place(x) } else { [f64::NAN; 2] })
    };
    fan(easel, &|cell| cell.path.iter().map(|x| pixel(x)).collect());
    if let Some(preview) = study.preview {
        draw_preview(easel, &preview.steps().iter().map(|step| pixel(&step.x)).collect::<Vec<_>>());
    }
    annotations(easel, frame, place, study.shows(Layer::Published));
    second_path(easel, &pixel);
    trajectories(easel, &paths);
    if study.runs.is_empty() {
        lone_start(easel, frame.pixel(place(&study.base())));
    }
}

/// What analysis has found: the Pareto set, and a segment that refutes convexity.
fn findings(easel: &mut Easel, frame: &Frame, place: &dyn Fn(&[f64]) -> Point) {
    if easel.study.shows(Layer::ParetoSet)
        && let Some(pareto) = pareto(easel).as_ref()
    {
        // On a graph the set lies along the foot of the plot.
        let foot = easel.study.is_graph().then(|| frame.at_share(0.0, 0.03)[1]);
        let pixel = |point: &proxlab_analysis::ParetoPoint| {
            let [x, y] = frame.pixel(place(&point.x));
            [x, foot.unwrap_or(y)]
        };
        // With more variables the set is folded in the plane, and with one it is a line.
        match front_mesh(easel)
            .filter(|mesh| easel.study.problem.variables.len() == 2 && !mesh.triangles.is_empty())
        {
            Some(mesh) => mesh.draw_set(&mut easel.sheet, &pixel),
            None => {
                let pieces = pareto.pieces.iter().map(|piece| piece.iter().map(pixel).collect());
                optimal_points(easel, pareto, &pieces.collect::<Vec<_>>(), &pixel, true);
            }
        }
    }
    if let Some(counterexample) = shown_counterexample(easel) {
        let caption = easel.sheet.say("layer.counterexample").to_lowercase();
        chord(easel, counterexample.ends.each_ref().map(|x| frame.pixel(place(x))), Some(caption));
        if counterexample.is_of_operator() && !easel.study.is_graph() {
            counterexample.draw_values(easel, &|x| frame.pixel(place(x)));
        }
    }
}

fn draw_preview(easel: &mut Easel, pixels: &[Point]) {
    let sheet = &mut easel.sheet;
    let (path, ink) = (thinned(pixels, &sheet.clip, 10_000.0), sheet.palette.ink);
    sheet.line(&path, sheet.pen(ink, 1.6));
    path.iter().take(30).for_each(|at| sheet.hollow_mark(*at, Marker::Disc, 3.4, ink));
}

/// The start of a scenario that does not run, which the reader may want to drag somewhere better.
fn lone_start(easel: &mut Easel, at: Point) {
    let colour = easel.sheet.palette.run(0);
    easel.sheet.hollow_mark(at, Marker::Disc, 6.5, colour);
    easel.sheet.label_point(easel.sheet.text(&iterate_name(0), colour), at, 8.0);
    easel.layout.targets.push((at, Hit::Start));
}
