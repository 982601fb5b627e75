//! The plane: the problem and the runs' paths in two variables, or the graph of a function of one.

mod anatomy;
mod backdrop;
mod fit;
mod graph;

use proxlab_solver::Step;

use super::Easel;
use crate::drawing::{Axis, Chart, Entry, Frame, Marker, Point};
use crate::parts::{Cut, Paths, iterate_name};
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
    let area = easel.below_legend(&entries);
    let window = easel.window(Panel::Plane, subject.view.window, &|| fitted(&subject, &cut));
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
    easel.annotations(frame, place);
    easel.trajectories(frame, &paths);
    if subject.runs.is_empty() {
        easel.lone_start(frame.pixel(place(&subject.base())));
    }
}

impl Easel<'_> {
    /// The start of a scenario that does not run, which the reader may want to drag somewhere better.
    fn lone_start(&mut self, at: Point) {
        let colour = self.sheet.palette.run(0);
        self.sheet.hollow_mark(at, Marker::Disc, 6.5, colour);
        self.sheet.label_point(self.sheet.text(&iterate_name(0), colour), at, 8.0);
        self.layout.targets.push((at, crate::figure::Hit::Start));
    }

    /// The source's iterates and the scenario's marked points.
    pub(super) fn annotations(&mut self, frame: &Frame, place: &dyn Fn(&[f64]) -> Point) {
        let (subject, sheet) = (self.subject, &mut self.sheet);
        let fits = |x: &[f64]| x.len() == subject.problem.variables.len();
        let published = subject.published().filter(|_| subject.shows(Layer::Published)).unwrap_or_default();
        for x in published.iter().take(200).filter(|x| fits(x)) {
            sheet.mark(frame.pixel(place(x)), Marker::Cross, 5.8, sheet.palette.ink);
        }
        for mark in subject.scenario.marks.iter().take(50).filter(|mark| fits(&mark.x)) {
            let (at, label) = (frame.pixel(place(&mark.x)), mark.label.get(sheet.style.language.code()));
            sheet.hollow_mark(at, Marker::Diamond, 5.0, sheet.palette.ink);
            sheet.label_point(sheet.fitted_text(label, sheet.palette.ink, 0.6 * frame.rect.width()), at, 6.0);
        }
    }
}
