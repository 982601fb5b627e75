//! Quantities plotted against the step number.

use crate::drawing::{Axis, Bounds, Chart, Dash, Entry, Frame, Marker, Plot, Point, Rect, Spacing};
use crate::easel::Easel;
use crate::figure::Hit;
use crate::style::Colour;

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
    pub fn entry(&self) -> Entry {
        Entry { marker: Some(self.marker), ..Entry::line(self.label.clone(), self.colour, self.drawn_dash()) }
    }

    /// A long series may be jagged, and would take thousands of dashes.
    fn drawn_dash(&self) -> Dash {
        if self.values.len() > 200 { Dash::Solid } else { self.dash }
    }

    /// The steps to draw: all, or the least and greatest in each of some stretches, a pen's width or two each.
    fn steps(&self) -> Vec<usize> {
        let stretch = self.values.len().div_ceil(150).max(1);
        let mut steps = vec![0];
        for (i, values) in self.values.chunks(stretch).enumerate() {
            let (mut low, mut high) = (0, 0);
            for (j, value) in values.iter().enumerate() {
                low = if *value < values[low] || values[low].is_nan() { j } else { low };
                high = if *value > values[high] || values[high].is_nan() { j } else { high };
            }
            steps.extend([low.min(high), low.max(high)].map(|j| i * stretch + j));
        }
        steps.push(self.values.len().saturating_sub(1));
        steps.dedup();
        steps.retain(|k| *k < self.values.len());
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

    fn point(&self, k: usize, value: f64) -> Point {
        [k as f64, self.floor.filter(|_| self.is_zero(value)).unwrap_or(value)]
    }

    pub fn pixel(&self, k: usize, value: f64) -> Point {
        self.plot.pixel(self.point(k, value))
    }
}

/// On a log scale, a value that is zero to rounding error is a hollow wedge at the foot of the chart.
pub(crate) fn series_chart(easel: &mut Easel, area: Rect, series: &[Series], axis: Axis) -> SeriesChart {
    let is_log = axis.spacing == Spacing::Log;
    let steps: Vec<Vec<usize>> = series.iter().map(Series::steps).collect();
    let mut bounds = Bounds::EMPTY;
    for (series, steps) in series.iter().zip(&steps) {
        steps
            .iter()
            .map(|k| series.values[*k])
            .for_each(|value| bounds.add([0.0, if is_log { value.log10() } else { value }]));
    }
    bounds.low[1] = if is_log { bounds.low[1].max(bounds.high[1].min(0.0) - 17.0) } else { bounds.low[1] };
    // Zero must lie well below every other value, or it reads as a stall.
    if is_log && series.iter().any(|series| series.values.contains(&0.0)) {
        bounds.low[1] -= 2.0;
    }
    let mut window = bounds.window(0.1);
    let last = series.iter().map(|series| series.values.len()).fold(2, usize::max) as f64 - 1.0;
    window.x = [-0.03 * last, 1.03 * last];
    let floor = is_log.then(|| 10f64.powf(window.y[0] + 0.03 * window.size()[1]));
    let chart = Chart::graph(&mut easel.sheet, area, window, [Axis::new("k", Spacing::Whole), axis]);
    let chart = SeriesChart { plot: chart.plot(), chart, floor };
    cursor(easel, &chart.chart.frame);
    for (series, steps) in series.iter().zip(&steps).rev() {
        draw_series(easel, &chart, series, steps, chart.chart.frame.rect.width() / last);
    }
    chart
}

fn cursor(easel: &mut Easel, frame: &Frame) {
    let Some(run) = easel.study.run() else { return };
    let x = easel.sheet.sharp(frame.pixel([easel.study.k(run) as f64, 0.0])[0]);
    easel.sheet.line(
        &[[x, frame.rect.top], [x, frame.rect.bottom]],
        easel.sheet.fine_pen(easel.sheet.palette.level),
    );
}

fn draw_series(easel: &mut Easel, chart: &SeriesChart, series: &Series, steps: &[usize], stride: f64) {
    let sheet = &mut easel.sheet;
    let pixels: Vec<Point> = steps.iter().map(|k| chart.pixel(*k, series.values[*k])).collect();

    let climb: f64 = pixels.windows(2).map(|pair| (pair[1][1] - pair[0][1]).abs().max(0.0)).sum();
    let width = match series.dash {
        // A broad pen would blot a series that swings, and be slow to paint.
        _ if climb > 12.0 * chart.chart.frame.rect.width() => 1.0,
        Dash::Solid => 2.0,
        _ => 1.5,
    };
    let points: Vec<Point> = steps.iter().map(|k| chart.point(*k, series.values[*k])).collect();
    sheet.lines(&chart.plot.line(&points), sheet.pen(series.colour, width).with(series.drawn_dash()));
    let every = (sheet.px(if stride > sheet.px(9.0) { 1.0 } else { 45.0 }) / stride).ceil() as usize;
    let mut has_zero = series.dash != Dash::Solid;
    let selected = easel.study.k(&easel.study.runs[series.run]);
    for k in (0..series.values.len()).step_by(every.max(1)).chain([selected]) {
        let Some(&value) = series.values.get(k) else { continue };
        let (at, radius) = (chart.pixel(k, value), if k == selected { 4.5 } else { 2.8 });
        if chart.is_zero(value) {
            sheet.hollow_mark(at, Marker::Wedge, radius + 0.7, series.colour);
            if !std::mem::replace(&mut has_zero, true) {
                sheet.label_point(sheet.small_text("0", series.colour), at, 5.0);
            }
        } else {
            sheet.mark(at, series.marker, radius, series.colour);
        }
    }
    easel
        .layout
        .targets
        .extend(steps.iter().zip(pixels).map(|(k, at)| (at, Hit::Step { run: series.run, k: *k })));
}
