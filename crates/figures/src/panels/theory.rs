//! The quantities that the theorem speaks of, and the segment that refutes convexity.

use proxlab_scene::geometry::Rect;
use proxlab_scene::{Bounds, Dash};
use proxlab_solver::Run;
use proxlab_solver::theorem::{Quantity, Trend};

use crate::builder::Builder;
use crate::drawing::{Axis, Chart, Marker, Spacing, split};
use crate::parts::{Counterexample, Series, chord, counterexample, curve, series_chart};

pub(super) fn draw(builder: &mut Builder, run: &Run) {
    let (theory, counterexample, language) =
        (builder.context.theory(run, builder.cache), counterexample(builder), builder.sheet.style.language);
    let rows = if builder.sheet.page().height() < builder.sheet.px(290.0) { 1 } else { 2 };
    let room = 2 * rows - usize::from(counterexample.is_some());
    let (broken, kept): (Vec<_>, Vec<_>) =
        theory.series.iter().partition(|series| series.broken_at.is_some());
    let shown: Vec<&proxlab_solver::theorem::Series> = broken.into_iter().chain(kept).take(room).collect();
    let count = shown.len() + usize::from(counterexample.is_some());
    if count == 0 {
        return builder.explain_absence(builder.sheet.say("figure.theory.none"));
    }
    let area = builder.below_legend(&builder.run_entries(), false);
    let gap = builder.sheet.px(2.0);
    let mut areas = tiles(area, count).into_iter().map(|tile| tile.grown(-gap));
    if let Some(counterexample) = &counterexample
        && let Some(area) = areas.next()
    {
        along_segment(builder, counterexample, area);
    }
    for (series, area) in shown.into_iter().zip(areas) {
        quantity(builder, run, series, area);
    }
    for series in &theory.series {
        builder.layout.summary.push(format!(
            "{}: {}.",
            proxlab_words::trend(language, series, run),
            proxlab_words::finding(language, series, run)
        ));
    }
    builder.layout.summary.push(proxlab_words::rate(language, theory.rate));
}

/// Two charts share a row or a column. Of three, the first has a row to itself.
fn tiles(area: Rect, count: usize) -> Vec<Rect> {
    if count <= 2 {
        return split(area, count, area.width() > 1.5 * area.height());
    }
    split(area, 2, false)
        .into_iter()
        .zip([count - 2, 2])
        .flat_map(|(row, count)| split(row, count, true))
        .collect()
}

/// One quantity, for every run whose theorem speaks of it.
fn quantity(builder: &mut Builder, run: &Run, own: &proxlab_solver::theorem::Series, area: Rect) {
    let (language, selected) = (builder.sheet.style.language, builder.context.run_index());
    // A break early in a long run would be lost against the axis.
    let reach = own.broken_at.map_or(usize::MAX, |k| 3 * k + 8);
    let mut series = Vec::new();
    for (index, other) in builder.context.runs.iter().enumerate() {
        let theory = builder.context.theory(other, builder.cache);
        let Some(found) = theory.series.iter().find(|series| series.quantity == own.quantity) else {
            continue;
        };
        let (colour, marker) = (builder.sheet.palette.run(index), Marker::of_run(index));
        let drawn = Series {
            label: String::new(),
            run: index,
            colour,
            dash: Dash::Solid,
            marker,
            values: found.values.iter().copied().take(reach).collect(),
        };
        series.insert(if index == selected { 0 } else { series.len() }, drawn);
    }
    // A rise in a distance is easier to see on a linear scale.
    let is_size = !matches!(own.quantity, Quantity::Objective(_) | Quantity::DualValue);
    let is_log = is_size
        && (own.trend == Trend::Vanishes || own.broken_at.is_none())
        && own.values.iter().any(|value| *value > 0.0);
    let arrow = ["↘", "↗", "→ 0"][own.trend as usize];
    let title = format!("{} {arrow}", proxlab_words::quantity(language, own.quantity, run));
    let chart = series_chart(
        builder,
        area,
        &series,
        Spacing::Whole,
        Axis::new(&title, if is_log { Spacing::Log } else { Spacing::Linear }),
        &[],
    );
    if let Some(k) = own.broken_at {
        let (at, sheet) = (chart.pixel(k, own.values[k]), &mut builder.sheet);
        let colour = sheet.palette.warning;
        sheet.mark(at, Marker::Disc, 10.0, colour.faded(0.2));
        sheet.mark(at, Marker::Cross, 6.5, colour);
        sheet.label_point(sheet.small_text(&proxlab_words::finding(language, own, run), colour), at, 10.0);
    }
    chart.chart.finish(&mut builder.sheet);
}

/// The function along the segment, above its chord, or the part of T that falls along it.
fn along_segment(builder: &mut Builder, counterexample: &Counterexample, area: Rect) {
    let problem = builder.context.problem;
    let function = (!counterexample.is_of_operator()).then(|| counterexample.function(builder)).flatten();
    let value = |share: f64| match &function {
        Some((function, _)) => function.value(&counterexample.at(share)),
        None => counterexample.pull(problem, share),
    };
    let (name, factor, summary) = match &function {
        Some((_, name)) => (name.as_str(), "", "figure.theory.counterexample"),
        None if counterexample.is_of_operator() => ("T", "·(b − a)", "figure.theory.not-monotone"),
        None => return,
    };
    let mut bounds = Bounds::EMPTY;
    (0..=20).map(|i| f64::from(i) / 20.0).for_each(|share| bounds.add([share, value(share)]));
    let title = format!("{name}(a + s(b − a)){factor}");
    let chart =
        Chart::new(&mut builder.sheet, area, bounds.window(0.15), ["s", &title].map(Axis::linear), false);
    let frame = chart.frame;
    curve(builder, &frame, &value, builder.sheet.pen(builder.sheet.palette.ink, 2.0), "", 0.0);
    chord(builder, [0.0, 1.0].map(|share| frame.pixel([share, value(share)])), None);
    builder.tell(summary, &[("name", name)]);
    chart.finish(&mut builder.sheet);
}
