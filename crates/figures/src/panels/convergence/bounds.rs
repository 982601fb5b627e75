//! How far f is from its least value, beside Beck and Teboulle's bounds for ISTA and FISTA.
//!
//! With R = ‖x⁰ − x*‖ they are λR²/k and 4λR²/(k + 1)². Both hold with any feasible point in place of x*, so
//! the best one that a run reached will do.

use proxlab_scene::Dash;
use proxlab_scene::geometry::separation;
use proxlab_scene::text::number;
use proxlab_sketch::Point;
use proxlab_solver::{Run, Step};

use crate::builder::Builder;
use crate::context::has_rate_bound;
use crate::drawing::{Axis, Marker, Spacing};
use crate::parts::{Series, counterexample, series_chart, tell_series};

pub(super) fn draw(builder: &mut Builder) {
    let (context, palette) = (builder.context, builder.sheet.palette);
    let sign = context.problem.objectives[0].sign;
    let cost = |step: &Step| sign * step.objectives[0];
    let feasible = context.runs.iter().flat_map(Run::steps).filter(|step| step.violation <= 1e-9);
    let Some(best) =
        feasible.filter(|step| cost(step).is_finite()).min_by(|a, b| cost(a).total_cmp(&cost(b)))
    else {
        return builder.explain_absence(builder.sheet.say("figure.bounds.no-optimum"));
    };
    let labels = context.run_labels(builder.sheet.style.language);
    // Below this, a gap is rounding error.
    let noise = 1e-13 * (1.0 + cost(best).abs());
    let gap =
        |step: &Step| Some((cost(step) - cost(best)).abs()).filter(|gap| *gap > noise).unwrap_or(f64::NAN);
    let gaps = |(index, (run, label)): (usize, (&Run, &String))| Series {
        label: label.clone(),
        run: index,
        colour: palette.run(index),
        dash: Dash::Solid,
        marker: Marker::of_run(index),
        values: run.steps().iter().map(gap).collect(),
    };
    let series: Vec<Series> = context.runs.iter().zip(&labels).enumerate().map(gaps).collect();

    let is_convex = counterexample(builder).is_none();
    let bounded = context.runs.iter().enumerate().filter(|(_, run)| has_rate_bound(run.spec()));
    let (covered, too_long): (Vec<_>, Vec<_>) = bounded.partition(|(_, run)| steps_are_short_enough(run));
    let last = series.iter().map(|series| series.values.len() - 1).fold(2, usize::max);
    let curves: Vec<(usize, Vec<Point>)> = covered
        .iter()
        .filter(|_| is_convex)
        .map(|(index, run)| (*index, bound(run, &best.x, last)))
        .collect();

    let key = builder.sheet.fill("figure.bounds.key", &[("least", &number(best.objectives[0], 6))]);
    let area = builder.below_legend(&builder.run_entries(), true);
    let area = builder.sheet.caption(area, &key);
    let tops: Vec<f64> = curves.iter().map(|curve| curve.1[0][1]).collect();
    let chart =
        series_chart(builder, area, &series, Spacing::Log, Axis::new("|f − f*|", Spacing::Log), &tops);
    builder.tell("figure.bounds.summary", &[]);
    builder.layout.summary.push(key);
    tell_series(builder, &series);
    for (index, curve) in &curves {
        let (name, sheet) = (bound_name(builder, &context.runs[*index]), &mut builder.sheet);
        let line = vec![curve.iter().map(|point| chart.chart.frame.pixel(point.map(f64::log10))).collect()];
        sheet.lines(&line, sheet.pen(palette.run(*index), 1.6).with(Dash::Dashed));
        let near = chart.chart.frame.at_share(0.75, 0.85);
        sheet.label_beside(sheet.text(&name, palette.run(*index)), &line, near);
        builder.tell("figure.bounds.bound", &[("name", &labels[*index]), ("bound", &name)]);
    }
    if !is_convex {
        builder.remark(builder.sheet.say("figure.bounds.not-convex"));
    } else if let Some((index, _)) = too_long.first() {
        builder.remark(builder.sheet.fill("figure.bounds.too-long", &[("name", &labels[*index])]));
    }
    builder.layout.frame = Some(chart.chart.finish(&mut builder.sheet));
}

/// The bounds ask for steps that never grow, and are at most 1/L. ISTA merely converges up to 2/L.
fn steps_are_short_enough(run: &Run) -> bool {
    let lambdas: Vec<f64> = run.steps().iter().skip(1).filter_map(|step| step.parameter).collect();
    let converges_from = run.guarantee().and_then(|guarantee| Some(guarantee.lambda?[0]));
    let least = converges_from.map(|lambda| lambda * if run.spec().accelerated { 1.0 } else { 2.0 - 1e-9 });
    let starts_short = lambdas.first().zip(least).is_some_and(|(first, least)| *first >= least);
    lambdas.is_sorted() && (run.spec().backtracking || starts_short)
}

/// The bound at some k from 1 to `last`, evenly spread on a log scale.
fn bound(run: &Run, solution: &[f64], last: usize) -> Vec<Point> {
    const POINTS: u32 = 60;
    let squared = separation(&run.steps()[0].x, solution).powi(2);
    let at = |i: u32| {
        let k = (last as f64).powf(f64::from(i) / f64::from(POINTS));
        let lambda = run.steps().get(k.ceil() as usize).unwrap_or(run.last()).parameter.unwrap_or(f64::NAN);
        [k, lambda * squared * if run.spec().accelerated { 4.0 / (k + 1.0).powi(2) } else { 1.0 / k }]
    };
    (0..=POINTS).map(at).collect()
}

fn bound_name(builder: &Builder, run: &Run) -> String {
    match (run.spec().accelerated, builder.context.view.notation.parameter(run.spec()).is_inverted()) {
        (false, false) => "λR²/k",
        (false, true) => "R²/(2tk)",
        (true, false) => "4λR²/(k + 1)²",
        (true, true) => "2R²/(t(k + 1)²)",
    }
    .to_owned()
}
