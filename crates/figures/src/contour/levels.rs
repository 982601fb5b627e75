//! Chooses levels that suit a function.
//!
//! Evenly spaced values are best where they spread the curves over the picture. Elsewhere, as in
//! Rosenbrock's valley or a Gaussian's tail, the levels are round numbers near quantiles of the values.

use proxlab_sketch::Point;

use super::grid::Grid;
use crate::drawing::round_values;

#[derive(Clone)]
pub(crate) struct Level {
    pub value: f64,
    pub curves: Vec<Vec<Point>>,
    /// The outline of the set below it.
    pub rings: Vec<Vec<Point>>,
    pub too_fine: bool,
}

/// About `count` level curves, from the lowest up. A function that is constant here has none.
pub(crate) fn level_curves(grid: &Grid, count: usize) -> Vec<Level> {
    let mut values: Vec<f64> = grid
        .samples()
        .step_by(grid.nodes.len() / 1500 + 1)
        .map(|sample| sample.1)
        .filter(|value| !value.is_nan())
        .collect();
    tiny_sort::stable::sort_by(&mut values, f64::total_cmp);
    let trace = |value: f64| {
        let outline = grid.outline(value);
        Level { value, curves: outline.curves, rings: outline.rings, too_fine: outline.too_fine }
    };
    choose(&values, count).into_iter().map(trace).collect()
}

fn choose(sorted: &[f64], count: usize) -> Vec<f64> {
    let (Some(&low), Some(&high)) = (sorted.first(), sorted.last()) else { return Vec::new() };
    let mut levels = round_values([low, high], count * 3 / 2);
    // The values of a slope are spread evenly about the middle of their range.
    let lean = |share: f64| (sorted[(share * (sorted.len() - 1) as f64) as usize] - low) / (high - low);
    if (lean(0.5) - 0.5).abs() > 0.08 || lean(0.75) - lean(0.25) < 0.25 || lean(0.75) - lean(0.25) > 0.6 {
        // In a bowl the area grows as the radius squared, so the low quantiles are closer together.
        let quantile =
            |rank: f64| sorted[((rank / count as f64).powf(1.7) * (sorted.len() - 1) as f64) as usize];
        let ranks = (0..count).map(|rank| rank as f64 + 0.6);
        levels = ranks.map(|rank| roundest(quantile(rank - 0.22), quantile(rank + 0.22))).collect();
    }
    // Levels closer than rounding error would only trace noise.
    let mut last = f64::NEG_INFINITY;
    levels.retain(|level| {
        let noise = 2e-14 * level.abs() + 1e-300;
        let distinct = level - last > noise && high - level > noise && (level - low > noise || *level == low);
        last = if distinct { *level } else { last };
        distinct
    });
    levels
}

/// The number with the fewest digits from `low` to `high`.
fn roundest(low: f64, high: f64) -> f64 {
    if low <= 0.0 && 0.0 <= high {
        return 0.0;
    }
    let (middle, mut unit) = (low / 2.0 + high / 2.0, 10f64.powf(low.abs().max(high.abs()).log10().floor()));
    for _ in 0..15 {
        for step in [unit, unit / 2.0] {
            let round = (middle / step).round() * step;
            if low <= round && round <= high {
                return round;
            }
        }
        unit /= 10.0;
    }
    middle
}
