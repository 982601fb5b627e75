//! Cuts a problem's text where its statements end, and drops the layout of LaTeX.

use proxlab_formula::{Error, Fault, MAX_LENGTH, Span};
use proxlab_problem::{Cause, Place, Refusal};

use super::keywords::{definitions, folded, opening, subject};
use super::markup;
use crate::pasted::brackets::{group_end, has_relation};
use crate::pasted::line::{Line, LineWarning};
use crate::pasted::syntax::Section;

const MOST_LINES: usize = 2000;
/// A longer line is not looked over again for the sake of one character.
const LONGEST_GLANCE: usize = 300;

#[derive(Clone, Default)]
pub(super) struct Cut {
    pub line: Line,
    /// Where "subject to" or "where" stands just before it.
    pub opens: Option<Section>,
}

pub(super) fn lines(text: &str) -> Result<(Vec<Cut>, Vec<LineWarning>), Refusal> {
    let (text, warnings) = markup::plain(text);
    let mut cutter =
        Cutter { typed: text.chars().collect(), text: folded(&text), number: 1, ..Cutter::default() };
    let mut at = 0;
    while at < cutter.text.len() {
        if cutter.cuts > MOST_LINES {
            return Err(Cause::TooManyLines { most: MOST_LINES }.at(Place::File));
        }
        let end = (at + cutter.step(at)).min(cutter.text.len());
        cutter.number += cutter.text[at..end].iter().filter(|c| **c == '\n').count();
        at = end;
    }
    cutter.cut(true);
    let is_cut_short =
        |pair: &&[Cut]| is_too_long(&pair[0].line.text) && pair[1].line.text.starts_with(['+', '-', '−']);
    if let Some([long, _]) = cutter.lines.windows(2).find(is_cut_short) {
        return Err(long.line.misread(Error { fault: Fault::TooLong, span: Span { start: 0, end: 0 } }));
    }
    Ok((cutter.lines, warnings))
}

#[derive(Default)]
struct Cutter {
    typed: Vec<char>,
    text: Vec<char>,
    number: usize,
    depth: usize,
    /// For each environment that is open, whether it is part of a formula, and not layout.
    environments: Vec<bool>,
    line: Line,
    opens: Option<Section>,
    lines: Vec<Cut>,
    cuts: usize,
    /// Whether the last line ended with a semicolon, so that nothing continues it.
    is_closed: bool,
}

impl Cutter {
    /// Takes in what stands at `at`, and gives its length.
    fn step(&mut self, at: usize) -> usize {
        let (rest, is_blank) = (&self.text[at..], self.line.text.trim_start().is_empty());
        let is_outside = self.depth == 0 && !self.environments.contains(&true);
        let starts_word = is_outside
            && rest[0].is_alphabetic()
            && !(at > 0 && (self.text[at - 1].is_alphabetic() || "\\_".contains(self.text[at - 1])));
        // After a whole objective, "st" is no product.
        let ends_goal = || {
            let before = self.line.text.strip_suffix(' ').unwrap_or_default().trim_end();
            rest.starts_with(&['s', 't', ' '])
                && before.len() <= LONGEST_GLANCE
                && before.ends_with(|c: char| c.is_alphanumeric() || c == ')')
                && opening(before).is_some_and(|goal| !goal.objective.is_empty())
        };
        if let Some(length) = starts_word.then(|| subject(rest, is_blank || ends_goal())).flatten() {
            self.cut(true);
            self.opens = Some(Section::Constraints);
            return length;
        }
        if let Some(length) = starts_word.then(|| definitions(rest)).flatten() {
            self.cut(true);
            self.opens = Some(Section::Definitions);
            return length;
        }
        match rest[0] {
            '\\' => return self.command(at, is_outside, is_blank),
            '\n' | ';' if is_outside => self.cut(rest[0] == ';'),
            '$' => {}
            ':' | '.' | ',' | '◦' | '▪' | '‣' | '●' | '➢' | '*' | '{' | '⎧' | '⎨' | '⎩' | '⎪'
                if is_blank && self.is_ornament(at) => {}
            '}' if self.depth == 0 && is_outside => {}
            '&' | '~' if is_outside && rest.get(1) != Some(&'=') && !self.is_doubled(at) => self.push(" "),
            '&' if is_outside && !self.is_doubled(at) => self.push(" "),
            letter => {
                self.depth = (self.depth + usize::from("([{".contains(letter)))
                    .saturating_sub(")]}".contains(letter).into());
                self.push(&self.typed[at].to_string());
            }
        }
        1
    }

    /// `&&` is "and" in code, and only layout in LaTeX.
    fn is_doubled(&self, at: usize) -> bool {
        self.environments.is_empty()
            && (self.text[at..].starts_with(&['&', '&']) || self.text[..=at].ends_with(&['&', '&']))
    }

