//! plotters' coordinate ranges and their key points, with every range checked before plotters sees it.

use std::ops::Range;

use plotters::coord::combinators::{IntoLogRange, LogCoord};
use plotters::coord::ranged1d::{DefaultFormatting, KeyPointHint, Ranged};
use plotters::coord::types::RangedCoordf64;

/// The most decades on either side of 1 that a log scale holds.
const DECADES: f64 = 307.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Spacing {
    Linear,
    /// Whole numbers only.
    Whole,
    /// A window holds the decimal logarithms of the values.
    Log,
}

/// One axis of a plotters chart.
pub(super) enum Scale {
    Linear(RangedCoordf64),
    Log(LogCoord<f64>),
}

impl Scale {
    /// `range` is one side of a drawable window.
    pub fn new(range: [f64; 2], spacing: Spacing) -> Self {
        if spacing == Spacing::Log {
            let [low, high] = range.map(|power| 10f64.powf(power.clamp(-DECADES, DECADES)));
            Self::Log((low..high).log_scale().into())
        } else {
            Self::Linear((range[0]..range[1]).into())
        }
    }
}

impl Ranged for Scale {
    type FormatOption = DefaultFormatting;
    type ValueType = f64;

    /// A value outside the range goes to its end, since plotters' integers would overflow far away.
    fn map(&self, value: &f64, limit: (i32, i32)) -> i32 {
        let Range { start, end } = self.range();
        let value = value.max(start).min(end);
        match self {
            Self::Linear(scale) => scale.map(&value, limit),
            Self::Log(scale) => scale.map(&value, limit),
        }
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        match self {
            Self::Linear(scale) => {
                round_values([scale.range().start, scale.range().end], hint.max_num_points())
            }
            Self::Log(scale) => scale.key_points(hint),
        }
    }

    fn range(&self) -> Range<f64> {
        match self {
            Self::Linear(scale) => scale.range(),
            Self::Log(scale) => scale.range(),
        }
    }
}

/// At most `count` evenly spaced round values in a range. One that floating point cannot resolve has none.
pub(crate) fn round_values([low, high]: [f64; 2], count: usize) -> Vec<f64> {
    let width = high - low;
    if !(width.is_normal() && width > 1e-14 * low.abs().max(high.abs())) {
        return Vec::new();
    }
    // plotters' tolerances are absolute, and it can hang far from 0. So it gets a range of 1,000 to 10,000
    // units near 0, in which every key point is a whole number.
    let power = width.log10().floor() as i32 - 3;
    let scaled = |value: f64, power: i32| {
        if power < 0 { value / 10f64.powi(-power) } else { value * 10f64.powi(power) }
    };
    let [from, to] = [low, high].map(|end| scaled(end, -power));
    if !(500.0..2e4).contains(&(to - from)) {
        return Vec::new();
    }
    let origin = (from / 1e5).floor() * 1e5;
    let points =
        RangedCoordf64::from(from - origin - 1e-6..to - origin + 1e-6).key_points(count.clamp(2, 100));
    points.into_iter().map(|point| scaled(point.round() + origin, power)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn round_values_are_found_at_any_zoom() {
        assert_eq!(round_values([-0.25, 0.35], 6), [-0.2, -0.1, 0.0, 0.1, 0.2, 0.3]);
        assert_eq!(round_values([0.0, 2e-20], 3).len(), 3);
        for power in -150..150 {
            for middle in [0.0, 0.7, -3e5, 9e11] {
                let range = [-1.3, 2.1].map(|side| (middle + side) * 10f64.powi(power));
                assert!((3..=4).contains(&round_values(range, 5).len()), "{range:?}");
            }
        }
    }

    #[test]
    fn a_range_that_is_no_range_has_none() {
        for range in [[1.0, 1.0], [2.0, 1.0], [f64::NAN, 1.0], [f64::MIN, f64::MAX], [0.0, 1e-307]] {
            assert!(round_values(range, 5).is_empty(), "{range:?}");
        }
    }
}
