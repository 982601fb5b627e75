//! The plane: the problem and the runs' paths in two variables, or the graph of a function of one.

mod anatomy;
mod backdrop;
mod fit;
mod graph;

use proxlab_solver::{Step, analysis};

use super::Easel;
use super::theory::Counterexample;
use crate::drawing::{Axis, Chart, Entry, Frame, Marker, Point};
use crate::figure::Hit;
use crate::parts::{Cut, Paths, iterate_name, thinned};
use crate::view::{Layer, Panel};

pub(super) use fit::fitted;

pub(super) fn draw(easel: &mut Easel) {
    let subject = easel.subject;
    let cut = Cut { base: subject.base(), axes: subject.axes(Panel::Plane) };
    let mut entries = easel.run_entries();
    if subject.shows(Layer::Published) {
        entries.push(Entry::marker(
            easel.sheet.say("figure.published"),
            easel.sheet.palette.ink,
            Marker::Cross,
        ));
    }
    let area = easel.below_fan_bar(easel.sheet.page());
    let area = easel.sheet.legend(area, &entries, true);
    let window = easel.window(Panel::Plane, subject.view.window, &|| fitted(easel, &cut));
    let names = subject.names(Panel::Plane);
    let up =
        if subject.is_graph() { subject.names(Panel::Pareto).join(", ") } else { names[cut.axes[1]].clone() };
    let across = &names[cut.axes[0]];
    let chart = Chart::new(
        &mut easel.sheet,
        area,
        window,
        [Axis::linear(across), Axis::linear(&up)],
        !subject.is_graph(),
    );
    let frame = chart.frame;
    if subject.is_graph() {
        easel.tell("figure.graph.summary", &[("name", &up), ("x", across)]);
        graph::draw(easel, &cut, &frame);
    } else {
        easel.tell("figure.plane.summary", &[("x", across), ("y", &up)]);
        backdrop::draw(easel, &cut, &frame);
        if let Some(run) = subject.run().filter(|_| subject.shows_anatomy()) {
            anatomy::draw(easel, run, &cut, &frame);
        }
        iterates(easel, &frame, &|x| cut.project(x));
    }
    if let Some(run) = subject.run().filter(|_| names.len() > 2) {
        easel.remark(
            easel.sheet.fill("figure.plane.slice", &[("point", &iterate_name(subject.base_step(run)))]),
        );
    }
    easel.tell_paths(&iterate_name, &|run, k| run.steps()[k].x.clone());
    easel.layout.variables = cut.axes[..names.len().min(2)].to_vec();
    easel.layout.frame = Some(chart.finish(&mut easel.sheet));
}

/// The runs, and the points to compare them with. `place` gives the data coordinates of an x.
fn iterates(easel: &mut Easel, frame: &Frame, place: &dyn Fn(&[f64]) -> Point) {
    let subject = easel.subject;
    let dissected = subject.run().filter(|_| subject.shows_anatomy()).map(|run| subject.dissected(run));
    let named = dissected.map_or(Vec::new(), |k| vec![k, k + 1]);
    let paths = Paths {
        place: &|step: &Step| place(&step.x),
        name: &iterate_name,
        named: &named,
        is_draggable: true,
        is_light: subject.is_graph(),
    };
    findings(easel, frame, place);
    let pixel = |x: &[f64]| {
        frame.pixel(if x.len() == subject.problem.variables.len() { place(x) } else { [f64::NAN; 2] })
    };
    easel.fan(&|cell| cell.path.iter().map(|x| pixel(x)).collect());
    if let Some(preview) = subject.preview {
        easel.preview(&preview.steps().iter().map(|step| pixel(&step.x)).collect::<Vec<_>>());
    }
    easel.annotations(frame, place, subject.shows(Layer::Published));
    easel.trajectories(frame, &paths);
    if subject.runs.is_empty() {
        easel.lone_start(frame.pixel(place(&subject.base())));
    }
}

/// What analysis has found: the Pareto set, and a segment that refutes convexity.
fn findings(easel: &mut Easel, frame: &Frame, place: &dyn Fn(&[f64]) -> Point) {
    if easel.subject.shows(Layer::ParetoSet)
        && let Some(pareto) = easel.pareto().as_ref()
    {
        // On a graph the set lies along the foot of the plot.
        let foot = easel.subject.is_graph().then(|| frame.at_share(0.0, 0.03)[1]);
        let pixel = |point: &analysis::Point| {
            let [x, y] = frame.pixel(place(&point.x));
            [x, foot.unwrap_or(y)]
        };
        easel.optimal_points(pareto, &pixel, true);
    }
    if let Some(counterexample) = easel.shown_counterexample() {
        let caption = easel.sheet.say("layer.counterexample").to_lowercase();
        easel.chord(counterexample.ends.each_ref().map(|x| frame.pixel(place(x))), Some(caption));
    }
}

impl Easel<'_> {
    fn shown_counterexample(&self) -> Option<Counterexample> {
        let view = self.subject.view;
        (view.theory || view.panel == Some(Panel::Theory) || view.shows(Layer::Counterexample))
            .then(|| self.counterexample())?
    }

    fn preview(&mut self, pixels: &[Point]) {
        let sheet = &mut self.sheet;
        let (path, ink) = (thinned(pixels, &sheet.clip, 10_000.0), sheet.palette.ink);
        sheet.line(&path, sheet.pen(ink, 1.6));
        path.iter().take(30).for_each(|at| sheet.hollow_mark(*at, Marker::Disc, 3.4, ink));
    }
    /// The start of a scenario that does not run, which the reader may want to drag somewhere better.
    fn lone_start(&mut self, at: Point) {
        let colour = self.sheet.palette.run(0);
        self.sheet.hollow_mark(at, Marker::Disc, 6.5, colour);
        self.sheet.label_point(self.sheet.text(&iterate_name(0), colour), at, 8.0);
        self.layout.targets.push((at, Hit::Start));
    }
}
