//! Finds where one constraint ends and the next begins, when no comma says so.
//!
//! Between two relations, `x ≥ 0 y ≥ 0` has a place where the text could be cut. The cut is made where the
//! chain is not believable, and is a doubt where both are.

use std::ops::Range;

use super::glyphs::{Glyph, LINE, WIDE, span_of, spelled};
use super::labels::label_end;
use super::names::{Meaning, Scope};
use super::tokens::{Kind, Token, tokens};
use crate::doubt::{Doubt, DoubtKind};
use crate::error::{Error, Fault, Span};

const CONJUNCTIONS: [&str; 8] = ["and", "with", "where", "con", "donde", "además", "et", "und"];
const DISJUNCTIONS: [&str; 3] = ["or", "o", "ó"];

/// What stands at a place where the text could be cut, from the weakest sign of a cut to the strongest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Mark {
    /// `0y`
    Nothing,
    Space,
    Comma,
    /// `y` or `e`, the Spanish for "and".
    Letter,
    WideSpace,
    Line,
    Conjunction,
}

/// The tokens `drop` give way to a separator. Where it is empty, the separator goes before its start.
struct Cut {
    mark: Mark,
    drop: Range<usize>,
}

/// Tokens around two relations that follow one another.
struct Chain {
    start: usize,
    relations: [usize; 2],
    end: usize,
    /// The first comma between the relations, where only names follow it, as in `x + y ≤ 4 x, y ≥ 0`.
    list: Option<usize>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    Joined,
    Doubtful,
    Parted,
}

struct Outline<'a> {
    glyphs: &'a [Glyph],
    tokens: Vec<Token>,
    scope: &'a Scope,
}

/// The glyphs with a separator between all constraints, and the places where one may be missing.
pub(super) fn parted(glyphs: &[Glyph], scope: &Scope) -> Result<(Vec<Glyph>, Vec<Doubt>), Error> {
    let outline = Outline { glyphs, tokens: tokens(glyphs), scope };
    let relations: Vec<usize> =
        (0..outline.tokens.len()).filter(|&i| outline.tokens[i].kind == Kind::Relation).collect();
    let (mut edits, mut doubts, mut start) = (Vec::new(), Vec::new(), 0);
    for (index, &relation) in relations.iter().enumerate() {
        edits.extend(outline.conjunctions_in_list(start..relation));
        let Some(&next) = relations.get(index + 1) else { break };
        outline.refuse_disjunction(relation + 1..next)?;
        let separator = outline.find(relation..next, Kind::Separator);
        let end = relations.get(index + 2).copied().unwrap_or(outline.tokens.len());
        let chain = Chain {
            start,
            relations: [relation, next],
            end: outline.find(next..end, Kind::Separator).unwrap_or(end),
            list: separator
                .filter(|&comma| outline.tokens[comma].first == ',' && outline.is_list(comma..next)),
        };
        start = separator.unwrap_or(relation) + 1;
        match outline.best_cut(&chain).filter(|_| separator == chain.list) {
            Some((Verdict::Parted, cut)) => {
                start = cut.drop.end;
                edits.push((cut.drop, ';'));
            }
            Some((Verdict::Doubtful, cut)) => doubts.push(outline.doubt(&chain, &cut)),
            _ => {}
        }
    }
    Ok((outline.edited(&edits), doubts))
}

