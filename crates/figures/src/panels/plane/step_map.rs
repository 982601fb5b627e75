//! The proximal map: where one step takes each point.

use proxlab_analysis::step_from;
use proxlab_documents::{Panel, Window};
use proxlab_scene::geometry::{Rect, distance};
use proxlab_scene::{Dash, Frame};
use proxlab_sketch::Point;
use proxlab_solver::Run;

use crate::builder::Builder;
use crate::drawing::{Axis, Chart, Marker};
use crate::parts::{Cut, iterate_name};

/// The least gap between the arrows' tails, in pixels before scaling.
const GAP: f64 = 50.0;
/// How many values of the map make its graph.
const SAMPLES: u32 = 160;

/// Where the dissected step would take a point of the plane.
fn image(builder: &Builder, run: &Run, cut: &Cut, point: Point) -> Option<Point> {
    let x = cut.lift(point);
    let is_defined =
        run.problem().objectives.iter().all(|objective| objective.function.value(&x).is_finite());
    Some(cut.project(&is_defined.then(|| step_from(run, builder.context.dissected(run), &x))??))
}

/// Arrows from a grid, and from the point under the pointer.
pub(super) fn arrows(builder: &mut Builder, run: &Run, cut: &Cut, frame: &Frame) {
    // Each arrow costs a solve, so a larger problem gets fewer.
    let most = (1_000.0 / cut.base.len() as f64).clamp(12.0, 240.0);
    let gap = builder.sheet.px(GAP).max((frame.rect.width() * frame.rect.height() / most).sqrt());
    let stamp = cut.stamp(builder.context.step_stamp("arrows", run)).frame(frame).numbers(&[gap]);
    let arrows = builder.cache.get(stamp, || {
        let [columns, rows] = [frame.rect.width(), frame.rect.height()].map(|side| (side / gap) as u32);
        let tail = |i: u32, j: u32| {
            // Every other row is shifted, so that arrows which run down a column do not lie on one another.
            let across = (f64::from(i) + [0.3, 0.7][j as usize % 2]) / f64::from(columns);
            frame.at_share(across, (f64::from(j) + 0.5) / f64::from(rows))
        };
        let tails = (0..rows).flat_map(|j| (0..columns).map(move |i| tail(i, j)));
        tails
            .filter_map(|tail| Some([tail, frame.pixel(image(builder, run, cut, frame.data(tail))?)]))
            .collect::<Vec<_>>()
    });
    let pointer = builder.context.pointer.filter(|pointer| frame.rect.contains(*pointer));
    let pointed =
        pointer.and_then(|tail| Some([tail, frame.pixel(image(builder, run, cut, frame.data(tail))?)]));

    let sheet = &mut builder.sheet;
    let colour = sheet.palette.model;
    // Long arrows cross many others, and are paler for it.
    let length = arrows.iter().map(|[tail, tip]| distance(*tail, *tip).min(8.0 * gap)).sum::<f64>()
        / arrows.len().max(1) as f64;
    let pale = sheet.palette.paper.towards(colour, (1.0 - 0.15 * length / gap).clamp(0.5, 0.9));
    let origin = frame.pixel([0.0; 2]);
    let is_zeroed =
        |[tail, tip]: &[Point; 2]| (0..2).any(|i| (tip[i] - origin[i]).abs() < 1e-6 && tail[i] != origin[i]);
    let (zeroed, others): (Vec<_>, Vec<_>) = arrows.iter().copied().partition(is_zeroed);
    sheet.arrows(&others, 0.0, (sheet.px(7.0), colour), sheet.pen(pale, 1.1).quiet());
    sheet.arrows(
        &zeroed,
        0.0,
        (sheet.px(8.0), sheet.palette.front),
        sheet.pen(sheet.palette.front, 1.7).quiet(),
    );
    if !zeroed.is_empty() {
        sheet.note(sheet.say("figure.map.zeroed"), sheet.palette.front);
    }
    sheet.cloud(&mut arrows.iter().map(|arrow| arrow[0]), 1.9, pale, true);
    if let Some([tail, tip]) = pointed {
        sheet.arrow(tail, tip, 0.0, sheet.pen(sheet.palette.ink, 2.4));
        sheet.mark(tail, Marker::Disc, 3.4, sheet.palette.ink);
    }
    builder.tell("figure.map.summary", &[("count", &arrows.len().to_string())]);
}

