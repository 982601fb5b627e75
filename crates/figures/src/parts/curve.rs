//! The named graph of a function of one variable.

use proxlab_documents::Panel;
use proxlab_scene::{Frame, Pen};

use super::flow::Flow;
use super::slice::Cut;
use crate::builder::Builder;
use crate::context::Context;
use crate::contour::{ScalarField, graph};

/// A function of one variable, with its name.
pub(crate) type Graphed = (String, Box<dyn Fn(f64) -> f64>);

/// What the plane draws of a problem in one variable: T, or else each objective.
pub(crate) fn graphed(context: &Context, cut: &Cut) -> Vec<Graphed> {
    if let Some(flow) = Flow::new(context.problem, cut) {
        return vec![("T".to_owned(), Box::new(move |x| flow.along(0, [x; 2])))];
    }
    let slices = context.problem.objectives.iter().map(|objective| cut.slice((&objective.function).into()));
    let named = context.names(Panel::Pareto).into_iter().zip(slices);
    named.map(|(name, slice)| (name, Box::new(move |x| slice.at([x; 2])) as _)).collect()
}

/// Draws a function's graph, named near a share of the way across. Says whether any of it is in view.
pub(crate) fn curve(
    builder: &mut Builder,
    frame: &Frame,
    function: &dyn Fn(f64) -> f64,
    pen: Pen,
    name: &str,
    across: f64,
) -> bool {
    let pieces = frame.rect.clip_line(&graph(function, frame));
    let x = frame.at_share(across, 0.0)[0];
    let near = pieces.concat().into_iter().min_by(|a, b| (a[0] - x).abs().total_cmp(&(b[0] - x).abs()));
    builder.sheet.lines(&pieces, pen);
    if let Some(near) = near.filter(|_| !name.is_empty()) {
        builder.sheet.label_beside(builder.sheet.text(name, pen.colour), &pieces, near);
    }
    near.is_some()
}
