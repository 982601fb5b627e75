//! The grammar: rows of operands, brackets, calls and comparisons.

use super::cursor::Cursor;
use super::names::{Meaning, Scope};
use super::order::{Operand, Row};
use super::{MAX_LENGTH, MAX_NESTING};
use crate::error::{Error, Fault, Span};
use crate::syntax::{Builtin, Comparison, Expr, Formula, Relation};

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
    pub scope: Scope,
    /// The names met so far, as indices into the scope.
    pub used: Vec<usize>,
    /// The pieces still to come of a word such as `x1x2`, last first, each with its end.
    pub pending: Vec<(usize, Meaning)>,
    nesting: usize,
}

impl Reader {
    pub fn new(text: &str, scope: Scope) -> Result<Self, Error> {
        if text.chars().nth(MAX_LENGTH).is_some() {
            return Err(Error {
                fault: Fault::TooLong,
                span: Span { start: MAX_LENGTH, end: MAX_LENGTH + 1 },
            });
        }
        let mut cursor = Cursor::new(text);
        match cursor.peek() {
            None => Err(cursor.error_here(Fault::Empty)),
            Some(_) => Ok(Self { cursor, scope, used: Vec::new(), pending: Vec::new(), nesting: 0 }),
        }
    }

    pub fn formula(&mut self) -> Result<Formula, Error> {
        self.skip_heading();
        let formula = self.side()?;
        self.end().map(|()| formula)
    }

    pub fn comparisons(&mut self) -> Result<Vec<Comparison>, Error> {
        let mut links = self.chain()?;
        while self.cursor.take(",;").is_some() {
            let comma = self.cursor.at - 1;
            let more = self.chain()?;
            // `0 <= x, y <= 5` is two constraints to some, and four to others.
            let is_name = |side: &Formula| matches!(side.0, Expr::Name(..));
            let last = &links[links.len() - 1];
            if is_name(&last.right) && !is_name(&last.left) && is_name(&more[0].left) {
                return Err(self.cursor.error(Fault::Unexpected(','), comma, comma));
            }
            links.extend(more);
        }
        self.end().map(|()| links)
    }

    /// Sides joined by one relation or more.
    fn chain(&mut self) -> Result<Vec<Comparison>, Error> {
        let (start, mut links) = (self.cursor.at, Vec::new());
        let mut lefts = self.sides()?;
        while let Some(symbol) = self.cursor.take("≤≥=") {
            let relation = match symbol {
                '≤' => Relation::AtMost,
                '≥' => Relation::AtLeast,
                _ => Relation::Equal,
            };
            let right = self.side()?;
            links.extend(lefts.drain(..).map(|left| Comparison { left, relation, right: right.clone() }));
            lefts.push(right);
        }
        if links.is_empty() {
            self.end()?;
            return Err(self.cursor.error(Fault::MissingRelation, start, self.cursor.at));
        }
        Ok(links)
    }

    fn side(&mut self) -> Result<Formula, Error> {
        Ok(Formula(self.row(Inside::Brackets)?.0))
    }

    /// One side, or a list of plain names as in `x, y >= 0`.
    fn sides(&mut self) -> Result<Vec<Formula>, Error> {
        let mut sides = vec![self.side()?];
        while matches!(sides.last(), Some(Formula(Expr::Name(..)))) && self.cursor.take(",").is_some() {
            let comma = self.cursor.at - 1;
            match self.side()? {
                name @ Formula(Expr::Name(..)) => sides.push(name),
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
        loop {
            while let Some(sign) = self.cursor.take("+-") {
                if sign == '-' {
                    row.push_negation();
                }
            }
            let was_number = self.cursor.at_number();
            row.push_operand(self.operand(inside)?);
            match self.cursor.take("+-*/^") {
                Some(symbol) => row.push_operator(symbol),
                None if was_number && self.cursor.at_number() => {
                    return Err(self.cursor.error_here(Fault::MissingOperator));
                }
                None if self.at_operand(inside) => row.push_operator('*'),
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
            return Ok((Expr::Number(self.cursor.number(inside != Inside::List)?), 0));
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
            Some('|') => Ok(call(Builtin::Abs, vec![self.enclosed(start, '|')?])),
            Some('√') => self.root(inside),
            Some('∛') => Ok(call(Builtin::Cbrt, vec![self.operand(inside)?])),
            Some('⅟') => {
                Ok(binary(Expr::Quotient, self.fraction_part(inside)?, self.fraction_part(inside)?))
            }
            Some(opening) => self.enclosed(start, opening),
            None => match self.cursor.peek() {
                Some(letter) if letter.is_alphabetic() => match self.word()? {
                    Meaning::Name(index) => Ok((Expr::Name(index, self.scope.names[index].clone()), 0)),
                    Meaning::Pi => Ok((Expr::Pi, 0)),
                    Meaning::E => Ok((Expr::E, 0)),
                    Meaning::Function(function) => self.application(function, start, inside),
                },
                Some(other) if !"*/^)]},;≤≥=".contains(other) => {
                    Err(self.cursor.error_here(Fault::Unexpected(other)))
                }
                _ => Err(self.cursor.error_here(Fault::MissingOperand)),
            },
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
            Some(opening) => self.arguments(opening, least > 1 || or_more)?,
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

    fn arguments(&mut self, opening: char, several: bool) -> Result<Vec<Operand>, Error> {
        let start = self.cursor.at - 1;
        let inside = if several && !self.separated_by_semicolons() { Inside::List } else { Inside::Brackets };
        let mut arguments = Vec::new();
        let mut more = !matches!(self.cursor.peek(), Some(')' | ']' | '}'));
        while more {
            arguments.push(self.row(inside)?);
            more = self.cursor.take(",;").is_some();
        }
        self.close(start, opening).map(|()| arguments)
    }

    /// Spreadsheets with a decimal comma write `max(0,5; x)`.
    fn separated_by_semicolons(&self) -> bool {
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
            } else if self.at_factor_name() {
                row.push_operator('*');
            } else {
                return self.ordered(row, start);
            }
        }
    }
}

fn call(function: Builtin, arguments: Vec<Operand>) -> Operand {
    let depth = arguments.iter().map(|argument| argument.1).max().unwrap_or(0) + 1;
    (Expr::Call(function, arguments.into_iter().map(|argument| argument.0).collect()), depth)
}

fn binary(make: fn(Box<Expr>, Box<Expr>) -> Expr, left: Operand, right: Operand) -> Operand {
    (make(Box::new(left.0), Box::new(right.0)), left.1.max(right.1) + 1)
}
