//! Points that the scenario itself supplies.

use proxlab_scene::Frame;
use proxlab_sketch::Point;

use crate::builder::Builder;
use crate::drawing::Marker;

/// The scenario's marked points, and if asked the source's iterates.
pub(crate) fn annotations(
    builder: &mut Builder,
    frame: &Frame,
    place: &dyn Fn(&[f64]) -> Point,
    with_source: bool,
) {
    let (context, sheet) = (builder.context, &mut builder.sheet);

    let published = context.published().filter(|_| with_source).unwrap_or_default();
    for x in published.iter().take(200) {
        sheet.mark(frame.pixel(place(x)), Marker::Cross, 5.8, sheet.palette.ink);
    }
    for mark in context.marks() {
        let (at, label) = (frame.pixel(place(&mark.x)), mark.label.get(sheet.style.language.code()));
        sheet.hollow_mark(at, Marker::Diamond, 5.0, sheet.palette.ink);
        sheet.label_point(sheet.fitted_text(label, sheet.palette.ink, 0.6 * frame.rect.width()), at, 6.0);
    }
}
