//! Round values along an axis, with short labels at any zoom.

use super::text::{number, raised};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Spacing {
    Linear,
    /// Whole numbers only.
    Whole,
    /// The coordinate is the decimal logarithm of the value.
    Log,
}

pub(super) struct Ticks {
    pub marks: Vec<(f64, String)>,
    /// The labels show (value − `origin`) / 10^`power`.
    origin: f64,
    power: i32,
}

/// The least of 1, 2, 5, 10, 20… that is at least `least`.
pub(crate) fn round_step(least: f64) -> f64 {
    let unit = 10f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0].into_iter().map(|factor| factor * unit).find(|step| *step >= least).unwrap_or(10.0 * unit)
}

fn multiples([low, high]: [f64; 2], step: f64) -> impl Iterator<Item = f64> {
    let first = (low / step - 1e-9).ceil();
    (0..64).map(move |i| (first + f64::from(i)) * step).take_while(move |value| *value <= high + 1e-9 * step)
}

impl Ticks {
    /// At most about `count` ticks in `range`, but two if it can, since one gives no scale.
    pub fn new(range: [f64; 2], spacing: Spacing, count: f64) -> Self {
        let ticks = Self::at_most(range, spacing, count.clamp(3.0, 20.0));
        if ticks.marks.len() < 2 { Self::at_most(range, spacing, 5.0) } else { ticks }
    }

    fn at_most(range: [f64; 2], spacing: Spacing, count: f64) -> Self {
        let step = round_step((range[1] - range[0]) / count);
        match spacing {
            Spacing::Linear => Self::linear(range, step),
            Spacing::Whole => Self::linear(range, step.max(1.0)),
            Spacing::Log => Self { marks: logarithmic(range, step, count), origin: 0.0, power: 0 },
        }
    }

    fn linear(range: [f64; 2], step: f64) -> Self {
        let size = range[0].abs().max(range[1].abs());
        let coarse = 10f64.powf((step * 50.0).log10().ceil());
        let origin = if size / step > 5e3 { (range[0] / coarse).round() * coarse } else { 0.0 };
        let shifted = range.map(|end| end - origin);
        let plain = step > 9e-4 && shifted[0].abs().max(shifted[1].abs()) < 2e5;
        let power = if plain { 0 } else { (step.log10() + 1e-6).floor() as i32 };
        let label = |value: f64| number(value / 10f64.powi(power), 6);
        Self {
            marks: multiples(shifted, step).map(|value| (value + origin, label(value))).collect(),
            origin,
            power,
        }
    }

    /// The axis's title, which says what was done to keep the labels short.
    pub fn title(&self, name: &str) -> String {
        let sign = if self.origin > 0.0 { '−' } else { '+' };
        let shifted = format!("{name} {sign} {}", number(self.origin.abs(), 15));
        let unit = raised("10", self.power.into());
        match (self.origin != 0.0, self.power != 0) {
            (false, false) => name.to_owned(),
            (true, false) => shifted,
            (false, true) => format!("{name} / {unit}"),
            (true, true) => format!("({shifted}) / {unit}"),
        }
    }
}

fn logarithmic(range: [f64; 2], step: f64, count: f64) -> Vec<(f64, String)> {
    let labelled = |value: f64| (value.log10(), number(value, 6));
    let decades = range[1] - range[0];
    if decades < 0.9 {
        let values = range.map(|end| 10f64.powf(end));
        return multiples(values, round_step((values[1] - values[0]) / count.min(5.0)))
            .map(labelled)
            .collect();
    }
    let plain = range[0] > -3.5 && range[1] < 4.5;
    if plain && decades < (count / 3.0).max(1.9) {
        let powers = multiples([range[0] - 1.0, range[1]], 1.0).map(|power| 10f64.powf(power));
        let marks = powers.flat_map(|unit| [unit, 2.0 * unit, 5.0 * unit]).map(labelled);
        return marks.filter(|mark| range[0] - 1e-9 <= mark.0 && mark.0 <= range[1] + 1e-9).collect();
    }
    let label = |power: f64| {
        if plain || power == 0.0 { labelled(10f64.powf(power)).1 } else { raised("10", power as i64) }
    };
    multiples(range, step.max(1.0)).map(|power| (power, label(power))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(range: [f64; 2], spacing: Spacing) -> (String, String) {
        let ticks = Ticks::new(range, spacing, 5.0);
        (ticks.title("x"), ticks.marks.into_iter().map(|mark| mark.1).collect::<Vec<_>>().join(" "))
    }

    #[test]
    fn labels_stay_short_at_any_zoom() {
        assert_eq!(labels([-0.6, 1.1], Spacing::Linear), ("x".into(), "−0.5 0 0.5 1".into()));
        assert_eq!(labels([-2.1e9, 2.1e9], Spacing::Linear), ("x / 10⁹".into(), "−2 −1 0 1 2".into()));
        let close = labels([1.5 - 1.1e-9, 1.5 + 1.1e-9], Spacing::Linear);
        assert_eq!(close, ("(x − 1.5) / 10⁻¹⁰".into(), "−10 −5 0 5 10".into()));
    }

    #[test]
    fn counts_and_logarithms() {
        assert_eq!(labels([0.0, 2.0], Spacing::Whole).1, "0 1 2");
        assert_eq!(labels([-11.0, 1.0], Spacing::Log).1, "10⁻¹⁰ 10⁻⁵ 1");
        assert_eq!(labels([-1.0, 0.5], Spacing::Log).1, "0.1 0.2 0.5 1 2");
    }
}
