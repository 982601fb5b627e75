//! The grammar: rows of operands, brackets, calls and comparisons.

use std::ops::Range;

use super::cursor::Cursor;
use super::glyphs::{Glyph, spelled};
use super::labels::sure_label_end;
use super::names::{Meaning, Scope};
use super::order::{Operand, Row, binary, call};
use super::scripts::subscript_end;
use super::spreadsheet::Spreadsheet;
use super::trail::Note;
use super::words::Words;
use crate::error::{Error, Fault};
use crate::syntax::{Builtin, Expr, Link, Relation};

/// The most brackets and functions inside one another.
pub const MAX_NESTING: usize = 64;
const INFINITIES: [&str; 3] = ["∞", "inf", "infinity"];
const OPENING: &str = "([{";

/// What directly encloses the text being read.
#[derive(Clone, Copy, PartialEq)]
enum Inside {
    Brackets,
    Bars,
    /// A list of arguments, whose commas are never decimal.
    List,
}

pub(super) struct Reader {
    pub cursor: Cursor,
    pub words: Words,
    pub trail: Vec<Note>,
    /// Whether the text began with `=`.
    pub is_spreadsheet: bool,
    nesting: usize,
}

impl Reader {
    pub fn new(glyphs: Vec<Glyph>, scope: Scope, is_spreadsheet: bool) -> Result<Self, Error> {
        let mut cursor = Cursor::new(glyphs);
        match cursor.peek() {
            None => Err(cursor.error_here(Fault::Empty)),
            Some(_) => {
                Ok(Self { cursor, words: Words::new(scope), trail: Vec::new(), is_spreadsheet, nesting: 0 })
            }
        }
    }

    pub fn formula(&mut self) -> Result<Expr, Error> {
        self.trail.push(Note::Start(self.cursor.at));
        self.words.skip_heading(&mut self.cursor);
        let formula = self.side()?;
        self.end().map(|()| formula)
    }

    pub fn links(&mut self) -> Result<Vec<Link>, Error> {
        let mut links = self.chain()?;
        while let Some(separator) = self.cursor.take(",;") {
            let comma = self.cursor.at - 1;
            let more = self.chain()?;
            // `0 <= x, y <= 5` is two constraints to some, and four to others.
            let is_name = |side: &Expr| matches!(side, Expr::Name(..));
            let (left, _, right) = &links[links.len() - 1];
            if separator == ',' && is_name(right) && !is_name(left) && is_name(&more[0].0) {
                return Err(self.cursor.error(Fault::Unexpected(','), comma, comma));
            }
            links.extend(more);
        }
        self.end().map(|()| links)
    }

    /// Sides joined by one relation or more.
    fn chain(&mut self) -> Result<Vec<Link>, Error> {
        let (start, mut links) = (self.cursor.next_place(), Vec::new());
        self.trail.push(Note::Start(start));
        self.cursor.at = sure_label_end(self.cursor.glyphs(), start);
        let mut lefts = self.sides()?;
        while let Some(symbol) = self.cursor.take("≤≥=") {
            let relation = match symbol {
                '≤' => Relation::AtMost,
                '≥' => Relation::AtLeast,
                _ => Relation::Equal,
            };
            let right = self.side()?;
            links.extend(lefts.drain(..).map(|left| (left, relation, right.clone())));
            lefts.push(right);
        }
        if links.is_empty() {
            self.end()?;
            return Err(self.cursor.error(Fault::MissingRelation, start, self.cursor.at));
        }
        Ok(links)
    }

    fn side(&mut self) -> Result<Expr, Error> {
        Ok(self.row(Inside::Brackets)?.0)
    }

    /// One side, or a list of plain names as in `x, y >= 0`.
    fn sides(&mut self) -> Result<Vec<Expr>, Error> {
        let mut sides = vec![self.side()?];
        while matches!(sides.last(), Some(Expr::Name(..))) && self.cursor.take(",").is_some() {
            let comma = self.cursor.at - 1;
            match self.side()? {
                name @ Expr::Name(..) => sides.push(name),
                _ => return Err(self.cursor.error(Fault::Unexpected(','), comma, comma)),
            }
        }
        Ok(sides)
    }