    /// A bullet, the colon of "s.t.:", or the brace that slides put before the constraints.
    fn is_ornament(&self, at: usize) -> bool {
        match self.text[at] {
            '.' => !self.text.get(at + 1).is_some_and(char::is_ascii_digit),
            '{' => self.opens == Some(Section::Constraints) || self.lines.is_empty(),
            '*' => {
                self.typed[at] != '*'
                    || self.opens == Some(Section::Constraints)
                    || self.lines.last().is_some_and(|last| {
                        last.line.text.len() <= LONGEST_GLANCE && has_relation(&last.line.text)
                    })
            }
            _ => true,
        }
    }

    fn command(&mut self, at: usize, is_outside: bool, is_blank: bool) -> usize {
        let rest = &self.text[at..self.text.len().min(at + 60)];
        let word: String = rest[1..].iter().take_while(|c| c.is_ascii_alphabetic()).collect();
        let length = 1 + word.len().max(1);
        let kept = |length: usize| String::from_iter(self.typed[at..].iter().take(length));
        let (length, piece) = match (word.as_str(), rest.get(1), rest.get(length)) {
            ("begin", ..) => {
                let end = group_end(rest, length).unwrap_or(length);
                let name = String::from_iter(&rest[length..end]);
                let is_formula = !is_outside
                    || name.contains("matrix")
                    || !is_blank && (name.contains("cases") || name.contains("array"));
                self.environments.push(is_formula);
                let has_columns =
                    name.contains("array") || name.contains("alignat") || name.contains("alignedat");
                if is_formula {
                    (end, kept(end))
                } else {
                    (group_end(rest, end).filter(|_| has_columns).unwrap_or(end), String::new())
                }
            }
            ("end", ..) => {
                let end = group_end(rest, length).unwrap_or(length);
                (end, if self.environments.pop() == Some(true) { kept(end) } else { String::new() })
            }
            ("left", _, Some('\\')) if is_blank && rest.get(length + 1) == Some(&'{') => {
                (length + 2, String::new())
            }
            ("left", _, Some('.')) => (length + 1, String::new()),
            ("right", _, Some('.')) => {
                self.depth = self.depth.saturating_sub(1);
                (length + 1, String::new())
            }
            ("right", _, Some('\\')) if is_outside && rest.get(length + 1) == Some(&'}') => {
                (length + 2, String::new())
            }
            ("item", ..) => (length, String::new()),
            ("quad" | "qquad", ..) => (length, "  ".to_owned()),
            ("", Some('\\'), next) if is_outside => {
                let end = group_end(rest, 2).filter(|_| next == Some(&'[')).unwrap_or(2);
                self.cut(false);
                return end;
            }
            ("", Some('[' | ']' | '(' | ')' | '!'), _) => (2, String::new()),
            ("", Some(',' | ';' | ':' | ' '), _) => (2, " ".to_owned()),
            ("", Some('{' | '}'), _) => (1, kept(1)),
            _ => (length, kept(length)),
        };
        self.push(&piece);
        length
    }

    fn push(&mut self, piece: &str) {
        if self.line.text.is_empty() {
            self.line.number = self.number;
            self.line.text += piece.trim_start();
        } else {
            self.line.text += piece;
        }
    }

    fn cut(&mut self, closes: bool) {
        if self.line.text.is_empty() {
            self.is_closed |= closes;
            return;
        }
        self.cuts += 1;
        let mut line = std::mem::take(&mut self.line);
        line.text.truncate(line.text.trim_end().len());
        let is_open = !std::mem::replace(&mut self.is_closed, closes);
        let opens = self.opens.take();
        match self
            .lines
            .last_mut()
            .map(|last| &mut last.line)
            .filter(|last| is_open && continues(&last.text, &line.text))
        {
            Some(last) => last.text = format!("{} {}", last.text, line.text),
            None => self.lines.push(Cut { line, opens }),
        }
    }
}

fn is_too_long(formula: &str) -> bool {
    formula.len() > MAX_LENGTH && formula.chars().count() > MAX_LENGTH
}

/// Whether `next` goes on with the formula of `last`.
fn continues(last: &str, next: &str) -> bool {
    if is_too_long(last) {
        // It is refused for its length, whatever follows.
        return false;
    }
    let goal = opening(last);
    let is_unfinished = last.ends_with(['+', '-', '−', '*', '/', '=', '<', '>', '≤', '≥'])
        && !["_+", "^+", "_-", "R+", "ℝ+", "++", "^*", "--", "==="].iter().any(|end| last.ends_with(end));
    let is_signed = next.starts_with(['+', '-', '−']) && !next.starts_with("---");
    let starts_with_relation = has_relation(
        next.split(|c: char| c.is_whitespace() || c.is_ascii_digit()).next().unwrap_or_default(),
    ) && next.starts_with(|c: char| !c.is_alphanumeric() && !"-−+(|‖".contains(c));
    match goal {
        Some(goal) if !goal.may_be_call => {
            let is_unsaid =
                goal.objective.is_empty() || goal.objective.ends_with(':') || next.starts_with('=');
            is_unsaid || is_unfinished || is_signed && !has_relation(next)
        }
        _ => {
            is_unfinished
                || is_signed && !(has_relation(last) && has_relation(next))
                || starts_with_relation && !has_relation(last)
        }
    }
}
