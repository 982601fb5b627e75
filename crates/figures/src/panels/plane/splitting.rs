//! The inside of a step that is made of several: by two proximal maps, or by trials.

use proxlab_scene::geometry::{between, distance};
use proxlab_scene::text::{indexed, number};
use proxlab_scene::{Colour, Dash};
use proxlab_sketch::Point;

use super::dissection::Dissection;
use crate::builder::Builder;
use crate::drawing::{Marker, Sheet};
use crate::parts::thinned;

const MOST_TRIALS: usize = 8;

/// An arrow that says what makes it, if it is long enough to bear a name.
fn named_arrow(sheet: &mut Sheet, [from, to]: [Point; 2], name: &str, colour: Colour) {
    sheet.arrow(from, to, sheet.px(4.0), sheet.pen(colour, 2.2));
    if distance(from, to) > sheet.px(24.0) {
        sheet.label_beside(sheet.small_text(name, colour), &[vec![from, to]], between(from, to, 0.5));
    }
}

/// wᵏ is reflected in xᵏ⁺¹ and then in zᵏ⁺¹, and wᵏ⁺¹ lies on the way to the result.
pub(super) fn reflections(builder: &mut Builder, step: &Dissection) {
    let Some(next) = step.run.steps().get(step.k + 1) else { return };
    let [w, once, z, twice, new_w] =
        [&step.run.steps()[step.k].w, &next.reflected, &next.z, &next.reflected_twice, &next.w]
            .map(|x| step.pixel(x));
    let sheet = &mut builder.sheet;
    let colour = sheet.palette.model;
    sheet.line(&[w, twice], sheet.pen(sheet.palette.muted, 1.4).with(Dash::Dotted));
    named_arrow(sheet, [w, once], &sheet.say("figure.anatomy.reflect-f"), colour);
    named_arrow(sheet, [once, twice], &sheet.say("figure.anatomy.reflect-g"), sheet.palette.front);
    sheet.hollow_mark(once, Marker::Diamond, 4.2, colour);
    sheet.hollow_mark(twice, Marker::Diamond, 4.2, sheet.palette.front);
    sheet.mark(z, Marker::Triangle, 4.0, sheet.palette.front);
    sheet.label_point(sheet.text(&indexed("z", next.k), sheet.palette.front), z, 6.0);
    sheet.mark(new_w, Marker::Square, 4.2, sheet.palette.ball);
    if distance(w, new_w) > sheet.px(5.0) {
        sheet.label_point(sheet.text(&indexed("w", next.k), sheet.palette.ball), new_w, 6.0);
    }
}

/// The zigzag between f's points and g's, with the selected step's two halves as arrows.
pub(super) fn half_steps(builder: &mut Builder, step: &Dissection) {
    let steps = step.run.steps();
    let Some(next) = steps.get(step.k + 1) else { return };
    let corners = steps.iter().flat_map(|step| [&step.intermediate, &step.x]).skip(1).take(2_000);
    let sheet = &mut builder.sheet;
    let zigzag = thinned(&corners.map(|x| step.pixel(x)).collect::<Vec<_>>(), &sheet.clip, 10_000.0);
    sheet.line(&zigzag, sheet.pen(sheet.palette.muted, 1.0));
    let [from, half, to] = [&steps[step.k].x, &next.intermediate, &next.x].map(|x| step.pixel(x));
    named_arrow(sheet, [from, half], &sheet.say("figure.anatomy.prox-f"), sheet.palette.model);
    named_arrow(sheet, [half, to], &sheet.say("figure.anatomy.prox-g"), sheet.palette.front);
    sheet.hollow_mark(half, Marker::Diamond, 4.2, sheet.palette.model);
}

/// The points that backtracking turned down, each with its λ, and the λ that it took.
pub(super) fn trials(builder: &mut Builder, step: &Dissection) {
    let Some(next) = step.run.steps().get(step.k + 1) else { return };
    let shown = builder.context.view.notation.parameter(step.run.spec());
    let name = |lambda: f64| format!("{} = {}", shown.symbol, number(shown.convert(lambda), 4));
    let (sheet, from) = (&mut builder.sheet, step.pixel(&step.anatomy.center));
    let colour = sheet.palette.warning;
    for trial in next.rejected.iter().rev().take(MOST_TRIALS) {
        let at = step.pixel(&trial.x);
        sheet.line(&[from, at], sheet.pen(colour, 1.3).with(Dash::Dashed));
        sheet.mark(at, Marker::Cross, 6.0, colour);
        sheet.label_point(sheet.text(&name(trial.lambda), colour), at, 7.0);
    }
    let values = [("count", next.rejected.len().to_string()), ("taken", name(step.anatomy.parameter))];
    let key = if next.rejected.is_empty() { "figure.anatomy.no-trials" } else { "figure.anatomy.trials" };
    builder.remark(builder.sheet.fill(key, &values.each_ref().map(|(name, value)| (*name, value.as_str()))));
}