    fn end(&mut self) -> Result<(), Error> {
        let fault = match self.cursor.peek() {
            None => return Ok(()),
            Some(')' | ']' | '}') => Fault::Unopened,
            Some('≤' | '≥' | '=') => Fault::UnexpectedRelation,
            Some('≠') => Fault::NotEqual,
            Some(other) => Fault::Unexpected(other),
        };
        Err(self.cursor.error_here(fault))
    }

    fn row(&mut self, inside: Inside) -> Result<Operand, Error> {
        let start = self.cursor.at;
        let mut row = Row::default();
        // Where the operand before the last `^` starts, if an exponent is due.
        let mut base = None;
        loop {
            let mut minus = None;
            while let Some(sign) = self.cursor.take("+-") {
                if sign == '-' {
                    row.push_negation();
                    minus = Some(self.cursor.at - 1);
                }
            }
            let (was_number, from) = (self.cursor.at_number(), self.cursor.at);
            row.push_operand(self.operand(inside)?);
            let place = from..self.cursor.last_end();
            self.trail.extend(base.map(|_| Note::Power(place.clone())));
            let symbol = self.cursor.take("+-*/^");
            if self.is_spreadsheet && symbol == Some('^') {
                self.trail.extend(base.or(minus).map(|first| Note::SpreadsheetBase(first..place.end)));
            }
            base = (symbol == Some('^')).then_some(from);
            match symbol {
                Some(symbol) => row.push_operator(symbol),
                None if was_number && self.cursor.at_number() => {
                    return Err(self.cursor.error_here(Fault::MissingOperator));
                }
                None if self.at_operand(inside) => {
                    self.trail.push(Note::Beside(place, self.cursor.at));
                    row.push_operator('*');
                }
                None => return self.ordered(row, start),
            }
        }
    }

    fn ordered(&self, row: Row, start: usize) -> Result<Operand, Error> {
        row.ordered().ok_or_else(|| self.cursor.error(Fault::TooDeep, start, self.cursor.at))
    }

    fn at_operand(&mut self, inside: Inside) -> bool {
        let opens = |c: char| c.is_alphabetic() || "([{√∛⅟".contains(c) || c == '|' && inside != Inside::Bars;
        self.cursor.at_number() || self.cursor.peek().is_some_and(opens)
    }

    fn operand(&mut self, inside: Inside) -> Result<Operand, Error> {
        if self.cursor.at_number() {
            let start = self.cursor.at;
            let value = self.cursor.number(inside != Inside::List)?;
            self.trail.push(Note::Number(start..self.cursor.at));
            let is_percentage = self.is_spreadsheet && self.cursor.take("%").is_some();
            return Ok((Expr::Number(if is_percentage { value / 100.0 } else { value }), 0));
        }
        if self.nesting > MAX_NESTING {
            return Err(self.cursor.error_here(Fault::TooDeep));
        }
        self.nesting += 1;
        let operand = self.compound(inside);
        self.nesting -= 1;
        operand
    }

    fn compound(&mut self, inside: Inside) -> Result<Operand, Error> {
        let start = self.cursor.at;
        match self.cursor.take("([{|√∛⅟") {
            Some('|') => {
                let inner = self.enclosed(start, '|')?;
                self.skip_norm_order().map(|()| call(Builtin::Abs, vec![inner]))
            }
            Some('√') => self.root(inside),
            Some('∛') => Ok(call(Builtin::Cbrt, vec![self.operand(inside)?])),
            Some('⅟') => {
                Ok(binary(Expr::Quotient, self.fraction_part(inside)?, self.fraction_part(inside)?))
            }
            Some(opening) => self.enclosed(start, opening),
            None => match self.cursor.peek() {
                Some(letter) if letter.is_alphabetic() => self.named(inside),
                Some(other) if !"*/^)]},;≤≥=".contains(other) => {
                    Err(self.cursor.error_here(Fault::Unexpected(other)))
                }
                _ => Err(self.cursor.error_here(Fault::MissingOperand)),
            },
        }
    }

