//! Reads words: names, indices and headings.

use super::cursor::Cursor;
use super::names::{LONGEST_NAME, Meaning, Scope, greek_name, is_name};
use super::spreadsheet::Spreadsheet;
use crate::error::{Error, Fault, Span};
use crate::routine::Routine;

/// Longer than any product of names that someone would type without a sign.
const LONGEST_WORD: usize = 8 * LONGEST_NAME;
/// An open scope stops growing here, well past any limit on variables.
const MOST_NAMES: usize = 1000;

pub(super) struct Words {
    pub scope: Scope,
    /// The names met so far, each time with its place.
    pub uses: Vec<(String, Span)>,
    /// Whether a norm, a transposition or the like has been met, even of scalars.
    pub speaks_of_vectors: bool,
    /// The pieces still to come of a word such as `x1x2`, last first, each with its end.
    pending: Vec<(usize, Meaning)>,
}

impl Words {
    pub fn new(scope: Scope) -> Self {
        Self { scope, uses: Vec::new(), speaks_of_vectors: false, pending: Vec::new() }
    }

    pub fn is_at_end_of_word(&self) -> bool {
        self.pending.is_empty()
    }

    /// Reads the name of a routine, if one is called here. A word that names can spell is theirs.
    pub fn routine(&self, cursor: &mut Cursor) -> Option<Routine> {
        let word: Vec<char> =
            cursor.rest().take(LONGEST_NAME).take_while(|c| c.is_alphanumeric() || *c == '_').collect();
        let gap = cursor.rest().skip(word.len()).take_while(|c| *c == ' ').count();
        let is_called = self.pending.is_empty() && cursor.ahead(word.len() + gap) == Some('(');
        let routine = is_called.then(|| Routine::named(&String::from_iter(&word)))??;
        let is_free = self.known_pieces(&word, true).is_none();
        cursor.at += if is_free { word.len() } else { 0 };
        is_free.then_some(routine)
    }

    /// Reads the name of a spreadsheet's function, if one is called here. Outside a spreadsheet's formula,
    /// a word that names and other functions can spell is theirs.
    pub fn spreadsheet_function(&self, cursor: &mut Cursor, in_spreadsheet: bool) -> Option<Spreadsheet> {
        let word: Vec<char> =
            cursor.rest().take(LONGEST_NAME).take_while(|c| c.is_alphabetic() || *c == '.').collect();
        let name: String = word.iter().collect();
        let is_called = self.pending.is_empty() && cursor.ahead(word.len()) == Some('(');
        let is_log = in_spreadsheet && name == "LOG";
        let function =
            is_called.then(|| Spreadsheet::named(&name).or(is_log.then_some(Spreadsheet::Log)))??;
        let applies = match self.scope.meaning(&name) {
            Some(Meaning::Name(_)) => false,
            Some(Meaning::Pi) => cursor.ahead(word.len() + 1) == Some(')'),
            _ => in_spreadsheet || self.known_pieces(&word, true).is_none(),
        };
        cursor.at += if applies { word.len() } else { 0 };
        applies.then_some(function)
    }

    /// Reads the next name or function.
    pub fn word(&mut self, cursor: &mut Cursor) -> Result<Meaning, Error> {
        if self.pending.is_empty() {
            self.split_word(cursor)?;
        }
        let (end, meaning) = self.pending.pop().ok_or_else(|| cursor.error_here(Fault::MissingOperand))?;
        let start = std::mem::replace(&mut cursor.at, end);
        let name = match meaning {
            Meaning::Name(index) if self.scope.open => Some(self.scope.names[index].clone()),
            Meaning::Vector(member) if self.scope.open => Some(self.scope.vector(member).0),
            _ => None,
        };
        self.uses.extend(name.map(|name| (name, cursor.place(start).0)));
        self.speaks_of_vectors |= matches!(meaning, Meaning::Name(_)) && self.scope.is_array(meaning);
        Ok(meaning)
    }

    /// Whether a word that is not a function comes next.
    pub fn at_factor_name(&mut self, cursor: &mut Cursor) -> bool {
        let known = cursor.peek().is_some_and(char::is_alphabetic)
            && (!self.pending.is_empty() || self.split_word(cursor).is_ok());
        known && !matches!(self.pending.last(), Some((_, Meaning::Function(_))))
    }

