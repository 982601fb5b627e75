//! An operator in the plane: the flow of −T, and the curves on which its components vanish.

use proxlab_documents::{Layer, Panel};
use proxlab_scene::geometry::between;
use proxlab_scene::text::nth;
use proxlab_scene::{Colour, Dash, Frame};
use proxlab_sketch::Point;

use super::streamlines::streamlines;
use crate::contour::Grid;
use crate::drawing::Entry;
use crate::easel::Easel;
use crate::parts::{Cut, Flow};

/// Between streamlines, in pixels before scaling.
const GAP: f64 = 34.0;

pub(super) fn draw(easel: &mut Easel, cut: &Cut, frame: &Frame) {
    let Some(flow) = Flow::new(easel.study.problem, cut) else { return };
    if shows_flow(easel) {
        draw_flow(easel, &flow, cut, frame);
    }
    if !easel.study.shows(Layer::Nullclines) {
        return;
    }
    for axis in 0..2 {
        let stamp = cut.stamp(easel.study.stamp("nullcline")).frame(frame).indices(&[axis]);
        let curves = easel
            .cache
            .get(stamp, || Grid::quick(&|at: Point| flow.along(axis, at), frame).outline(0.0).curves);
        let (name, sheet) = (vanishing(easel, cut.axes[axis]), &mut easel.sheet);
        let colour = sheet.palette.muted;
        sheet.lines(&curves, sheet.pen(colour, 1.5).with([Dash::Dashed, Dash::Dotted][axis]));
        sheet.label_beside(
            sheet.text(&name, colour),
            &curves,
            frame.at_share([0.05, 0.97][axis], [0.97, 0.05][axis]),
        );
        if !curves.is_empty() {
            easel.tell("figure.nullcline.summary", &[("equation", &name)]);
        }
    }
}

/// The proximal map's arrows take the place of the flow.
fn shows_flow(easel: &Easel) -> bool {
    easel.study.shows(Layer::Field) && !easel.study.shows(Layer::ProximalMap)
}

fn flow_colour(easel: &Easel) -> Colour {
    let (palette, study) = (easel.sheet.palette, easel.study);
    let is_behind = study.shows_anatomy() || study.shows(Layer::Firm);
    palette.paper.towards(palette.ball, if is_behind { 0.26 } else { 0.42 })
}

pub(super) fn entry(easel: &Easel) -> Option<Entry> {
    shows_flow(easel)
        .then(|| Entry::line(easel.sheet.say("figure.field.key"), flow_colour(easel), Dash::Solid))
}

fn vanishing(easel: &Easel, variable: usize) -> String {
    match easel.study.has_objective() {
        true => format!("∂L/∂{} = 0", easel.study.names(Panel::Plane)[variable]),
        false => format!("{} = 0", nth("T", variable)),
    }
}

fn draw_flow(easel: &mut Easel, flow: &Flow, cut: &Cut, frame: &Frame) {
    let (grain, gap) =
        (frame.grain(), easel.sheet.px(GAP).max(frame.rect.width().max(frame.rect.height()) / 40.0));
    let lines = easel.cache.get(cut.stamp(easel.study.stamp("flow")).frame(frame).numbers(&[gap]), || {
        let heading = |pixel: Point| {
            let at = frame.data(pixel);
            [-flow.along(0, at) / grain[0], flow.along(1, at) / grain[1]]
        };
        streamlines(&heading, frame.rect, gap)
    });
    let (colour, sheet) = (flow_colour(easel), &mut easel.sheet);
    let pen = sheet.pen(colour, 1.1).quiet();
    sheet.lines(&lines, pen);
    let head = |line: &[Point]| {
        let middle = line.len() / 2;
        [between(line[middle], line[middle - 1], 2.4), line[middle]]
    };
    let heads: Vec<[Point; 2]> =
        lines.iter().flat_map(|line| line.chunks(48)).filter(|part| part.len() > 10).map(head).collect();
    sheet.arrows(&heads, 0.0, (sheet.px(9.0), colour), pen);
    easel.tell("figure.field.summary", &[]);
}
