//! Sums and products over an index, and constraints that hold for each value of one.

use std::ops::Range;

use super::cells::{list, trimmed};
use super::glyphs::{Glyph, letter_at, run_end, spelled};
use super::names::{Meaning, Scope};
use super::parser::Parser;
use super::scripts::script_end;
use crate::error::{Error, Fault};
use crate::outline::{SCALAR, outline};
use crate::routine::Routine;
use crate::syntax::{Count, Expr, Place, Series, SeriesKind};

/// The letters that pass for an index where none is declared.
const USUAL_INDICES: &str = "ijk";
const QUANTIFIERS: [&str; 9] = ["for", "all", "each", "every", "forall", "para", "todo", "toda", "cada"];

/// An index and its ends, where they are written.
#[derive(Clone)]
pub(super) struct Bounds {
    pub index: String,
    from: Option<Expr>,
    to: Option<Expr>,
}

/// Makes a count of each unknown letter at which a sum ends, so that 1/n may stand before it.
pub(super) fn declare_counts(glyphs: &[Glyph], scope: &mut Scope) {
    for sign in (0..glyphs.len()).filter(|&at| "∑∏".contains(glyphs[at].letter)) {
        let upper = scripts(glyphs, sign + 1).0[1].clone().unwrap_or_default();
        let upper = spelled(&glyphs[upper]);
        for word in
            upper.split(|c: char| !c.is_alphabetic()).filter(|word| word.len() == 1 && !"ij".contains(word))
        {
            scope.declare_count(word);
        }
    }
}

/// What the subscript and the superscript after a sign hold, and where they end.
fn scripts(glyphs: &[Glyph], mut at: usize) -> ([Option<Range<usize>>; 2], usize) {
    let mut scripts = [None, None];
    loop {
        let mark = run_end(glyphs, at, |glyph| glyph.letter == ' ');
        let which = letter_at(glyphs, mark).and_then(|letter| "_^".find(letter));
        let Some(which) = which.filter(|&which| scripts[which].is_none()) else { return (scripts, at) };
        at = script_end(glyphs, mark + 1);
        let is_group = at > mark + 2 && "({".contains(glyphs[mark + 1].letter);
        scripts[which] = Some(if is_group { mark + 2..at - 1 } else { mark + 1..at });
    }
}

/// Reads what follows the sign at `start`. `term` reads the body.
pub(super) fn series<P: Parser>(
    parser: &mut P,
    start: usize,
    term: impl FnOnce(&mut P) -> Result<Expr, Error>,
) -> Result<Expr, Error> {
    let glyphs = parser.cursor().glyphs();
    let is_sum = glyphs[start].letter == '∑';
    let ([lower, upper], end) = scripts(glyphs, start + 1);
    let equals = lower.clone().and_then(|mut lower| lower.find(|&at| glyphs[at].letter == '='));
    let indices: Vec<String> = match &lower {
        Some(lower) => {
            let names = list(glyphs, lower.start..equals.unwrap_or(lower.end)).into_iter();
            names.map(|name| spelled(&glyphs[trimmed(glyphs, name, " ")])).collect()
        }
        None => {
            let rest = glyphs[end..].to_vec();
            undeclared_index(&rest, &parser.words().scope).into_iter().collect()
        }
    };
    let is_letter = |index: &String| index.chars().count() == 1 && index.starts_with(char::is_alphabetic);
    if !indices.iter().all(is_letter)
        || indices.len() > 3
        || indices.is_empty() && upper.is_some()
        || end > parser.cursor().end
    {
        return Err(parser.cursor().error(Fault::NoRange, start, end));
    }
    let from = equals.zip(lower).map(|(equals, lower)| parser.part(equals + 1..lower.end)).transpose()?;
    let to = upper.map(|upper| parser.part(upper)).transpose()?;
    parser.cursor().at = end;
    let outer = parser.words().scope.indices.len();
    parser.words().scope.indices.extend_from_slice(&indices);
    let body = term(parser)?;
    parser.words().scope.indices.truncate(outer);
    let place = parser.cursor().place(start);
    if indices.is_empty() {
        parser.words().speaks_of_vectors = true;
        if !parser.words().scope.open && outline(&body) == SCALAR {
            return Err(Error { fault: Fault::NoRange, span: place.0 });
        }
        return Ok(Expr::Routine(if is_sum { Routine::Sum } else { Routine::Product }, vec![body], place));
    }
    let kind = if is_sum { SeriesKind::Sum } else { SeriesKind::Product };
    Ok(indices.into_iter().rev().fold(body, |body, index| {
        let bounds = Bounds { index, from: from.clone(), to: to.clone() }.settled(&[&body], place);
        bounds.over(kind, body, place)
    }))
}

