//! Cuts a problem's text into statements, without the layout of LaTeX and without comments.

use proxlab_numerics::refusal::{Cause, Place, Refusal};

use super::brackets::{group_end, has_relation};
use super::keywords::{definitions, folded, goal, subject};

/// Past this many, a text is no problem within the limits, and is not cut further.
const MOST_LINES: usize = 2000;
/// A longer line is not looked over again for the sake of one character.
const LONGEST_GLANCE: usize = 300;
const TEXT_COMMANDS: [&str; 7] = ["text", "textrm", "textbf", "textit", "mbox", "mathop", "hbox"];
const NAME_COMMANDS: [&str; 3] = ["mathrm", "operatorname", "mathbf"];

#[derive(Clone, Debug, Default)]
pub(super) struct Line {
    /// Counted from 1.
    pub number: usize,
    pub text: String,
    /// Whether "subject to" or "where" stands just before it.
    pub opens_constraints: bool,
    pub opens_definitions: bool,
}

impl Line {
    pub fn with(&self, text: &str) -> Self {
        Self { number: self.number, text: text.trim().to_owned(), ..Self::default() }
    }

    pub fn refuse(&self, cause: Cause) -> Refusal {
        const LONGEST_QUOTE: usize = 120;
        let mut text: String = self.text.chars().take(LONGEST_QUOTE).collect();
        text.extend((text.len() < self.text.len()).then_some('…'));
        Cause::Line { number: self.number, text, cause: Box::new(cause) }.at(Place::File)
    }
}

pub(super) fn lines(text: &str) -> Vec<Line> {
    let text =
        text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace(['\r', '\u{b}', '\u{2028}'], "\n");
    let text = unwrapped(&without_comments(&text));
    let mut cutter =
        Cutter { typed: text.chars().collect(), text: folded(&text), number: 1, ..Cutter::default() };
    let mut at = 0;
    while at < cutter.text.len() && cutter.cuts < MOST_LINES {
        let end = (at + cutter.step(at)).min(cutter.text.len());
        cutter.number += cutter.text[at..end].iter().filter(|c| **c == '\n').count();
        at = end;
    }
    cutter.line.text.extend(&cutter.typed[at..]);
    cutter.cut(true);
    cutter.lines
}

fn without_comments(text: &str) -> String {
    let code = |line: &str| {
        let starts_comment = |&(at, _): &(usize, char)| {
            let (before, rest) = (&line[..at], &line[at..]);
            let is_mark = rest.starts_with(['%', '#'])
                || rest.starts_with("//")
                || rest.starts_with('!') && !rest.starts_with("!=");
            is_mark
                && (at == 0 || before.ends_with([' ', '\t', ';']))
                && !(rest.starts_with('%')
                    && before.trim_end().ends_with(|c: char| c.is_ascii_digit())
                    && !before.ends_with("  "))
        };
        match line.char_indices().find(starts_comment) {
            // LINGO's comment ends at a semicolon.
            Some((at, '!')) => {
                format!("{}{}", &line[..at], line[at..].split_once(';').map_or("", |parts| parts.1))
            }
            Some((at, _)) => line[..at].to_owned(),
            None => line.to_owned(),
        }
    };
    text.lines().map(code).collect::<Vec<_>>().join("\n")
}

/// Takes words out of `\text{…}`, and turns `\underset{x}{\min}` into `\min_{x}`.
fn unwrapped(text: &str) -> String {
    const LONGEST_GROUP: usize = 200;
    let typed: Vec<char> = text.chars().collect();
    let (mut plain, mut at) = (String::with_capacity(text.len()), 0);
    while at < typed.len() {
        let near = &typed[at..typed.len().min(at + LONGEST_GROUP)];
        let word: String = near[1..]
            .iter()
            .take_while(|c| near[0] == '\\' && (c.is_ascii_alphabetic() || **c == '*'))
            .collect();
        let group = |open: usize| {
            let end = group_end(near, open).filter(|_| near[open] == '{' && !word.is_empty())?;
            Some((String::from_iter(&near[open + 1..end - 1]), end))
        };
        let is_keyword = |inside: &str| {
            goal(inside).is_some_and(|goal| goal.objective.is_empty())
                || subject(&folded(inside), true).is_some()
        };
        let (length, piece) = match (word.trim_end_matches('*'), group(1 + word.len())) {
            ("underset", Some((below, end))) => group(end).map_or((1, "\\".to_owned()), |(word, end)| {
                (end, format!("{}_{{{below}}} ", unwrapped(&word).trim_end()))
            }),
            ("tag" | "label" | "hspace", Some((_, end))) => (end, " ".to_owned()),
            ("limits" | "displaystyle" | "nonumber" | "notag", _) => (1 + word.len(), String::new()),
            (name, Some((inside, end)))
                if TEXT_COMMANDS.contains(&name) || NAME_COMMANDS.contains(&name) && is_keyword(&inside) =>
            {
                (
                    end,
                    format!(
                        " {}{}",
                        unwrapped(&inside),
                        if near.get(end).is_some_and(|next| "_(\\".contains(*next)) { "" } else { " " }
                    ),
                )
            }
            _ => (1, near[0].to_string()),
        };
        plain += &piece;
        at += length;
    }
    plain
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
    lines: Vec<Line>,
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
                && goal(before).is_some_and(|goal| !goal.objective.is_empty())
        };
        if let Some(length) = starts_word.then(|| subject(rest, is_blank || ends_goal())).flatten() {
            self.cut(true);
            self.line.opens_constraints = true;
            return length;
        }
        if let Some(length) = starts_word.then(|| definitions(rest)).flatten() {
            self.cut(true);
            self.line.opens_definitions = true;
            return length;
        }
        match rest[0] {
            '\\' => return self.command(at, is_outside, is_blank),
            '\n' | ';' if is_outside => self.cut(rest[0] == ';'),
            '$' => {}
            ':' | '.' | ',' | '•' | '*' | '{' | '⎧' | '⎨' | '⎩' | '⎪' if is_blank && self.is_ornament(at) =>
                {}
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
            '{' => self.line.opens_constraints || self.lines.is_empty(),
            '*' => {
                self.typed[at] != '*'
                    || self.line.opens_constraints
                    || self
                        .lines
                        .last()
                        .is_some_and(|last| last.text.len() <= LONGEST_GLANCE && has_relation(&last.text))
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
        match self.lines.last_mut().filter(|last| is_open && continues(&last.text, &line.text)) {
            Some(last) => last.text = format!("{} {}", last.text, line.text),
            None => self.lines.push(line),
        }
    }
}

/// Whether `next` goes on with the formula of `last`.
fn continues(last: &str, next: &str) -> bool {
    if last.len() > proxlab_formula::MAX_LENGTH {
        return false;
    }
    let goal = goal(last);
    let is_unfinished = last.ends_with(['+', '-', '−', '*', '/', '=', '<', '>', '≤', '≥'])
        && !last.ends_with("_+")
        && !last.ends_with("^+");
    let is_signed = next.starts_with(['+', '-', '−']);
    let starts_with_relation = has_relation(
        next.split(|c: char| c.is_whitespace() || c.is_ascii_digit()).next().unwrap_or_default(),
    ) && next.starts_with(|c: char| !c.is_alphanumeric() && !"-−+(|‖".contains(c));
    match goal {
        Some(goal) if !goal.may_be_call => {
            goal.objective.is_empty() || is_unfinished || is_signed && !has_relation(next)
        }
        _ => {
            is_unfinished
                || is_signed && !(has_relation(last) && has_relation(next))
                || starts_with_relation && !has_relation(last)
        }
    }
}
