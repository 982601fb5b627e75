//! Judges the reader's trail: which spellings may have been meant otherwise.

use std::ops::Range;

use super::glyphs::{Form, Glyph, LINE, gap_width, letter_at, run_end, span_of, spelled};
use super::names::{Meaning, Scope};
use super::scripts::script_end;
use super::trail::Note;
use super::{borrowed, labels};
use crate::doubt::{Doubt, DoubtKind, Edits};
use crate::error::Span;
use crate::syntax::Builtin;

pub(super) struct Judge<'a> {
    typed: &'a str,
    glyphs: &'a [Glyph],
    scope: &'a Scope,
    is_spreadsheet: bool,
    /// For the point and the comma, whether some number shows that it is the decimal mark.
    is_decimal: [bool; 2],
    /// Likewise, whether some number suggests that it parts thousands.
    is_grouping: [bool; 2],
}

/// Which of the point and the comma a number has, and whether it stands where a thousands separator could.
fn mark(number: &str) -> Option<(usize, bool)> {
    let (whole, rest) = number.split_once(['.', ','])?;
    let may_group = (1..=3).contains(&whole.len())
        && !whole.starts_with('0')
        && rest.len() == 3
        && rest.bytes().all(|byte| byte.is_ascii_digit());
    Some((usize::from(number.contains(',')), may_group))
}

/// Digits for `value` that raise no doubt themselves.
fn plain_number(value: f64) -> String {
    let digits = value.to_string();
    match format!("{value:e}").split_once('e') {
        Some((mantissa, exponent)) if digits.len() > 16 => format!("({mantissa}*10^{exponent})"),
        _ if mark(&digits).is_some_and(|(_, may_group)| may_group) => digits + "0",
        _ => digits,
    }
}

fn edit(span: Span, text: &str) -> Edits {
    vec![(span, text.to_owned())]
}

impl<'a> Judge<'a> {
    pub fn new(
        typed: &'a str,
        glyphs: &'a [Glyph],
        scope: &'a Scope,
        trail: &[Note],
        is_spreadsheet: bool,
    ) -> Self {
        let mut judge =
            Self { typed, glyphs, scope, is_spreadsheet, is_decimal: [false; 2], is_grouping: [false; 2] };
        for note in trail {
            let Note::Number(number) = note else { continue };
            let text = judge.text(number);
            if let Some((mark, may_group)) = mark(&text) {
                judge.is_decimal[mark] |= !may_group;
                judge.is_grouping[mark] |= may_group && text.ends_with("00");
            }
        }
        judge
    }

    pub fn doubts(&self, note: &Note) -> Vec<Doubt> {
        let doubt = match note {
            Note::Start(at) => labels::leading(self.glyphs, *at),
            Note::Number(number) => self.exponent(number).or_else(|| self.thousands(number)),
            Note::Beside(factor, next) => labels::trailing(self.glyphs, *next)
                .or_else(|| self.line_break(factor, *next))
                .or_else(|| self.lost_power(factor, *next))
                .or_else(|| self.mixed_number(factor, *next))
                .or_else(|| self.denominator(factor, *next)),
            Note::Entry(place, shape) => {
                borrowed::entry(self.typed, self.glyphs, self.scope, place.clone(), *shape)
            }
            Note::Pair(pair) => self.point(pair),
            Note::Power(exponent) => self.fractional_power(exponent),
            Note::Call(name, arguments, first) => {
                let whole = self
                    .norm_order(name, arguments)
                    .or_else(|| self.logarithm(name, arguments))
                    .or_else(|| borrowed::call(self.typed, self.glyphs, name, arguments, *first));
                return whole.into_iter().chain(self.list_commas(name, arguments)).collect();
            }
            Note::SpreadsheetBase(base) => self.spreadsheet_base(base),
        };
        doubt.into_iter().collect()
    }

    fn text(&self, range: &Range<usize>) -> String {
        spelled(&self.glyphs[range.clone()])
    }

    fn span(&self, range: Range<usize>) -> Span {
        span_of(self.glyphs, range)
    }

    /// The empty span before the glyph `at`, or after the last one.
    fn before(&self, at: usize) -> Span {
        let place = self.glyphs.get(at).map_or_else(|| self.span(0..at).end, |glyph| glyph.span.start);
        Span { start: place, end: place }
    }

