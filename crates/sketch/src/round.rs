//! Round numbers, and how a person writes them.

use proxlab_messages::number;

/// The least step of a dragged number, in pixels.
const FINEST: f64 = 2.0;
const LARGEST_DENOMINATOR: u32 = 64;

pub(crate) fn rounded(value: f64, digits: usize) -> f64 {
    number(value, digits).parse().unwrap_or(value)
}

/// The first of … 0.05, 0.1, 0.5, 1, 5 … that is at least `least`.
pub(crate) fn step(least: f64) -> f64 {
    let decade = 10f64.powf((least.log10() - 1e-9).ceil());
    if decade / 2.0 >= least { decade / 2.0 } else { decade }
}

/// The nearest multiple of a round step that is at least `least`.
pub fn snapped(value: f64, least: f64) -> f64 {
    rounded((value / step(least)).round() * step(least), 14)
}

/// A round number near `value`, where a pixel covers `grain`.
pub fn to_grain(value: f64, grain: f64) -> f64 {
    snapped(value, FINEST * grain)
}

/// The value, if it has few digits apart from the noise of arithmetic.
pub(crate) fn short(value: f64) -> Option<f64> {
    Some(rounded(value, 7)).filter(|short| (short - value).abs() <= 1e-11 * value.abs())
}

/// As a decimal or else as a fraction, with nothing lost.
pub(crate) fn written(value: f64) -> String {
    let fraction = |below: u32| {
        let above = short(value * f64::from(below)).filter(|above| above.fract() == 0.0)?;
        Some(format!("{}/{below}", number(above, 12)))
    };
    let fraction = short(value).is_none().then(|| (2..=LARGEST_DENOMINATOR).find_map(fraction));
    fraction.flatten().unwrap_or_else(|| number(value, 12))
}
