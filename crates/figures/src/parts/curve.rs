//! The named graph of a function of one variable.

use crate::contour::graph;
use crate::drawing::{Frame, Pen};
use crate::panels::Easel;

impl Easel<'_> {
    /// Draws a function's graph, named near a share of the way across. Says whether any of it is in view.
    pub fn curve(
        &mut self,
        frame: &Frame,
        function: &dyn Fn(f64) -> f64,
        pen: Pen,
        name: &str,
        across: f64,
    ) -> bool {
        let pieces = frame.rect.clip_line(&graph(function, frame));
        let x = frame.at_share(across, 0.0)[0];
        let near = pieces.concat().into_iter().min_by(|a, b| (a[0] - x).abs().total_cmp(&(b[0] - x).abs()));
        self.sheet.lines(&pieces, pen);
        if let Some(near) = near.filter(|_| !name.is_empty()) {
            self.sheet.label_beside(self.sheet.text(name, pen.colour), &pieces, near);
        }
        near.is_some()
    }
}
