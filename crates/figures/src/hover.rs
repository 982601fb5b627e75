//! What to say about the point under the pointer.

use proxlab_documents::Panel;
use proxlab_messages::Language;
use proxlab_scene::text::{number, tuple};
use proxlab_scene::{Figure, Hit};
use proxlab_sketch::Point;

use crate::context::Context;
use crate::parts::{Cut, about_cell, constraint_name, iterate_name};

const REACH: f64 = 9.0;

pub(crate) fn hover(context: &Context, figure: &Figure, pixel: Point, language: Language) -> Option<String> {
    let frame = figure.layout.loupe.filter(|loupe| loupe.rect.contains(pixel)).or(figure.layout.frame);
    let lines = match (figure.hit(pixel, REACH), figure.panel) {
        (Some(Hit::Start), _) => about_step(context, context.run_index(), 0, figure.panel, language)?,
        (Some(Hit::Step { run, k }), panel) => about_step(context, run, k, panel, language)?,
        (Some(Hit::Cell { i, j }), _) => about_cell(context, [i, j], language)?,
        (_, Panel::Plane | Panel::Pareto | Panel::Dual) => {
            let frame = frame.filter(|frame| frame.rect.contains(pixel))?;
            about_point(context, figure.panel, frame.data(pixel), frame.grain(), language)
        }
        _ => return None,
    };
    Some(lines.join("\n"))
}

fn about_step(
    context: &Context,
    run: usize,
    k: usize,
    panel: Panel,
    language: Language,
) -> Option<Vec<String>> {
    let step = context.runs.get(run)?.steps().get(k)?;
    let mut lines: Vec<String> = context
        .run_labels(language)
        .into_iter()
        .nth(run)
        .filter(|_| context.runs.len() > 1)
        .into_iter()
        .collect();
    lines.push(format!("{} = {}", iterate_name(k), tuple(&context.problem.spec().as_written(&step.x), 7)));
    lines.extend(equations(&context.names(Panel::Pareto), &step.objectives, 7));
    match panel {
        Panel::Dual => lines.extend(equations(&context.names(Panel::Dual), step.duals(), 7)),
        Panel::Convergence => {
            let names =
                ["figure.convergence.residual", "figure.convergence.step"].map(|key| language.say(key));
            lines.extend(equations(&names, &[step.residual, step.step_length], 3));
            let names = ["figure.convergence.primal", "figure.convergence.dual"].map(|key| language.say(key));
            let both: Vec<f64> = step.primal_residual.into_iter().chain(step.dual_residual).collect();
            lines.extend(equations(&names, &both, 3));
        }
        _ => {}
    }
    Some(lines)
}

fn about_point(
    context: &Context,
    panel: Panel,
    point: Point,
    grain: Point,
    language: Language,
) -> Vec<String> {
    let (names, axes) = (context.names(panel), context.axes(panel));
    let digits = |axis: usize| ((point[axis] / grain[axis]).abs().log10() + 1.5).clamp(1.0, 15.0) as usize;
    let coordinate = |axis: usize| format!("{} = {}", names[axes[axis]], number(point[axis], digits(axis)));
    let mut lines = vec![(0..names.len().min(2)).map(coordinate).collect::<Vec<_>>().join(", ")];
    if panel == Panel::Plane {
        let x = Cut { base: context.base(), axes }.lift(point);
        for (name, objective) in context.names(Panel::Pareto).iter().zip(&context.problem.objectives) {
            lines.push(match objective.function.value(&x) {
                value if value.is_nan() => language.fill("figure.hover.undefined", &[("name", name)]),
                value => format!("{name} = {}", number(value, digits(0).max(digits(1)).max(5))),
            });
        }
        let value = context.problem.operator.as_ref().map(|operator| operator.field().at(&x));
        lines.extend(value.map(|value| match value.iter().any(|entry| entry.is_nan()) {
            true => language.fill("figure.hover.undefined", &[("name", "T")]),
            false => format!("T = {}", tuple(&value, 4)),
        }));
        let violated =
            context.problem.inequalities.iter().position(|constraint| constraint.function.value(&x) > 0.0);
        let name = violated.map(|index| constraint_name(context.problem, index, false, 40.0));
        lines.extend(name.map(|name| language.fill("figure.hover.violates", &[("name", &name)])));
    }
    lines
}

fn equations(names: &[String], values: &[f64], digits: usize) -> Vec<String> {
    names
        .iter()
        .zip(values)
        .take(6)
        .map(|(name, value)| format!("{name} = {}", number(*value, digits)))
        .collect()
}
