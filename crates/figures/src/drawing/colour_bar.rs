//! The key to a scale of colours.

use plotters::style::RGBColor;
use plotters::style::colors::colormaps::ViridisRGB;
use proxlab_documents::Window;
use proxlab_scene::geometry::Rect;
use proxlab_scene::{Align, Colour};

use super::area::split;
use super::chart::Axis;
use super::sheet::Sheet;
use super::ticks::Ticks;

/// How many colours a colour bar has.
pub(crate) const COLOUR_BANDS: usize = 32;

/// Draws the scale of colours over `range` at the top of `area`, and returns what is left of it.
pub(crate) fn colour_bar(
    sheet: &mut Sheet,
    area: Rect,
    range: [f64; 2],
    axis: &Axis,
    shares: [f64; 2],
) -> Rect {
    if sheet.style.thumbnail {
        return area;
    }
    sheet.clip = area;
    let range = Window { x: range, y: range }.drawable().x;
    let ticks = Ticks::new(range, axis.spacing, area.width() / sheet.px(100.0));
    let title = sheet.fitted_text(&ticks.title(&axis.title), sheet.palette.ink, 0.5 * area.width());
    let left = area.left + title.width() + sheet.px(12.0);
    let right = (area.right - sheet.px(14.0)).min(left + sheet.px(320.0));
    let bar = Rect { left, right, top: area.top + sheet.px(3.0), bottom: area.top + sheet.px(13.0) };
    sheet.write(title, [area.left, bar.centre()[1]], Align::Left);
    for (band, part) in split(bar, COLOUR_BANDS, true).into_iter().enumerate() {
        let part = Rect { left: sheet.snapped(part.left), right: sheet.snapped(part.right), ..part };
        let share = shares[0] + (shares[1] - shares[0]) * (band as f64 + 0.5) / COLOUR_BANDS as f64;
        sheet.tiles(&[part.ring()], ramp(share));
    }
    for (value, label) in &ticks.marks {
        let x = sheet.sharp(left + (value - range[0]) / (range[1] - range[0]) * bar.width());
        sheet.line(&[[x, bar.bottom], [x, bar.bottom + sheet.px(3.0)]], sheet.fine_pen(sheet.palette.muted));
        sheet.write(
            sheet.small_text(label, sheet.palette.muted),
            [x, bar.bottom + sheet.px(12.0)],
            Align::Centre,
        );
    }
    Rect { top: bar.bottom + sheet.px(23.0), ..area }
}

/// The viridis scale, from 0 to 1.
pub(crate) fn ramp(share: f64) -> Colour {
    // plotters panics on NaN.
    let RGBColor(red, green, blue) = ViridisRGB::get_color(if share.is_nan() { 0.0 } else { share });
    Colour { rgb: [red, green, blue], alpha: 1.0 }
}
