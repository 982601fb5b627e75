//! Matches typed words to names, and splits words such as `x1x2` into the names that they join.

use std::ops::Range;

use super::glyphs::{glyphs, plain};
use crate::syntax::Builtin;

const GREEK: [(&str, &str); 28] = [
    ("α", "alpha"),
    ("β", "beta"),
    ("γ", "gamma"),
    ("δ", "delta"),
    ("ε", "epsilon"),
    ("ζ", "zeta"),
    ("η", "eta"),
    ("θ", "theta"),
    ("κ", "kappa"),
    ("λ", "lambda"),
    ("μ", "mu"),
    ("ν", "nu"),
    ("ξ", "xi"),
    ("π", "pi"),
    ("ρ", "rho"),
    ("σ", "sigma"),
    ("τ", "tau"),
    ("φ", "phi"),
    ("χ", "chi"),
    ("ψ", "psi"),
    ("ω", "omega"),
    ("Γ", "Gamma"),
    ("Δ", "Delta"),
    ("Θ", "Theta"),
    ("Λ", "Lambda"),
    ("Σ", "Sigma"),
    ("Φ", "Phi"),
    ("Ω", "Omega"),
];
pub(super) const LONGEST_NAME: usize = 32;

/// The LaTeX name of a Greek letter, given as the letter or spelled out.
pub(crate) fn greek_name(word: &str) -> Option<&'static str> {
    GREEK.iter().find(|(letter, name)| *letter == word || *name == word).map(|row| row.1)
}

/// What all spellings of a name share: `α_1`, `alpha1` and `α₁` have one key.
fn key(name: &str) -> String {
    let mut key = plain(name);
    key.retain(|letter| letter != '_');
    let stem = key.trim_end_matches(|c: char| c.is_ascii_digit()).len();
    if let Some(greek) = greek_name(&key[..stem]) {
        key.replace_range(..stem, greek);
    }
    key
}

/// Whether formulas could not tell the two names apart.
pub fn same_name(a: &str, b: &str) -> bool {
    key(a) == key(b)
}

/// Whether `name` can name a variable or a constant.
pub fn is_name(name: &str) -> bool {
    let name = plain(name);
    let mut read = glyphs(&name).into_iter().map(|glyph| glyph.letter);
    name.starts_with(char::is_alphabetic)
        && name.chars().count() <= LONGEST_NAME
        && name
            .chars()
            .all(|c| read.next() == Some(c) && (c.is_alphabetic() || c.is_ascii_digit() || c == '_'))
        && Builtin::named(&key(&name)).is_none()
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Meaning {
    Name(usize),
    Function(Builtin),
    Pi,
    E,
}

/// The names that a formula may use.
pub(super) struct Scope {
    pub names: Vec<String>,
    /// Each name's key in lower case, its key, and its index, in that order.
    keys: Vec<(String, String, usize)>,
    /// Whether an unknown name joins the scope instead of being refused.
    pub open: bool,
    /// Which names are constants, where that is known. It bears on doubts, and never on the reading.
    pub constants: Range<usize>,
}

impl Scope {
    pub fn new(names: &[&str], open: bool) -> Self {
        let mut scope = Self { names: Vec::new(), keys: Vec::new(), open, constants: 0..0 };
        names.iter().for_each(|name| scope.add(name));
        scope
    }

    pub fn add(&mut self, name: &str) {
        let key = key(name);
        let entry = (key.to_lowercase(), key, self.names.len());
        self.keys.insert(self.keys.partition_point(|known| *known < entry), entry);
        self.names.push(name.to_owned());
    }

    pub fn meaning(&self, word: &str) -> Option<Meaning> {
        let key = key(word);
        let lower = key.to_lowercase();
        let from = &self.keys[self.keys.partition_point(|known| known.0 < lower)..];
        let alike = &from[..from.partition_point(|known| known.0 == lower)];
        match (alike.iter().find(|known| known.1 == key), alike, lower.as_str()) {
            (Some((_, _, index)), ..) => Some(Meaning::Name(*index)),
            _ if key == "e" => Some(Meaning::E),
            (_, [(_, _, index)], _) => Some(Meaning::Name(*index)),
            (_, _, "pi") => Some(Meaning::Pi),
            (_, _, "e") => Some(Meaning::E),
            _ => Builtin::named(&lower).map(Meaning::Function),
        }
    }

    /// Splits `word` wholly into known pieces, preferring long ones. Gives each piece's end.
    pub fn split(&self, word: &[char]) -> Option<Vec<(usize, Meaning)>> {
        if let Some(whole) = self.meaning(&word.iter().collect::<String>()) {
            return Some(vec![(word.len(), whole)]);
        }
        // No piece is longer than a known name, a function or a Greek letter spelled out, with an underscore.
        let longest = self.keys.iter().map(|known| known.1.len()).fold(7, usize::max) + 1;
        // first[i] is the first piece of a split of word[i..].
        let mut first: Vec<Option<(usize, Meaning)>> = vec![None; word.len()];
        for start in (0..word.len()).rev().filter(|&start| word[start].is_alphabetic()) {
            let ends = (start + 1..=word.len().min(start + longest)).rev();
            first[start] = ends
                .filter(|&end| end == word.len() || first[end].is_some())
                .find_map(|end| Some((end, self.meaning(&word[start..end].iter().collect::<String>())?)));
        }
        let pieces = std::iter::successors(first[0], |(end, _)| first.get(*end).copied().flatten());
        first[0].map(|_| pieces.collect())
    }

    /// The first name in `word` that is not known, guessing where names end: `ax1` and `KL` hold two, `cost` one.
    pub fn first_unknown(&self, word: &[char]) -> Range<usize> {
        let text = |range: Range<usize>| word[range].iter().collect::<String>();
        let stem = word.iter().take_while(|c| c.is_alphabetic()).count();
        let single =
            |c: &char| "xyzabcXYZ".contains(*c) || !c.is_ascii() && greek_name(&c.to_string()).is_some();
        let joins_letters =
            greek_name(&text(0..stem)).is_none() && (stem <= 2 || word[..stem].iter().all(single));
        let mut start = 0;
        while joins_letters && start < word.len() {
            let index = word[start + 1..].iter().take_while(|c| c.is_ascii_digit() || **c == '_').count();
            let end = if word[start + index] == '_' { word.len() } else { start + 1 + index };
            if self.meaning(&text(start..end)).is_none() {
                return start..end;
            }
            start = end;
        }
        0..word.len()
    }
}