    /// A name, or a function with its arguments.
    fn named(&mut self, inside: Inside) -> Result<Operand, Error> {
        let start = self.cursor.at;
        if let Some(function) = self.words.spreadsheet_function(&mut self.cursor, self.is_spreadsheet) {
            return self.spreadsheet_call(function, start..self.cursor.at);
        }
        match self.words.word(&mut self.cursor)? {
            Meaning::Name(index) => Ok((Expr::Name(index, self.words.scope.names[index].clone()), 0)),
            Meaning::Pi => Ok((Expr::Pi, 0)),
            Meaning::E => Ok((Expr::E, 0)),
            Meaning::Function(function) => self.application(function, start, inside),
        }
    }

    /// Steps over the subscript of a norm. Every norm of a number is its absolute value.
    fn skip_norm_order(&mut self) -> Result<(), Error> {
        let start = self.cursor.at;
        let end = subscript_end(self.cursor.glyphs(), start) + usize::from(self.cursor.ahead(0) == Some('∞'));
        let subscript = spelled(&self.cursor.glyphs()[start..end]).to_lowercase();
        let order = subscript.trim_matches(['_', '{', '}', '(', ')', ' ']);
        self.cursor.at = end;
        if start == end
            || order == "p"
            || INFINITIES.contains(&order)
            || order.parse().is_ok_and(|p: f64| p >= 1.0)
        {
            Ok(())
        } else {
            Err(self.cursor.error(Fault::Unexpected('_'), start, end))
        }
    }

    fn enclosed(&mut self, start: usize, opening: char) -> Result<Operand, Error> {
        let inner = self.row(if opening == '|' { Inside::Bars } else { Inside::Brackets })?;
        self.close(start, opening).map(|()| inner)
    }

    fn close(&mut self, start: usize, opening: char) -> Result<(), Error> {
        let closing = match opening {
            '(' => ")",
            '[' => "]",
            '{' => "}",
            _ => "|",
        };
        match (self.cursor.take(closing), self.cursor.peek()) {
            (Some(_), _) => Ok(()),
            (None, None | Some(')' | ']' | '}' | '≤' | '≥' | '=')) => {
                Err(self.cursor.error(Fault::Unclosed, start, start))
            }
            (None, Some(other)) => Err(self.cursor.error_here(Fault::Unexpected(other))),
        }
    }

    /// `\frac12` takes one digit for each part.
    fn fraction_part(&mut self, inside: Inside) -> Result<Operand, Error> {
        match self.cursor.take("0123456789").and_then(|digit| digit.to_digit(10)) {
            Some(digit) => Ok((Expr::Number(digit.into()), 0)),
            None => self.operand(inside),
        }
    }

    /// `√x`, `\sqrt{x}` or `\sqrt[n]{x}`.
    fn root(&mut self, inside: Inside) -> Result<Operand, Error> {
        let may_be_degree = self.cursor.peek() == Some('[');
        let first = self.operand(inside)?;
        if !may_be_degree || self.cursor.peek() != Some('{') {
            return Ok(call(Builtin::Sqrt, vec![first]));
        }
        let radicand = self.operand(inside)?;
        Ok(if first.0 == Expr::Number(3.0) {
            call(Builtin::Cbrt, vec![radicand])
        } else {
            binary(Expr::Power, radicand, binary(Expr::Quotient, (Expr::Number(1.0), 0), first))
        })
    }

    /// What follows a function's name: `(a, b)`, `^2(a)` or a bare argument.
    fn application(&mut self, function: Builtin, start: usize, inside: Inside) -> Result<Operand, Error> {
        let name_end = self.cursor.at;
        let exponent = self.cursor.take("^").map(|_| self.operand(inside)).transpose()?;
        if exponent.as_ref().is_some_and(|exponent| !matches!(exponent.0, Expr::Number(_))) {
            // sin⁻¹ is the inverse to some and the reciprocal to others.
            return Err(self.cursor.error(Fault::Unexpected('^'), name_end, self.cursor.at));
        }
        let (least, or_more) = function.arity();
        let arguments = match self.cursor.take(OPENING) {
            Some(opening) => self.arguments(start..name_end, opening, least > 1 || or_more)?,
            None if self.at_operand(Inside::Brackets) => vec![self.bare_argument(inside)?],
            None => Vec::new(),
        };
        if arguments.len() < least || arguments.len() > least && !or_more {
            let fault = Fault::Arguments { function: function.name().to_owned(), least, or_more };
            return Err(self.cursor.error(fault, start, name_end));
        }
        let applied = call(function, arguments);
        Ok(match exponent {
            Some(exponent) => binary(Expr::Power, applied, exponent),
            None => applied,
        })
    }

