//! A step on an operator: T at the old point against T at the new one, and the normal cone that takes up the rest.

use proxlab_analysis::active_inequalities;
use proxlab_problem::{DistanceKind, Method};
use proxlab_scene::Dash;
use proxlab_scene::geometry::distance;
use proxlab_scene::text::indexed;
use proxlab_sketch::Point;

use super::dissection::Dissection;
use crate::builder::Builder;
use crate::drawing::Marker;
use crate::parts::{iterate_name, pushed};

/// The least reach of the normal cone, in pixels before scaling.
const CONE: f64 = 80.0;

/// The point other than xᵏ at which T is shown, and its name.
fn other_point<'a>(step: &Dissection<'a>) -> Option<(&'a [f64], String)> {
    let next = step.run.steps().get(step.k + 1)?;
    Some(if next.trial.is_empty() {
        (&next.x, iterate_name(next.k))
    } else {
        (&next.trial, indexed("u", step.k))
    })
}

pub(super) fn draw(builder: &mut Builder, step: &Dissection) {
    let (problem, spec, from) = (step.run.problem(), step.run.spec(), &step.run.steps()[step.k].x);
    let shown = builder.context.view.notation.parameter(spec);
    let length = if shown.is_inverted() {
        shown.convert(step.anatomy.parameter)
    } else {
        0.5 / step.anatomy.parameter
    };
    let (palette, other) = (builder.sheet.palette, other_point(step));
    let is_plain = spec.method == Method::Gradient && !spec.extragradient;
    if let (Some((other, _)), Some(next)) = (&other, step.next()) {
        // The value that the step goes by, laid off from xᵏ, ends at xᵏ⁺¹ or in the cone there.
        let aim = step.pixel(&pushed(problem, from, if is_plain { from } else { other }, length));
        normal_cone(builder, step, next, distance(aim, step.pixel(next)));
        let pen = builder.sheet.pen(if is_plain { palette.model } else { palette.ball }, 1.8);
        if spec.distance().is_some_and(|distance| distance.kind == DistanceKind::Euclidean) {
            builder.sheet.line(&[step.pixel(from), aim, step.pixel(next)], pen.with(Dash::Dotted));
        }
    }
    let sheet = &mut builder.sheet;
    if let Some((trial, name)) =
        other.as_ref().filter(|_| spec.method == Method::Gradient && spec.extragradient)
    {
        sheet.hollow_mark(step.pixel(trial), Marker::Diamond, 5.5, palette.ball);
        sheet.label_point(sheet.text(name, palette.ball), step.pixel(trial), 6.0);
    }
    let points = [(from.as_slice(), iterate_name(step.k))].into_iter().chain(other);
    for ((x, name), colour) in points.zip([palette.model, palette.ball]) {
        let (tail, tip) = (step.pixel(x), step.pixel(&pushed(problem, x, x, length)));
        let name = if shown.is_inverted() { format!("−tT({name})") } else { format!("−T({name}) / 2λ") };
        sheet.arrow(tail, tip, 0.0, sheet.pen(colour, 3.2));
        sheet.label_point(sheet.text(&name, colour), tip, 4.0);
    }
}

/// The outward normals of the constraints that are active at `x`, and the wedge between them.
fn normal_cone(builder: &mut Builder, step: &Dissection, x: &[f64], reach: f64) {
    let (problem, apex, sheet) = (step.run.problem(), step.pixel(x), &mut builder.sheet);
    let (grain, reach) = (step.frame.grain(), sheet.px(CONE).max(1.2 * reach.min(1e4)));
    let active = active_inequalities(problem, x).into_iter().map(|i| (&problem.inequalities[i], 1.0));
    let both_ways = problem.equalities.iter().flat_map(|equality| [(equality, 1.0), (equality, -1.0)]);
    let mut angles = Vec::new();
    for (constraint, sign) in active.chain(both_ways) {
        let (mut evaluator, mut normal) = (constraint.function.evaluator(), vec![0.0; x.len()]);
        evaluator.differentiate(x);
        evaluator.gradient().for_each(|(i, slope)| normal[i] = sign * slope);
        let [across, up] = step.cut.project(&normal);
        angles.extend((across.hypot(up) > 0.0).then(|| (-up / grain[1]).atan2(across / grain[0])));
    }
    let rim = |angle: f64| [apex[0] + reach * angle.cos(), apex[1] + reach * angle.sin()];
    let colour = sheet.palette.front;
    tiny_sort::stable::sort_by(&mut angles, f64::total_cmp);
    for (i, &angle) in angles.iter().enumerate() {
        let turn = angles.get(i + 1).map_or(angles[0] + std::f64::consts::TAU, |next| *next) - angle;
        if turn < std::f64::consts::PI - 1e-9 {
            let arc = (0..=16).map(|part| rim(angle + turn * f64::from(part) / 16.0));
            sheet.area(&[arc.chain([apex]).collect()], colour.faded(0.2));
        }
    }
    let rays: Vec<Vec<Point>> = angles.iter().map(|angle| vec![apex, rim(*angle)]).collect();
    if let Some(ray) = rays.first() {
        sheet.lines(&rays, sheet.pen(colour, 2.4));
        sheet.label_point(sheet.text(&sheet.say("figure.normal-cone"), colour), ray[1], 3.0);
    }
}

/// With one variable, the step is a line from the axis to the graph of T, or from that graph to the axis.
pub(super) fn draw_on_graph(builder: &mut Builder, step: &Dissection, value: &dyn Fn(f64) -> f64) {
    let (Some((&[other], _)), Some(&[next])) = (other_point(step), step.next()) else { return };
    let (from, spec) = (step.run.steps()[step.k].x[0], step.run.spec());
    let corners = match (spec.method == Method::Gradient, spec.extragradient) {
        (false, _) => [[from, value(from)], [from, 0.0], [next, value(next)]],
        (true, true) => [[other, value(other)], [from, value(other)], [next, 0.0]],
        (true, false) => [[from, 0.0], [from, value(from)], [next, 0.0]],
    };
    let (pixels, sheet) = (step.frame.pixels(&corners), &mut builder.sheet);
    sheet.line(&pixels[..2], sheet.pen(sheet.palette.ball, 1.6).with(Dash::Dotted));
    sheet.arrow(pixels[1], pixels[2], sheet.px(4.0), sheet.pen(sheet.palette.ball, 2.4));
}
