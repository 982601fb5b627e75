//! A finished file.

/// More would not help to find them.
const MOST_LISTED: usize = 20;

pub struct Printed {
    pub bytes: Vec<u8>,
    /// The characters that will not show as themselves, parted by spaces.
    pub missing: String,
}

impl Printed {
    pub(crate) fn new(bytes: Vec<u8>, missing: impl Iterator<Item = char>) -> Self {
        let mut listed: Vec<String> = Vec::new();
        for character in missing.filter(|character| !character.is_whitespace()).map(String::from) {
            listed.extend((!listed.contains(&character) && listed.len() < MOST_LISTED).then_some(character));
        }
        Self { bytes, missing: listed.join(" ") }
    }
}
