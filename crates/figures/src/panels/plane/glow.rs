//! A glow under the part of the plane whose term in the worked step is pointed at.

use proxlab_protocol::StepPart;
use proxlab_scene::Frame;
use proxlab_sketch::Point;
use proxlab_solver::Run;

use super::dissection::Dissection;
use crate::builder::Builder;
use crate::contour::{Grid, ScalarField, graph};
use crate::drawing::Marker;
use crate::parts::{Cut, Slice, graphed};

/// `place` gives the data coordinates of an x.
pub(super) fn draw(
    builder: &mut Builder,
    cut: &Cut,
    frame: &Frame,
    place: &dyn Fn(&[f64]) -> Point,
) -> Option<()> {
    let (context, palette) = (builder.context, builder.sheet.palette);
    let (part, run): (_, &Run) = context.lit.zip(context.run())?;
    let step = Dissection::of(&context, run, cut, frame)?;
    let from = &run.steps()[step.k].x;
    let to = step.next().unwrap_or(from);
    let through = |field: Slice| Grid::quick(&field, frame).outline(field.at(cut.project(to))).curves;
    let segment = |from: &[f64], to: &[f64]| vec![frame.pixels(&[place(from), place(to)])];
    let (lines, colour) = match part {
        StepPart::Objective if context.is_graph() => {
            (graphed(&context, cut).iter().map(|it| graph(&it.1, frame)).collect(), palette.muted)
        }
        StepPart::Objective => (through(step.traded().0), palette.muted),
        StepPart::Distance => match step.anatomy.distance.clone().filter(|_| !context.is_graph()) {
            Some(distance) => (through(cut.slice(distance)), palette.ball),
            None => (segment(from, to), palette.ball),
        },
        StepPart::Linear => {
            (segment(&step.anatomy.center, step.anatomy.explicit.as_deref().unwrap_or(to)), palette.model)
        }
        StepPart::Omega => (step.omega(step.k).curves, palette.front),
        StepPart::Point => {
            let colour = palette.run(context.run_index()).faded(0.35);
            builder.sheet.mark(frame.pixel(place(step.next()?)), Marker::Disc, 17.0, colour);
            return Some(());
        }
        // The region draws that one.
        StepPart::Constraint(_) => return None,
    };
    let sheet = &mut builder.sheet;
    sheet.lines(&lines, sheet.pen(colour.faded(0.3), 11.0).quiet());
    sheet.lines(&lines, sheet.pen(colour, 2.0).quiet());
    Some(())
}
