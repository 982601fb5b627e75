//! The grammar: rows of operands, brackets, calls and comparisons.

use std::ops::Range;

use super::calls::routine_call;
use super::cases;
use super::cells::list;
use super::cursor::Cursor;
use super::glyphs::{Form, Glyph, span_of, spelled};
use super::labels::sure_label_end;
use super::literals::{literal, pair};
use super::names::{Meaning, Scope};
use super::norms::{NormOrder, barred, named_order};
use super::order::{Operand, Row, binary, call, measured};
use super::parser::Parser;
use super::postfix::{may_follow, postfixed};
use super::series::{Bounds, mentions, series};
use super::spreadsheet::Spreadsheet;
use super::trail::Note;
use super::words::Words;
use crate::error::{Error, Fault};
use crate::outline::{ROW, SCALAR, outline};
use crate::routine::Routine;
use crate::syntax::{Builtin, Connective, Expr, Place, Relation, SeriesKind};

/// The most brackets and functions inside one another.
pub const MAX_NESTING: usize = 64;
const OPENING: &str = "([{";

/// What directly encloses the text being read.
#[derive(Clone, Copy, PartialEq)]
enum Inside {
    Brackets,
    Bars,
    /// A list of arguments, whose commas are never decimal.
    List,
}

/// Two numbers in brackets that were read as one.
struct Pair {
    operand: usize,
    place: Range<usize>,
    numbers: [f64; 2],
    /// Whether it is added or subtracted as it stands.
    is_term: bool,
}

pub(super) struct Reader {
    pub cursor: Cursor,
    pub words: Words,
    pub trail: Vec<Note>,
    /// Whether the text began with `=`.
    pub is_spreadsheet: bool,
    /// The index for each value of which a constraint holds.
    pub quantifier: Option<Bounds>,
    nesting: usize,
}

impl Parser for Reader {
    fn cursor(&mut self) -> &mut Cursor {
        &mut self.cursor
    }

    fn words(&mut self) -> &mut Words {
        &mut self.words
    }

    fn part(&mut self, glyphs: Range<usize>) -> Result<Expr, Error> {
        self.within(glyphs, Self::side)
    }

    fn comparisons(&mut self, glyphs: Range<usize>) -> Result<Vec<Connective>, Error> {
        self.within(glyphs, Self::relations)
    }
}

impl Reader {
    pub fn new(glyphs: Vec<Glyph>, scope: Scope, is_spreadsheet: bool) -> Result<Self, Error> {
        let mut cursor = Cursor::new(glyphs);
        match cursor.peek() {
            None => Err(cursor.error_here(Fault::Empty)),
            Some(_) => Ok(Self {
                cursor,
                words: Words::new(scope),
                trail: Vec::new(),
                is_spreadsheet,
                quantifier: None,
                nesting: 0,
            }),
        }
    }

    pub fn formula(&mut self) -> Result<Expr, Error> {
        self.trail.push(Note::Start(self.cursor.at));
        self.words.skip_heading(&mut self.cursor);
        let formula = self.side()?;
        self.end().map(|()| formula)
    }

    pub fn links(&mut self) -> Result<Vec<Connective>, Error> {
        self.words.scope.indices.extend(self.quantifier.as_ref().map(|bounds| bounds.index.clone()));
        let mut links = self.chain()?;
        while let Some(separator) = self.cursor.take(",;") {
            let comma = self.cursor.at - 1;
            let more = self.chain()?;
            // `0 <= x, y <= 5` is two constraints to some, and four to others.
            let (left, _, right) = &links[links.len() - 1];
            if separator == ',' && is_name(right) && !is_name(left) && is_name(&more[0].0) {
                return Err(self.cursor.error(Fault::Unexpected(','), comma, comma));
            }
            links.extend(more);
        }
        self.end()?;
        let Some(bounds) = self.quantifier.take() else { return Ok(links) };
        let place = self.cursor.place(0);
        let bounds = bounds.settled(&Vec::from_iter(links.iter().flat_map(|link| [&link.0, &link.2])), place);
        let each = |side| bounds.over(SeriesKind::Stack, side, place);
        let repeated = |(left, relation, right): Connective| {
            let varies = mentions(&left, &bounds.index) || mentions(&right, &bounds.index);
            if varies { (each(left), relation, each(right)) } else { (left, relation, right) }
        };
        Ok(links.into_iter().map(repeated).collect())
    }

