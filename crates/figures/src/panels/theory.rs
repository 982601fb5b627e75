//! The quantities that the theorem speaks of, and the segment that refutes convexity.

use proxlab_solver::Run;
use proxlab_solver::analysis::{self, Assumption, Quantity, Trend, Witness};
use proxlab_solver::formula::Function;

use super::Easel;
use crate::drawing::text::nth;
use crate::drawing::{Axis, Bounds, Chart, Dash, Marker, Point, Rect, Spacing, between};
use crate::parts::Series;
use crate::view::Panel;

/// A segment at whose middle a function is higher than an assumption allows.
pub(super) struct Counterexample {
    pub ends: [Vec<f64>; 2],
    assumption: Assumption,
}

impl Counterexample {
    pub fn at(&self, share: f64) -> Vec<f64> {
        self.ends[0].iter().zip(&self.ends[1]).map(|(a, b)| a + share * (b - a)).collect()
    }

    /// The function at fault, with its name.
    fn function<'a>(&self, easel: &Easel<'a>) -> Option<(&'a Function, String)> {
        let problem = easel.subject.problem;
        let objective =
            |i: usize| Some((&problem.objectives[i].function, easel.subject.names(Panel::Pareto)[i].clone()));
        let bulge =
            |g: &Function| g.value(&self.at(0.5)) - (g.value(&self.ends[0]) + g.value(&self.ends[1])) / 2.0;
        match self.assumption {
            Assumption::ConvexObjective => objective(0),
            Assumption::QuasiconvexObjective(i) => objective(i),
            _ => {
                let above = problem
                    .inequalities
                    .iter()
                    .enumerate()
                    .map(|(i, g)| (bulge(&g.function), &g.function, nth("g", i)));
                let bent = problem
                    .equalities
                    .iter()
                    .enumerate()
                    .map(|(i, h)| (bulge(&h.function).abs(), &h.function, nth("h", i)));
                let worst =
                    above.chain(bent).filter(|found| !found.0.is_nan()).max_by(|a, b| a.0.total_cmp(&b.0));
                worst.map(|(_, function, name)| (function, name))
            }
        }
    }
}

impl Easel<'_> {
    pub(super) fn counterexample(&self) -> Option<Counterexample> {
        self.subject.theory_of(self.subject.run()?, self.cache).checks.iter().find_map(|check| {
            match &check.witness {
                Some(Witness::Segment(ends)) => {
                    Some(Counterexample { ends: ends.clone(), assumption: check.assumption })
                }
                _ => None,
            }
        })
    }

    /// Draws the segment from a to b between two pixels.
    pub(super) fn chord(&mut self, ends: [Point; 2], caption: Option<String>) {
        let sheet = &mut self.sheet;
        let colour = sheet.palette.warning;
        sheet.line(&ends, sheet.pen(colour, 1.8).with(Dash::Dashed));
        for (at, name) in ends.into_iter().zip(["a", "b"]) {
            sheet.mark(at, Marker::Square, 3.6, colour);
            sheet.label_point(sheet.text(name, colour), at, 4.0);
        }
        if let Some(caption) = caption {
            sheet.label_beside(
                sheet.small_text(&caption, colour),
                &[ends.to_vec()],
                between(ends[0], ends[1], 0.5),
            );
        }
    }
}

pub(super) fn draw(easel: &mut Easel, run: &Run) {
    let (theory, counterexample, language) =
        (easel.subject.theory_of(run, easel.cache), easel.counterexample(), easel.sheet.style.language);
    let rows = if easel.sheet.page().height() < easel.sheet.px(290.0) { 1 } else { 2 };
    let room = 2 * rows - usize::from(counterexample.is_some());
    let (broken, kept): (Vec<_>, Vec<_>) =
        theory.series.iter().partition(|series| series.broken_at.is_some());
    let shown: Vec<&analysis::Series> = broken.into_iter().chain(kept).take(room).collect();
    let count = shown.len() + usize::from(counterexample.is_some());
    if count == 0 {
        return easel.excuse("figure.theory.none");
    }
    let area = easel.sheet.legend(easel.sheet.page(), &easel.run_entries(), false);
    let gap = easel.sheet.px(2.0);
    let mut areas = (0..count).map(|index| tile(area, index, count).grown(-gap));
    if let Some(counterexample) = &counterexample
        && let Some(area) = areas.next()
    {
        along_segment(easel, counterexample, area);
    }
    for (series, area) in shown.into_iter().zip(areas) {
        quantity(easel, run, series, area);
    }
    for series in &theory.series {
        easel.layout.summary.push(format!(
            "{}: {}.",
            language.trend(series, run),
            language.finding(series, run)
        ));
    }
    easel.layout.summary.push(language.rate(theory.rate));
}

/// Two charts share a row or a column. Of three, the first has a row to itself.
fn tile(area: Rect, index: usize, count: usize) -> Rect {
    match count {
        1 | 2 => area.part(index, count, area.width() > 1.5 * area.height()),
        3 if index == 0 => area.part(0, 2, false),
        _ => area.part((index + 4 - count) / 2, 2, false).part((index + 4 - count) % 2, 2, true),
    }
}

/// One quantity, for every run whose theorem speaks of it.
fn quantity(easel: &mut Easel, run: &Run, own: &analysis::Series, area: Rect) {
    let (language, selected) = (easel.sheet.style.language, easel.subject.run_index());
    // A break early in a long run would be lost against the axis.
    let reach = own.broken_at.map_or(usize::MAX, |k| 3 * k + 8);
    let mut series = Vec::new();
    for (index, other) in easel.subject.runs.iter().enumerate() {
        let theory = easel.subject.theory_of(other, easel.cache);
        let Some(found) = theory.series.iter().find(|series| series.quantity == own.quantity) else {
            continue;
        };
        let (colour, marker) = (easel.sheet.palette.run(index), Marker::of_run(index));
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
    let title = format!("{} {arrow}", language.quantity(own.quantity, run));
    let chart = easel.series_chart(
        area,
        &series,
        Axis::new(&title, if is_log { Spacing::Log } else { Spacing::Linear }),
    );
    if let Some(k) = own.broken_at {
        let (at, sheet) = (chart.pixel(k, own.values[k]), &mut easel.sheet);
        let colour = sheet.palette.warning;
        sheet.mark(at, Marker::Disc, 10.0, colour.faded(0.2));
        sheet.mark(at, Marker::Cross, 6.5, colour);
        sheet.label_point(sheet.small_text(&language.finding(own, run), colour), at, 10.0);
    }
    chart.chart.finish(&mut easel.sheet);
}

/// The function along the segment, above its chord.
fn along_segment(easel: &mut Easel, counterexample: &Counterexample, area: Rect) {
    let Some((function, name)) = counterexample.function(easel) else { return };
    let value = |share: f64| function.value(&counterexample.at(share));
    let mut bounds = Bounds::EMPTY;
    (0..=20).map(|i| f64::from(i) / 20.0).for_each(|share| bounds.add([share, value(share)]));
    let title = format!("{name}(a + t(b − a))");
    let chart =
        Chart::new(&mut easel.sheet, area, bounds.window(0.15), ["t", &title].map(Axis::linear), false);
    let frame = chart.frame;
    easel.curve(&frame, &value, easel.sheet.pen(easel.sheet.palette.ink, 2.0), "", 0.0);
    easel.chord([0.0, 1.0].map(|share| frame.pixel([share, value(share)])), None);
    easel.tell("figure.theory.counterexample", &[("name", &name)]);
    chart.finish(&mut easel.sheet);
}
