//! Lays a plot out in an area of the sheet, and draws its axes.

use super::frame::Frame;
use super::geometry::Rect;
use super::scene::Align;
use super::sheet::Sheet;
use super::ticks::{Spacing, Ticks};
use crate::style::ramp;
use crate::view::Window;

/// How many colours a colour bar has.
pub(crate) const COLOUR_BANDS: usize = 32;

#[derive(Clone)]
pub(crate) struct Axis {
    pub title: String,
    pub spacing: Spacing,
}

impl Axis {
    pub fn new(title: &str, spacing: Spacing) -> Self {
        Self { title: title.to_owned(), spacing }
    }

    pub fn linear(title: &str) -> Self {
        Self::new(title, Spacing::Linear)
    }
}

/// A plot that has been given its place. Its axes are drawn last, over what it shows.
pub(crate) struct Chart {
    pub frame: Frame,
    area: Rect,
    axes: [Axis; 2],
    ticks: [Ticks; 2],
    /// Whether the x axis has its title at its end, to save a row.
    is_compact: bool,
}

impl Chart {
    /// A chart with a light grid.
    pub fn graph(sheet: &mut Sheet, area: Rect, window: Window, axes: [Axis; 2]) -> Self {
        let chart = Self::new(sheet, area, window, axes, false);
        let Rect { left, right, .. } = chart.frame.rect;
        let rows = chart.tick_pixels(sheet, 1).into_iter().map(|y| vec![[left, y], [right, y]]);
        sheet.lines(&rows.collect::<Vec<_>>(), sheet.fine_pen(sheet.palette.grid));
        chart
    }

    /// A bare chart, with `equal` scales if it is a map of like quantities.
    pub fn new(sheet: &mut Sheet, area: Rect, window: Window, axes: [Axis; 2], equal: bool) -> Self {
        let width = |label: &str| sheet.small_text(label, sheet.palette.ink).width();
        let is_compact = area.height() < sheet.px(215.0) && axes[0].title.chars().count() == 1;
        let [beside, below] = if is_compact { [16.0, 23.0] } else { [6.0, 38.0] };
        let lay_out = |labels: f64| {
            let left = sheet.snapped(area.left + labels + sheet.px(7.0));
            let top = sheet.snapped(area.top + sheet.px(if axes[1].title.is_empty() { 5.0 } else { 23.0 }));
            let right = sheet.snapped(area.right - sheet.px(beside)).max(left + 8.0);
            let bottom = sheet.snapped(area.bottom - sheet.px(below)).max(top + 8.0);
            let frame = Frame { rect: Rect { left, top, right, bottom }, window: window.drawable() };
            let frame = if equal { frame.with_equal_scales() } else { frame };
            let rows = frame.rect.height() / sheet.px(if equal { 56.0 } else { 30.0 });
            let across = Ticks::new(frame.window.x, axes[0].spacing, frame.rect.width() / sheet.px(56.0));
            (frame, [across, Ticks::new(frame.window.y, axes[1].spacing, rows)])
        };
        // The margin has room for most labels, so that the plot holds still while its window changes.
        let usual = width("−0.25");
        let (mut frame, mut ticks) = lay_out(usual);
        let widest = ticks[1].marks.iter().map(|mark| width(&mark.1)).fold(0.0, f64::max);
        if widest > usual + sheet.px(3.0) {
            (frame, ticks) = lay_out(widest);
        }
        sheet.clip = frame.rect;
        Self { frame, area, axes, ticks, is_compact }
    }

    fn tick_pixels(&self, sheet: &Sheet, axis: usize) -> Vec<f64> {
        self.ticks[axis].marks.iter().map(|mark| sheet.sharp(self.frame.pixel([mark.0; 2])[axis])).collect()
    }

