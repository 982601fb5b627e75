//! The round values that are tried for λ or r.

/// Round values in the order to try them: powers of ten, the nearest first, and those around 1 for a value
/// that is far off. An explicit method converges only in a narrow window, so some values between follow.
pub fn around(current: f64) -> Vec<f64> {
    let own = current.log10().round().clamp(-300.0, 300.0) as i32;
    let around = |center: i32, reach: i32| (0..=reach).flat_map(move |away| [center - away, center + away]);
    let decades = around(own, 3).map(|power| (10, power));
    let between = around(own, 2).map(|power| (30, power));
    let far = around(0, 2).chain(around(own, 8)).map(|power| (10, power));
    let mut values = Vec::new();
    for value in decades.chain(far).chain(between).map(decimal) {
        if value != current && !values.contains(&value) {
            values.push(value);
        }
    }
    values
}

/// The least round value above `bound`.
pub(crate) fn above(bound: f64) -> Option<f64> {
    ladder(bound).find(|value| *value > bound)
}

/// The largest round value below `bound`.
pub(crate) fn below(bound: f64) -> Option<f64> {
    ladder(bound).take_while(|value| *value < bound).last()
}

/// Round values in rising order, from below `near` to above it.
fn ladder(near: f64) -> impl Iterator<Item = f64> {
    let own = near.log10().floor().clamp(-300.0, 300.0) as i32;
    (own - 1..=own + 1)
        .flat_map(|power| [10, 15, 20, 30, 40, 50, 60, 80].map(|tenths| decimal((tenths, power))))
}

/// Reading the decimal gives the same number as typing it.
fn decimal((tenths, power): (u32, i32)) -> f64 {
    format!("{tenths}e{}", power - 1).parse().unwrap_or(1.0)
}
