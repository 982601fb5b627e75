//! The plane of a run whose next steps are hidden: room for them, and the reader's guess at one.

use proxlab_documents::Panel;
use proxlab_messages::Language;
use proxlab_scene::geometry::distance;
use proxlab_scene::text::{number, tuple};
use proxlab_scene::{Bounds, Dash, Frame};
use proxlab_sketch::Point;

use super::curve::graphed;
use super::slice::Cut;
use super::trajectory::{iterate_name, leading_steps};
use crate::builder::Builder;
use crate::context::Context;
use crate::drawing::Marker;

/// Widens `known` for the hidden steps: alike on all sides, or it would tell which way they go, and in coarse
/// strides, or it would tell how far.
pub(crate) fn make_room(context: &Context, cut: &Cut, known: &mut Bounds) {
    let beyond = |at: Point, axis: usize| (known.low[axis] - at[axis]).max(at[axis] - known.high[axis]);
    let hidden = context.lookahead.into_iter().flat_map(leading_steps).map(|step| cut.project(&step.x));
    let gap = hidden.map(|at| beyond(at, 0).max(beyond(at, 1))).fold(0.0, f64::max);
    if gap > 0.0 {
        let room = (1.1 * gap).log2().ceil().exp2();
        (known.low, known.high) = (known.low.map(|low| low - room), known.high.map(|high| high + room));
    }
}

fn cut(context: &Context) -> Cut {
    Cut { base: context.base(), axes: context.axes(Panel::Plane) }
}

/// The step before the guessed one and that one, once the guess is checked and the run has got there.
fn guessed_move(context: &Context) -> Option<[Point; 2]> {
    let after = context.hidden.filter(|hidden| hidden.is_checked)?.after;
    let steps = context.run()?.steps().get(after.checked_sub(1)?..=after)?;
    Some([0, 1].map(|end| cut(context).project(&steps[end].x)))
}

/// How near the guess was, in words.
pub(crate) fn verdict(context: &Context, language: Language) -> Option<String> {
    let (hidden, [from, truth]) = (context.hidden?, guessed_move(context)?);
    let (guess, count) = (hidden.guess?, context.problem.variables.len());
    let gap = |a: Point, b: Point| if count == 1 { (a[0] - b[0]).abs() } else { distance(a, b) };
    let (miss, stride) = (gap(guess, truth), gap(from, truth));
    let place = |at: Point| if count == 1 { number(at[0], 3) } else { tuple(&at, 3) };
    let (name, share) = (iterate_name(hidden.after), 100.0 * miss / stride);
    let values = [
        ("name", name.as_str()),
        ("truth", &place(truth)),
        ("guess", &place(guess)),
        ("miss", &number(miss, 2)),
        ("share", &number(share.round(), 4)),
    ];
    let keys = [
        (share <= 30.0).then_some(if share <= 10.0 { "very-near" } else { "near" }),
        Some(if count > 2 { "truth-in-slice" } else { "truth" }),
        Some(if share < 1000.0 { "miss-in-steps" } else { "miss" }),
    ];
    let sentences =
        keys.into_iter().flatten().map(|key| language.fill(&format!("figure.guess.{key}"), &values));
    Some(sentences.collect::<Vec<_>>().join(" "))
}

pub(crate) fn guess(builder: &mut Builder, frame: &Frame) -> Option<()> {
    let context = builder.context;
    let guess = context.hidden?.guess?;
    // On a graph only x is guessed, and the iterates stand on the curve.
    let graph =
        context.is_graph().then(|| graphed(&context, &cut(&context))).and_then(|all| all.into_iter().next());
    let pixel = |at: Point| {
        let height = graph.as_ref().map(|graph| graph.1(at[0]));
        frame.pixel([at[0], height.filter(|height| frame.window.holds([at[0], *height])).unwrap_or(at[1])])
    };
    let (sheet, at) = (&mut builder.sheet, pixel(guess));
    let colour = sheet.palette.model;
    if let Some([_, truth]) = guessed_move(&context) {
        sheet.line(&[at, pixel(truth)], sheet.pen(colour, 2.0).with(Dash::Dashed));
    }
    sheet.mark(at, Marker::Cross, 9.0, colour);
    sheet.label_point(sheet.text(&sheet.say("figure.guess"), colour), at, 10.0);
    builder.layout.summary.extend(verdict(&context, sheet.style.language));
    Some(())
}
