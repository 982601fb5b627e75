//! The key above a figure, for what cannot be labelled in place.

use super::geometry::Rect;
use super::marker::Marker;
use super::scene::{Align, Dash};
use super::sheet::Sheet;
use crate::style::Colour;

pub(crate) struct Entry {
    pub label: String,
    pub colour: Colour,
    pub line: Option<Dash>,
    pub marker: Option<Marker>,
}

impl Entry {
    pub fn line(label: String, colour: Colour, dash: Dash) -> Self {
        Self { label, colour, line: Some(dash), marker: None }
    }

    pub fn marker(label: String, colour: Colour, marker: Marker) -> Self {
        Self { label, colour, line: None, marker: Some(marker) }
    }
}

impl Sheet<'_> {
    /// Sets the entries in rows at the top of `area`, and returns what is left of it.
    pub fn legend(&mut self, area: Rect, entries: &[Entry]) -> Rect {
        if entries.is_empty() {
            return area;
        }
        self.clip = area;
        let (row, gap) = (self.px(19.0), self.px(5.0));
        let [mut x, mut y] = [area.left, area.top + row / 2.0];
        for entry in entries {
            let sample = self.px(if entry.line.is_some() { 22.0 } else { 12.0 });
            let text = self.fitted_text(&entry.label, self.palette.ink, area.width() - sample - gap);
            let width = sample + gap + text.width();
            if x > area.left && x + width > area.right {
                [x, y] = [area.left, y + row];
            }
            if let Some(dash) = entry.line {
                self.line(&[[x, y], [x + sample, y]], self.pen(entry.colour, 2.0).with(dash));
            }
            if let Some(marker) = entry.marker {
                self.mark([x + sample / 2.0, y], marker, 4.0, entry.colour);
            }
            self.write(text, [x + sample + gap, y], Align::Left);
            x += width + 3.0 * gap;
        }
        Rect { top: y + row / 2.0 + self.px(2.0), ..area }
    }
}
