//! Quantities plotted against the step number, or against the work done.

use proxlab_documents::Against;
use proxlab_scene::geometry::Rect;
use proxlab_scene::text::number;
use proxlab_scene::{Bounds, Colour, Dash, Frame, Hit};
use proxlab_sketch::Point;

use crate::builder::Builder;
use crate::drawing::{Axis, Chart, LegendEntry, Marker, Plot, Spacing};

pub(crate) struct Series {
    pub label: String,
    pub run: usize,
    pub colour: Colour,
    pub dash: Dash,
    pub marker: Marker,
    /// One for each step, NaN where there is none.
    pub values: Vec<f64>,
}

impl Series {
    pub fn entry(&self) -> LegendEntry {
        LegendEntry {
            marker: Some(self.marker),
            ..LegendEntry::line(self.label.clone(), self.colour, self.drawn_dash())
        }
    }

    /// A long series may be jagged, and would take thousands of dashes.
    fn drawn_dash(&self) -> Dash {
        if self.values.len() > 200 { Dash::Solid } else { self.dash }
    }

    /// The steps to draw: all, or the least and greatest in each of some stretches, a pen's width or two each.
    fn steps(&self, across: Spacing) -> Vec<usize> {
        let (count, mut steps, mut from) = (self.values.len(), vec![0], 0);
        while from < count {
            let stretch = if across == Spacing::Log { from / 40 + 1 } else { count.div_ceil(150) };
            let values = &self.values[from..count.min(from + stretch)];
            let (mut low, mut high) = (0, 0);
            for (j, value) in values.iter().enumerate() {
                low = if *value < values[low] || values[low].is_nan() { j } else { low };
                high = if *value > values[high] || values[high].is_nan() { j } else { high };
            }
            steps.extend([low.min(high), low.max(high)].map(|j| from + j));
            from += stretch;
        }
        steps.push(self.values.len().saturating_sub(1));
        steps.dedup();
        steps.retain(|k| *k < count && (*k > 0 || across != Spacing::Log));
        steps
    }
}

/// A chart of some series. Its axes are still to be drawn.
pub(crate) struct SeriesChart {
    pub chart: Chart,
    plot: Plot,
    /// On a log scale, the value at which zero is drawn.
    floor: Option<f64>,
}

impl SeriesChart {
    fn is_zero(&self, value: f64) -> bool {
        self.floor.is_some_and(|floor| value <= floor)
    }

    fn point(&self, along: f64, value: f64) -> Point {
        [along, self.floor.filter(|_| self.is_zero(value)).unwrap_or(value)]
    }

    pub fn pixel(&self, k: usize, value: f64) -> Point {
        self.plot.pixel(self.point(k as f64, value))
    }
}

/// Against the step number.
pub(crate) fn series_chart(
    builder: &mut Builder,
    area: Rect,
    series: &[Series],
    across: Spacing,
    axis: Axis,
    others: &[f64],
) -> SeriesChart {
    series_chart_against(builder, area, series, (Against::Steps, across), axis, others)
}

/// Where each of a run's steps lies along a chart.
struct Places(Option<Vec<u64>>);

impl Places {
    fn of(&self, k: usize) -> f64 {
        self.0.as_ref().map_or(k as f64, |work| work.get(k).map_or(f64::NAN, |work| *work as f64))
    }
}

/// On a log scale, a value that is zero to rounding error is a hollow wedge at the foot of the chart.
/// `across` is the spacing of k or of the work, and `others` are further values that the chart must hold.
pub(crate) fn series_chart_against(
    builder: &mut Builder,
    area: Rect,
    series: &[Series],
    (against, across): (Against, Spacing),
    axis: Axis,
    others: &[f64],
) -> SeriesChart {
    let is_log = axis.spacing == Spacing::Log;
    let steps: Vec<Vec<usize>> = series.iter().map(|series| series.steps(across)).collect();
    let mut bounds = Bounds::EMPTY;
    let values =
        series.iter().zip(&steps).flat_map(|(series, steps)| steps.iter().map(|k| series.values[*k]));
    for value in values.chain(others.iter().copied()) {
        bounds.add([0.0, if is_log { value.log10() } else { value }]);
    }
    bounds.low[1] = if is_log { bounds.low[1].max(bounds.high[1].min(0.0) - 17.0) } else { bounds.low[1] };
    // Zero must lie well below every other value, or it reads as a stall.
    if is_log && series.iter().any(|series| series.values.contains(&0.0)) {
        bounds.low[1] -= 2.0;
    }
    let mut window = bounds.window(0.1);
    let context = builder.context;
    let places_of =
        |run: usize| Places((against == Against::Work).then(|| context.runs[run].work().collect()));
    let places: Vec<Places> = series.iter().map(|series| places_of(series.run)).collect();
    let ends = series.iter().zip(&places).map(|(series, places)| places.of(series.values.len().max(1) - 1));
    let ends: Vec<f64> = ends.collect();
    let last = ends.iter().copied().fold(1.0, f64::max);
    let along = |k: f64| if across == Spacing::Log { k.log10() } else { k };
    window.x = [-0.03, 1.03].map(|share| share * along(last).max(0.3));
    let floor = is_log.then(|| 10f64.powf(window.y[0] + 0.03 * window.size()[1]));
    let title =
        if against == Against::Work { builder.sheet.say("figure.convergence.work") } else { "k".to_owned() };
    let chart = Chart::graph(&mut builder.sheet, area, window, [Axis::new(&title, across), axis]);
    let chart = SeriesChart { plot: chart.plot(), chart, floor };
    if let Some(run) = context.run() {
        cursor(builder, &chart.chart.frame, along(places_of(context.run_index()).of(context.k(run))));
    }
    for (index, series) in series.iter().enumerate().rev() {
        let count = series.values.len().max(2) as f64 - 1.0;
        let grain =
            builder.sheet.px(1.0) * last / chart.chart.frame.rect.width() * count / ends[index].max(1.0);
        draw_series(
            builder,
            &chart,
            series,
            &places[index],
            &steps[index],
            &marked_steps(grain, count, across),
        );
    }
    chart
}