    fn split_word(&mut self, cursor: &mut Cursor) -> Result<(), Error> {
        let start = cursor.at;
        let (mut word, mut ends) = spelled_word(cursor);
        let called = cursor.ahead(ends.last().map_or(0, |end| end - start)) == Some('(');
        let typed = word.len();
        let has_index = self.scope.indices.iter().any(|index| word.iter().any(|c| index.contains(*c)));
        let mut pieces = has_index
            .then(|| self.wide_pieces(&word, called))
            .flatten()
            .or_else(|| self.known_pieces(&word, called));
        if pieces.is_none() {
            append_index(cursor, &mut word, &mut ends);
            pieces = self.known_pieces(&word, called).or_else(|| self.wide_pieces(&word, called));
        }
        if pieces.is_none() && word.len() == typed && self.scope.open && !self.scope.indices.is_empty() {
            word.truncate(
                word.iter()
                    .position(|c| *c == '_')
                    .filter(|&mark| !is_number(&word[mark..]))
                    .unwrap_or(typed),
            );
        }
        while pieces.is_none() {
            let unknown = self.scope.first_unknown(&word);
            let name: String = word[unknown.clone()].iter().collect();
            let is_function = called
                && unknown.len() > 2
                && word.iter().all(char::is_ascii_alphabetic)
                && greek_name(&name).is_none()
                || is_extremum(&name);
            if self.scope.open && self.scope.names.len() >= MOST_NAMES {
                return Err(cursor.error_here(Fault::TooManyNames));
            }
            let may_join = self.scope.open && self.scope.wide_meaning(&name).is_none();
            if is_function || !may_join || !is_name(&name) {
                let fault = if is_function { Fault::UnknownFunction(name) } else { Fault::UnknownName(name) };
                let from = unknown.start.checked_sub(1).map_or(start, |before| ends[before]);
                return Err(cursor.error(fault, from, ends[unknown.end - 1]));
            }
            let indexed = name.split_once('_').is_some_and(|(_, index)| index.parse::<u32>().is_ok());
            self.scope.add(&if indexed { name.replace('_', "") } else { name });
            pieces = self.scope.split(&word).or_else(|| self.wide_pieces(&word, false));
        }
        self.pending =
            pieces.into_iter().flatten().rev().map(|(end, meaning)| (ends[end - 1], meaning)).collect();
        Ok(())
    }

    fn known_pieces(&self, word: &[char], called: bool) -> Option<Vec<(usize, Meaning)>> {
        self.scope.split(word).filter(|pieces| is_product(word, pieces, called))
    }

    /// The pieces of a word with vectors or indices in it, up to the first subscript.
    fn wide_pieces(&self, word: &[char], called: bool) -> Option<Vec<(usize, Meaning)>> {
        if let Some(whole) = self.scope.wide_meaning(&String::from_iter(word)) {
            return Some(vec![(word.len(), whole)]);
        }
        let is_index = |letter: char| self.scope.indices.iter().any(|index| index.contains(letter));
        let head = |cut: usize| {
            let pieces = self.scope.wide_split(&word[..cut])?;
            let takes_subscript = match pieces.last()?.1 {
                // x3 is a name, known or not.
                Meaning::Vector(_) => !is_number(&word[cut..]),
                name if self.scope.is_array(name) => true,
                name => {
                    matches!(name, Meaning::Name(_))
                        && self.scope.open
                        && !self.scope.indices.is_empty()
                        && word[cut] == '_'
                        && !is_number(&word[cut..])
                }
            };
            takes_subscript.then_some(pieces)
        };
        let cuts = (1..word.len().min(LONGEST_NAME))
            .filter(|&cut| word[cut] == '_' || word[cut].is_ascii_digit() || is_index(word[cut]));
        cuts.take(4)
            .find_map(head)
            .or_else(|| self.scope.wide_split(word).filter(|pieces| is_product(word, pieces, called)))
    }

