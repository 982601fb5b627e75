//! How fast a run converges, on a log scale.

mod bounds;

use proxlab_solver::{Ending, Run, Step};

use crate::drawing::{Axis, Dash, Entry, Marker, Spacing, separation};
use crate::easel::Easel;
use crate::parts::{Series, series_chart, tell_series};
use crate::view::Layer;

pub(super) fn draw(easel: &mut Easel, run: &Run) {
    if easel.study.shows(Layer::Bounds) {
        return bounds::draw(easel);
    }
    let compares = easel.study.runs.len() > 1;
    let series = if compares { residuals(easel) } else { measures(easel, run) };
    let entries: Vec<Entry> = series.iter().map(Series::entry).collect();
    let area = easel.below_legend(&entries, compares);
    let title = if compares { easel.sheet.say("figure.convergence.residual") } else { String::new() };

    let chart = series_chart(easel, area, &series, Spacing::Whole, Axis::new(&title, Spacing::Log), &[]);
    easel.layout.frame = Some(chart.chart.finish(&mut easel.sheet));

    easel.tell(if compares { "figure.convergence.compared" } else { "figure.convergence.summary" }, &[]);
    tell_series(easel, &series);
}

fn residuals(easel: &Easel) -> Vec<Series> {
    let labels = easel.study.run_labels(easel.sheet.style.language);
    let series = |(index, (run, label)): (usize, (&Run, String))| Series {
        label,
        run: index,
        colour: easel.sheet.palette.run(index),
        dash: Dash::Solid,
        marker: Marker::of_run(index),
        values: run.steps().iter().map(|step| step.residual).collect(),
    };
    easel.study.runs.iter().zip(labels).enumerate().map(series).collect()
}

fn measures(easel: &Easel, run: &Run) -> Vec<Series> {
    let (palette, last) = (easel.sheet.palette, run.last());
    let mut series: Vec<Series> = Vec::new();
    let mut add = |label: String, colour, dash, value: &dyn Fn(&Step) -> f64| {
        let (marker, values) = (Marker::of_run(series.len()), run.steps().iter().map(value).collect());
        series.push(Series { label, run: 0, colour, dash, marker, values });
    };
    let unless = |absent: bool, value: f64| if absent { f64::NAN } else { value };
    add(easel.sheet.say("figure.convergence.residual"), palette.run(0), Dash::Solid, &|step| step.residual);
    let is_admm = last.primal_residual.is_some();
    if is_admm {
        let [primal, dual] =
            ["figure.convergence.primal", "figure.convergence.dual"].map(|key| easel.sheet.say(key));
        add(primal, palette.ball, Dash::Dashed, &|step| step.primal_residual.unwrap_or(f64::NAN));
        add(dual, palette.front, Dash::Solid, &|step| step.dual_residual.unwrap_or(f64::NAN));
    } else {
        add(easel.sheet.say("figure.convergence.step"), palette.ball, Dash::Dashed, &|step| {
            unless(step.k == 0, step.step_length)
        });
    }
    if run.ending() == Some(Ending::Converged) && last.k > 1 {
        add("‖x⁽ᵏ⁾ − x*‖".to_owned(), palette.ink, Dash::Dotted, &|step| {
            unless(step.k == last.k, separation(&step.x, &last.x))
        });
    }
    // The residual counts the violation, whose curve would often only hide under it.
    let is_apart = |step: &&Step| step.violation > 1e-12 && step.violation < 0.5 * step.residual;
    if !is_admm && 3 * run.steps().iter().filter(is_apart).count() > 2 * last.k {
        let label = easel.sheet.say("figure.convergence.violation");
        add(label, palette.front, Dash::Solid, &|step| unless(step.violation == 0.0, step.violation));
    }
    series
}