/// The map of one variable as a graph, with the run as a staircase between it and the diagonal.
/// `plane` is the graph of f, whose range it shares.
pub(super) fn graph(builder: &mut Builder, run: &Run, cut: &Cut, plane: &Frame, area: Rect) {
    let (context, range) = (builder.context, plane.window.x);
    let variable = &context.names(Panel::Plane)[0];
    let title = builder.sheet.fill("figure.map.axis", &[("name", variable)]);
    let chart = Chart::new(
        &mut builder.sheet,
        area,
        Window { x: range, y: range },
        [variable, &title].map(|title| Axis::linear(title)),
        false,
    );
    let frame = chart.frame;
    let mapped = |x: f64| [x, image(builder, run, cut, [x; 2]).map_or(f64::NAN, |image| image[0])];
    let curve = builder.cache.get(context.step_stamp("map", run).numbers(&range), || {
        (0..=SAMPLES)
            .map(|i| mapped(range[0] + (range[1] - range[0]) * f64::from(i) / f64::from(SAMPLES)))
            .collect::<Vec<_>>()
    });
    let under = |pointer: Point| {
        [plane, &frame]
            .into_iter()
            .find(|frame| frame.rect.contains(pointer))
            .map(|frame| frame.data(pointer)[0])
    };
    let pointed = context.pointer.and_then(under).map(mapped);

    let (sheet, index) = (&mut builder.sheet, context.run_index());
    let (colour, marker) = (sheet.palette.run(index), Marker::of_run(index));
    sheet.line(&frame.pixels(&[[range[0], 0.0], [range[1], 0.0]]), sheet.fine_pen(sheet.palette.level));
    sheet.line(
        &frame.pixels(&[[range[0]; 2], [range[1]; 2]]),
        sheet.pen(sheet.palette.muted, 1.0).with(Dash::Dashed),
    );
    // Where f is not convex the map jumps.
    let pixels = frame.pixels(&curve);
    let pieces: Vec<Vec<Point>> = pixels
        .chunk_by(|a, b| (a[1] - b[1]).abs() < 0.08 * frame.rect.height())
        .map(<[Point]>::to_vec)
        .collect();
    sheet.lines(&pieces, sheet.pen(sheet.palette.model, 2.6));
    let k = context.dissected(run);
    let moves = run.steps().windows(2).take(k + 1).take(200);
    let stairs: Vec<Point> =
        moves.flat_map(|pair| [[pair[0].x[0]; 2], [pair[0].x[0], pair[1].x[0]]]).collect();
    sheet.line(&frame.pixels(&stairs), sheet.pen(colour, 1.3));
    if let Some(next) = run.steps().get(k + 1) {
        let at = frame.pixel([run.steps()[k].x[0], next.x[0]]);
        sheet.selected_mark(at, marker, colour);
        sheet.label_point(
            sheet.text(&format!("{} → {}", iterate_name(k), iterate_name(k + 1)), colour),
            at,
            8.0,
        );
    }
    if let Some([x, y]) = pointed {
        let ink = sheet.palette.ink;
        sheet.line(
            &frame.pixels(&[[x, range[0]], [x, y], [range[0], y]]),
            sheet.pen(ink, 1.4).with(Dash::Dotted),
        );
        sheet.mark(frame.pixel([x, y]), Marker::Disc, 3.8, ink);
    }
    builder.tell("figure.map.graph", &[("name", variable)]);
    chart.finish(&mut builder.sheet);
}
