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
use crate::builder::Builder;
use crate::contour::ScalarField;
use crate::drawing::Marker;
use crate::parts::{Cut, constraints, curve, graphed, shaded_region};

pub(super) fn draw(builder: &mut Builder, cut: &Cut, frame: &Frame) {
    let context = builder.context;
    let region = shaded_region(builder, cut, frame);
    constraints(builder, region);
    super::backdrop::zone(builder, cut, frame);
    let (functions, is_operator) = (graphed(&context, cut), context.problem.operator.is_some());
    if is_operator {
        let axis = frame.pixels(&frame.window.x.map(|x| [x, 0.0]));
        builder.sheet.line(&axis, builder.sheet.pen(builder.sheet.palette.muted, 1.2));
    }
    for (i, (name, function)) in functions.iter().enumerate() {
        let pen = builder
            .sheet
            .pen(if i == 0 { builder.sheet.palette.ink } else { objective_colour(builder, i) }, 2.0);
        if !curve(builder, frame, function, pen, name, 0.08) {
            builder.remark(builder.sheet.fill("figure.graph.unseen", &[("name", name)]));
        }
    }
    let on_graph = |x: &[f64]| [x[0], functions[0].1(x[0])];
    let dissected = context.run().filter(|_| context.shows_anatomy());
    if let Some(step) = dissected.and_then(|run| Dissection::new(builder, run, cut, frame)) {
        let draw = if is_operator { super::operator_step::draw_on_graph } else { anatomy };
        draw(builder, &step, &functions[0].1);
    }
    super::glow::draw(builder, cut, frame, &on_graph);
    iterates(builder, frame, &on_graph);
}

fn anatomy(builder: &mut Builder, step: &Dissection, f: &dyn Fn(f64) -> f64) {
    let (context, palette, frame) = (builder.context, builder.sheet.palette, step.frame);
    let (objectives, centre) = (&context.problem.objectives, step.anatomy.center[0]);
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

    if context.shows(Layer::Omega) {
        let omega = step.omega(step.k);
        builder.sheet.area(&omega.rings, palette.front.faded(0.13));
        builder.sheet.label_beside(
            builder.sheet.text(&lowered("Ω", step.k), palette.front),
            &omega.curves,
            frame.at_share(0.5, 0.9),
        );
    }
    if traded_name != Some("f") && (context.shows(Layer::Ball) || context.shows(Layer::Gradient)) {
        let name = traded_name.map_or_else(|| builder.sheet.say("figure.anatomy.linearized"), str::to_owned);
        curve(builder, frame, &touched, builder.sheet.pen(palette.muted, 1.5).with(Dash::Dashed), &name, 0.5);
    }
    if context.shows(Layer::Subproblem) {
        curve(
            builder,
            frame,
            &model,
            builder.sheet.pen(palette.model, 2.0),
            &step.subproblem_name(builder),
            0.3,
        );
    }
    if context.shows(Layer::InnerPath) {
        let path: Vec<Point> =
            step.anatomy.inner_path.iter().map(|x| frame.pixel([x[0], model(x[0])])).collect();
        draw_inner_path(builder, &path);
    }
    if context.shows(Layer::Envelope) {
        envelope(builder, step);
    }
    let Some(&[next]) = step.next() else { return };
    if context.shows(Layer::Subproblem) {
        drop_line(
            builder,
            frame.pixel([next, model(next)]),
            frame.pixel([next, f(next)]),
            builder.sheet.pen(palette.model, 1.2),
        );
    }
    if let Some(distance) = distance.filter(|_| context.shows(Layer::Ball)) {
        let touching = |x: f64| model(next) - sign * step.anatomy.parameter * distance.at([x; 2]);
        let term = context.weighted(step.run, &format!("d(·, {})", step.centre_name()));
        let name = format!("c {} {term}", if sign > 0.0 { '−' } else { '+' });
        curve(builder, frame, &touching, builder.sheet.pen(palette.ball, 2.0), &name, 0.9);
        drop_line(
            builder,
            frame.pixel([centre, model(next)]),
            frame.pixel([centre, f(centre)]),
            builder.sheet.pen(palette.ball, 1.2),
        );
    }
}

/// The Moreau envelope, which the extreme of the touching curve traces as its centre moves.
fn envelope(builder: &mut Builder, step: &Dissection) {
    const POINTS: u32 = 120;
    let frame = step.frame;
    let trace = || -> Vec<Point> {
        let Some(mut envelope) = Envelope::new(step.run, step.k) else { return Vec::new() };
        let ys = (0..=POINTS).map(|i| frame.data(frame.at_share(f64::from(i) / f64::from(POINTS), 0.0))[0]);
        ys.map(|y| frame.pixel([y, envelope.at(&[y]).map_or(f64::NAN, |found| found.0)])).collect()
    };
    let curve = builder
        .cache
        .get(builder.context.run_stamp("envelope", step.run).indices(&[step.k]).frame(frame), trace);
    let sheet = &mut builder.sheet;
    let (pieces, colour) = (frame.rect.clip_line(&curve), sheet.palette.front);
    sheet.lines(&pieces, sheet.pen(colour, 2.0).with(Dash::Dashed));
    sheet.label_beside(
        sheet.small_text(&sheet.say("layer.envelope"), colour),
        &pieces,
        frame.at_share(0.85, 0.5),
    );
}

/// Marks the extreme of a curve, and ties it to the iterate above or below it.
fn drop_line(builder: &mut Builder, extreme: Point, iterate: Point, pen: Pen) {
    builder.sheet.line(&[extreme, iterate], pen.with(Dash::Dotted));
    builder.sheet.mark(extreme, Marker::Diamond, 3.8, pen.colour);
}
