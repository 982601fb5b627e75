//! Firm nonexpansiveness of the resolvent J, on two points p and q that can be dragged.
//!
//! It says that Jp lies in the disc whose diameter is the segment from q to p, carried along until q is at Jq.

use std::f64::consts::TAU;

use proxlab_analysis::step_from;
use proxlab_scene::text::number;
use proxlab_scene::{Dash, Frame, Hit};
use proxlab_sketch::Point;
use proxlab_solver::Run;

use crate::builder::Builder;
use crate::drawing::Marker;
use crate::parts::{Cut, shown_counterexample};

/// Where the points lie until they are dragged, in shares of the plot.
const FIRST_PLACES: [Point; 2] = [[0.42, 0.14], [0.18, 0.3]];

pub(super) fn draw(builder: &mut Builder, run: &Run, cut: &Cut, frame: &Frame) {
    let fits = |probes: &[Vec<f64>; 2]| probes.iter().all(|probe| probe.len() == cut.base.len());
    // They keep to the half of the plot that a counterexample leaves free.
    let is_low = |x: Vec<f64>| frame.pixel(cut.project(&x))[1] > frame.rect.centre()[1];
    let is_flipped = shown_counterexample(builder).is_some_and(|found| is_low(found.at(0.5)));
    let first = || {
        FIRST_PLACES.map(|[across, up]| {
            cut.lift(frame.data(frame.at_share(across, if is_flipped { 1.0 - up } else { up })))
        })
    };
    let probes = builder.context.view.probes.clone().filter(fits).unwrap_or_else(first);
    let stamp = builder.context.step_stamp("probes", run).numbers(&probes.concat());
    let k = builder.context.dissected(run);
    let images = builder.cache.get(stamp, || probes.each_ref().map(|probe| step_from(run, k, probe)));
    let pixel = |x: &[f64]| frame.pixel(cut.project(x));
    if let [Some(jp), Some(jq)] = &*images {
        disc(builder, &probes, [jp, jq], cut, frame);
    }
    let sheet = &mut builder.sheet;
    let colour = sheet.palette.model;
    sheet.line(&probes.each_ref().map(|probe| pixel(probe)), sheet.pen(colour, 2.0));
    for (which, name) in ["p", "q"].into_iter().enumerate() {
        let at = pixel(&probes[which]);
        if let Some(image) = images[which].as_deref().map(pixel) {
            sheet.arrow(at, image, sheet.px(5.0), sheet.pen(colour, 1.3));
            sheet.mark(image, Marker::Disc, 4.5, colour);
            sheet.label_point(sheet.text(&format!("J{name}"), colour), image, 5.0);
        }
        sheet.hollow_mark(at, Marker::Disc, 7.5, colour);
        sheet.label_point(sheet.text(name, colour), at, 9.0);
        builder.layout.targets.extend(frame.rect.contains(at).then_some((at, Hit::Probe(which))));
    }
    builder.layout.probes = Some(probes);
}

fn disc(builder: &mut Builder, [p, q]: &[Vec<f64>; 2], [jp, jq]: [&Vec<f64>; 2], cut: &Cut, frame: &Frame) {
    let along = |share: f64| (0..p.len()).map(|i| jq[i] + share * (p[i] - q[i])).collect::<Vec<_>>();
    let squared = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f64>();
    let (far, [x, y], whole) = (along(1.0), cut.project(&along(0.5)), squared(p, q));
    let parts = squared(jp, jq) + squared(jp, &far);
    let holds = parts <= whole * (1.0 + 1e-7) + 1e-18;
    let (sheet, radius) = (&mut builder.sheet, whole.sqrt() / 2.0);
    let colour = if holds { sheet.palette.model } else { sheet.palette.warning };
    let on_rim = |i: u32| {
        let (sin, cos) = (TAU * f64::from(i) / 72.0).sin_cos();
        frame.pixel([x + radius * cos, y + radius * sin])
    };
    let (rim, pixel) = ([(0..=72).map(on_rim).collect()], |x: &[f64]| frame.pixel(cut.project(x)));
    sheet.area(&rim, colour.faded(0.12));
    sheet.lines(&rim, sheet.pen(colour, 1.3));
    sheet.line(&[pixel(jq), pixel(&far)], sheet.pen(colour, 1.3).with(Dash::Dashed));
    sheet.line(&[pixel(jq), pixel(jp)], sheet.pen(colour, 3.0));
    let values = [("image", &number(squared(jp, jq).sqrt(), 3)[..]), ("apart", &number(2.0 * radius, 3))];
    let sentence = sheet.fill(if holds { "figure.firm.holds" } else { "figure.firm.fails" }, &values);
    sheet.note(sentence.clone(), colour);
    builder.layout.summary.push(sentence);
}