/// The i of the first xᵢ that is not itself a name.
fn undeclared_index(glyphs: &[Glyph], scope: &Scope) -> Option<String> {
    let index_at = |mark: usize| {
        let at = mark + 1 + usize::from(matches!(letter_at(glyphs, mark + 1), Some('{' | '(')));
        let index = letter_at(glyphs, at).filter(|letter| USUAL_INDICES.contains(*letter))?.to_string();
        let start = glyphs[..mark]
            .iter()
            .rposition(|glyph| !glyph.letter.is_alphabetic())
            .map_or(0, |before| before + 1);
        let word = spelled(&glyphs[start..mark]) + &index;
        let goes_on = letter_at(glyphs, at + 1).is_some_and(|next| next == 'n');
        let is_free = !goes_on
            && !scope.indices.contains(&index)
            && scope.split(&Vec::from_iter(word.chars())).is_none();
        is_free.then_some(index)
    };
    (1..glyphs.len()).filter(|&at| glyphs[at].letter == '_').find_map(index_at)
}

impl Bounds {
    /// Takes the ends that are not written, or are unknown letters, from what the index runs over in `bodies`.
    pub fn settled(self, bodies: &[&Expr], place: Place) -> Self {
        let ends = bodies.iter().find_map(|body| ends_of(body, &self.index));
        let to = self.to.unwrap_or_else(|| Expr::Count(String::new(), Count::default(), place));
        if let Some([_, last]) = ends {
            settle_counts(&to, last);
        }
        let from = self.from.unwrap_or(Expr::Number(ends.map_or(1, |ends| ends[0]) as f64));
        Self { index: self.index, from: Some(from), to: Some(to) }
    }

    pub fn over(&self, kind: SeriesKind, body: Expr, place: Place) -> Expr {
        let [from, to] = [&self.from, &self.to].map(|end| end.clone().unwrap_or(Expr::Number(1.0)));
        Expr::Series(Box::new(Series { kind, index: self.index.clone(), from, to, body, place }))
    }
}

fn settle_counts(expr: &Expr, value: usize) {
    if let Expr::Count(_, count, _) = expr {
        count.get_or_init(|| value);
    }
    expr.children().into_iter().for_each(|child| settle_counts(child, value));
}

pub(super) fn mentions(expr: &Expr, index: &str) -> bool {
    matches!(expr, Expr::Index(name) if name == index)
        || expr.children().into_iter().any(|child| mentions(child, index))
}

fn ends_of(expr: &Expr, index: &str) -> Option<[usize; 2]> {
    if let Expr::Entry(base, indices, _) = expr
        && let Some(axis) = indices.iter().position(|each| mentions(each, index))
    {
        return match &**base {
            Expr::Vector(_, members, _) => Some([members.first()?.0, members.last()?.0]),
            Expr::Matrix(_, _, [rows, columns], _) if indices.len() == 1 && *rows == 1 => Some([1, *columns]),
            _ => Some([1, length(base, axis)?]),
        };
    }
    expr.children().into_iter().find_map(|child| ends_of(child, index))
}

/// The number of rows (for `axis` 0) or of columns, where a named vector or matrix gives it.
fn length(expr: &Expr, axis: usize) -> Option<usize> {
    match expr {
        Expr::Matrix(_, _, shape, _) => shape.get(axis).copied(),
        Expr::Vector(_, members, _) => Some(members.len()),
        Expr::Transpose(inner) => length(inner, usize::from(axis == 0)),
        Expr::Literal(..) | Expr::Routine(Routine::Differences, ..) => None,
        _ => length(expr.children().into_iter().find(|child| outline(child) != SCALAR)?, axis),
    }
}

