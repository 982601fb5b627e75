//! The other sequence of a method that splits f + g: Douglas–Rachford's w, or else the second block z.

use proxlab_documents::Layer;
use proxlab_scene::geometry::distance;
use proxlab_scene::text::indexed;
use proxlab_scene::{Colour, Dash};
use proxlab_sketch::Point;
use proxlab_solver::{Run, Step};

use super::thinned;
use crate::drawing::{Entry, Marker};
use crate::easel::Easel;

const MOST_MARKERS: usize = 40;

/// Empty for a method that has no such sequence.
pub(crate) fn second_point(step: &Step) -> &[f64] {
    if step.w.is_empty() { &step.z } else { &step.w }
}

/// The selected run, if its second path shows, and that path's letter.
fn shown<'a>(easel: &Easel<'a>) -> Option<(&'a Run, &'static str)> {
    let run = easel.study.run().filter(|_| easel.study.shows(Layer::SecondPath))?;
    Some((run, if run.last().w.is_empty() { "z" } else { "w" }))
}

/// Among compared runs, blue squares are the second run's.
pub(crate) fn second_colour(easel: &Easel) -> Colour {
    if easel.study.runs.len() > 1 { easel.sheet.palette.ink } else { easel.sheet.palette.ball }
}

pub(crate) fn second_path_entry(easel: &Easel) -> Option<Entry> {
    let label = easel.sheet.say(&format!("figure.path.{}", shown(easel)?.1));
    Some(Entry { marker: Some(Marker::Square), ..Entry::line(label, second_colour(easel), Dash::Dashed) })
}

pub(crate) fn second_path(easel: &mut Easel, pixel: &dyn Fn(&[f64]) -> Point) {
    let Some((run, letter)) = shown(easel) else { return };
    let (study, colour) = (easel.study, second_colour(easel));
    let k = if study.shows(Layer::Reflections) { study.dissected(run) } else { study.k(run) };
    let pixels: Vec<Point> = run.steps().iter().map(|step| pixel(second_point(step))).collect();
    let (sheet, x) = (&mut easel.sheet, pixel(&run.steps()[k].x));
    let path = thinned(&pixels, &sheet.clip, 10_000.0);
    sheet.line(&path, sheet.pen(colour, 1.7).with(if path.len() > 200 { Dash::Solid } else { Dash::Dashed }));
    for pair in path.windows(2).take(MOST_MARKERS) {
        if distance(pair[0], pair[1]) > sheet.px(6.0) {
            sheet.mark(pair[1], Marker::Square, 3.2, colour);
        }
    }
    sheet.mark(pixels[k], Marker::Square, 4.6, colour);
    // Where the two have met, one name is enough.
    if study.shows(Layer::Numbers) && distance(x, pixels[k]) > sheet.px(8.0) {
        sheet.label_point(sheet.text(&indexed(letter, k), colour), pixels[k], 7.0);
    }
}
