//! The other sequence of a method that splits f + g: Douglas–Rachford's w, or else the second block z.

use proxlab_documents::Layer;
use proxlab_scene::geometry::distance;
use proxlab_scene::text::indexed;
use proxlab_scene::{Colour, Dash};
use proxlab_sketch::Point;
use proxlab_solver::{Run, Step};

use super::thinned;
use crate::builder::Builder;
use crate::drawing::{LegendEntry, Marker};

const MOST_MARKERS: usize = 40;

/// Empty for a method that has no such sequence.
pub(crate) fn second_point(step: &Step) -> &[f64] {
    if step.w.is_empty() { &step.z } else { &step.w }
}

/// The selected run, if its second path shows, and that path's letter.
fn shown<'a>(builder: &Builder<'a>) -> Option<(&'a Run, &'static str)> {
    let run = builder.context.run().filter(|_| builder.context.shows(Layer::SecondPath))?;
    Some((run, if run.last().w.is_empty() { "z" } else { "w" }))
}

/// Among compared runs, blue squares are the second run's.
pub(crate) fn second_colour(builder: &Builder) -> Colour {
    if builder.context.runs.len() > 1 { builder.sheet.palette.ink } else { builder.sheet.palette.ball }
}

pub(crate) fn second_path_entry(builder: &Builder) -> Option<LegendEntry> {
    let label = builder.sheet.say(&format!("figure.path.{}", shown(builder)?.1));
    Some(LegendEntry {
        marker: Some(Marker::Square),
        ..LegendEntry::line(label, second_colour(builder), Dash::Dashed)
    })
}

pub(crate) fn second_path(builder: &mut Builder, pixel: &dyn Fn(&[f64]) -> Point) {
    let Some((run, letter)) = shown(builder) else { return };
    let (context, colour) = (builder.context, second_colour(builder));
    let k = if context.shows(Layer::Reflections) { context.dissected(run) } else { context.k(run) };
    let pixels: Vec<Point> = run.steps().iter().map(|step| pixel(second_point(step))).collect();
    let (sheet, x) = (&mut builder.sheet, pixel(&run.steps()[k].x));
    let path = thinned(&pixels, &sheet.clip, 10_000.0);
    sheet.line(&path, sheet.pen(colour, 1.7).with(if path.len() > 200 { Dash::Solid } else { Dash::Dashed }));
    for pair in path.windows(2).take(MOST_MARKERS) {
        if distance(pair[0], pair[1]) > sheet.px(6.0) {
            sheet.mark(pair[1], Marker::Square, 3.2, colour);
        }
    }
    sheet.mark(pixels[k], Marker::Square, 4.6, colour);
    // Where the two have met, one name is enough.
    if context.shows(Layer::Numbers) && distance(x, pixels[k]) > sheet.px(8.0) {
        sheet.label_point(sheet.text(&indexed(letter, k), colour), pixels[k], 7.0);
    }
}
