//! How fast a run converges, on a log scale.

mod bounds;

use proxlab_analysis::Optimum;
use proxlab_documents::{Against, Layer, Measure};
use proxlab_scene::Dash;

use proxlab_scene::text::{number, tuple};
use proxlab_solver::{Ending, Run, Step};

use crate::builder::Builder;
use crate::drawing::{Axis, LegendEntry, Marker, Spacing};
use crate::measure::{measure_title, measure_value};
use crate::parts::{Series, series_chart_against, tell_series};

pub(super) fn draw(builder: &mut Builder, run: &Run) {
    let (context, language) = (builder.context, builder.sheet.style.language);
    if context.shows(Layer::Bounds) {
        return bounds::draw(builder);
    }
    let (view, compares) = (context.view, context.runs.len() > 1);
    let chosen =
        view.measure.filter(|it| it.applies(context.problem) && !(compares && *it == Measure::Several));
    let is_settling =
        matches!(run.ending(), None | Some(Ending::Converged | Ending::IterationLimit)) && run.last().k > 2;
    let may_be_bounded =
        !compares && is_settling && view.against == Against::Steps && context.has_layer(Layer::Bounds);
    let is_stated = !context.scenario.optimum.is_empty() && context.hidden.is_none();
    let needs_optimum = chosen
        .map_or(may_be_bounded || is_stated, |it| !matches!(it, Measure::Residual | Measure::Violation));
    let optimum = needs_optimum.then(|| Optimum::of(context.scenario, context.runs)).flatten();
    let bound = optimum.as_ref().filter(|_| may_be_bounded && matches!(chosen, None | Some(Measure::Gap)));
    let bound = bound.and_then(|optimum| bounds::of_theorem(builder, run, optimum));
    let usual = match &optimum {
        Some(it) if bound.is_some() || it.is_stated[1] || it.is_refuted => Measure::Gap,
        Some(it) if it.is_stated[0] => Measure::Distance,
        _ => Measure::Residual,
    };
    let measure = Some(chosen.unwrap_or(usual)).filter(|it| *it != Measure::Several);
    let title = measure.map(|measure| measure_title(measure, optimum.as_ref(), language));
    let series = match measure {
        Some(measure) => of_each_run(builder, measure, optimum.as_ref()),
        None => measures(builder, run, optimum.as_ref()),
    };
    let is_zero = |series: &Series| series.values.iter().all(|value| *value == 0.0);
    if measure == Some(Measure::Violation) && series.iter().all(is_zero) {
        return builder.explain_absence(builder.sheet.say("figure.convergence.feasible"));
    }
    let entries: Vec<LegendEntry> =
        series.iter().filter(|_| compares || measure.is_none()).map(Series::entry).collect();
    let mut area = builder.below_legend(&entries, compares);
    let source = measure.filter(|it| matches!(it, Measure::Gap | Measure::Distance)).zip(optimum);
    let mut source = source.map(|(measure, optimum)| self::source(builder, measure, &optimum));
    source.iter_mut().filter(|_| bound.is_some()).for_each(|words| *words += " R = ‖x⁽⁰⁾ − x*‖.");
    if let Some(source) = &source {
        area = builder.sheet.caption(area, source);
    }
    let across = if view.log_k { Spacing::Log } else { Spacing::Whole };
    let axis = Axis::new(title.as_deref().unwrap_or_default(), Spacing::Log);
    let chart = series_chart_against(
        builder,
        area,
        &series,
        (view.against, across),
        axis,
        &Vec::from_iter(bound.iter().map(|it| it[0][1])),
    );
    if let Some(bound) = bound {
        let line = bound.iter().map(|point| chart.chart.plot().pixel(*point)).collect();
        let name = bounds::draw_bound(builder, 0, line, &chart.chart.frame);
        builder
            .tell("figure.bounds.bound", &[("name", title.as_deref().unwrap_or_default()), ("bound", &name)]);
    }
    builder.layout.frame = Some(chart.chart.finish(&mut builder.sheet));

    if compares && measure == Some(Measure::Residual) && view.against == Against::Steps && !view.log_k {
        builder.tell("figure.convergence.compared", &[]);
    } else {
        let name = title.unwrap_or_else(|| language.say("figure.convergence.several"));
        let along =
            if view.against == Against::Work { "figure.convergence.work" } else { "figure.convergence.k" };
        let key = if view.log_k { "figure.convergence.log-log" } else { "figure.convergence.log" };
        builder.tell(key, &[("name", &name), ("along", &language.say(along))]);
    }
    builder.layout.summary.extend(source);
    tell_series(builder, &series);
}