    /// One constraint, after its label.
    fn chain(&mut self) -> Result<Vec<Connective>, Error> {
        let start = self.cursor.next_place();
        self.trail.push(Note::Start(start));
        self.cursor.at = sure_label_end(self.cursor.glyphs(), start);
        self.relations()
    }

    /// Sides joined by one relation or more.
    fn relations(&mut self) -> Result<Vec<Connective>, Error> {
        let (start, mut links) = (self.cursor.next_place(), Vec::new());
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
        while sides.last().is_some_and(is_name) && self.cursor.take(",").is_some() {
            let comma = self.cursor.at - 1;
            match self.side()? {
                name if is_name(&name) => sides.push(name),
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
        self.row_with(inside, "+-*/^@")
    }

    /// Operands side by side, or with one of `operators` between them.
    fn row_with(&mut self, inside: Inside, operators: &str) -> Result<Operand, Error> {
        let start = self.cursor.at;
        let (mut row, mut pairs) = (Row::default(), Vec::new());
        // Where the operand before the last `^` starts, if an exponent is due.
        let mut base = None;
        let mut starts_term = true;
        loop {
            let mut minus = None;
            while let Some(sign) = self.cursor.take("+-") {
                if sign == '-' {
                    row.push_negation();
                    minus = Some(self.cursor.at - 1);
                }
            }
            let (was_number, from) = (self.cursor.at_number(), self.cursor.at);
            let operand = self.operand(inside)?;
            let place = from..self.cursor.last_end();
            let may_be_pair =
                matches!(operand.0, Expr::Number(_) | Expr::Negative(_) | Expr::Sum(_)) && !was_number;
            row.push_operand(operand);
            self.trail.extend(base.map(|_| Note::Power(place.clone())));
            let (form, symbol) = (self.cursor.form(), self.cursor.take(operators));
            if self.is_spreadsheet && symbol == Some('^') {
                self.trail.extend(base.or(minus).map(|first| Note::SpreadsheetBase(first..place.end)));
            }
            base = (symbol == Some('^')).then_some(from);
            let ends_term = symbol.map_or_else(|| !self.at_operand(inside), |symbol| "+-".contains(symbol));
            if let Some(numbers) = may_be_pair.then(|| pair(self.cursor.glyphs(), place.clone())).flatten() {
                let is_term = starts_term && ends_term;
                pairs.push(Pair { operand: row.operand_count() - 1, place: place.clone(), numbers, is_term });
            }
            starts_term = ends_term;
            match symbol {
                Some(symbol) => row.push_operator(symbol),
                None if was_number && self.cursor.at_number() => {
                    return Err(self.cursor.error_here(Fault::MissingOperator));
                }
                None if !ends_term => {
                    self.trail.push(Note::Beside(place, self.cursor.at));
                    row.push_operator('*');
                }
                None => {
                    self.settle_pairs(&mut row, pairs, start)?;
                    return self.ordered(row, start);
                }
            }
            if let (Some(_), Some(Form::Sign(join))) = (symbol, form) {
                self.words.speaks_of_vectors |= symbol == Some('@');
                row.mark_join(join);
            }
        }
    }

    /// Makes a point of each `(1,2)` that is added to a vector.
    fn settle_pairs(&mut self, row: &mut Row, pairs: Vec<Pair>, start: usize) -> Result<(), Error> {
        let shape = if pairs.is_empty() { SCALAR } else { outline(&self.ordered(row.clone(), start)?.0) };
        for Pair { operand, place, numbers, is_term } in pairs {
            let text = spelled(&self.cursor.glyphs()[place.clone()]);
            if is_term && shape != SCALAR && text.contains(',') {
                let entries = numbers.map(|value| {
                    if value < 0.0 {
                        Expr::Negative(Box::new(Expr::Number(-value)))
                    } else {
                        Expr::Number(value)
                    }
                });
                let rows =
                    if shape == ROW { vec![entries.into()] } else { entries.map(|entry| vec![entry]).into() };
                row.replace_operand(
                    operand,
                    measured(Expr::Literal(rows, Place(span_of(self.cursor.glyphs(), place.clone())))),
                );
                self.trail
                    .retain(|note| !matches!(note, Note::Number(number) if place.contains(&number.start)));
            } else if text.starts_with('[') || row.operand_count() == 1 {
                self.trail.push(Note::Pair(place));
            }
        }
        Ok(())
    }

    fn ordered(&self, row: Row, start: usize) -> Result<Operand, Error> {
        row.ordered().ok_or_else(|| self.cursor.error(Fault::TooDeep, start, self.cursor.at))
    }

    fn at_operand(&mut self, inside: Inside) -> bool {
        let opens =
            |c: char| c.is_alphabetic() || "([{√∛⅟∑∏".contains(c) || c == '|' && inside != Inside::Bars;
        self.cursor.at_number() || self.cursor.peek().is_some_and(opens)
    }

    fn operand(&mut self, inside: Inside) -> Result<Operand, Error> {
        if self.cursor.at_number() {
            let start = self.cursor.at;
            let value = self.cursor.number(inside != Inside::List)?;
            self.trail.push(Note::Number(start..self.cursor.at));
            let is_percentage = self.is_spreadsheet && self.cursor.take("%").is_some();
            let number = Expr::Number(if is_percentage { value / 100.0 } else { value });
            return if value == 1.0 && self.cursor.ahead(0) != Some('_') {
                self.postfixed((number, 0), start)
            } else {
                Ok((number, 0))
            };
        }
        if self.nesting > MAX_NESTING {
            return Err(self.cursor.error_here(Fault::TooDeep));
        }
        self.nesting += 1;
        let start = self.cursor.at;
        let operand = self.compound(inside).and_then(|operand| self.postfixed(operand, start));
        self.nesting -= 1;
        operand
    }

    fn postfixed(&mut self, operand: Operand, start: usize) -> Result<Operand, Error> {
        if !may_follow(&operand.0, self.cursor.ahead(0)) {
            return Ok(operand);
        }
        let name_end = self.cursor.at;
        if let (Expr::Matrix(_, _, shape, _), Some(close)) = (&operand.0, self.cursor.closing(name_end)) {
            self.trail.push(Note::Entry(start..close + 1, *shape));
        }
        postfixed(self, operand.0, start).map(measured)
    }

    fn compound(&mut self, inside: Inside) -> Result<Operand, Error> {
        let start = self.cursor.at;
        match self.cursor.take("([{|√∛⅟∑∏∞") {
            Some('∞') => Ok((Expr::Number(f64::INFINITY), 0)),
            Some('|') => {
                let inner = self.enclosed(start, '|')?;
                barred(self, inner.0, start).map(measured)
            }
            Some('∑' | '∏') => {
                series(self, start, |reader| Ok(reader.row_with(inside, "*/^@")?.0)).map(measured)
            }
            Some('√') => self.root(inside),
            Some('∛') => Ok(call(Builtin::Cbrt, vec![self.operand(inside)?])),
            Some('⅟') => {
                Ok(binary(Expr::Quotient, self.fraction_part(inside)?, self.fraction_part(inside)?))
            }
            Some(opening) => self.bracketed(start, opening),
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
        if let Some(routine) = self.words.routine(&mut self.cursor) {
            return self.routine(routine, start..self.cursor.at);
        }
        let meaning = self.words.word(&mut self.cursor)?;
        let (scope, place) = (&self.words.scope, self.cursor.place(start));
        let atom = match meaning {
            Meaning::Function(function) => return self.application(function, start, inside),
            Meaning::Name(index) => match (scope.names[index].clone(), scope.shapes[index]) {
                (name, Some(shape)) => Expr::Matrix(index, name, shape, place),
                (name, None) => Expr::Name(index, name),
            },
            Meaning::Vector(member) => {
                let (name, members) = scope.vector(member);
                Expr::Vector(name, members.into(), place)
            }
            Meaning::Index(index) => Expr::Index(scope.indices[index].clone()),
            Meaning::Count(count) => {
                Expr::Count(scope.counts[count].0.clone(), scope.counts[count].1.clone(), place)
            }
            Meaning::Pi => Expr::Pi,
            Meaning::E => Expr::E,
        };
        Ok((atom, 0))
    }

    fn routine(&mut self, routine: Routine, name: Range<usize>) -> Result<Operand, Error> {
        let open = self.cursor.next_place();
        self.cursor.at += 1;
        if routine == Routine::If {
            let close =
                self.cursor.closing(open).ok_or_else(|| self.cursor.error(Fault::Unclosed, open, open))?;
            return cases::called(self, name.start, open, close).map(measured);
        }
        let mut arguments = self.arguments(name.clone(), '(', routine.arity().1 > 1)?;
        let title = spelled(&self.cursor.glyphs()[name.clone()]);
        self.check_arguments(&title, arguments.len(), routine.arity(), name.clone())?;
        Ok(if routine == Routine::Norm {
            arguments.swap_remove(0)
        } else {
            self.routine_of(routine, arguments, name.start)
        })
    }

    fn routine_of(&mut self, routine: Routine, arguments: Vec<Operand>, start: usize) -> Operand {
        self.words.speaks_of_vectors |= routine.reduces() || routine == Routine::Differences;
        let arguments = arguments.into_iter().map(|argument| argument.0).collect();
        measured(routine_call(routine, arguments, self.cursor.place(start)))
    }

    /// Whether `sum`, `max` and their like would be taken over the entries of these arguments.
    fn is_one_vector(&self, arguments: &[Operand]) -> bool {
        matches!(arguments, [only] if only.0.has_array() || self.words.scope.open)
    }

    /// A group, a literal, an inner product or a piecewise function.
    fn bracketed(&mut self, start: usize, opening: char) -> Result<Operand, Error> {
        let Some(close) = self.cursor.closing(start) else { return self.enclosed(start, opening) };
        let special = if self.cursor.glyphs()[start].form == Form::Angle {
            Some(self.inner_product(start, close)?)
        } else if opening == '{' {
            cases::braced(self, start, close)?
        } else {
            literal(self, start, close)?
        };
        self.words.speaks_of_vectors |= special.is_some() && opening != '{';
        special.map_or_else(|| self.enclosed(start, opening), |special| Ok(measured(special)))
    }

    fn inner_product(&mut self, start: usize, close: usize) -> Result<Expr, Error> {
        let sides = list(self.cursor.glyphs(), start + 1..close);
        let sides: Vec<Expr> = sides.into_iter().map(|side| self.part(side)).collect::<Result<_, _>>()?;
        self.cursor.at = close + 1;
        self.check_arguments("⟨ , ⟩", sides.len(), (2, 2), start..start)?;
        Ok(Expr::Routine(Routine::Dot, sides, self.cursor.place(start)))
    }

    fn check_arguments(
        &self,
        function: &str,
        count: usize,
        (least, most): (usize, usize),
        name: Range<usize>,
    ) -> Result<(), Error> {
        let least = if count > most { most } else { least };
        let fault = || Fault::Arguments {
            function: function.to_owned(),
            least,
            or_more: count < least && most > least,
        };
        if (least..=most).contains(&count) {
            Ok(())
        } else {
            Err(self.cursor.error(fault(), name.start, name.end))
        }
    }

    /// Reads only these glyphs, and all of them.
    fn within<T>(
        &mut self,
        glyphs: Range<usize>,
        read: fn(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let outer = std::mem::replace(&mut self.cursor.end, glyphs.end);
        self.cursor.at = glyphs.start;
        let part = read(self)?;
        self.end()?;
        self.cursor.end = outer;
        Ok(part)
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
        let is_operand = matches!(self.cursor.form(), Some(Form::Angle | Form::Grid));
        let mut arguments = match self.cursor.take(if is_operand { "" } else { OPENING }) {
            Some(opening) => self.arguments(start..name_end, opening, least > 1 || or_more)?,
            None if self.at_operand(Inside::Brackets) => vec![self.bare_argument(inside)?],
            None => Vec::new(),
        };
        // Without brackets, `max x` is a goal.
        let is_bracketed = self.cursor.glyphs()[name_end..]
            .iter()
            .find(|glyph| glyph.letter != ' ')
            .is_some_and(|next| OPENING.contains(next.letter));
        let applied = match (function, &arguments[..]) {
            (Builtin::Max, _) if is_bracketed && self.is_one_vector(&arguments) => {
                self.routine_of(Routine::Largest, arguments, start)
            }
            (Builtin::Min, _) if is_bracketed && self.is_one_vector(&arguments) => {
                self.routine_of(Routine::Smallest, arguments, start)
            }
            (Builtin::Norm, [(Expr::Norm(..) | Expr::Routine(Routine::Frobenius, ..), _)]) => {
                arguments.swap_remove(0)
            }
            (Builtin::Norm, [only]) if only.0.has_array() => {
                measured(NormOrder::Unwritten.norm(arguments.swap_remove(0).0, self.cursor.place(start)))
            }
            _ => {
                let most = if or_more { usize::MAX } else { least };
                self.check_arguments(function.name(), arguments.len(), (least, most), start..name_end)?;
                call(function, arguments)
            }
        };
        Ok(match exponent {
            Some(exponent) => binary(Expr::Power, applied, exponent),
            None => applied,
        })
    }

    fn spreadsheet_call(&mut self, function: Spreadsheet, name: Range<usize>) -> Result<Operand, Error> {
        let (mut least, mut or_more) = function.arity();
        self.cursor.take("(");
        let arguments = self.arguments(name.clone(), '(', least > 1 || or_more)?;
        let routine = Routine::named(&spelled(&self.cursor.glyphs()[name.clone()]));
        let is_one_vector =
            self.is_one_vector(&arguments) && (!self.is_spreadsheet || arguments[0].0.has_array());
        if let Some(routine) = routine.filter(|_| is_one_vector) {
            return Ok(self.routine_of(routine, arguments, name.start));
        }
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
        let title = spelled(&self.cursor.glyphs()[name.clone()]).to_lowercase();
        let is_norm =
            ["norm", "norma"].contains(&title.as_str()) || Routine::named(&title) == Some(Routine::Norm);
        self.words.speaks_of_vectors |= is_norm;
        let (mut arguments, mut places) = (Vec::<Operand>::new(), Vec::new());
        let mut more = !matches!(self.cursor.peek(), Some(')' | ']' | '}'));
        while more && !(is_norm && arguments.len() == 1 && named_order(self).is_some()) {
            if !arguments.is_empty() {
                self.cursor.skip_keyword();
            }
            let from = self.cursor.at;
            let argument = self.row(inside)?;
            if is_norm && arguments.is_empty() && (argument.0.has_array() || !title.starts_with("norm")) {
                let order = self.norm_order()?;
                self.close(start, opening)?;
                return Ok(vec![measured(order.norm(argument.0, self.cursor.place(name.start)))]);
            }
            arguments.push(argument);
            places.push(from..self.cursor.at);
            more = self.cursor.take(",;").is_some();
        }
        self.trail.push(Note::Call(
            name,
            places,
            arguments.first().map_or(SCALAR, |first| outline(&first.0)),
        ));
        self.close(start, opening).map(|()| arguments)
    }

    /// What follows the vector in `norm(x, 1)`.
    fn norm_order(&mut self) -> Result<NormOrder, Error> {
        if self.cursor.take(",;").is_none() {
            return Ok(NormOrder::Unwritten);
        }
        named_order(self).map_or_else(|| self.side().map(NormOrder::Of), Ok)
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

fn is_name(side: &Expr) -> bool {
    matches!(side, Expr::Name(..) | Expr::Vector(..) | Expr::Entry(..))
}
