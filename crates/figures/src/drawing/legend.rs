//! The key above a figure, for what cannot be labelled in place.

use proxlab_scene::geometry::Rect;
use proxlab_scene::text::TextLine;
use proxlab_scene::{Align, Colour, Dash};

use super::marker::Marker;
use super::sheet::Sheet;

/// Of one entry, so that some room is left for the figure.
const MOST_LINES: usize = 3;
/// A legend that would leave a small figure less height than this gives way. The page lists the runs anyway.
const LEAST_FIGURE: f64 = 125.0;

pub(crate) struct LegendEntry {
    pub label: String,
    pub colour: Colour,
    pub line: Option<Dash>,
    pub marker: Option<Marker>,
    /// The colour of an area.
    pub patch: Option<Colour>,
}

impl LegendEntry {
    pub fn line(label: String, colour: Colour, dash: Dash) -> Self {
        Self { label, colour, line: Some(dash), marker: None, patch: None }
    }

    pub fn marker(label: String, colour: Colour, marker: Marker) -> Self {
        Self { label, colour, line: None, marker: Some(marker), patch: None }
    }

    pub fn patch(label: String, colour: Colour) -> Self {
        Self { label, colour, line: None, marker: None, patch: Some(colour) }
    }
}

/// Sets the entries in rows at the top of `area`, and returns what is left of it. A short key that may
/// `share` its row goes to the right of a chart's title, and takes no room.
pub(crate) fn legend(sheet: &mut Sheet, area: Rect, entries: &[LegendEntry], share: bool) -> Rect {
    if entries.is_empty() || sheet.style.thumbnail {
        return area;
    }
    sheet.clip = area;
    let (row, gap) = (sheet.px(19.0), sheet.px(5.0));
    let measure = |entry: &LegendEntry| {
        let sample = sheet.px(if entry.line.is_some() { 22.0 } else { 12.0 });
        // A long entry goes on below, since its end may be all that tells it from another.
        let (room, whole) = (area.width() - sample - gap, sheet.small_text(&entry.label, sheet.palette.ink));
        let lines = if whole.width() <= room {
            vec![whole]
        } else {
            sheet.wrapped(&entry.label, sheet.palette.ink, room)
        };
        let width = if let [text] = &lines[..] { text.width() } else { room };
        (sample, sample + gap + width, lines)
    };
    let measured: Vec<_> = entries.iter().map(measure).collect();
    let whole = measured.iter().map(|entry| entry.1 + 3.0 * gap).sum::<f64>() - 2.0 * gap;
    let shares = share && whole + sheet.px(170.0) < area.width();
    let [mut x, mut y] = if shares {
        [area.right - whole, area.top + sheet.px(8.0)]
    } else {
        [area.left, area.top + row / 2.0]
    };
    let pitch = sheet.px(15.5);
    let place = |(_, width, lines): &(f64, f64, Vec<TextLine>)| {
        if x > area.left && x + width > area.right {
            [x, y] = [area.left, y + row];
        }
        let at = [x, y];
        [x, y] = [x + width + 3.0 * gap, y + pitch * (lines.len().clamp(1, MOST_LINES) - 1) as f64];
        at
    };
    let places: Vec<_> = measured.iter().map(place).collect();
    let rest = if shares { area } else { Rect { top: y + row / 2.0 + sheet.px(2.0), ..area } };
    if rest.height() < sheet.px(LEAST_FIGURE).min(0.7 * area.height()) {
        return area;
    }
    for ((entry, (sample, _, lines)), [x, y]) in entries.iter().zip(measured).zip(places) {
        if let Some(patch) = entry.patch {
            sheet.area(&[Rect::around([x + sample / 2.0, y], sample, sample).ring()], patch);
        }
        if let Some(dash) = entry.line {
            sheet.line(&[[x, y], [x + sample, y]], sheet.pen(entry.colour, 2.0).with(dash));
        }
        if let Some(marker) = entry.marker {
            sheet.mark(
                [x + sample / 2.0, y],
                marker,
                if entry.patch.is_some() { 3.0 } else { 4.0 },
                entry.colour,
            );
        }
        for (line, text) in lines.into_iter().take(MOST_LINES).enumerate() {
            sheet.write(text, [x + sample + gap, y + pitch * line as f64], Align::Left);
        }
    }
    rest
}
