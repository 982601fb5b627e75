//! A problem in one variable: the graph of f, and the step as curves that touch it.

use proxlab_analysis::Envelope;
use proxlab_documents::Layer;
use proxlab_scene::text::lowered;
use proxlab_scene::{Dash, Frame, Pen};
use proxlab_sketch::Point;

use super::anatomy::draw_inner_path;
use super::backdrop::objective_colour;
use super::dissection::Dissection;
use super::iterates::iterates;
use crate::contour::Field;
use crate::drawing::Marker;
use crate::easel::Easel;
use crate::parts::{Cut, constraints, curve, graphed, shaded_region};

pub(super) fn draw(easel: &mut Easel, cut: &Cut, frame: &Frame) {
    let study = easel.study;
    let region = shaded_region(easel, cut, frame);
    constraints(easel, region);
    super::backdrop::zone(easel, cut, frame);
    let (functions, is_operator) = (graphed(&study, cut), study.problem.operator.is_some());
    if is_operator {
        let axis = frame.pixels(&frame.window.x.map(|x| [x, 0.0]));
        easel.sheet.line(&axis, easel.sheet.pen(easel.sheet.palette.muted, 1.2));
    }
    for (i, (name, function)) in functions.iter().enumerate() {
        let pen =
            easel.sheet.pen(if i == 0 { easel.sheet.palette.ink } else { objective_colour(easel, i) }, 2.0);
        if !curve(easel, frame, function, pen, name, 0.08) {
            easel.remark(easel.sheet.fill("figure.graph.unseen", &[("name", name)]));
        }
    }
    let on_graph = |x: &[f64]| [x[0], functions[0].1(x[0])];
    let dissected = study.run().filter(|_| study.shows_anatomy());
    if let Some(step) = dissected.and_then(|run| Dissection::new(easel, run, cut, frame)) {
        let draw = if is_operator { super::operator_step::draw_on_graph } else { anatomy };
        draw(easel, &step, &functions[0].1);
    }
    iterates(easel, frame, &on_graph);
}

fn anatomy(easel: &mut Easel, step: &Dissection, f: &dyn Fn(f64) -> f64) {
    let (study, palette, frame) = (easel.study, easel.sheet.palette, step.frame);
    let (objectives, centre) = (&study.problem.objectives, step.anatomy.center[0]);
    let sign = if objectives.len() == 1 { objectives[0].sign } else { 1.0 };
    let ((traded, traded_name), subproblem) =
        (step.traded(), step.cut.slice(step.anatomy.subproblem.clone()));
    let distance = step.anatomy.distance.clone().map(|distance| step.cut.slice(distance));
    // The solver's functions are known up to a constant, and are always minimized.
    let height = if objectives.len() == 1 { f(centre) } else { traded.at([centre; 2]) };
    let offset = match distance {
        Some(_) => height - sign * subproblem.at([centre; 2]),
        None => height - sign * objectives[0].cost.value(&[centre]),
    };
    let model = |x: f64| offset + sign * subproblem.at([x; 2]);
    let lift = height - sign * traded.at([centre; 2]);
    let touched = |x: f64| lift + sign * traded.at([x; 2]);

    if study.shows(Layer::Omega) {
        let omega = step.omega(step.k);
        easel.sheet.area(&omega.rings, palette.front.faded(0.13));
        easel.sheet.label_beside(
            easel.sheet.text(&lowered("Ω", step.k), palette.front),
            &omega.curves,
            frame.at_share(0.5, 0.9),
        );
    }
    if traded_name != Some("f") && (study.shows(Layer::Ball) || study.shows(Layer::Gradient)) {
        let name = traded_name.map_or_else(|| easel.sheet.say("figure.anatomy.linearized"), str::to_owned);
        curve(easel, frame, &touched, easel.sheet.pen(palette.muted, 1.5).with(Dash::Dashed), &name, 0.5);
    }
    if study.shows(Layer::Subproblem) {
        curve(easel, frame, &model, easel.sheet.pen(palette.model, 2.0), &step.subproblem_name(easel), 0.3);
    }
    if study.shows(Layer::InnerPath) {
        let path: Vec<Point> =
            step.anatomy.inner_path.iter().map(|x| frame.pixel([x[0], model(x[0])])).collect();
        draw_inner_path(easel, &path);
    }
    if study.shows(Layer::Envelope) {
        envelope(easel, step);
    }
    let Some(&[next]) = step.next() else { return };
    if study.shows(Layer::Subproblem) {
        drop_line(
            easel,
            frame.pixel([next, model(next)]),
            frame.pixel([next, f(next)]),
            easel.sheet.pen(palette.model, 1.2),
        );
    }
    if let Some(distance) = distance.filter(|_| study.shows(Layer::Ball)) {
        let touching = |x: f64| model(next) - sign * step.anatomy.parameter * distance.at([x; 2]);
        let term = study.weighted(step.run, &format!("d(·, {})", step.centre_name()));
        let name = format!("c {} {term}", if sign > 0.0 { '−' } else { '+' });
        curve(easel, frame, &touching, easel.sheet.pen(palette.ball, 2.0), &name, 0.9);
        drop_line(
            easel,
            frame.pixel([centre, model(next)]),
            frame.pixel([centre, f(centre)]),
            easel.sheet.pen(palette.ball, 1.2),
        );
    }
}

/// The Moreau envelope, which the extreme of the touching curve traces as its centre moves.
fn envelope(easel: &mut Easel, step: &Dissection) {
    const POINTS: u32 = 120;
    let frame = step.frame;
    let trace = || -> Vec<Point> {
        let Some(mut envelope) = Envelope::new(step.run, step.k) else { return Vec::new() };
        let ys = (0..=POINTS).map(|i| frame.data(frame.at_share(f64::from(i) / f64::from(POINTS), 0.0))[0]);
        ys.map(|y| frame.pixel([y, envelope.at(&[y]).map_or(f64::NAN, |found| found.0)])).collect()
    };
    let curve =
        easel.cache.get(easel.study.run_stamp("envelope", step.run).indices(&[step.k]).frame(frame), trace);
    let sheet = &mut easel.sheet;
    let (pieces, colour) = (frame.rect.clip_line(&curve), sheet.palette.front);
    sheet.lines(&pieces, sheet.pen(colour, 2.0).with(Dash::Dashed));
    sheet.label_beside(
        sheet.small_text(&sheet.say("layer.envelope"), colour),
        &pieces,
        frame.at_share(0.85, 0.5),
    );
}

/// Marks the extreme of a curve, and ties it to the iterate above or below it.
fn drop_line(easel: &mut Easel, extreme: Point, iterate: Point, pen: Pen) {
    easel.sheet.line(&[extreme, iterate], pen.with(Dash::Dotted));
    easel.sheet.mark(extreme, Marker::Diamond, 3.8, pen.colour);
}