    fn digits_end(&self, from: usize) -> usize {
        run_end(self.glyphs, from, |glyph| glyph.letter.is_ascii_digit())
    }

    /// The typed gap between a factor and the next.
    fn joint(&self, factor: &Range<usize>, next: usize) -> Span {
        Span { start: self.span(factor.clone()).end, end: self.before(next).start }
    }

    fn thousands(&self, number: &Range<usize>) -> Option<Doubt> {
        let (text, span) = (self.text(number), self.span(number.clone()));
        let (mark, _) = mark(&text).filter(|(_, may_group)| *may_group)?;
        // Alone, 2.625 is an ordinary decimal, and 2,625 is not.
        let is_suspect =
            mark == 1 || text.ends_with('0') || self.is_grouping[mark] || self.is_decimal[1 - mark];
        let is_exponent = number.start > 0 && self.glyphs[number.start - 1].letter == '^';
        let value = text.replace(',', ".").parse().ok()?;
        let readings = vec![edit(span, &plain_number(value)), edit(span, &text.replace(['.', ','], ""))];
        (!is_exponent && (text.ends_with("00") || is_suspect && !self.is_decimal[mark])).then_some(Doubt {
            kind: DoubtKind::Thousands,
            span,
            readings,
        })
    }

    fn exponent(&self, number: &Range<usize>) -> Option<Doubt> {
        let (text, span) = (self.text(number), self.span(number.clone()));
        let letter = text.find(['e', 'E'])?;
        let name = text[letter..].split(['+', '-']).next()?;
        let value = text.replace(',', ".").parse().ok()?;
        let readings = vec![edit(span, &plain_number(value)), edit(self.before(number.start + letter), "*")];
        matches!(self.scope.meaning(name), Some(Meaning::Name(_))).then_some(Doubt {
            kind: DoubtKind::Exponent,
            span,
            readings,
        })
    }

    fn point(&self, pair: &Range<usize>) -> Option<Doubt> {
        let (text, span) = (self.text(pair), self.span(pair.clone()));
        let readings = match text[1..text.len() - 1].trim().split_once(' ').filter(|_| !text.contains(',')) {
            Some((first, second)) => {
                [format!("[{first}{}]", second.trim()), format!("[[{first}, {}]]", second.trim())]
            }
            None => [text.replace(',', "."), text.replace(',', ", ")],
        };
        let readings = readings.iter().map(|reading| edit(span, reading)).collect();
        self.scope.has_array_in(&spelled(self.glyphs)).then_some(Doubt {
            kind: DoubtKind::Point,
            span,
            readings,
        })
    }

    fn line_break(&self, factor: &Range<usize>, next: usize) -> Option<Doubt> {
        let joint = self.joint(factor, next);
        let end = run_end(self.glyphs, next + 1, |glyph| glyph.letter != ' ');
        (gap_width(self.glyphs, next) >= LINE).then(|| Doubt {
            kind: DoubtKind::LineBreak,
            span: self.span(factor.start..end),
            readings: vec![edit(joint, " * "), edit(joint, " + ")],
        })
    }

    /// Text that is copied from print loses the height of its exponents and subscripts.
    fn lost_power(&self, factor: &Range<usize>, next: usize) -> Option<Doubt> {
        let end = run_end(self.glyphs, next, |glyph| glyph.letter.is_ascii_digit() || glyph.letter == '.');
        let (text, digits, joint) = (self.text(factor), self.text(&(next..end)), self.joint(factor, next));
        let last = self.glyphs[factor.end - 1];
        let mut readings = vec![edit(joint, "*")];
        if digits.is_empty() || last.letter == '}' {
            return None;
        } else if last.form == Form::Raised {
            let power = format!("^{}", text.trim_matches(['(', ')']));
            let is_one_number = factor.end == next && power[1..].parse::<i32>().is_ok();
            readings.push(is_one_number.then(|| edit(last.span, &power))?);
        } else if last.letter == '|' && digits == "22" {
            readings.push(edit(Span { end: self.span(next..end).end, ..joint }, "_2^2"));
        } else if text.contains(char::is_alphabetic) {
            readings.extend((digits != "1" || last.letter != '|').then(|| edit(joint, "^")));
            readings.extend(
                (last.letter == '|' && ["1", "2"].contains(&digits.as_str())).then(|| edit(joint, "_")),
            );
        } else {
            return None;
        }
        // An exponent is shown with the letter before it.
        let start = factor.start.saturating_sub(if last.form == Form::Raised { 2 } else { 0 });
        Some(Doubt { kind: DoubtKind::LostPower, span: self.span(start..end), readings })
    }

