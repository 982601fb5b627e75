//! The runs of a sweep over one parameter, coloured by its value.

use proxlab_analysis::{Cell, Grid};
use proxlab_scene::geometry::Rect;
use proxlab_scene::{Colour, Theme};
use proxlab_sketch::Point;

use super::Swept;
use crate::drawing::{Marker, colour_bar, ramp};
use crate::easel::Easel;
use crate::parts::thinned;

/// More paths than this would be one blur.
const MOST_PATHS: usize = 48;

fn fanned<'a>(easel: &Easel<'a>) -> Option<&'a Grid> {
    easel.study.sweep.filter(|grid| grid.request.y.is_none())
}

/// The part of the colour scale that shows as a line on this paper.
fn fan_shares(easel: &Easel) -> [f64; 2] {
    if easel.sheet.style.theme == Theme::Dark { [0.25, 1.0] } else { [0.0, 0.85] }
}

pub(crate) fn fan_colour(easel: &Easel, swept: &Swept, index: usize) -> Colour {
    let [low, high] = fan_shares(easel);
    ramp(low + (high - low) * swept.share(index))
}

/// Sets the fan's colour bar, if there is a fan, and returns the room under it.
pub(crate) fn below_fan_bar(easel: &mut Easel, area: Rect) -> Rect {
    let Some(grid) = fanned(easel) else { return area };
    let (swept, shares) = (Swept::new(&easel.study, grid, &grid.request.x), fan_shares(easel));
    colour_bar(&mut easel.sheet, area, swept.ends(), &swept.axis, shares)
}

/// Draws the pixels that `path` gives for each run, and marks the last.
pub(crate) fn fan(easel: &mut Easel, path: &dyn Fn(&Cell) -> Vec<Point>) {
    let Some(grid) = fanned(easel) else { return };
    let (count, swept) = (grid.shape()[0], Swept::new(&easel.study, grid, &grid.request.x));
    for index in (0..count).step_by(count.div_ceil(MOST_PATHS)) {
        let Some(pixels) = grid.get([index, 0]).map(path) else { continue };
        let (colour, sheet) = (fan_colour(easel, &swept, index), &mut easel.sheet);
        sheet.line(&thinned(&pixels, &sheet.clip, 3_000.0), sheet.pen(colour, 1.3));
        if let Some(last) = pixels.last() {
            sheet.mark(*last, Marker::Disc, 3.2, colour);
        }
    }
}
