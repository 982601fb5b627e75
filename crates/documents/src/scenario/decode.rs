//! Turns a file's bytes into text, however an editor saved them.

use proxlab_problem::{Cause, Place, Refusal, limits};

/// What Windows-1252 has at 0x80 to 0x9F. Elsewhere its bytes are Unicode's first 256 code points.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else Windows-1252.
pub fn decode(bytes: &[u8]) -> Result<String, Refusal> {
    if bytes.len() > limits::FILE_BYTES {
        return Err(Cause::FileTooLarge.at(Place::File));
    }
    // JSON starts with an ASCII character, so its zero bytes give the width and the order away.
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [_, 0, 0, 0, ..] => units(bytes, u32::from_le_bytes).and_then(utf32),
        [0, 0, ..] => units(bytes, u32::from_be_bytes).and_then(utf32),
        [0xff, 0xfe, ..] | [_, 0, ..] => units(bytes, u16::from_le_bytes).and_then(utf16),
        [0xfe, 0xff, ..] | [0, ..] => units(bytes, u16::from_be_bytes).and_then(utf16),
        _ => Some(str::from_utf8(bytes).map_or_else(|_| bytes.iter().map(windows).collect(), str::to_owned)),
    };
    // DOS tools end a file with Ctrl-Z.
    let text =
        text.as_deref().map(|text| text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']));
    text.filter(|text| !text.contains('\0')).map(str::to_owned).ok_or(Cause::NotText.at(Place::File))
}

fn units<const WIDTH: usize, Unit>(bytes: &[u8], join: fn([u8; WIDTH]) -> Unit) -> Option<Vec<Unit>> {
    let (whole, rest) = bytes.as_chunks();
    rest.is_empty().then(|| whole.iter().copied().map(join).collect())
}

fn utf16(units: Vec<u16>) -> Option<String> {
    String::from_utf16(&units).ok()
}

fn utf32(units: Vec<u32>) -> Option<String> {
    units.into_iter().map(char::from_u32).collect()
}

fn windows(byte: &u8) -> char {
    byte.checked_sub(0x80)
        .and_then(|index| WINDOWS_1252.chars().nth(index.into()))
        .unwrap_or(char::from(*byte))
}