/// Where the chart's f* or x* comes from.
fn source(builder: &Builder, measure: Measure, optimum: &Optimum) -> String {
    let (letter, value) = match measure {
        Measure::Gap => ("f", number(optimum.step.objectives[0], 6)),
        _ => {
            let sizes = builder.context.scenario.start.iter().chain(&optimum.step.x).map(|x| x.abs());
            let least = 5e-7 * sizes.fold(0.0, f64::max).min(1.0);
            let x: Vec<f64> = optimum.step.x.iter().map(|x| if x.abs() < least { 0.0 } else { *x }).collect();
            ("x", tuple(&builder.context.problem.spec().as_written(&x), 4))
        }
    };
    let key = match optimum {
        Optimum { is_refuted: true, .. } => "refuted",
        Optimum { is_stated, .. } if is_stated[usize::from(measure == Measure::Gap)] => "stated",
        Optimum { is_limit: false, has_other_limits: true, .. } if measure == Measure::Distance => "mixed",
        Optimum { is_limit: false, step, .. } if step.violation > 1e-9 => "nearest",
        Optimum { is_limit: false, .. } => "best-seen",
        Optimum { has_other_limits: true, .. } if measure == Measure::Distance => "own-limits",
        Optimum { has_other_values: true, .. } => "best-limit",
        _ => "limit",
    };
    builder.sheet.fill(&format!("figure.convergence.{key}"), &[("letter", letter), ("value", &value)])
}

fn of_each_run(builder: &Builder, measure: Measure, optimum: Option<&Optimum>) -> Vec<Series> {
    let labels = builder.context.run_labels(builder.sheet.style.language);
    let series = |(index, (run, label)): (usize, (&Run, String))| Series {
        label,
        run: index,
        colour: builder.sheet.palette.run(index),
        dash: Dash::Solid,
        marker: Marker::of_run(index),
        values: run.steps().iter().map(|step| measure_value(measure, run, step, optimum)).collect(),
    };
    builder.context.runs.iter().zip(labels).enumerate().map(series).collect()
}

fn measures(builder: &Builder, run: &Run, optimum: Option<&Optimum>) -> Vec<Series> {
    let (palette, last) = (builder.sheet.palette, run.last());
    let mut series: Vec<Series> = Vec::new();
    let mut add = |label: String, colour, dash, value: &dyn Fn(&Step) -> f64| {
        let (marker, values) = (Marker::of_run(series.len()), run.steps().iter().map(value).collect());
        series.push(Series { label, run: 0, colour, dash, marker, values });
    };
    let unless = |absent: bool, value: f64| if absent { f64::NAN } else { value };
    add(builder.sheet.say("figure.convergence.residual"), palette.run(0), Dash::Solid, &|step| step.residual);
    let is_admm = last.primal_residual.is_some();
    if is_admm {
        let [primal, dual] =
            ["figure.convergence.primal", "figure.convergence.dual"].map(|key| builder.sheet.say(key));
        add(primal, palette.ball, Dash::Dashed, &|step| step.primal_residual.unwrap_or(f64::NAN));
        add(dual, palette.front, Dash::Solid, &|step| step.dual_residual.unwrap_or(f64::NAN));
    } else {
        add(builder.sheet.say("figure.convergence.step"), palette.ball, Dash::Dashed, &|step| {
            unless(step.k == 0, step.step_length)
        });
    }
    if optimum.is_some_and(|it| it.is_limit || it.is_stated[0]) && last.k > 1 {
        add("‖x⁽ᵏ⁾ − x*‖".to_owned(), palette.ink, Dash::Dotted, &|step| {
            measure_value(Measure::Distance, run, step, optimum)
        });
    }
    // The residual counts the violation, whose curve would often only hide under it.
    let is_apart = |step: &&Step| step.violation > 1e-12 && step.violation < 0.5 * step.residual;
    if !is_admm && 3 * run.steps().iter().filter(is_apart).count() > 2 * last.k {
        let label = builder.sheet.say("figure.convergence.violation");
        add(label, palette.front, Dash::Solid, &|step| unless(step.violation == 0.0, step.violation));
    }
    series
}
