//! Matches typed words to names, and splits words such as `x1x2` into the names that they join.

use std::ops::Range;

use super::glyphs::{glyphs, plain};
use crate::error::Dimensions;
use crate::syntax::{Builtin, Count};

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

/// The Greek letter that a word spells out, as γ for "gamma".
pub fn greek_letter(word: &str) -> Option<&'static str> {
    GREEK.iter().find(|row| row.1 == word).map(|row| row.0)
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

/// The x and the 2 of `x2`, `x_2` or `x₂`.
pub fn numbered(name: &str) -> Option<(String, usize)> {
    let name = plain(name);
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let number = name[stem.len()..].parse().ok()?;
    Some((stem.trim_end_matches('_').to_owned(), number))
}

/// The names that a formula is read with. Bindings follow their order: the scalars, then the matrices.
#[derive(Clone, Copy, Debug, Default)]
pub struct Names<'a> {
    pub scalars: &'a [&'a str],
    pub matrices: &'a [(&'a str, Dimensions)],
}

impl<'a> From<&'a [&'a str]> for Names<'a> {
    fn from(scalars: &'a [&'a str]) -> Self {
        Self { scalars, matrices: &[] }
    }
}

impl<'a, const COUNT: usize> From<&'a [&'a str; COUNT]> for Names<'a> {
    fn from(scalars: &'a [&'a str; COUNT]) -> Self {
        scalars[..].into()
    }
}

impl<'a> From<&'a Vec<&'a str>> for Names<'a> {
    fn from(scalars: &'a Vec<&'a str>) -> Self {
        scalars[..].into()
    }
}

/// Whether formulas could not tell the two names apart.
pub fn same_name(a: &str, b: &str) -> bool {
    key(a) == key(b)
}

/// Whether a word is made of single letters that are all among `names`, as `lwh` is of l, w and h.
pub fn is_product_of(word: &str, names: &[String]) -> bool {
    let is_known = |letter: char| names.iter().any(|name| name.chars().eq([letter]));
    word.chars().count() > 1 && greek_name(word).is_none() && word.chars().all(is_known)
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
    /// The vector of which this name is a member.
    Vector(usize),
    Index(usize),
    Count(usize),
}

/// The names that a formula may use.
#[derive(Default)]
pub(super) struct Scope {
    pub names: Vec<String>,
    /// Each name's key in lower case, its key, and its index, in that order.
    keys: Vec<(String, String, usize)>,
    /// Whether an unknown name joins the scope instead of being refused.
    pub open: bool,
    /// Which names are constants, where that is known. It bears on doubts, and never on the reading.
    pub constants: Range<usize>,
    /// For each name that is a matrix.
    pub shapes: Vec<Option<Dimensions>>,
    /// The indices of the series being read.
    pub indices: Vec<String>,
    pub counts: Vec<(String, Count)>,
}

impl Scope {
    pub fn new(names: Names, open: bool) -> Self {
        let mut scope = Self { open, ..Self::default() };
        names.scalars.iter().for_each(|name| scope.add(name));
        for (name, shape) in names.matrices {
            scope.add(name);
            scope.shapes[scope.names.len() - 1] = Some(*shape);
        }
        scope
    }

    pub fn add(&mut self, name: &str) {
        let key = key(name);
        let entry = (key.to_lowercase(), key, self.names.len());
        self.keys.insert(self.keys.partition_point(|known| *known < entry), entry);
        self.names.push(name.to_owned());
        self.shapes.push(None);
    }

    pub fn meaning(&self, word: &str) -> Option<Meaning> {
        let key = key(word);
        let lower = key.to_lowercase();
        let from = &self.keys[self.keys.partition_point(|known| known.0 < lower)..];
        let alike = &from[..from.partition_point(|known| known.0 == lower)];
        match (alike.iter().find(|known| known.1 == key), alike, lower.as_str()) {
            (Some((_, _, index)), ..) => Some(Meaning::Name(*index)),
            _ if key == "e" => Some(Meaning::E),
            (_, [(_, _, index)], _)
                if self.shapes[*index].is_some() && self.members(&key).next().is_some() =>
            {
                None
            }
            (_, [(_, _, index)], _) => Some(Meaning::Name(*index)),
            (_, _, "pi") => Some(Meaning::Pi),
            (_, _, "e") => Some(Meaning::E),
            _ => Builtin::named(&lower).map(Meaning::Function),
        }
    }

