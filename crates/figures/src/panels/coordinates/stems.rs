//! The selected iterate, entry by entry.

use proxlab_documents::{Panel, Window};
use proxlab_scene::geometry::Rect;
use proxlab_scene::text::{indexed, nth};
use proxlab_scene::{Bounds, Colour, Frame};
use proxlab_sketch::Point;
use proxlab_solver::Run;

use crate::builder::Builder;
use crate::drawing::{Axis, Chart, LegendEntry, Marker, Spacing};
use crate::parts::{iterate_name, leading_steps, mixed, second_colour};

/// One for each marked point of the scenario that is drawn.
const MARKS: [Marker; 2] = [Marker::Cross, Marker::Diamond];
/// The least room for a stem, in pixels before scaling.
const PITCH: f64 = 7.0;

/// A point that is drawn as stems.
struct Comb {
    x: Vec<f64>,
    colour: Colour,
    marker: Marker,
}

pub(super) fn entries(builder: &Builder, run: &Run) -> Vec<LegendEntry> {
    let (context, sheet) = (builder.context, &builder.sheet);
    let shown = shown_runs(builder, run);
    let runs = builder.run_entries().into_iter().enumerate().filter(|(index, _)| shown.contains(index));
    let marks = context.marks().zip(MARKS).map(|(mark, marker)| {
        LegendEntry::marker(mark.label.get(sheet.style.language.code()).to_owned(), sheet.palette.ink, marker)
    });
    let copy = LegendEntry::marker(sheet.say("figure.path.z"), second_colour(builder), Marker::Square);
    runs.map(|(_, entry)| entry).chain(is_copy_sparser(run).then_some(copy)).chain(marks).collect()
}

fn zeros(x: &[f64]) -> usize {
    x.iter().filter(|value| **value == 0.0).count()
}

/// On a split it is g's point z that a threshold leaves at zero, and x only tends there.
fn is_copy_sparser(run: &Run) -> bool {
    zeros(&run.last().z) > zeros(&run.last().x)
}

/// Compared runs stand side by side while there is room.
fn shown_runs(builder: &Builder, run: &Run) -> Vec<usize> {
    let (count, copies) = (builder.context.runs.len(), usize::from(is_copy_sparser(run)));
    let room = 0.85 * builder.sheet.page().width() / builder.sheet.px(PITCH) / run.last().x.len() as f64;
    match room as usize {
        combs if combs >= count + copies => (0..count).collect(),
        // x's marks would cover the rings of z.
        combs if combs <= copies && copies > 0 => Vec::new(),
        _ => vec![builder.context.run_index()],
    }
}

