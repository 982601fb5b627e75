//! Keyboards whose `^` is a dead key, as the Spanish ones are, join it to the next key: `^` and `0` give `⁰`.

const JOINED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾âĉêĝĥîĵôŝûŵŷẑÂĈÊĜĤÎĴÔŜÛŴŶẐ";
const PLAIN: &str = "0123456789+-=()aceghijosuwyzACEGHIJOSUWYZ";

/// What was meant by the text that one key has just put after `before`, if a dead `^` had a part in it.
pub fn undo_dead_key(before: &str, typed: &str) -> Option<String> {
    let meant = match typed.chars().collect::<Vec<_>>()[..] {
        ['ˆ'] => return Some("^".to_owned()),
        ['ˆ', key] | [key, '\u{302}'] => key,
        [joined] => JOINED.chars().zip(PLAIN.chars()).find(|pair| pair.0 == joined)?.1,
        _ => return None,
    };
    // Some press ^ before each digit of an exponent, to get x¹⁰.
    let exponent =
        before.rsplit_once('^').map(|(_, exponent)| exponent.strip_prefix('-').unwrap_or(exponent));
    let goes_on = meant.is_ascii_digit()
        && exponent.is_some_and(|exponent| exponent.chars().all(|c| c.is_ascii_digit() || c == '.'));
    Some(if goes_on { meant.to_string() } else { format!("^{meant}") })
}

#[cfg(test)]
mod tests {
    use super::undo_dead_key;

    fn typed(keys: &str) -> String {
        keys.chars().map(String::from).fold(String::new(), |text, key| {
            let meant = undo_dead_key(&text, &key).unwrap_or(key);
            text + &meant
        })
    }

    #[test]
    fn a_dead_key_gives_the_power() {
        let meant =
            ["x⁰.5", "y¹0", "y¹⁰", "e⁻x", "eŷ", "x⁻¹", "e⁽x+1)", "x²+y²", "xˆk", "raíz(x)"].map(typed);
        assert_eq!(
            meant,
            ["x^0.5", "y^10", "y^10", "e^-x", "e^y", "x^-1", "e^(x+1)", "x^2+y^2", "x^k", "raíz(x)"]
        );
    }

    #[test]
    fn pasted_text_is_left_alone() {
        assert_eq!(undo_dead_key("", "x² + y²"), None);
    }
}