    fn mixed_number(&self, factor: &Range<usize>, next: usize) -> Option<Doubt> {
        let end = run_end(self.glyphs, next, |glyph| glyph.form == Form::Fraction);
        let is_exponent = factor.start > 0 && self.glyphs[factor.start - 1].letter == '^';
        (end > next && !is_exponent && self.digits_end(factor.start) == factor.end).then(|| {
            let span = self.span(factor.start..end);
            let sum = format!("({}+{}", self.text(factor), self.text(&(next + 1..end)));
            let readings = vec![edit(self.joint(factor, next), "*"), edit(span, &sum)];
            Doubt { kind: DoubtKind::MixedNumber, span, readings }
        })
    }

    /// `1/2x` is half of x to everyone, but `1/2t` with a constant t, and `x/2y`, are often one fraction.
    fn denominator(&self, factor: &Range<usize>, next: usize) -> Option<Doubt> {
        let slash = self.glyphs[..factor.start].iter().rposition(|glyph| glyph.letter != ' ')?;
        (self.glyphs[slash].letter == '/' && self.digits_end(factor.start) == factor.end).then_some(())?;
        let word_end =
            run_end(self.glyphs, next, |glyph| glyph.letter.is_alphanumeric() || glyph.letter == '_');
        let word: Vec<char> = self.text(&(next..word_end)).chars().collect();
        let (length, meaning) = *Some(&word)
            .filter(|word| !word.is_empty())
            .and_then(|word| self.scope.wide_split(word))?
            .first()?;
        let start = self.glyphs[..slash]
            .iter()
            .rposition(|glyph| !glyph.letter.is_ascii_digit())
            .map_or(0, |at| at + 1);
        let is_fraction = start < slash
            && start.checked_sub(1).is_none_or(|at| " +-*([{≤≥=,;".contains(self.glyphs[at].letter));
        let is_suspect = match meaning {
            Meaning::Name(index) if self.scope.shapes[index].is_none() => {
                self.scope.constants.contains(&index) || !is_fraction
            }
            meaning => matches!(meaning, Meaning::Pi | Meaning::Count(_)),
        };
        let mut end = next + length;
        if letter_at(self.glyphs, end) == Some('^') {
            end = script_end(self.glyphs, end + 1);
        }
        let is_close = gap_width(self.glyphs, next) == 0 || letter_at(self.glyphs, end) == Some(')');
        (is_suspect && is_close).then(|| {
            let after = self.span(next..end).end;
            let bracketed =
                [edit(self.before(factor.start), "("), edit(Span { start: after, end: after }, ")")];
            Doubt {
                kind: DoubtKind::Denominator,
                span: self.span(start.min(slash.saturating_sub(1))..end),
                readings: vec![edit(self.joint(factor, next), "*"), bracketed.concat()],
            }
        })
    }

    /// Nobody raises to the power 1 before dividing.
    fn fractional_power(&self, exponent: &Range<usize>) -> Option<Doubt> {
        let end = self.digits_end(exponent.end + 1);
        let is_one = self.text(exponent) == "1"
            || self.glyphs[exponent.start].form == Form::Raised && self.text(exponent) == "(1)";
        (is_one && letter_at(self.glyphs, exponent.end) == Some('/') && end > exponent.end + 1).then(|| {
            let power =
                self.glyphs[..exponent.start].iter().rposition(|glyph| glyph.letter == '^').unwrap_or(0);
            let (span, below) = (self.span(power..end), self.text(&(exponent.end..end)));
            let readings = vec![edit(span, &below), edit(span, &format!("^(1{below})"))];
            Doubt {
                kind: DoubtKind::FractionalPower,
                span: self.span(power.saturating_sub(1)..end),
                readings,
            }
        })
    }

