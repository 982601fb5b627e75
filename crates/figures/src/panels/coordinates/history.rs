//! Each coordinate of the selected run against k.

use proxlab_documents::Panel;
use proxlab_scene::geometry::Rect;
use proxlab_scene::{Bounds, Hit, Pen};
use proxlab_sketch::Point;
use proxlab_solver::{Run, Step};

use crate::builder::Builder;
use crate::drawing::{Axis, Chart, Marker, Spacing};
use crate::parts::{cursor, leading_steps};

const MOST_STEPS: usize = 200;
const MOST_NAMES: usize = 12;
/// How many times all lines together may cross the chart.
const MOST_CLIMB: f64 = 100.0;

pub(super) fn draw(builder: &mut Builder, run: &Run, area: Rect) {
    let (context, palette) = (builder.context, builder.sheet.palette);
    let (k, index) = (context.k(run), context.run_index());
    let last = settled(leading_steps(run)).max(context.view.step.map_or(0, |_| k));
    // An odd stride still shows a run that swings from side to side.
    let stride = last.div_ceil(MOST_STEPS) | 1;
    let steps: Vec<&Step> = run.steps()[..last].iter().step_by(stride).chain([&run.steps()[last]]).collect();
    let mut bounds = Bounds::EMPTY;
    steps.iter().flat_map(|step| &step.x).for_each(|value| bounds.add([0.0, *value]));
    let mut window = bounds.window(0.1);
    // The names stand past the lines' ends.
    window.x = [-0.03, 1.0 + builder.sheet.px(46.0) / area.width()].map(|share| share * last.max(1) as f64);
    let mut title = builder.sheet.say("figure.coordinates.history");
    if let Some(entry) = builder.run_entries().get(index) {
        title = format!("{}: {title}", entry.label);
    }
    let chart = Chart::graph(
        &mut builder.sheet,
        area,
        window,
        [Axis::new("k", Spacing::Whole), Axis::linear(&title)],
    );
    let frame = chart.frame;
    cursor(builder, &frame, k as f64);

    let (names, Step { x: end, z: copy, .. }) = (context.names(Panel::Plane), run.last());
    let pixel = |step: &Step, i: usize| frame.pixel([step.k as f64, step.x[i]]);
    let line = |i: usize| -> Vec<Point> { steps.iter().map(|step| pixel(step, i)).collect() };
    let (mut kept, vanished): (Vec<usize>, Vec<usize>) =
        (0..names.len()).partition(|i| end[*i] != 0.0 && copy.get(*i) != Some(&0.0));
    tiny_sort::stable::sort_by(&mut kept, |a, b| end[*b].abs().total_cmp(&end[*a].abs()));
    let (sheet, colour) = (&mut builder.sheet, palette.run(index));
    let width = if kept.len() > 12 { 1.1 } else { 1.8 };
    for (which, pen) in
        [(&vanished, sheet.pen(palette.level, 1.1).quiet()), (&kept, sheet.pen(colour, width))]
    {
        let lines: Vec<_> = which.iter().map(|i| line(*i)).collect();
        let climb: f64 =
            lines.iter().flat_map(|line| line.windows(2)).map(|pair| (pair[1][1] - pair[0][1]).abs()).sum();
        // A broad pen would blot lines that swing, and be many times slower to paint than a device pixel.
        let width =
            if climb > MOST_CLIMB * frame.rect.height() { 1.0 / sheet.style.pixel_ratio } else { pen.width };
        sheet.lines(&lines, Pen { width, ..pen });
    }
    for i in kept.iter().take(MOST_NAMES) {
        let (name, [x, y]) =
            (sheet.fitted_text(&names[*i], colour, sheet.px(32.0)), pixel(&run.steps()[last], *i));
        let at = [x + sheet.px(5.0) + name.width() / 2.0, y];
        sheet.write_if_free(name, at);
    }
    for &i in kept.iter().filter(|_| k <= last) {
        sheet.mark(pixel(&run.steps()[k], i), Marker::of_run(index), 1.6 * width, colour);
    }
    for &i in kept.iter().chain(&vanished).take(MOST_NAMES) {
        let targets = steps.iter().map(|step| (pixel(step, i), Hit::Step { run: index, k: step.k }));
        builder.layout.targets.extend(targets);
    }
    builder.layout.frame = Some(chart.finish(&mut builder.sheet));
}

/// A little past the last step that can be told from the end of the run. The rest would be level lines.
fn settled(steps: &[Step]) -> usize {
    let end = &steps[steps.len() - 1];
    let apart = |step: &Step| step.x.iter().zip(&end.x).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
    let visible = 0.004 * steps.iter().take(MOST_STEPS).map(apart).fold(0.0, f64::max);
    let moving = steps.iter().rposition(|step| apart(step) > visible).unwrap_or(0);
    (moving + moving / 4 + 2).min(end.k)
}
