//! The ticks of an axis, with short labels at any zoom.

use plotters::coord::ranged1d::Ranged;
use proxlab_scene::text::{number, raised};

use super::scale::{Scale, Spacing, round_values};

pub(super) struct Ticks {
    pub marks: Vec<(f64, String)>,
    /// The labels show (value − `origin`) / 10^`power`.
    origin: f64,
    power: i32,
}

impl Ticks {
    /// About `count` ticks in `range`, but two if it can, since one gives no scale.
    pub fn new(range: [f64; 2], spacing: Spacing, count: f64) -> Self {
        let ticks = Self::at_most(range, spacing, ((count + 0.7) as usize).clamp(3, 20));
        if ticks.marks.len() < 2 { Self::at_most(range, spacing, 5) } else { ticks }
    }

    fn at_most(range: [f64; 2], spacing: Spacing, count: usize) -> Self {
        match spacing {
            Spacing::Linear => Self::linear(range, round_values(range, count)),
            Spacing::Whole => Self::linear(range, whole_values(range, count)),
            Spacing::Log => Self { marks: logarithmic(range, count), origin: 0.0, power: 0 },
        }
    }

    fn linear(range: [f64; 2], values: Vec<f64>) -> Self {
        // Far from 0 the difference of two ticks is a step only to a few digits.
        let step = if let [first, second, ..] = values[..] { 1.01 * (second - first) } else { 1.0 };
        let size = range[0].abs().max(range[1].abs());
        let coarse = 10f64.powf((step * 49.0).log10().ceil());
        let origin = if size / step > 5e3 { (range[0] / coarse).round() * coarse } else { 0.0 };
        let plain = step > 9e-4 && range.iter().all(|end| (end - origin).abs() < 2e5);
        let digit = step.log10().floor() as i32;
        let power = if plain { 0 } else { digit };
        let label = |value: f64| {
            let units = ((value - origin) / 10f64.powi(digit)).round();
            number(units * 10f64.powi(digit - power) + 0.0, 6)
        };
        Self { marks: values.into_iter().map(|value| (value, label(value))).collect(), origin, power }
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

fn whole_values(range: [f64; 2], count: usize) -> Vec<f64> {
    round_values(range, count).into_iter().filter(|value| value.fract() == 0.0).collect()
}

fn logarithmic(range: [f64; 2], count: usize) -> Vec<(f64, String)> {
    let labelled = |value: f64| (value.log10(), number(value, 6));
    let decades = range[1] - range[0];
    if decades < 0.9 {
        return round_values(range.map(|end| 10f64.powf(end)), count.min(5))
            .into_iter()
            .map(labelled)
            .collect();
    }
    if range[0] > -3.5 && range[1] < 4.5 && decades < count as f64 {
        let factors: &[f64] = if decades < (count as f64 / 3.0).max(1.9) { &[1.0, 2.0, 5.0] } else { &[1.0] };
        let units =
            Scale::new([range[0] - 1.0, range[1] + 1e-9], Spacing::Log).key_points(decades as usize + 2);
        let marks =
            units.into_iter().flat_map(|unit| factors.iter().map(move |factor| labelled(factor * unit)));
        return marks.filter(|mark| range[0] - 1e-9 <= mark.0 && mark.0 <= range[1] + 1e-9).collect();
    }
    // Over many decades it is the exponents that should be round.
    let label = |power: f64| if power == 0.0 { "1".to_owned() } else { raised("10", power as i64) };
    whole_values(range, count).into_iter().map(|power| (power, label(power))).collect()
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