    fn spreadsheet_call(&mut self, function: Spreadsheet, name: Range<usize>) -> Result<Operand, Error> {
        let (mut least, mut or_more) = function.arity();
        self.cursor.take("(");
        let arguments = self.arguments(name.clone(), '(', least > 1 || or_more)?;
        if function == Spreadsheet::Log && arguments.len() > 2 {
            (least, or_more) = (2, false);
        } else if or_more && !self.is_spreadsheet {
            // Elsewhere, the sum of one argument is that of a vector's entries.
            least = 2;
        }
        if arguments.len() < least || arguments.len() > least && !or_more {
            let function = spelled(&self.cursor.glyphs()[name.clone()]);
            return Err(self.cursor.error(
                Fault::Arguments { function, least, or_more },
                name.start,
                name.end,
            ));
        }
        Ok(function.applied(arguments))
    }

    fn arguments(&mut self, name: Range<usize>, opening: char, several: bool) -> Result<Vec<Operand>, Error> {
        let start = self.cursor.at - 1;
        let inside = if several && !self.separated_by_semicolons() { Inside::List } else { Inside::Brackets };
        let is_norm = spelled(&self.cursor.glyphs()[name.clone()]).to_lowercase().starts_with("norm");
        let (mut arguments, mut places) = (Vec::new(), Vec::new());
        let mut more = !matches!(self.cursor.peek(), Some(')' | ']' | '}'));
        while more && !(is_norm && arguments.len() == 1 && self.skip_infinite_order()) {
            let from = self.cursor.at;
            arguments.push(self.row(inside)?);
            places.push(from..self.cursor.at);
            more = self.cursor.take(",;").is_some();
        }
        self.trail.push(Note::Call(name, places));
        self.close(start, opening).map(|()| arguments)
    }

    /// Steps over the `inf` of `norm(x, inf)`.
    fn skip_infinite_order(&mut self) -> bool {
        let rest: String = self.cursor.rest().take(16).take_while(|c| *c != ')').collect();
        let is_order = INFINITIES.contains(&rest.trim_matches([' ', '\'', '"']).to_lowercase().as_str())
            && self.words.scope.meaning(rest.trim()).is_none();
        self.cursor.at += if is_order { rest.chars().count() } else { 0 };
        is_order
    }

    /// Spreadsheets with a decimal comma write `max(0,5; x)`.
    fn separated_by_semicolons(&self) -> bool {
        if self.is_spreadsheet {
            return self.cursor.glyphs().iter().any(|glyph| glyph.letter == ';');
        }
        let mut depth = 0;
        let mut levels = self.cursor.rest().map_while(|c| {
            depth += i32::from(OPENING.contains(c)) - i32::from(")]}".contains(c));
            (depth >= 0).then_some((depth, c))
        });
        levels.any(|level| level == (0, ';'))
    }

    /// As in print, `sin 2x` and `ln x^2` take the factors up to the next operator, bracket or function.
    fn bare_argument(&mut self, inside: Inside) -> Result<Operand, Error> {
        let start = self.cursor.at;
        let mut row = Row::default();
        loop {
            row.push_operand(self.operand(inside)?);
            if self.cursor.take("^").is_some() {
                row.push_operator('^');
                if self.cursor.take("-").is_some() {
                    row.push_negation();
                }
            } else if self.words.at_factor_name(&mut self.cursor) {
                row.push_operator('*');
            } else {
                return self.ordered(row, start);
            }
        }
    }
}
