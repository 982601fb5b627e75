//! The named graph of a function of one variable.

use crate::contour::graph;
use crate::drawing::{Frame, Pen};
use crate::easel::Easel;

/// Draws a function's graph, named near a share of the way across. Says whether any of it is in view.
pub(crate) fn curve(
    easel: &mut Easel,
    frame: &Frame,
    function: &dyn Fn(f64) -> f64,
    pen: Pen,
    name: &str,
    across: f64,
) -> bool {
    let pieces = frame.rect.clip_line(&graph(function, frame));
    let x = frame.at_share(across, 0.0)[0];
    let near = pieces.concat().into_iter().min_by(|a, b| (a[0] - x).abs().total_cmp(&(b[0] - x).abs()));
    easel.sheet.lines(&pieces, pen);
    if let Some(near) = near.filter(|_| !name.is_empty()) {
        easel.sheet.label_beside(easel.sheet.text(name, pen.colour), &pieces, near);
    }
    near.is_some()
}
