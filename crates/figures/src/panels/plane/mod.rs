//! The plane: the problem and the runs' paths in two variables, or the graph of a function of one.

mod anatomy;
mod backdrop;
mod dissection;
mod field;
mod firmness;
mod graph;
mod handles;
mod iterates;
mod loupe;
mod operator_step;
mod splitting;
mod step_map;
mod streamlines;

use loupe::Loupe;
use proxlab_documents::{Layer, Panel};
use proxlab_scene::Dash;

use crate::drawing::{Axis, Chart, Entry, Marker, legend, split};
use crate::easel::Easel;
use crate::parts::{Cut, below_fan_bar, fitted, graphed, guess, iterate_name, second_path_entry};

pub(super) fn draw(easel: &mut Easel) {
    let study = easel.study;
    let cut = Cut { base: study.base(), axes: study.axes(Panel::Plane) };
    let mut entries = easel.run_entries();
    entries.extend(second_path_entry(easel));
    entries.extend(field::entry(easel));
    if study.shows(Layer::Published) {
        entries.push(Entry::marker(
            easel.sheet.say("figure.published"),
            easel.sheet.palette.ink,
            Marker::Cross,
        ));
    }
    let mapped = study.run().filter(|_| study.shows(Layer::ProximalMap));
    if mapped.is_some() && !study.is_graph() {
        entries.push(Entry::line(easel.sheet.say("figure.map.key"), easel.sheet.palette.model, Dash::Solid));
    }
    let area = below_fan_bar(easel, easel.sheet.page());
    let area = legend(&mut easel.sheet, area, &entries, true);
    let parts = if mapped.is_some() && study.is_graph() {
        split(area, 2, area.width() > area.height())
    } else {
        vec![area]
    };
    let window = easel.window(Panel::Plane, study.view.window, &|| fitted(easel, &cut));
    let names = study.names(Panel::Plane);
    let up = if study.is_graph() {
        graphed(&study, &cut).into_iter().map(|graph| graph.0).collect::<Vec<_>>().join(", ")
    } else {
        names[cut.axes[1]].clone()
    };
    let across = &names[cut.axes[0]];
    let chart = Chart::new(
        &mut easel.sheet,
        parts[0],
        window,
        [Axis::linear(across), Axis::linear(&up)],
        !study.is_graph(),
    );
    let frame = chart.frame;
    if study.is_graph() {
        easel.tell("figure.graph.summary", &[("name", &up), ("x", across)]);
        graph::draw(easel, &cut, &frame);
    } else {
        easel.tell("figure.plane.summary", &[("x", across), ("y", &up)]);
        backdrop::draw(easel, &cut, &frame);
        if let Some(run) = mapped {
            step_map::arrows(easel, run, &cut, &frame);
        }
        if let Some(run) = study.run().filter(|_| study.shows_anatomy()) {
            anatomy::draw(easel, run, &cut, &frame);
        }
        if let Some(run) = study.run().filter(|_| study.shows(Layer::Firm)) {
            firmness::draw(easel, run, &cut, &frame);
        }
        iterates::iterates(easel, &frame, &|x| cut.project(x));
    }
    // The probes can be dragged anywhere, and must not get under an inset.
    let magnified = study.run().filter(|_| study.shows(Layer::Loupe) && !study.shows(Layer::Firm));
    let loupe = magnified.and_then(|run| Loupe::reserve(easel, run, &cut, &frame));
    let is_lost =
        |run| study.shows_anatomy() && !study.is_graph() && anatomy::is_tiny(easel, run, &cut, &frame);
    if study.run().is_some_and(is_lost) && !loupe.as_ref().is_some_and(Loupe::resolves_curves) {
        easel.remark(easel.sheet.say("figure.anatomy.zoom"));
    }
    if let Some(run) = study.run().filter(|_| names.len() > 2) {
        easel.remark(
            easel.sheet.fill("figure.plane.slice", &[("point", &iterate_name(study.base_step(run)))]),
        );
    }
    easel.tell_paths(&iterate_name, &|run, k| run.steps()[k].x.clone());
    guess(easel, &frame);
    easel.layout.variables = cut.axes[..names.len().min(2)].to_vec();
    easel.layout.frame = Some(chart.finish(&mut easel.sheet));
    if let (Some(loupe), Some(run)) = (loupe, magnified) {
        loupe.draw(easel, run, &cut);
    }
    if let (Some(run), Some(area)) = (mapped, parts.get(1)) {
        step_map::graph(easel, run, &cut, &frame, *area);
    }
    handles::place(easel, &cut, &frame);
}
