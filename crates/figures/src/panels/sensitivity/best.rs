//! The mark on a sweep's best run.

use proxlab_sketch::Point;

use crate::builder::Builder;
use crate::drawing::Marker;

pub(super) fn mark_best(builder: &mut Builder, at: Point) {
    let sheet = &mut builder.sheet;
    sheet.mark(at, Marker::Star, 8.2, sheet.palette.paper);
    sheet.mark(at, Marker::Star, 6.0, sheet.palette.ink);
}
