//! The key above a figure, for what cannot be labelled in place.

use super::geometry::Rect;
use super::marker::Marker;
use super::scene::{Align, Dash};
use super::sheet::Sheet;
use crate::style::Colour;

/// Of one entry, so that some room is left for the figure.
const MOST_LINES: usize = 3;

pub(crate) struct Entry {
    pub label: String,
    pub colour: Colour,
    pub line: Option<Dash>,
    pub marker: Option<Marker>,
    /// The colour of an area.
    pub patch: Option<Colour>,
}

impl Entry {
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
pub(crate) fn legend(sheet: &mut Sheet, area: Rect, entries: &[Entry], share: bool) -> Rect {
    if entries.is_empty() || sheet.style.thumbnail {
        return area;
    }
    sheet.clip = area;
    let (row, gap) = (sheet.px(19.0), sheet.px(5.0));
    let measure = |entry: &Entry| {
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
    for (entry, (sample, width, lines)) in entries.iter().zip(measured) {
        if x > area.left && x + width > area.right {
            [x, y] = [area.left, y + row];
        }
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
            y += if line > 0 { sheet.px(15.5) } else { 0.0 };
            sheet.write(text, [x + sample + gap, y], Align::Left);
        }
        x += width + 3.0 * gap;
    }
    if shares { area } else { Rect { top: y + row / 2.0 + sheet.px(2.0), ..area } }
}
