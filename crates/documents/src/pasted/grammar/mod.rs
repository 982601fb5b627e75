//! The grammar of a problem's statements.
//!
//! ```text
//! problem   = { title | statement }, with "subject to" and "where" between them
//! statement = [label] (goal | declaration | data | definition | constraint) [label]
//! ```
//!
//! `lines` cuts the text where statements end. Each of the other modules reads one part of the rule.

mod assignments;
mod declarations;
mod goals;
mod keywords;
mod labels;
mod lines;
mod lists;
mod markup;
mod scripts;

pub(super) use assignments::is_written_out;
use declarations::{Declared, declared};
use goals::{Aim, is_find};
use keywords::{Opening, is_prose, opening, speaks_of_a_sign, speaks_of_whole_numbers, without_introduction};
pub(super) use keywords::{is_among, words};
use labels::unlabelled;
use lines::{Cut, lines};
use proxlab_problem::{Cause, Place, Refusal, limits};

use super::brackets::has_relation;
use super::line::{Line, LineWarning, LineWarningKind};
use super::syntax::{Declaration, Definition, Force, Goal, Kind, Section, Statement};

/// Past this many, no problem is within the limits.
const MOST_STATEMENTS: usize = 2 * (limits::CONSTRAINTS + limits::CONSTANTS + limits::VARIABLES);
/// The most sets that may be defined in terms of one another.
const DEEPEST_SET: usize = 4;

#[derive(Default)]
pub(super) struct Parsed {
    pub statements: Vec<Statement>,
    pub warnings: Vec<LineWarning>,
    pub dialect: Dialect,
}

/// The language that a text is in, where that changes what its formulas mean.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Dialect {
    #[default]
    Print,
    /// A word in capitals is one name.
    Lingo,
    /// Indices count from 0, and `*` multiplies entry by entry.
    Python,
}

#[derive(Default)]
struct Parser {
    parsed: Parsed,
    section: Section,
    /// The sets that the text names, as in `C = {x : x ≥ 0}`, and whether each has been used.
    sets: Vec<(String, Line, bool)>,
    depth: usize,
}

pub(super) fn parse(text: &str) -> Result<Parsed, Refusal> {
    let (cuts, warnings) = lines(text)?;
    let mut parser = Parser::default();
    parser.parsed.warnings = warnings;
    parser.parsed.dialect = if scripts::is_python(text) { Dialect::Python } else { Dialect::Print };
    let cuts: Vec<Cut> = cuts.into_iter().flat_map(scripts::unwrapped).collect();
    parser.parsed.warnings.extend(labels::lone_number(cuts.iter().map(|cut| &cut.line)));
    let goals = goal_openings(&cuts);
    if goals.iter().all(Option::is_none) && !cuts.iter().any(|cut| is_find(&cut.line.text)) {
        return Err(Cause::NoGoal.at(Place::File));
    }
    parser.sets = cuts.iter().filter_map(|cut| declarations::named_set(&cut.line)).collect();
    let has_optimum = goals.iter().any(Option::is_some);
    for (cut, opening) in cuts.iter().zip(goals) {
        parser.section = cut.opens.unwrap_or(parser.section);
        match opening {
            Some(opening) => parser.goal(opening, &cut.line)?,
            None if !has_optimum && is_find(&cut.line.text) => parser.find(&cut.line)?,
            None => parser.line(&cut.line)?,
        }
    }
    let unused = parser.sets.into_iter().filter(|set| !set.2);
    parser.parsed.warnings.extend(unused.map(|(name, line, _)| line.warn(LineWarningKind::Unused(name))));
    Ok(parser.parsed)
}

pub(super) fn has_goal(text: &str) -> bool {
    let Ok((cuts, _)) = lines(text) else { return keywords::mentions_a_goal(text) };
    let cuts: Vec<Cut> = cuts.into_iter().flat_map(scripts::unwrapped).collect();
    let has_constraints = cuts.iter().any(|cut| cut.opens == Some(Section::Constraints));
    let is_goal = |cut: &Cut| {
        opening(&cut.line.text)
            .is_some_and(|opening| !opening.may_be_call || has_constraints || cuts.len() > 1)
            || is_find(&cut.line.text) && has_relation(text)
    };
    cuts.iter().any(is_goal)
}