impl Outline<'_> {
    fn text(&self, token: usize) -> String {
        spelled(&self.glyphs[self.tokens[token].glyphs.clone()])
    }

    fn find(&self, mut among: Range<usize>, kind: Kind) -> Option<usize> {
        among.find(|&i| self.tokens[i].kind == kind)
    }

    fn glyph_range(&self, tokens: Range<usize>) -> Range<usize> {
        self.tokens[tokens.start].glyphs.start..self.tokens[tokens.end - 1].glyphs.end
    }

    fn is_name(&self, token: usize) -> bool {
        matches!(self.scope.meaning(&self.text(token)), Some(Meaning::Name(_)))
    }

    fn is_one_of(&self, token: usize, words: &[&str]) -> bool {
        self.tokens[token].kind == Kind::Word
            && words.contains(&self.text(token).to_lowercase().as_str())
            && !self.is_name(token)
    }

    fn is_list(&self, tokens: Range<usize>) -> bool {
        self.tokens[tokens].iter().all(|token| token.kind == Kind::Word || token.first == ',')
    }

    /// Whether a word among `tokens` is neither a function, π, e nor a name that is `excused`.
    fn has_name(&self, tokens: Range<usize>, excused: &Range<usize>) -> bool {
        let text =
            if tokens.is_empty() { String::new() } else { spelled(&self.glyphs[self.glyph_range(tokens)]) };
        let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
        words.map(|word| word.trim_start_matches(|c: char| !c.is_alphabetic())).any(|word| {
            match self.scope.meaning(word) {
                Some(Meaning::Name(index)) => !excused.contains(&index),
                Some(_) => false,
                None => !word.is_empty(),
            }
        })
    }

    fn ends_operand(&self, token: usize) -> bool {
        match self.tokens[token].kind {
            Kind::Word => !matches!(self.scope.meaning(&self.text(token)), Some(Meaning::Function(_))),
            kind => matches!(kind, Kind::Number | Kind::Group),
        }
    }

    /// A minus starts a side where it stands closer to what follows it than to what precedes it.
    fn starts_side(&self, token: usize) -> bool {
        let Token { kind, first, gap, glyphs } = &self.tokens[token];
        match kind {
            Kind::Group => label_end(self.glyphs, glyphs.start, *gap).is_none() || *gap >= LINE,
            Kind::Other if *first == '-' => *gap > self.tokens[token + 1].gap,
            Kind::Other => "√∛⅟∑∏".contains(*first),
            _ => matches!(kind, Kind::Word | Kind::Number),
        }
    }

    fn refuse_disjunction(&self, mut among: Range<usize>) -> Result<(), Error> {
        let is_apart =
            |i: usize| self.tokens[i].gap > 0 && self.tokens[i + 1].gap > 0 && self.starts_side(i + 1);
        match among.find(|&i| self.tokens[i].first == '∨' || self.is_one_of(i, &DISJUNCTIONS) && is_apart(i))
        {
            Some(i) => Err(Error {
                fault: Fault::Disjunction,
                span: span_of(self.glyphs, self.glyph_range(i..i + 1)),
            }),
            None => Ok(()),
        }
    }

    /// Whether a `y` or an `e` stands apart from something that could start a side.
    fn is_leading_letter(&self, token: usize) -> bool {
        ["y", "e", "Y"].contains(&self.text(token).as_str())
            && self.tokens[token + 1].gap > 0
            && self.starts_side(token + 1)
    }

    /// Whether it is also as far from what precedes it.
    fn is_lone_letter(&self, token: usize) -> bool {
        self.is_leading_letter(token) && self.tokens[token].gap == self.tokens[token + 1].gap
    }

    /// Whether a lone letter cannot well be a factor, as it is in `x y z`.
    fn letter_is_conjunction(&self, token: usize) -> bool {
        let beside_axis = [token - 1, token + 1].iter().any(|&i| ["x", "z"].contains(&self.text(i).as_str()));
        let next = &self.tokens[token + 1];
        next.kind == Kind::Number
            || self.text(token + 1) == self.text(token)
            || !self.is_name(token) && (self.tokens[token].first == 'e' || !beside_axis)
    }

    /// In the first side of a constraint: the "and" of `x e y ≥ 0`, and one that follows a separator.
    fn conjunctions_in_list(&self, side: Range<usize>) -> Vec<(Range<usize>, char)> {
        let is_conjunction = |&i: &usize| {
            self.is_one_of(i, &CONJUNCTIONS) || self.is_leading_letter(i) && self.letter_is_conjunction(i)
        };
        let replacement = |i: usize| match self.tokens[i - 1].kind {
            Kind::Relation => None,
            Kind::Separator => Some(' '),
            _ if i == side.start => Some(' '),
            _ => (i + 2 == side.end && self.is_list(side.clone())).then_some(','),
        };
        let inner = side.start.max(1)..side.end.saturating_sub(1);
        inner.filter(is_conjunction).filter_map(|i| Some((i..i + 1, replacement(i)?))).collect()
    }

    fn cut_at(&self, token: usize) -> Option<Cut> {
        let Token { kind, gap, .. } = self.tokens[token];
        let dropping = |mark| Some(Cut { mark, drop: token..token + 1 });
        let mark = match gap {
            _ if !self.ends_operand(token - 1) => return None,
            _ if kind == Kind::TightComma => return dropping(Mark::Comma),
            _ if self.is_one_of(token, &CONJUNCTIONS) => return dropping(Mark::Conjunction),
            _ if self.is_lone_letter(token) => return dropping(Mark::Letter),
            _ if !self.starts_side(token)
                || self.is_lone_letter(token - 1) && self.ends_operand(token - 2) =>
            {
                return None;
            }
            0 if kind == Kind::Word && self.tokens[token - 1].kind == Kind::Number => Mark::Nothing,
            0 => return None,
            1..WIDE => Mark::Space,
            WIDE..LINE => Mark::WideSpace,
            _ => Mark::Line,
        };
        Some(Cut { mark, drop: token..token })
    }

    /// The surest cut between the relations of `chain`, and of equals the first.
    fn best_cut(&self, chain: &Chain) -> Option<(Verdict, Cut)> {
        /// A longer side is a formula and no list of constraints, and judging each cut would be slow.
        const MOST_CUTS: usize = 64;
        let [first, second] = chain.relations;
        let end = chain.list.unwrap_or(second);
        let mut cuts: Vec<Cut> = (first + 2..end).filter_map(|token| self.cut_at(token)).collect();
        cuts.retain(|cut| {
            cut.drop.end < end
                && (chain.list.is_none() || self.is_list(cut.drop.end..end) && cut.drop.end + 1 == end)
        });
        let strongest = cuts.iter().map(|cut| cut.mark).max()?;
        // A sum that is laid out over several lines has spaces too, which part nothing.
        cuts.retain(|cut| cut.mark == strongest || strongest <= Mark::Comma);
        cuts.truncate(MOST_CUTS);
        let rivals = cuts.iter().filter(|cut| cut.mark > Mark::Nothing).count();
        let judged = cuts.into_iter().rev().map(|cut| (self.judge(chain, &cut, rivals == 1), cut));
        judged.max_by(|a, b| (&a.0, a.1.mark).cmp(&(&b.0, b.1.mark)))
    }

    fn judge(&self, chain: &Chain, cut: &Cut, is_only: bool) -> Verdict {
        let [first, second] = chain.relations;
        let halves = [chain.start..cut.drop.start, cut.drop.end..chain.end];
        let both_name =
            |excused: &Range<usize>| halves.iter().all(|half| self.has_name(half.clone(), excused));
        let symbols = chain.relations.map(|relation| self.tokens[relation].first);
        let is_opposed = chain.list.is_none() && symbols[0] != symbols[1] && !symbols.contains(&'=');
        let is_range = |excused: &Range<usize>| {
            let ends = [chain.start..first, second + 1..chain.end];
            !is_opposed && !ends.into_iter().any(|side| self.has_name(side, excused))
        };
        let (next, none) = (&self.tokens[cut.drop.end], &(0..0));
        let after_bound = cut.drop.start == first + 2 && self.tokens[first + 1].kind == Kind::Number;
        // Nobody writes the factor 0 or 1, or a number after a space as a factor.
        let is_no_product =
            after_bound && next.first != '-' && ["0", "1"].contains(&self.text(first + 1).as_str())
                || next.kind == Kind::Number;
        let is_only_gap = [first, first + 1, second, second + 1]
            .iter()
            .all(|&i| self.tokens.get(i).is_none_or(|token| token.gap == 0));
        // `x ≤ 2 y, z ≥ 0` is ordinary, unlike `x + y ≤ 4 x, y ≥ 0`, where x would be on both sides.
        let is_ordinary_list =
            chain.list.is_some() && !(chain.start..first).any(|i| self.text(i) == self.text(cut.drop.end));
        // Four relations in a row, as in `0 ≤ x ≤ 1,0 ≤ y ≤ 1`, are two ranges.
        let is_between_ranges = [chain.start.wrapping_sub(1), chain.end]
            .iter()
            .all(|&i| self.tokens.get(i).is_some_and(|token| token.kind == Kind::Relation))
            && after_bound
            && cut.drop.end + 1 == second;
        let is_parted = match cut.mark {
            Mark::Conjunction => return Verdict::Parted,
            _ if !both_name(none) => return Verdict::Joined,
            Mark::Line => next.first != '-' || !is_range(none),
            Mark::WideSpace => next.kind == Kind::Number || !is_range(none),
            Mark::Letter => !is_range(none) || self.letter_is_conjunction(cut.drop.start),
            Mark::Comma => is_only && (is_opposed || is_between_ranges),
            Mark::Space if is_no_product => true,
            Mark::Space if is_ordinary_list => return Verdict::Joined,
            Mark::Space => is_only && (is_opposed || is_only_gap && !is_range(none)),
            Mark::Nothing if is_no_product => true,
            Mark::Nothing if is_opposed && after_bound => false,
            Mark::Nothing => return Verdict::Joined,
        };
        let is_spread = cut.mark == Mark::WideSpace && next.first != '-';
        if is_parted {
            Verdict::Parted
        } else if both_name(&self.scope.constants) && (is_spread || !is_range(&self.scope.constants)) {
            Verdict::Doubtful
        } else {
            Verdict::Joined
        }
    }

    fn doubt(&self, chain: &Chain, cut: &Cut) -> Doubt {
        let span = |tokens: Range<usize>| span_of(self.glyphs, self.glyph_range(tokens));
        let [before, after] = [cut.drop.start - 1, cut.drop.end].map(|token| span(token..token + 1));
        let between = Span { start: before.end, end: after.start };
        let joined = match cut.mark {
            Mark::Comma => (between, "."),
            _ if self.tokens[cut.drop.end].first == '-' => (Span { end: after.end, ..between }, " - "),
            _ => (between, "*"),
        };
        let readings = [joined, (between, "; ")].map(|(span, text)| vec![(span, text.to_owned())]);
        Doubt { kind: DoubtKind::RunOn, span: span(chain.start..chain.end), readings: readings.into() }
    }

    /// Puts each edit's letter in the place of its tokens.
    fn edited(&self, edits: &[(Range<usize>, char)]) -> Vec<Glyph> {
        let (mut glyphs, mut from) = (Vec::with_capacity(self.glyphs.len()), 0);
        for (tokens, letter) in edits {
            let start = self.tokens[tokens.start].glyphs.start;
            glyphs.extend_from_slice(&self.glyphs[from..start]);
            glyphs.push(Glyph { letter: *letter, ..self.glyphs[start] });
            from = if tokens.is_empty() { start } else { self.tokens[tokens.end - 1].glyphs.end };
        }
        glyphs.extend_from_slice(&self.glyphs[from..]);
        glyphs
    }
}
