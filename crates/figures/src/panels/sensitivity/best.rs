//! The mark on a sweep's best run.

use proxlab_sketch::Point;

use crate::drawing::Marker;
use crate::easel::Easel;

pub(super) fn mark_best(easel: &mut Easel, at: Point) {
    let sheet = &mut easel.sheet;
    sheet.mark(at, Marker::Star, 8.2, sheet.palette.paper);
    sheet.mark(at, Marker::Star, 6.0, sheet.palette.ink);
}
