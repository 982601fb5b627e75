//! The runs of a sweep over one parameter, coloured by its value.

use proxlab_analysis::{Cell, SweepGrid};
use proxlab_scene::geometry::Rect;
use proxlab_scene::{Colour, Theme};
use proxlab_sketch::Point;

use super::Swept;
use crate::builder::Builder;
use crate::drawing::{Marker, colour_bar, ramp};
use crate::parts::thinned;

/// More paths than this would be one blur.
const MOST_PATHS: usize = 48;

fn fanned<'a>(builder: &Builder<'a>) -> Option<&'a SweepGrid> {
    builder.context.sweep.filter(|grid| grid.request.y.is_none())
}

/// The part of the colour scale that shows as a line on this paper.
fn fan_shares(builder: &Builder) -> [f64; 2] {
    if builder.sheet.style.theme == Theme::Dark { [0.25, 1.0] } else { [0.0, 0.85] }
}

pub(crate) fn fan_colour(builder: &Builder, swept: &Swept, index: usize) -> Colour {
    let [low, high] = fan_shares(builder);
    ramp(low + (high - low) * swept.share(index))
}

/// Sets the fan's colour bar, if there is a fan, and returns the room under it.
pub(crate) fn below_fan_bar(builder: &mut Builder, area: Rect) -> Rect {
    let Some(grid) = fanned(builder) else { return area };
    let (swept, shares) = (Swept::new(&builder.context, grid, &grid.request.x), fan_shares(builder));
    colour_bar(&mut builder.sheet, area, swept.ends(), &swept.axis, shares)
}

/// Draws the pixels that `path` gives for each run, and marks the last.
pub(crate) fn fan(builder: &mut Builder, path: &dyn Fn(&Cell) -> Vec<Point>) {
    let Some(grid) = fanned(builder) else { return };
    let (count, swept) = (grid.shape()[0], Swept::new(&builder.context, grid, &grid.request.x));
    for index in (0..count).step_by(count.div_ceil(MOST_PATHS)) {
        let Some(pixels) = grid.get([index, 0]).map(path) else { continue };
        let (colour, sheet) = (fan_colour(builder, &swept, index), &mut builder.sheet);
        sheet.line(&thinned(&pixels, &sheet.clip, 3_000.0), sheet.pen(colour, 1.3));
        if let Some(last) = pixels.last() {
            sheet.mark(*last, Marker::Disc, 3.2, colour);
        }
    }
}
