//! The picture of a proximal step: a ball that grows until it touches a level curve.

use proxlab_scene::geometry::between;
use proxlab_sketch::Point;

use crate::contour::Outline;
use crate::drawing::Sheet;

/// Draws and names a ball round `centre` and the level curve that it touches at `next`.
pub(crate) fn touching_ball(
    sheet: &mut Sheet,
    [ball, level]: [&Outline; 2],
    names: [String; 2],
    [centre, next]: [Point; 2],
) {
    let (colour, ink) = (sheet.palette.ball, sheet.palette.ink);
    sheet.area(&ball.rings, colour.faded(0.12));
    // An interior distance's ball may hug the edge of its zone too closely to tell the two apart.
    sheet.lines(&ball.closed(), sheet.pen(colour, 2.0));
    sheet.lines(&level.curves, sheet.pen(ink, 1.6));
    sheet.label_beside(sheet.text(&names[0], colour), &ball.curves, between(next, centre, 2.0));
    let aside = [next[0] + 1.5 * (centre[1] - next[1]), next[1] - 1.5 * (centre[0] - next[0])];
    sheet.label_beside(sheet.text(&names[1], ink), &level.curves, aside);
}
