//! A family of level curves, with their values set in gaps along one line across the picture.

use crate::contour::{Grid, Level, level_curves};
use crate::drawing::text::number;
use crate::drawing::{Pen, Point, Sheet, between, distance};
use crate::style::Colour;

pub(crate) struct Levels {
    pub levels: Vec<Level>,
    /// The lowest point in view, in pixels, and the value there. `None` where nothing is defined.
    pub lowest: Option<(Point, f64)>,
}

impl Levels {
    pub fn on(grid: &Grid, count: usize) -> Self {
        let lowest = grid.samples().filter(|sample| !sample.1.is_nan()).min_by(|a, b| a.1.total_cmp(&b.1));
        Self { levels: level_curves(grid, count), lowest }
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
        for level in &self.levels {
            let text = sheet.small_text(&format!("{prefix}{}", number(sign * level.value, 15)), colour);
            sheet.label_on(text, &level.curves, [lowest, end]);
        }
        Some(end)
    }

    /// Why there are no curves, if there are none.
    pub fn excuse(&self, sheet: &Sheet, name: &str, sign: f64) -> Option<String> {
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
        let [a, b] = [self.levels.first()?, self.levels.last()?].map(|level| sign * level.value);
        Some([a.min(b), a.max(b)].map(|value| number(value, 15)))
    }
}
