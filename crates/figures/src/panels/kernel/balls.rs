//! The balls of the distance round xᵏ.

use proxlab_documents::{Panel, Window};
use proxlab_scene::geometry::Rect;
use proxlab_scene::text::number;
use proxlab_scene::{Bounds, Dash, Frame, Pen};
use proxlab_solver::Run;

use crate::builder::Builder;
use crate::contour::{Grid, ScalarField};
use crate::drawing::{Axis, Chart, Marker};
use crate::parts::{Cut, Levels, Slice, curve, fitted, iterate_name, shaded_region};

/// One of several distances that are set side by side, by one ball each.
struct Member {
    distance: Slice,
    /// The ball's radius. Without one, it is chosen to suit the window.
    level: Option<f64>,
    pen: Pen,
    label: String,
}

pub(super) fn draw(builder: &mut Builder, run: &Run, area: Rect) {
    let (context, palette) = (builder.context, builder.sheet.palette);
    let k = context.dissected(run);
    let cut = Cut { base: run.steps()[k].x.clone(), axes: context.axes(Panel::Plane) };
    let distance = |run: &Run, k: usize| Some(cut.slice(run.distance_around(&cut.base, k)?));
    let [Some(now), Some(first), Some(second)] = [k, 0, 1].map(|k| distance(run, k)) else { return };
    let (centre, size) =
        (cut.project(&cut.base), builder.window(Panel::Kernel, None, &|| fitted(builder, &cut)).size());
    let around = |axis: usize| [centre[axis] - 0.5 * size[axis], centre[axis] + 0.5 * size[axis]];
    let mut window = Window { x: around(0), y: around(1) };
    let probes =
        [-0.2, -0.01, 0.01, 0.2].map(|share| [centre[0] + share * size[0], centre[1] + share * size[1]]);
    let (name, names) = (format!("d(·, {})", iterate_name(k)), context.names(Panel::Plane));
    let mut titles = cut.axes.map(|axis| names[axis].as_str());
    if context.is_graph() {
        let mut heights = Bounds::EMPTY;
        probes.iter().for_each(|at| heights.add_all(&[[0.0; 2], [0.0, 4.0 * first.at(*at)]]));
        (window.y, titles[1]) = (heights.window(0.1).y, &name);
    }
    let chart = Chart::new(&mut builder.sheet, area, window, titles.map(Axis::linear), !context.is_graph());
    let frame = chart.frame;
    if let Some(region) = shaded_region(builder, &cut, &frame) {
        region.draw_boundaries(&mut builder.sheet, context.problem, context.lit_constraint());
    }

    let mut caption = name.clone();
    if context.runs.len() > 1 {
        for (index, other) in context.runs.iter().enumerate() {
            let pen =
                builder.sheet.pen(palette.run(index), if index == context.run_index() { 2.4 } else { 1.6 });
            let Some(distance) = distance(other, k) else { continue };
            member(builder, &frame, &Member { distance, level: None, pen, label: String::new() });
        }
    } else if probes.iter().any(|at| (first.at(*at) - second.at(*at)).abs() > 0.0) {
        // A distance that changes with k shows one radius at several k.
        let level = suitable_level(&second, &frame, 1);
        for step in [k].into_iter().chain([0, 1, 2, 4].into_iter().filter(|other| *other != k)) {
            let pen = if step == k {
                builder.sheet.pen(palette.ball, 2.4)
            } else {
                builder.sheet.pen(palette.ball, 1.2).with(Dash::Dashed)
            };
            let Some(distance) = distance(run, step) else { continue };
            member(
                builder,
                &frame,
                &Member { distance, level: Some(level), pen, label: format!("k = {step}") },
            );
        }
        caption = format!("{name} = {}", number(level, 6));
    } else if context.is_graph() {
        curve(builder, &frame, &|x| now.at([x; 2]), builder.sheet.pen(palette.ball, 2.4), "", 0.0);
    } else {
        let (levels, sheet) = (Levels::on(&Grid::quick(&now, &frame), 6), &mut builder.sheet);
        levels.draw(sheet, sheet.pen(palette.ball, 1.5).quiet());
        levels.label(sheet, "", 1.0, palette.ball, &[]);
        caption = levels.explain_absence(sheet, &name, 1.0).unwrap_or(caption);
    }
    if !context.is_graph() {
        builder.sheet.note(caption, palette.ball);
    }
    let (at, index) =
        (frame.pixel([centre[0], if context.is_graph() { 0.0 } else { centre[1] }]), context.run_index());
    builder.sheet.mark(at, Marker::of_run(index), 4.5, palette.run(index));
    builder.sheet.label_point(builder.sheet.text(&iterate_name(k), palette.run(index)), at, 5.0);
    builder.tell("figure.kernel.balls", &[("name", &name)]);
    chart.finish(&mut builder.sheet);
}

/// One of the six radii that spread a distance's balls over the frame.
fn suitable_level(distance: &Slice, frame: &Frame, rank: usize) -> f64 {
    Levels::on(&Grid::quick(distance, frame), 6).levels.get(rank).map_or(1.0, |level| level.value)
}

fn member(builder: &mut Builder, frame: &Frame, Member { distance, level, pen, label }: &Member) {
    if builder.context.is_graph() {
        curve(builder, frame, &|x| distance.at([x; 2]), *pen, label, 0.9);
        return;
    }
    let radius = level.unwrap_or_else(|| suitable_level(distance, frame, 2));
    let (ball, sheet) = (Grid::quick(distance, frame).outline(radius), &mut builder.sheet);
    // A ball may hug the edge of its zone too closely to tell the two apart.
    let curves = ball.closed();
    sheet.lines(&curves, pen.quiet());
    let label = if label.is_empty() { &number(radius, 6) } else { label };
    sheet.label_on(
        sheet.small_text(label, pen.colour),
        if ball.curves.is_empty() { &curves } else { &ball.curves },
        [frame.rect.centre(), frame.at_share(0.4, 0.0)],
    );
}
