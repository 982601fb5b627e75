//! An operator in the plane: the flow of −T, and the curves on which its components vanish.

use proxlab_documents::{Layer, Panel};
use proxlab_scene::geometry::between;
use proxlab_scene::text::nth;
use proxlab_scene::{Colour, Dash, Frame};
use proxlab_sketch::Point;

use super::streamlines::streamlines;
use crate::builder::Builder;
use crate::contour::Grid;
use crate::drawing::LegendEntry;
use crate::parts::{Cut, Flow};

/// Between streamlines, in pixels before scaling.
const GAP: f64 = 34.0;

pub(super) fn draw(builder: &mut Builder, cut: &Cut, frame: &Frame) {
    let Some(flow) = Flow::new(builder.context.problem, cut) else { return };
    if shows_flow(builder) {
        draw_flow(builder, &flow, cut, frame);
    }
    if !builder.context.shows(Layer::Nullclines) {
        return;
    }
    for axis in 0..2 {
        let stamp = cut.stamp(builder.context.stamp("nullcline")).frame(frame).indices(&[axis]);
        let curves = builder
            .cache
            .get(stamp, || Grid::quick(&|at: Point| flow.along(axis, at), frame).outline(0.0).curves);
        let (name, sheet) = (vanishing(builder, cut.axes[axis]), &mut builder.sheet);
        let colour = sheet.palette.muted;
        sheet.lines(&curves, sheet.pen(colour, 1.5).with([Dash::Dashed, Dash::Dotted][axis]));
        sheet.label_beside(
            sheet.text(&name, colour),
            &curves,
            frame.at_share([0.05, 0.97][axis], [0.97, 0.05][axis]),
        );
        if !curves.is_empty() {
            builder.tell("figure.nullcline.summary", &[("equation", &name)]);
        }
    }
}

/// The proximal map's arrows take the place of the flow.
fn shows_flow(builder: &Builder) -> bool {
    builder.context.shows(Layer::Field) && !builder.context.shows(Layer::ProximalMap)
}

fn flow_colour(builder: &Builder) -> Colour {
    let (palette, context) = (builder.sheet.palette, builder.context);
    let is_behind = context.shows_anatomy() || context.shows(Layer::Firm);
    palette.paper.towards(palette.ball, if is_behind { 0.26 } else { 0.42 })
}

pub(super) fn entry(builder: &Builder) -> Option<LegendEntry> {
    shows_flow(builder)
        .then(|| LegendEntry::line(builder.sheet.say("figure.field.key"), flow_colour(builder), Dash::Solid))
}

fn vanishing(builder: &Builder, variable: usize) -> String {
    match builder.context.has_objective() {
        true => format!("∂L/∂{} = 0", builder.context.names(Panel::Plane)[variable]),
        false => format!("{} = 0", nth("T", variable)),
    }
}

fn draw_flow(builder: &mut Builder, flow: &Flow, cut: &Cut, frame: &Frame) {
    let (grain, gap) =
        (frame.grain(), builder.sheet.px(GAP).max(frame.rect.width().max(frame.rect.height()) / 40.0));
    let lines =
        builder.cache.get(cut.stamp(builder.context.stamp("flow")).frame(frame).numbers(&[gap]), || {
            let heading = |pixel: Point| {
                let at = frame.data(pixel);
                [-flow.along(0, at) / grain[0], flow.along(1, at) / grain[1]]
            };
            streamlines(&heading, frame.rect, gap)
        });
    let (colour, sheet) = (flow_colour(builder), &mut builder.sheet);
    let pen = sheet.pen(colour, 1.1).quiet();
    sheet.lines(&lines, pen);
    let head = |line: &[Point]| {
        let middle = line.len() / 2;
        [between(line[middle], line[middle - 1], 2.4), line[middle]]
    };
    let heads: Vec<[Point; 2]> =
        lines.iter().flat_map(|line| line.chunks(48)).filter(|part| part.len() > 10).map(head).collect();
    sheet.arrows(&heads, 0.0, (sheet.px(9.0), colour), pen);
    builder.tell("figure.field.summary", &[]);
}