    fn norm_order(&self, name: &Range<usize>, arguments: &[Range<usize>]) -> Option<Doubt> {
        let [first, order] = arguments else { return None };
        let is_order = self.text(order).trim().parse::<f64>().is_ok_and(|order| order >= 1.0);
        (is_order && self.text(name).to_lowercase().starts_with("norm")).then(|| {
            let title = self.span(name.clone());
            let absolute = [edit(title, "abs"), edit(self.span(first.end..order.end), "")].concat();
            let span = self.span(name.start..order.end + 1);
            Doubt { kind: DoubtKind::NormOrder, span, readings: vec![edit(title, "hypot"), absolute] }
        })
    }

    fn logarithm(&self, name: &Range<usize>, arguments: &[Range<usize>]) -> Option<Doubt> {
        let span = self.span(name.clone());
        (self.is_spreadsheet && arguments.len() == 1 && ["log", "Log"].contains(&self.text(name).as_str()))
            .then(|| Doubt {
                kind: DoubtKind::Spreadsheet,
                span,
                readings: vec![edit(span, "ln"), edit(span, "log10")],
            })
    }

    /// A comma between digits parts arguments, which is doubtful where the others have a space after them,
    /// where a needless zero follows, or where a zero before it would be idle.
    fn list_commas(&self, name: &Range<usize>, arguments: &[Range<usize>]) -> Vec<Doubt> {
        let commas = arguments.iter().skip(1).map(|argument| argument.start - 1);
        let commas = commas.filter(|&comma| self.glyphs[comma].letter == ',');
        let has_spaced = commas.clone().any(|comma| letter_at(self.glyphs, comma + 1) == Some(' '));
        let function = Builtin::named(&self.text(name));
        let may_be_fewer = arguments.len() > function.map_or(1, |function| function.arity().0);
        let doubt = |comma: usize| {
            let start = self.glyphs[..comma].iter().rposition(|glyph| !glyph.letter.is_ascii_digit())? + 1;
            let (before, end) = (self.glyphs[start - 1].letter, self.digits_end(comma + 1));
            let [whole, rest] = [start..comma, comma + 1..end].map(|part| self.text(&part));
            let is_number =
                !whole.is_empty() && !rest.is_empty() && !before.is_alphabetic() && !"_.".contains(before);
            let has_idle_zero = rest.len() > 1 && rest.starts_with('0')
                || whole == "0"
                    && (!"([{,".contains(before) || !matches!(function, Some(Builtin::Max | Builtin::Min)));
            let groups = mark(&self.text(&(start..end))).is_some_and(|(_, may_group)| may_group);
            let place = self.span(comma..comma + 1);
            let readings = vec![edit(place, ", "), edit(place, if groups { "" } else { "." })];
            (is_number && (has_spaced || has_idle_zero)).then(|| Doubt {
                kind: DoubtKind::ListComma,
                span: self.span(start..end),
                readings,
            })
        };
        commas.filter(|_| may_be_fewer && function != Some(Builtin::Pow)).filter_map(doubt).collect()
    }

    /// The power that follows `base` is that of its last operand here, and of all of it in a spreadsheet.
    fn spreadsheet_base(&self, base: &Range<usize>) -> Option<Doubt> {
        let Range { start, end } = *base;
        let outline = super::tokens::tokens(&self.glyphs[start..]);
        let caret = outline.iter().position(|token| token.glyphs.start + start >= end)?;
        let exponent = outline[caret + 1..].iter().position(|token| !"+-".contains(token.first))? + caret + 1;
        let is_call = outline.get(exponent + 1).is_some_and(|next| next.first == '(' && next.gap == 0);
        let last = start + outline[exponent + usize::from(is_call)].glyphs.end;
        let inner = match outline[..caret].iter().rposition(|token| token.first == '^') {
            Some(first) => start + outline[first].glyphs.end,
            None => start + 1,
        };
        let bracketed =
            |from: usize, to: usize| [edit(self.before(from), "("), edit(self.before(to), ")")].concat();
        let readings = vec![bracketed(inner, last), bracketed(start, end)];
        Some(Doubt { kind: DoubtKind::Spreadsheet, span: self.span(start..last), readings })
    }
}