/// Takes `, i = 1, …, n` or `for all i` off the end of a constraint. `xᵢ ≥ 0` alone means the same.
pub(super) fn quantifier(glyphs: &mut Vec<Glyph>, scope: &mut Scope) -> Option<Bounds> {
    const LONGEST: usize = 32;
    let is_letter = |at: usize| letter_at(glyphs, at).is_some_and(char::is_alphanumeric);
    let stands_alone = |&at: &usize| {
        glyphs[at].letter.is_alphabetic() && " ,(∀".contains(glyphs[at - 1].letter) && !is_letter(at + 1)
    };
    let candidates: Vec<usize> =
        (glyphs.len().saturating_sub(LONGEST).max(1)..glyphs.len()).filter(stands_alone).collect();
    for at in candidates {
        let (index, range) = (glyphs[at].letter.to_string(), spelled(&glyphs[at + 1..]).replace(' ', ""));
        let (end, is_announced) = before_quantifier(glyphs, at);
        let range = range.trim_end_matches(['.', ',', ';', ')', '}']);
        let ends = if range.is_empty() && is_announced {
            Some([None, None])
        } else {
            written_ends(range, &glyphs[at], scope)
        };
        if let Some([from, to]) = ends.filter(|_| end > 0) {
            glyphs.truncate(end);
            return Some(Bounds { index, from, to });
        }
    }
    let text = spelled(glyphs);
    let index = undeclared_index(glyphs, scope)
        .filter(|_| !text.contains(['∑', '∏']) && scope.has_array_in(&text))?;
    Some(Bounds { index, from: None, to: None })
}

/// Where the constraint ends, and whether words such as "for all" lead from there to the index at `at`.
fn before_quantifier(glyphs: &[Glyph], at: usize) -> (usize, bool) {
    let (mut end, mut is_announced) = (at, false);
    loop {
        let kept = glyphs[..end]
            .iter()
            .rposition(|glyph| !" ,;(∀".contains(glyph.letter))
            .map_or(0, |last| last + 1);
        is_announced |= glyphs[kept..end].iter().any(|glyph| glyph.letter == '∀');
        let word = glyphs[..kept]
            .iter()
            .rposition(|glyph| !glyph.letter.is_alphabetic())
            .map_or(0, |before| before + 1);
        if !QUANTIFIERS.contains(&spelled(&glyphs[word..kept]).as_str()) {
            return (kept, is_announced);
        }
        (end, is_announced) = (word, true);
    }
}

/// The ends of `=1,…,n`, `=1,2,3`, `=1:n-1` or `∈{1,…,n`.
fn written_ends(range: &str, index: &Glyph, scope: &mut Scope) -> Option<[Option<Expr>; 2]> {
    let list = range.strip_prefix(['=', '∈'])?.trim_start_matches('{');
    let ends: Vec<&str> = list.split([',', '…', '.', ':']).filter(|end| !end.is_empty()).collect();
    let (from, last) = (ends.first()?.parse::<u32>().ok()?, *ends.last()?);
    let is_run = ends.iter().zip(from..=u32::MAX).all(|(end, value)| end.parse() == Ok(value));
    let has_dots = list.contains(['…', ':']) || list.contains("..");
    let is_listed = is_run
        && list.contains(',')
        && USUAL_INDICES.contains(index.letter)
        && scope.meaning(&index.letter.to_string()).is_none();
    if ends.len() < 2 || !has_dots && !is_listed {
        return None;
    }
    let (name, less) = last
        .split_once('-')
        .map_or(Some((last, None)), |(name, less)| Some((name, Some(less.parse::<u32>().ok()?))))?;
    let to = match name.parse::<u32>() {
        Ok(number) => Expr::Number(number.into()),
        Err(_) if name.starts_with(char::is_alphabetic) => match scope.declare_count(name) {
            Meaning::Name(name) => Expr::Name(name, scope.names[name].clone()),
            Meaning::Count(count) => {
                Expr::Count(name.to_owned(), scope.counts[count].1.clone(), Place(index.span))
            }
            _ => return None,
        },
        Err(_) => return None,
    };
    let to =
        less.into_iter().fold(to, |to, less| Expr::Sum(vec![(false, to), (true, Expr::Number(less.into()))]));
    Some([Some(Expr::Number(from.into())), Some(to)])
}