    /// Draws the frame, the ticks and the titles, and places the plot's labels.
    pub fn finish(&self, sheet: &mut Sheet) -> Frame {
        let (rect, muted, tick) = (self.frame.rect, sheet.palette.muted, sheet.px(4.0));
        let [left, top, right, bottom] =
            [rect.left, rect.top, rect.right, rect.bottom].map(|at| sheet.sharp(at));
        let mut lines = vec![vec![[left, top], [right, top], [right, bottom], [left, bottom], [left, top]]];
        for (x, mark) in self.tick_pixels(sheet, 0).into_iter().zip(&self.ticks[0].marks) {
            lines.push(vec![[x, bottom], [x, bottom + tick]]);
            let label = sheet.small_text(&mark.1, muted);
            let x = x.min(self.area.right + tick - label.width() / 2.0);
            sheet.write(label, [x, bottom + sheet.px(14.0)], Align::Centre);
        }
        for (y, mark) in self.tick_pixels(sheet, 1).into_iter().zip(&self.ticks[1].marks) {
            lines.push(vec![[left - tick, y], [left, y]]);
            sheet.write(
                sheet.small_text(&mark.1, muted),
                [left - sheet.px(7.0), y.max(top + tick / 2.0).min(bottom - tick / 2.0)],
                Align::Right,
            );
        }
        sheet.clip = rect.grown(2.0 * tick);
        sheet.lines(&lines, sheet.fine_pen(muted));
        sheet.clip = rect;
        sheet.place_labels();

        let [across, up] = [0, 1].map(|axis| {
            let title = self.ticks[axis].title(&self.axes[axis].title);
            let (large, room) = (sheet.text(&title, sheet.palette.ink), self.area.width());
            if large.width() <= room { large } else { sheet.fitted_text(&title, sheet.palette.ink, room) }
        });
        let middle = rect.centre()[0].min(self.area.right - across.width() / 2.0);
        let at = if self.is_compact {
            [right + sheet.px(10.0), bottom - sheet.px(2.0)]
        } else {
            [middle, bottom + sheet.px(31.0)]
        };
        sheet.write(across, at, Align::Centre);
        let start = (left - up.width() / 2.0).min(self.area.right - up.width()).max(self.area.left);
        sheet.write(up, [start, top - sheet.px(16.0)], Align::Left);
        self.frame
    }
}

impl Sheet<'_> {
    /// Draws the scale of colours over `range` at the top of `area`, and returns what is left of it.
    pub fn colour_bar(&mut self, area: Rect, range: [f64; 2], axis: &Axis, shares: [f64; 2]) -> Rect {
        self.clip = area;
        let range = Window { x: range, y: range }.drawable().x;
        let ticks = Ticks::new(range, axis.spacing, area.width() / self.px(100.0));
        let title = self.fitted_text(&ticks.title(&axis.title), self.palette.ink, 0.5 * area.width());
        let left = area.left + title.width() + self.px(12.0);
        let right = (area.right - self.px(14.0)).min(left + self.px(320.0));
        let bar = Rect { left, right, top: area.top + self.px(3.0), bottom: area.top + self.px(13.0) };
        self.write(title, [area.left, bar.centre()[1]], Align::Left);
        for band in 0..COLOUR_BANDS {
            let part = bar.part(band, COLOUR_BANDS, true);
            let part = Rect { left: self.snapped(part.left), right: self.snapped(part.right), ..part };
            let share = shares[0] + (shares[1] - shares[0]) * (band as f64 + 0.5) / COLOUR_BANDS as f64;
            self.tiles(&[part.ring()], ramp(share));
        }
        for (value, label) in &ticks.marks {
            let x = self.sharp(left + (value - range[0]) / (range[1] - range[0]) * bar.width());
            self.line(&[[x, bar.bottom], [x, bar.bottom + self.px(3.0)]], self.fine_pen(self.palette.muted));
            self.write(
                self.small_text(label, self.palette.muted),
                [x, bar.bottom + self.px(12.0)],
                Align::Centre,
            );
        }
        Rect { top: bar.bottom + self.px(23.0), ..area }
    }
}