pub(super) fn draw(builder: &mut Builder, run: &Run, area: Rect) {
    let (context, palette) = (builder.context, builder.sheet.palette);
    let comb = |index: usize| {
        let (steps, k) = (context.runs[index].steps(), context.k(&context.runs[index]));
        let x =
            steps.get(k + 1).map_or(steps[k].x.clone(), |next| mixed(&steps[k].x, &next.x, context.progress));
        Comb { x, colour: palette.run(index), marker: Marker::of_run(index) }
    };
    let mut combs: Vec<Comb> = shown_runs(builder, run).into_iter().map(comb).collect();
    let (k, count) = (context.k(run), run.last().x.len());
    let (mut name, mut counted) = (iterate_name(k), &run.steps()[k].x);
    if is_copy_sparser(run) {
        (name, counted) = (indexed("z", k), &run.steps()[k].z);
        combs.push(Comb { x: counted.clone(), colour: second_colour(builder), marker: Marker::Square });
    }
    let zeros = zeros(counted);
    let values = [("point", name.as_str()), ("zeros", &zeros.to_string()), ("count", &count.to_string())];
    let title =
        if zeros > 0 { builder.sheet.fill("figure.coordinates.zeros", &values) } else { iterate_name(k) };
    builder.layout.summary.extend((zeros > 0).then(|| format!("{title}.")));

    let window = Window { x: [0.4, count as f64 + 0.6], y: heights(builder, &combs) };
    let axes = [Axis::new("i", Spacing::Whole), Axis::linear(&title)];
    let chart = Chart::graph(&mut builder.sheet, area, window, axes);
    let (frame, sheet) = (chart.frame, &mut builder.sheet);
    let level = sheet.sharp(frame.pixel([0.0; 2])[1]);
    sheet.line(&[[frame.rect.left, level], [frame.rect.right, level]], sheet.fine_pen(palette.level));
    let pitch = frame.rect.width() / (count * combs.len()) as f64 / sheet.style.scale;
    let radius = (0.36 * pitch).clamp(1.6, 4.4);
    for (place, comb) in combs.iter().enumerate() {
        let aside = (place as f64 - (combs.len() - 1) as f64 / 2.0) * (0.8 * pitch).min(13.0);
        draw_comb(builder, &frame, comb, builder.sheet.px(aside), radius);
    }
    for (mark, marker) in context.marks().zip(MARKS) {
        // A sparse signal's zeros would only hide the iterate's.
        for at in tips(&frame, &mark.x).zip(&mark.x).filter(|(_, value)| **value != 0.0) {
            builder.sheet.mark(at.0, marker, radius.max(2.6), palette.ink);
        }
    }
    if pitch > 26.0 {
        name_stems(builder, &frame, &run.steps()[k].x);
    }
    chart.finish(&mut builder.sheet);
}

/// The variables' names, unless the axis already tells them.
fn name_stems(builder: &mut Builder, frame: &Frame, x: &[f64]) {
    let (names, sheet) = (builder.context.names(Panel::Plane), &mut builder.sheet);
    if names.iter().enumerate().any(|(i, name)| *name != nth("x", i)) {
        for (name, tip) in names.iter().zip(tips(frame, x)) {
            sheet.label_point(sheet.fitted_text(name, sheet.palette.ink, sheet.px(60.0)), tip, 5.0);
        }
    }
}

/// The range of the whole run, so that the stems are seen to grow and shrink.
fn heights(builder: &Builder, combs: &[Comb]) -> [f64; 2] {
    let mut bounds = Bounds::EMPTY;
    let sampled = |run| {
        let steps = leading_steps(run);
        steps.iter().take(50).chain(steps.iter().step_by(steps.len() / 50 + 1)).map(|step| &step.x)
    };
    let points =
        builder.context.runs.iter().flat_map(sampled).chain(builder.context.marks().map(|mark| &mark.x));
    bounds.add([0.0; 2]);
    points.chain(combs.iter().map(|comb| &comb.x)).flatten().for_each(|value| bounds.add([0.0, *value]));
    bounds.window(0.1).y
}

fn tips(frame: &Frame, x: &[f64]) -> impl Iterator<Item = Point> {
    x.iter().enumerate().map(|(i, value)| frame.pixel([i as f64 + 1.0, *value]))
}

/// An exact zero is a grey ring, and any other value a full mark, however small it is.
fn draw_comb(builder: &mut Builder, frame: &Frame, comb: &Comb, aside: f64, radius: f64) {
    let (sheet, level) = (&mut builder.sheet, frame.pixel([0.0; 2])[1]);
    let tips: Vec<Point> = tips(frame, &comb.x).map(|[x, y]| [x + aside, y]).collect();
    let stems: Vec<Vec<Point>> = tips.iter().map(|tip| vec![[tip[0], level], *tip]).collect();
    sheet.lines(&stems, sheet.pen(comb.colour, (0.55 * radius).max(1.2)));
    for (tip, value) in tips.into_iter().zip(&comb.x) {
        if *value == 0.0 {
            sheet.mark(tip, Marker::Disc, 0.9 * radius, sheet.palette.muted);
            sheet.mark(tip, Marker::Disc, 0.6 * radius, sheet.palette.paper);
        } else {
            sheet.mark(tip, comb.marker, radius, comb.colour);
        }
    }
}