/// For each line, the opening of its goal. `max(x, y) ≤ 1` is none, nor is a title such as "Max flow".
fn goal_openings(cuts: &[Cut]) -> Vec<Option<Opening>> {
    let is_constraint = |opening: &Opening| opening.may_be_call && goals::is_comparison(&opening.objective);
    let mut openings: Vec<Option<Opening>> =
        cuts.iter().map(|cut| opening(&cut.line.text).filter(|it| !is_constraint(it))).collect();
    let is_title = |index: usize, opening: &Opening| {
        let words = keywords::words(&opening.objective);
        let is_used = |(other, cut): (usize, &Cut)| {
            other != index && words.last().is_some_and(|last| keywords::words(&cut.line.text).contains(last))
        };
        is_prose(&opening.objective) && !cuts.iter().enumerate().any(is_used)
    };
    let titles: Vec<bool> =
        (0..cuts.len()).map(|i| openings[i].as_ref().is_some_and(|it| is_title(i, it))).collect();
    if openings.iter().zip(&titles).any(|(opening, is_title)| opening.is_some() && !is_title) {
        openings.iter_mut().zip(titles).filter(|pair| pair.1).for_each(|pair| *pair.0 = None);
    }
    openings
}

impl Parser {
    fn has(&self, is_wanted: fn(&Kind) -> bool) -> bool {
        self.parsed.statements.iter().any(|statement| is_wanted(&statement.kind))
    }

    fn has_goal(&self) -> bool {
        self.has(|kind| matches!(kind, Kind::Goal(_)))
    }

    fn push(&mut self, line: Line, kind: Kind) -> Result<(), Refusal> {
        if line.text.contains("---") {
            self.parsed.warnings.push(line.warn(LineWarningKind::Dashes));
        }
        self.parsed.statements.push(Statement { line, section: self.section, kind });
        if self.parsed.statements.len() > MOST_STATEMENTS {
            return Err(Cause::TooMany { most: limits::CONSTRAINTS }.at(Place::Constraints));
        }
        Ok(())
    }

    /// Leaves words of `line` out, and says so if they may have a meaning.
    fn skip(&mut self, words: &str, line: &Line) {
        let kinds = [
            speaks_of_whole_numbers(words).then_some(LineWarningKind::WholeNumbers),
            speaks_of_a_sign(words).then_some(LineWarningKind::Sign),
        ];
        self.parsed.warnings.extend(kinds.into_iter().flatten().map(|kind| line.warn(kind)));
    }

    fn goal(&mut self, opening: Opening, line: &Line) -> Result<(), Refusal> {
        let follows_constraints = self.parsed.statements.iter().any(|statement| {
            matches!(statement.kind, Kind::Constraint) && statement.section == Section::Constraints
        });
        if self.has_goal() && follows_constraints {
            self.parsed.warnings.push(line.warn(LineWarningKind::LaterGoal));
        }
        if opening.is_lingo {
            self.parsed.dialect = Dialect::Lingo;
        }
        self.skip(&opening.preface, line);
        self.section = Section::Constraints;
        let (inner, rest) = (keywords::opponent(&opening), &opening.subscript);
        let players = self.subscript(rest, line)?;
        let maximized = match &inner {
            Some(inner) if inner.is_maximum => Some(self.subscript(&inner.subscript, line)?),
            Some(inner) => Some(self.subscript(&inner.subscript, line).map(|_| players)?),
            None => None,
        };
        let Aim { objectives, skipped, over, next, conditions } =
            goals::aim(&inner.as_ref().unwrap_or(&opening).objective);
        self.skip(&skipped, line);
        self.subscript(&over, line)?;
        for (heading, objective) in objectives {
            let goal = match &maximized {
                Some(names) => Goal::Saddle(names.clone()),
                None if opening.is_maximum => Goal::Maximize,
                None => Goal::Minimize,
            };
            let objective = line.with(&scripts::without_lingo_marks(&objective));
            self.push(objective.clone(), Kind::Goal(goal))?;
            // The Z of `max Z = …` may stand in a constraint.
            if let Some(heading) = heading {
                let kind =
                    Kind::Definition(Definition { is_heading: true, ..heading.defining(&objective.text) });
                self.parsed.statements.push(Statement {
                    line: line.clone(),
                    section: Section::Definitions,
                    kind,
                });
            }
        }
        self.list(&conditions, line)?;
        next.and_then(|next| keywords::opening(&next)).map_or(Ok(()), |next| self.goal(next, line))
    }

    fn find(&mut self, line: &Line) -> Result<(), Refusal> {
        let (unknowns, conditions) = goals::sought(&line.text);
        self.section = Section::Constraints;
        if !self.has_goal() {
            self.push(line.with(""), Kind::Goal(Goal::Find))?;
        }
        self.subscript(&unknowns, line)?;
        self.list(&conditions, line)
    }