    /// Steps over `f(x, y) =`, `z =`, MATLAB's `@(x)` and Python's `lambda x:`.
    pub fn skip_heading(&self, cursor: &mut Cursor) {
        let text: String = cursor.rest().collect();
        let is_list = |list: &str| list.chars().all(|c| c.is_alphanumeric() || " ,;_{}".contains(c));
        let mut body = text.as_str();
        if let Some((heading, rest)) = body.split_once('=') {
            let (name, arguments) = heading.split_once('(').unwrap_or((heading, ")"));
            let is_new =
                !matches!(self.scope.meaning(name.trim()), Some(Meaning::Name(_) | Meaning::Function(_)));
            let one_word = name.starts_with(char::is_alphabetic) && !name.trim().contains([' ', ',']);
            if is_new
                && one_word
                && is_list(name)
                && arguments.trim_end().strip_suffix(')').is_some_and(is_list)
            {
                body = rest.trim_start();
            }
        }
        for (open, close) in [("@(", ')'), ("lambda ", ':')] {
            let anonymous = body.strip_prefix(open).and_then(|rest| rest.split_once(close));
            body = anonymous.filter(|(list, _)| is_list(list)).map_or(body, |(_, rest)| rest);
        }
        cursor.at += text.chars().count() - body.chars().count();
    }
}

/// `sign(x)` is an unknown function even where s, i, g and n are all names.
fn is_product(word: &[char], pieces: &[(usize, Meaning)], called: bool) -> bool {
    let looks_like_function = called && word.len() > 3 && word.iter().all(char::is_ascii_lowercase);
    !looks_like_function || pieces.len() < 4 || matches!(pieces.last(), Some((_, Meaning::Function(_))))
}

/// The `max_y` of a maximum over y, which would otherwise pass for a variable.
fn is_extremum(name: &str) -> bool {
    name.split_once('_')
        .is_some_and(|(word, over)| ["min", "max", "inf", "sup"].contains(&word) && over.chars().count() == 1)
}

fn is_number(subscript: &[char]) -> bool {
    subscript.iter().find(|c| **c != '_').is_some_and(char::is_ascii_digit)
}

/// The letters of the word at the cursor, without the braces of `x_{1}`, and the position after each.
fn spelled_word(cursor: &Cursor) -> (Vec<char>, Vec<usize>) {
    let (mut word, mut ends) = (Vec::new(), Vec::new());
    let mut braced = false;
    for (end, letter) in (cursor.at + 1..).zip(cursor.rest()).take(LONGEST_WORD) {
        match letter {
            '_' if is_positive_part(cursor, end - cursor.at) => break,
            '{' if word.last() == Some(&'_') && !braced => braced = true,
            '}' | ' ' if braced => {
                braced = letter == ' ';
                ends.pop();
                ends.push(end);
            }
            _ if letter.is_alphabetic() || letter.is_ascii_digit() || letter == '_' => {
                word.push(letter);
                ends.push(end);
            }
            _ => break,
        }
    }
    (word, ends)
}

/// Whether the underscore before `ahead` starts the subscript of x₊. In `x_+y` the plus adds.
fn is_positive_part(cursor: &Cursor, ahead: usize) -> bool {
    let after: String = cursor.rest().skip(ahead).take(8).collect();
    let is_bare =
        |rest: &str| !rest.trim_start().starts_with(|c: char| c.is_alphanumeric() || "([{√.".contains(c));
    after.starts_with("{+}") || after.strip_prefix('+').is_some_and(is_bare)
}

/// MATLAB's `x(1)` and Python's `x[1]` spell `x1`.
fn append_index(cursor: &Cursor, word: &mut Vec<char>, ends: &mut Vec<usize>) {
    let Some(&end) = ends.last().filter(|_| word.iter().all(|c| c.is_alphabetic())) else { return };
    let after: String = cursor.rest().skip(end - cursor.at).take(6).collect();
    let index = [('(', ')'), ('[', ']')]
        .into_iter()
        .find_map(|(open, close)| Some(after.strip_prefix(open)?.split_once(close)?.0))
        .filter(|index| !index.is_empty() && index.bytes().all(|byte| byte.is_ascii_digit()));
    for digit in index.unwrap_or_default().chars() {
        word.push(digit);
        ends.push(end + index.map_or(0, str::len) + 2);
    }
}
