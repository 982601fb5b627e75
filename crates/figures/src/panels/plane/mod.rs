//! The plane: the problem and the runs' paths in two variables, or the graph of a function of one.

mod anatomy;
mod backdrop;
mod dissection;
mod field;
mod firmness;
mod glow;
mod graph;
mod handles;
mod iterates;
mod loupe;
mod operator_step;
mod simplex;
mod splitting;
mod step_map;
mod streamlines;

use loupe::Loupe;
use proxlab_documents::{Layer, Panel};
use proxlab_scene::Dash;

use crate::builder::Builder;
use crate::drawing::{Axis, Chart, LegendEntry, Marker, legend, split};
use crate::parts::{Cut, below_fan_bar, fitted, graphed, guess, iterate_name, second_path_entry};

pub(super) fn draw(builder: &mut Builder) {
    let context = builder.context;
    if let Some(sum) = context.triangle_sum() {
        return simplex::draw(builder, sum);
    }
    let cut = Cut { base: context.base(), axes: context.axes(Panel::Plane) };
    let mut entries = builder.run_entries();
    entries.extend(second_path_entry(builder));
    entries.extend(field::entry(builder));
    if context.shows(Layer::Published) {
        entries.push(LegendEntry::marker(
            builder.sheet.say("figure.published"),
            builder.sheet.palette.ink,
            Marker::Cross,
        ));
    }
    let mapped = context.run().filter(|_| context.shows(Layer::ProximalMap));
    if mapped.is_some() && !context.is_graph() {
        entries.push(LegendEntry::line(
            builder.sheet.say("figure.map.key"),
            builder.sheet.palette.model,
            Dash::Solid,
        ));
    }
    let area = below_fan_bar(builder, builder.sheet.page());
    let area = legend(&mut builder.sheet, area, &entries, true);
    let parts = if mapped.is_some() && context.is_graph() {
        split(area, 2, area.width() > area.height())
    } else {
        vec![area]
    };
    let window = builder.window(Panel::Plane, context.view.window, &|| fitted(builder, &cut));
    let names = context.names(Panel::Plane);
    let up = if context.is_graph() {
        graphed(&context, &cut).into_iter().map(|graph| graph.0).collect::<Vec<_>>().join(", ")
    } else {
        names[cut.axes[1]].clone()
    };
    let across = &names[cut.axes[0]];
    let chart = Chart::new(
        &mut builder.sheet,
        parts[0],
        window,
        [Axis::linear(across), Axis::linear(&up)],
        !context.is_graph(),
    );
    let frame = chart.frame;
    if context.is_graph() {
        builder.tell("figure.graph.summary", &[("name", &up), ("x", across)]);
        graph::draw(builder, &cut, &frame);
    } else {
        builder.tell("figure.plane.summary", &[("x", across), ("y", &up)]);
        backdrop::draw(builder, &cut, &frame);
        builder.sheet.end_backdrop();
        if let Some(run) = mapped {
            step_map::arrows(builder, run, &cut, &frame);
        }
        if let Some(run) = context.run().filter(|_| context.shows_anatomy()) {
            anatomy::draw(builder, run, &cut, &frame);
        }
        if let Some(run) = context.run().filter(|_| context.shows(Layer::Firm)) {
            firmness::draw(builder, run, &cut, &frame);
        }
        glow::draw(builder, &cut, &frame, &|x| cut.project(x));
        iterates::iterates(builder, &frame, &|x| cut.project(x));
    }
    // The probes can be dragged anywhere, and must not get under an inset.
    let magnified = context.run().filter(|_| context.shows(Layer::Loupe) && !context.shows(Layer::Firm));
    let loupe = magnified.and_then(|run| Loupe::reserve(builder, run, &cut, &frame));
    let is_lost =
        |run| context.shows_anatomy() && !context.is_graph() && anatomy::is_tiny(builder, run, &cut, &frame);
    if context.run().is_some_and(is_lost) && !loupe.as_ref().is_some_and(Loupe::resolves_curves) {
        builder.remark(builder.sheet.say("figure.anatomy.zoom"));
    }
    if let Some(run) = context.run().filter(|_| names.len() > 2) {
        builder.remark(
            builder.sheet.fill("figure.plane.slice", &[("point", &iterate_name(context.base_step(run)))]),
        );
    }
    builder.tell_paths(&iterate_name, &|run, k| run.steps()[k].x.clone());
    guess(builder, &frame);
    builder.layout.variables = cut.axes[..names.len().min(2)].to_vec();
    builder.layout.frame = Some(chart.finish(&mut builder.sheet));
    if let (Some(loupe), Some(run)) = (loupe, magnified) {
        loupe.draw(builder, run, &cut);
    }
    if let (Some(run), Some(area)) = (mapped, parts.get(1)) {
        step_map::graph(builder, run, &cut, &frame, *area);
    }
    handles::place(builder, &cut, &frame);
}