    /// Takes what stands under "min" or after "over", and gives the variables that it names.
    fn subscript(&mut self, subscript: &str, line: &Line) -> Result<Vec<String>, Refusal> {
        let (names, force) =
            declarations::varied(subscript).map_err(|error| line.with(subscript).misread(error))?;
        if !names.is_empty() {
            let declaration = Declaration { names: names.clone(), force, ..Declaration::default() };
            self.push(line.clone(), Kind::Declaration(declaration))?;
        }
        if declarations::has_conditions(subscript) {
            self.list(subscript, line)?;
        }
        Ok(names)
    }

    /// A line that opens no goal.
    fn line(&mut self, line: &Line) -> Result<(), Refusal> {
        let is_heading = line.text.ends_with(':') && !has_relation(&line.text);
        if is_heading && self.has_goal() && speaks_of_whole_numbers(&line.text) {
            return Err(line.refuse(Cause::WholeNumbers));
        }
        let is_title = !self.has_goal()
            && keywords::is_title(&line.text)
            && (line.text.contains(char::is_alphabetic)
                || !line.text.starts_with(['+', '-'])
                || !line.text.contains(char::is_numeric))
            && declared(without_introduction(unlabelled(&line.text).0)).is_ok_and(|it| it.is_none());
        if is_heading || is_title || self.is_about_whole_numbers(line) {
            self.skip(&line.text, line);
            return Ok(());
        }
        self.list(&line.text, line)
    }

    /// "Integer programming" is a title, and "x, y integer" is not.
    fn is_about_whole_numbers(&self, line: &Line) -> bool {
        let is_long = |word: &String| word.chars().count() > 1 || !word.starts_with(['x', 'y', 'z']);
        !self.has_goal()
            && is_prose(&line.text)
            && speaks_of_whole_numbers(&line.text)
            && keywords::words(&line.text).iter().all(is_long)
    }

    /// Statements parted by commas.
    fn list(&mut self, text: &str, line: &Line) -> Result<(), Refusal> {
        if speaks_of_whole_numbers(text) {
            return Err(line.with(text).refuse(Cause::WholeNumbers));
        }
        if let Some(declaration) = declarations::glossed(text) {
            self.skip(text, line);
            return self.push(line.with(text), Kind::Declaration(declaration));
        }
        let text = self.without_labels(text, line)?;
        for statement in lists::statements(without_introduction(text)) {
            let statement = self.without_labels(&statement, line)?;
            self.statement(line.with(without_introduction(statement)))?;
        }
        Ok(())
    }

    fn without_labels<'a>(&mut self, text: &'a str, line: &Line) -> Result<&'a str, Refusal> {
        let (body, labels) = unlabelled(text);
        for label in labels {
            match declared(label) {
                // `(x, y nonnegative)`
                Ok(Some(found)) if found.has_sign() && label.contains(' ') => {
                    self.declare(found, &line.with(label))?
                }
                _ => self.skip(label, line),
            }
        }
        Ok(body)
    }

    fn statement(&mut self, line: Line) -> Result<(), Refusal> {
        let is_set =
            |set: &(String, Line, bool)| set.1.number == line.number && line.text.starts_with(&set.0);
        if line.text.is_empty() || self.sets.iter().any(is_set) && declarations::named_set(&line).is_some() {
            return Ok(());
        }
        if let Some(found) = declared(&line.text).map_err(|cause| line.refuse(cause))? {
            return self.declare(found, &line);
        }
        match assignments::assignment(&line.text).map_err(|cause| line.refuse(cause))? {
            Some(kind) => self.push(line, kind),
            None => {
                let constraint = scripts::without_lingo_marks(assignments::without_name(&line.text));
                self.push(line.with(&constraint), Kind::Constraint)
            }
        }
    }

    fn declare(&mut self, found: Declared, line: &Line) -> Result<(), Refusal> {
        for declaration in found.declarations {
            let force = if self.section == Section::Constraints && declaration.sign.is_some() {
                Force::Some
            } else {
                Force::Shape
            };
            let force = declaration.force.max(force);
            self.push(line.clone(), Kind::Declaration(Declaration { force, ..declaration }))?;
        }
        self.depth += 1;
        let conditions = found.conditions.iter().try_for_each(|condition| self.list(condition, line));
        let member = found.member_of.map_or(Ok(()), |(member, name)| {
            let set = self.sets.iter_mut().find(|set| set.0 == name && self.depth <= DEEPEST_SET);
            let set = set.ok_or_else(|| line.refuse(Cause::UnknownSet(name)))?;
            set.2 = true;
            let body = set.1.text.split_once('=').map_or("", |sides| sides.1);
            let membership = set.1.with(&format!("{member} ∈ {body}"));
            self.statement(membership)
        });
        self.depth -= 1;
        conditions.and(member)
    }
}
