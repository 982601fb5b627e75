//! Numbers for people to read.

/// `value` to `digits` significant digits, without trailing zeros, and with an exponent only where
/// plain digits would be long. Both languages use a decimal point, as the sources do.
pub fn number(value: f64, digits: usize) -> String {
    if !value.is_finite() {
        let sign = if value < 0.0 { "-" } else { "" };
        return if value.is_nan() { "–".to_owned() } else { format!("{sign}∞") };
    }
    if value == 0.0 {
        return "0".to_owned();
    }
    let digits = digits.max(1);
    let scientific = format!("{:.*e}", digits - 1, value);
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    let exponent: i32 = exponent.parse().unwrap_or(0);
    if (-4..digits.max(6) as i32).contains(&exponent) {
        let decimals = (digits as i32 - 1 - exponent).max(0) as usize;
        trimmed(&format!("{value:.decimals$}")).to_owned()
    } else {
        format!("{}e{exponent}", trimmed(mantissa))
    }
}

/// The shortest text that reads back as `value`.
pub fn exact(value: f64) -> String {
    if value == 0.0 || (1e-5..1e16).contains(&value.abs()) {
        (value + 0.0).to_string()
    } else {
        format!("{value:e}")
    }
}

fn trimmed(digits: &str) -> &str {
    if digits.contains('.') { digits.trim_end_matches('0').trim_end_matches('.') } else { digits }
}

#[cfg(test)]
mod tests {
    use super::number;

    #[test]
    fn keeps_significant_digits() {
        let shown =
            [1.03434445776, 8400.0, -0.00025, 1e-9, 123456789.0, 0.99999999, -0.0].map(|v| number(v, 7));
        assert_eq!(shown, ["1.034344", "8400", "-0.00025", "1e-9", "1.234568e8", "1", "0"]);
    }
}
