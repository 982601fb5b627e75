//! Parses the JSON that people write by hand, and says where it goes wrong.

use proxlab_problem::{Cause, Place, Refusal, limits};
use serde_json::Value;

use super::backslashes::single_backslashes;

/// Parses a scenario's or a lesson's file. LaTeX may have single backslashes, as in `"\lambda"` and `"\frac"`.
pub fn parse_json(text: &str) -> Result<Value, Refusal> {
    if text.len() > limits::FILE_BYTES {
        return Err(Cause::FileTooLarge.at(Place::File));
    }
    let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
    if text.trim().is_empty() {
        return Err(Cause::EmptyFile.at(Place::File));
    }
    let singles = single_backslashes(&text);
    let (mut doubled, mut from) = (String::with_capacity(text.len() + singles.len()), 0);
    for &single in &singles {
        doubled += &text[from..=single];
        from = single;
    }
    doubled += &text[from..];
    serde_json::from_str(&doubled).map_err(|error| {
        // serde_json counts a column in bytes, and with the backslashes that were added.
        let mut lines = text.split_inclusive('\n');
        let start: usize = lines.by_ref().take(error.line().saturating_sub(1)).map(str::len).sum();
        let added = |byte: usize| singles.partition_point(|single| *single < start + byte);
        let line = lines.next().unwrap_or_default().trim_end_matches('\n');
        let before =
            line.char_indices().take_while(|(byte, _)| byte + added(*byte) - added(0) < error.column());
        let found = before.clone().last().map_or(' ', |(_, letter)| letter);
        let (line, column) = (error.line(), before.count().max(1));
        Cause::NotJson { line, column, found: (!error.is_eof()).then_some(found) }.at(Place::File)
    })
}