    /// Like [`Self::meaning`], with vectors, indices and counts. These only count where no name does, so that
    /// they change the meaning of no formula of scalars.
    pub fn wide_meaning(&self, word: &str) -> Option<Meaning> {
        if word.ends_with('_') {
            return None;
        }
        let index = self.indices.iter().rposition(|index| index == word).map(Meaning::Index);
        let count = || self.counts.iter().position(|count| count.0 == word).map(Meaning::Count);
        let member = |stem: &str| self.members(stem).next().map(|member| Meaning::Vector(member.1));
        let vector = || member(&key(word)).or_else(|| member(&key(word).to_lowercase()));
        index.or_else(|| self.meaning(word)).or_else(count).or_else(vector)
    }

    /// The number and the index of each scalar whose key is `stem` and a number.
    fn members(&self, stem: &str) -> impl Iterator<Item = (usize, usize)> {
        let lower = stem.to_lowercase();
        let from = &self.keys[self.keys.partition_point(|known| known.0 < lower)..];
        let is_stem = !stem.ends_with(|c: char| c.is_ascii_digit());
        let alike = from.iter().take_while(move |known| is_stem && known.0.starts_with(&lower));
        alike
            .filter(|known| self.shapes[known.2].is_none())
            .filter_map(move |known| Some((known.1.strip_prefix(stem)?.parse().ok()?, known.2)))
    }

    /// The name of the vector that has this member, and all of its members in order.
    pub fn vector(&self, member: usize) -> (String, Vec<(usize, usize)>) {
        let stem = numbered(&self.names[member]).unwrap_or_default().0;
        let mut members: Vec<_> = self.members(&key(&stem)).collect();
        tiny_sort::stable::sort(&mut members);
        (stem, if members.is_empty() { vec![(1, member)] } else { members })
    }

    pub fn is_array(&self, meaning: Meaning) -> bool {
        matches!(meaning, Meaning::Vector(_))
            || matches!(meaning, Meaning::Name(index) if self.shapes[index].is_some())
    }

    /// Whether a word of `text` names a vector or a matrix. The x of `x(1)` or `x_{1}` does not.
    pub fn has_array_in(&self, text: &str) -> bool {
        let mut rest = text;
        while let Some(start) = rest.find(char::is_alphabetic) {
            let length = rest[start..].find(|c: char| !c.is_alphanumeric() && c != '_');
            let word;
            (word, rest) = rest[start..].split_at(length.unwrap_or(rest.len() - start));
            let letters: Vec<char> = word.chars().take(LONGEST_NAME).collect();
            let head = letters.split(|c| *c == '_').next().unwrap_or_default();
            let mut pieces = self.split(&letters).or_else(|| self.wide_split(head)).unwrap_or_default();
            let index = rest.strip_prefix(['(', '[', '{']).unwrap_or_default().trim_start();
            pieces.pop_if(|last| {
                matches!(last.1, Meaning::Vector(_)) && index.starts_with(|c: char| c.is_ascii_digit())
            });
            if pieces.iter().any(|piece| self.is_array(piece.1)) {
                return true;
            }
        }
        false
    }

    /// What `word` means, after making it a count if it meant nothing.
    pub fn declare_count(&mut self, word: &str) -> Meaning {
        self.wide_meaning(word).unwrap_or_else(|| {
            self.counts.push((word.to_owned(), Count::default()));
            Meaning::Count(self.counts.len() - 1)
        })
    }

    /// Splits `word` wholly into known pieces, preferring long ones. Gives each piece's end.
    pub fn split(&self, word: &[char]) -> Option<Vec<(usize, Meaning)>> {
        // The underscore after a matrix starts its index.
        self.split_by(word, &|piece| {
            self.meaning(piece).filter(|meaning| !(piece.ends_with('_') && self.is_array(*meaning)))
        })
    }

    pub fn wide_split(&self, word: &[char]) -> Option<Vec<(usize, Meaning)>> {
        self.split_by(word, &|piece| self.wide_meaning(piece))
    }

    fn split_by(
        &self,
        word: &[char],
        meaning: &dyn Fn(&str) -> Option<Meaning>,
    ) -> Option<Vec<(usize, Meaning)>> {
        if let Some(whole) = meaning(&word.iter().collect::<String>()) {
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
                .find_map(|end| Some((end, meaning(&word[start..end].iter().collect::<String>())?)));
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
        let joins_letters = greek_name(&text(0..stem)).is_none()
            && (stem <= 2 || word[0] == 'π' || word[..stem].iter().all(single));
        let mut start = 0;
        while joins_letters && start < word.len() {
            let index = word[start + 1..].iter().take_while(|c| c.is_ascii_digit() || **c == '_').count();
            let end = if word[start + index] == '_' { word.len() } else { start + 1 + index };
            if self.wide_meaning(&text(start..end)).is_none() {
                return start..end;
            }
            start = end;
        }
        0..word.len()
    }
}