/// Adds to the summary where each series starts and ends.
pub(crate) fn tell_series(builder: &mut Builder, series: &[Series]) {
    for series in series {
        let mut known = series.values.iter().enumerate().filter(|(_, value)| !value.is_nan());
        let Some(first) = known.next() else { continue };
        let last = known.next_back().unwrap_or(first);
        let [from, to] = [first, last].map(|(k, value)| format!("{} (k = {k})", number(*value, 3)));
        builder.tell("figure.series.summary", &[("name", &series.label), ("from", &from), ("to", &to)]);
    }
}

/// The steps up to `last` that get a marker: all, or one every so often. A pixel covers `grain` steps.
fn marked_steps(grain: f64, last: f64, across: Spacing) -> Vec<usize> {
    if across == Spacing::Log {
        return (0..=last.log2() as u32).map(|power| 1 << power).collect();
    }
    let every = if grain < 1.0 / 9.0 { 1 } else { (45.0 * grain).ceil() as usize };
    (0..=last as usize).step_by(every.max(1)).collect()
}

/// An upright line at the selected step, which lies `along` the axis.
pub(crate) fn cursor(builder: &mut Builder, frame: &Frame, along: f64) {
    let x = builder.sheet.sharp(frame.pixel([along, 0.0])[0]);
    builder.sheet.line(
        &[[x, frame.rect.top], [x, frame.rect.bottom]],
        builder.sheet.fine_pen(builder.sheet.palette.level),
    );
}

fn draw_series(
    builder: &mut Builder,
    chart: &SeriesChart,
    series: &Series,
    places: &Places,
    steps: &[usize],
    marked: &[usize],
) {
    let sheet = &mut builder.sheet;
    let points: Vec<Point> = steps.iter().map(|k| chart.point(places.of(*k), series.values[*k])).collect();
    let pixels: Vec<Point> = points.iter().map(|point| chart.plot.pixel(*point)).collect();

    let climb: f64 = pixels.windows(2).map(|pair| (pair[1][1] - pair[0][1]).abs().max(0.0)).sum();
    let width = match series.dash {
        // A broad pen would blot a series that swings, and be slow to paint.
        _ if climb > 12.0 * chart.chart.frame.rect.width() => 1.0,
        Dash::Solid => 2.0,
        _ => 1.5,
    };
    sheet.lines(&chart.plot.line(&points), sheet.pen(series.colour, width).with(series.drawn_dash()));
    let mut has_zero = series.dash != Dash::Solid;
    let selected = builder.context.k(&builder.context.runs[series.run]);
    for k in marked.iter().copied().chain(Some(selected).filter(|k| Some(k) >= marked.first())) {
        let Some(&value) = series.values.get(k) else { continue };
        let (at, radius) =
            (chart.plot.pixel(chart.point(places.of(k), value)), if k == selected { 4.5 } else { 2.8 });
        if chart.is_zero(value) {
            sheet.hollow_mark(at, Marker::Wedge, radius + 0.7, series.colour);
            if !std::mem::replace(&mut has_zero, true) {
                sheet.label_point(sheet.small_text("0", series.colour), at, 5.0);
            }
        } else {
            sheet.mark(at, series.marker, radius, series.colour);
        }
    }
    builder
        .layout
        .targets
        .extend(steps.iter().zip(pixels).map(|(k, at)| (at, Hit::Step { run: series.run, k: *k })));
}
