//! A family of level curves, with their values set in gaps along one line across the picture.

use proxlab_scene::geometry::{between, distance, simplified};
use proxlab_scene::text::number;
use proxlab_scene::{Colour, Pen};
use proxlab_sketch::Point;

use crate::contour::{Grid, Level, level_curves};
use crate::drawing::Sheet;

pub(crate) struct Levels {
    pub levels: Vec<Level>,
    /// The lowest point in view, in pixels, and the value there. `None` where nothing is defined.
    pub lowest: Option<(Point, f64)>,
    /// The ground below the first curve, between each two, and above the last.
    bands: Vec<Vec<Vec<Point>>>,
}

impl Levels {
    pub fn on(grid: &Grid, count: usize) -> Self {
        let lowest = grid.samples().filter(|sample| !sample.1.is_nan()).min_by(|a, b| a.1.total_cmp(&b.1));
        let mut all = Self { levels: level_curves(grid, count), lowest, bands: Vec::new() };
        // On a plateau the highest curves differ only in far digits, and say nothing.
        while all.levels.len() > 2 && all.digits(all.levels.len() - 1) > all.digits(0) + 1 {
            all.levels.pop();
        }
        all
    }

    /// The curves, and the bands between them that `shade` needs. No two overlap, so a pixel is painted once.
    pub fn with_relief(grid: &Grid, count: usize) -> Self {
        let plain = Self::on(grid, count);
        if plain.levels.is_empty() || plain.levels.iter().any(|level| level.too_fine) {
            return plain;
        }
        let domain = grid.outline(f64::MAX).rings;
        let (mut bands, mut holes) = (Vec::new(), Vec::new());
        for rings in plain.levels.iter().map(|level| &level.rings).chain([&domain]) {
            let rings: Vec<Vec<Point>> = rings.iter().map(|ring| simplified(ring, 0.3)).collect();
            bands.push([rings.as_slice(), &holes].concat());
            holes = rings.into_iter().map(|ring| ring.into_iter().rev().collect()).collect();
        }
        Self { bands, ..plain }
    }

    /// Veils each band, darker where the function times `sign` is lower. Says whether there are any.
    pub fn shade(&self, sheet: &mut Sheet, sign: f64) -> bool {
        let [low, high] = sheet.palette.relief;
        for (rank, band) in self.bands.iter().enumerate() {
            let share = rank as f32 / (self.bands.len() - 1) as f32;
            let share = if sign < 0.0 { 1.0 - share } else { share };
            let hidden = Colour { alpha: low.alpha + (high.alpha - low.alpha) * share, ..low };
            if hidden.alpha > 1e-3 {
                sheet.area(band, hidden);
            }
        }
        !self.bands.is_empty()
    }

    pub fn draw(&self, sheet: &mut Sheet, pen: Pen) {
        for level in &self.levels {
            sheet.outlines(&level.curves, pen);
        }
    }

    /// Labels each curve with `prefix` and its value times `sign`, along a line that keeps away from `busy`
    /// pixels. Returns the far end of that line.
    pub fn label(
        &self,
        sheet: &mut Sheet,
        prefix: &str,
        sign: f64,
        colour: Colour,
        busy: &[Point],
    ) -> Option<Point> {
        let (lowest, _) = self.lowest?;
        let corners = sheet.clip.grown(-0.1 * sheet.clip.height().min(sheet.clip.width())).ring();
        let merit = |corner: &Point| {
            let clearance =
                busy.iter().map(|at| distance(*at, between(lowest, *corner, 0.8))).fold(1e4, f64::min);
            distance(*corner, lowest) + 1.5 * clearance
        };
        let end = corners.into_iter().max_by(|a, b| merit(a).total_cmp(&merit(b)))?;
        // Where each label also names its family, a few will do.
        let every = if prefix.is_empty() { 1 } else { self.levels.len().div_ceil(2).max(1) };
        for (rank, level) in self.levels.iter().enumerate().rev().step_by(every).rev() {
            let text = sheet.small_text(&format!("{prefix}{}", self.value(rank, sign)), colour);
            sheet.label_on(text, &level.curves, [lowest, end]);
        }
        Some(end)
    }

    /// Why there are no curves, if there are none.
    pub fn explain_absence(&self, sheet: &Sheet, name: &str, sign: f64) -> Option<String> {
        let key = match self.lowest {
            None => "figure.undefined",
            _ if self.levels.is_empty() => "figure.constant",
            _ if self.levels.iter().any(|level| level.too_fine) => "figure.too-fine",
            _ => return None,
        };
        let value = number(sign * self.lowest.map_or(0.0, |lowest| lowest.1), 8);
        Some(sheet.fill(key, &[("name", name), ("value", &value)]))
    }

    /// The least and greatest level, times `sign`.
    pub fn range(&self, sign: f64) -> Option<[String; 2]> {
        let last = self.levels.len().checked_sub(1)?;
        Some(if sign < 0.0 { [last, 0] } else { [0, last] }.map(|rank| self.value(rank, sign)))
    }

    /// A level times `sign`.
    fn value(&self, rank: usize, sign: f64) -> String {
        number(sign * self.levels[rank].value, self.digits(rank))
    }

    /// The digits that place a level among its neighbours.
    fn digits(&self, rank: usize) -> usize {
        let own = self.levels[rank].value;
        let gaps = self.levels.iter().map(|other| (other.value - own).abs()).filter(|gap| *gap > 0.0);
        let gap = gaps.fold(own.abs(), f64::min);
        let digits = own.abs().log10().floor() - (gap / 10.0).log10().floor() + 1.0;
        (digits as usize).clamp(3, 15)
    }
}
