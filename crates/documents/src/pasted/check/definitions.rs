//! Tells data from definitions and from equality constraints, and writes the definitions into the formulas.

use proxlab_formula::{Error, Fault, Formula, MAX_LENGTH, Span, is_name, numbered, same_name};
use proxlab_problem::{Cause, Matrix, Place, ProblemSpec, Refusal, limits};

use super::clause::{Clause, Draft, Role, is_greek, is_usual, letter};
use super::uses::{Use, replaced, typed_words, uses};
use crate::pasted::brackets::{comma_parts, enclosed, group_end, outside};
use crate::pasted::grammar::{Dialect, is_written_out};
use crate::pasted::line::{Line, LineWarningKind};
use crate::pasted::syntax::{Declaration, Definition, Force, Kind, Section, Statement};

pub(super) type Definitions = Vec<(Line, Definition)>;

enum Value {
    Number(f64),
    Matrix(Matrix),
}

/// Gives the draft its data, and the assignments that are constraints. The rest are the definitions.
pub(super) fn gather(
    draft: &mut Draft,
    mut waiting: Vec<(usize, Statement)>,
) -> Result<Definitions, Refusal> {
    // What "where" defines is not defined by an equation among the constraints.
    tiny_sort::stable::sort_by_key(&mut waiting, |(_, statement)| statement.section == Section::Constraints);
    let texts = draft.clauses.iter().map(|it| &it.line).chain(waiting.iter().map(|it| &it.1.line));
    let words: Vec<String> = texts.flat_map(|line| typed_words(&line.text)).map(|word| word.0).collect();
    let equations: Vec<_> = waiting
        .extract_if(.., |(_, statement)| has_a_product_on_the_left(statement, &words, draft))
        .collect();
    draft.clauses.extend(equations.into_iter().map(|(order, it)| Clause {
        order,
        role: Role::Constraint,
        line: it.line,
    }));
    // A value may use one that comes later.
    let mut count = usize::MAX;
    while waiting.len() < count {
        count = waiting.len();
        for (order, statement) in std::mem::take(&mut waiting) {
            if !take_data(draft, &statement)? {
                waiting.push((order, statement));
            }
        }
    }
    let mut definitions = Definitions::new();
    for (order, Statement { line, section, kind }) in waiting {
        let Kind::Definition(definition) = kind else {
            draft.clauses.push(Clause { order, role: Role::Constraint, line });
            continue;
        };
        let earlier = definitions.iter().find(|known| same_name(&known.1.name, &definition.name));
        let is_taken = earlier.is_some() || draft.is_data(&definition.name);
        if definition.is_heading {
            let declaration = Declaration {
                names: definition.parameters.clone(),
                force: Force::Some,
                ..Declaration::default()
            };
            draft
                .declarations
                .extend((!declaration.names.is_empty()).then(|| (order, line.clone(), declaration)));
            let is_free = !is_taken && !names_its_own_letter(draft, &definition);
            definitions.extend(is_free.then_some((line, definition)));
        } else if is_taken
            && section == Section::Definitions
            && !earlier.is_some_and(|known| known.1.is_heading)
        {
            return Err(line.refuse(Cause::DefinedTwice(definition.name)));
        } else if !is_taken && is_meant_as_one(draft, &definition, section) {
            definitions.push((line, definition));
        } else {
            draft.clauses.push(Clause { order, role: Role::Constraint, line });
        }
    }
    Ok(definitions)
}

/// Whether it is an equation such as `Ax = b` or `xy = 4`. `words` are those of all the statements.
fn has_a_product_on_the_left(statement: &Statement, words: &[String], draft: &Draft) -> bool {
    let name = match &statement.kind {
        Kind::Data(name, _) => name,
        Kind::Definition(it) if it.parameters.is_empty() && !it.is_heading => &it.name,
        _ => return false,
    };
    let pieces: Vec<String> = Vec::from_iter(name.chars())
        .chunk_by(|_, next| !next.is_alphabetic())
        .map(String::from_iter)
        .collect();
    let is_known =
        |piece: &String| is_usual(piece) || words.contains(piece) || draft.force_of(piece).is_some();
    let is_product = pieces.iter().all(is_known);
    pieces.len() > 1
        && !is_greek(name)
        && match statement.section {
            Section::Constraints => {
                is_product || !name.contains('_') && words.iter().filter(|word| *word == name).count() < 2
            }
            Section::Definitions => is_product && is_usual(&pieces[pieces.len() - 1]),
        }
}

/// Whether the z of `max z = …` is a variable too, or the letter of some.
fn names_its_own_letter(draft: &Draft, heading: &Definition) -> bool {
    let names =
        |line: &Line, is_constraint| uses(line, is_constraint, &draft.problem, &[]).unwrap_or_default();
    let is_member = |it: &Use| it.name != heading.name && letter(&it.name) == heading.name;
    names(&Line::default().with(&heading.body), false).iter().any(|it| it.name == heading.name)
        || draft
            .clauses
            .iter()
            .flat_map(|clause| names(&clause.line, clause.is_constraint()))
            .any(|it| is_member(&it))
}

/// `y = 2x` is a constraint, unless y is all that the goal names. Among the constraints only functions are defined.
fn is_meant_as_one(draft: &Draft, definition: &Definition, section: Section) -> bool {
    let is_goal =
        draft.clauses.iter().any(|clause| !clause.is_constraint() && clause.line.text == definition.name);
    let is_variable =
        draft.force_of(&definition.name) > Some(Force::Shape) || is_usual(&definition.name) && !is_goal;
    match (section, &definition.parameters[..]) {
        (Section::Definitions, []) => !is_variable && !names_its_own_letter(draft, definition),
        (Section::Definitions, _) => true,
        (Section::Constraints, []) => is_infinite(&definition.body),
        (Section::Constraints, _) => !is_variable && draft.problem.number(&definition.body).is_none(),
    }
}

fn is_infinite(text: &str) -> bool {
    super::indices::with_infinities(text).trim_start_matches(['+', '-']) == "∞"
}

/// Says whether the statement gives a constant its value.
fn take_data(draft: &mut Draft, statement: &Statement) -> Result<bool, Refusal> {
    let (name, value) = match &statement.kind {
        Kind::Data(name, matrix) => (name, Some(Value::Matrix(matrix.clone()))),
        Kind::Definition(it) if it.parameters.is_empty() && !it.is_heading => {
            (&it.name, value(&draft.problem, &it.body))
        }
        _ => return Ok(false),
    };
    let Some(value) = value else { return Ok(false) };
    let is_expected = statement.section == Section::Definitions;
    let is_variable =
        draft.force_of(name) > Some(Force::Shape) || letter(name) == "x" && name != "x0" && !is_expected;
    // Among the constraints, y = 2 is one of them.
    let is_constant = is_expected
        || matches!(value, Value::Matrix(_))
        || is_greek(name)
        || draft.dialect != Dialect::Lingo
            && !is_usual(name)
            && (*name == name.to_lowercase() || !draft.problem.matrices.is_empty());
    if is_variable || !is_constant || draft.is_data(name) && !is_expected {
        return Ok(false);
    }
    if draft.is_data(name) {
        return Err(statement.line.refuse(Cause::DefinedTwice(name.clone())));
    }
    match value {
        Value::Number(number) => drop(draft.problem.constants.insert(name.clone(), number)),
        Value::Matrix(matrix) => {
            match draft.problem.number(&matrix.entry(0, 0)).filter(|_| matrix.shape() == [1, 1]) {
                Some(number) => drop(draft.problem.constants.insert(name.clone(), number)),
                None => drop(draft.problem.matrices.insert(name.clone(), matrix)),
            }
        }
    }
    draft.data_lines.push((name.clone(), statement.line.clone()));
    if draft.data_lines.len() > limits::CONSTANTS {
        return Err(Cause::TooMany { most: limits::CONSTANTS }.at(Place::Constants));
    }
    Ok(true)
}

/// The value of a formula in the data so far. A matrix that is written out keeps its constants, for their sliders.
fn value(data: &ProblemSpec, text: &str) -> Option<Value> {
    let found = uses(&Line::default().with(text), false, data, &[]).unwrap_or_default();
    found.iter().all(|it| !it.is_other_case()).then_some(())?;
    let written = is_written_out(text).then(|| Matrix::from_pasted(text).ok()).flatten();
    let is_known = |entry: &String| entry.ends_with('∞') || data.number(entry).is_some();
    if let Some(matrix) = written.filter(|matrix| matrix.formulas().all(is_known)) {
        return Some(Value::Matrix(matrix));
    }
    let formula = data.with_names(|names| Formula::read(text, names)).ok()?;
    let (shape, entries) = formula.bind_entries(&data.bindings().ok()?).ok()?;
    let entries: Vec<f64> = entries.iter().map(|entry| entry.value(&[])).collect();
    let is_usable =
        entries.iter().all(|entry| entry.is_finite()) && shape[0].max(shape[1]) <= limits::MATRIX_SIDE;
    is_usable.then(|| match entries[..] {
        [number] => Value::Number(number),
        _ => Value::Matrix(Matrix::from_fn(shape, |i, j| entries[i * shape[1] + j])),
    })
}

struct Substitution<'a> {
    data: &'a ProblemSpec,
    definitions: &'a Definitions,
    /// Those of the definitions, and the declared ones.
    names: Vec<String>,
    used: Vec<bool>,
    /// The definitions being written out, innermost last.
    open: Vec<usize>,
    /// Each definition's body with the others written into it, once that is known.
    bodies: Vec<Option<String>>,
}

/// Replaces each use of a definition by its body, and warns of those that have none.
pub(super) fn substitute(draft: &mut Draft, definitions: &Definitions) -> Result<(), Refusal> {
    if definitions.is_empty() {
        return Ok(());
    }
    let mut names: Vec<String> = definitions.iter().map(|it| it.1.name.clone()).collect();
    names.extend(
        draft.declared_names().filter(|name| name.chars().count() > 1 && !draft.is_data(name)).cloned(),
    );
    let (used, bodies) = (vec![false; definitions.len()], vec![None; definitions.len()]);
    let mut substitution =
        Substitution { data: &draft.problem, definitions, names, used, open: Vec::new(), bodies };
    for clause in &mut draft.clauses {
        clause.line.text = substitution.written_out(&clause.line, clause.is_constraint(), &[])?;
    }
    let unused =
        definitions.iter().zip(substitution.used).filter(|(it, is_used)| !is_used && !it.1.is_heading);
    draft.warnings.extend(unused.map(|((line, it), _)| line.warn(LineWarningKind::Unused(it.name.clone()))));
    Ok(())
}

impl Substitution<'_> {
    /// `own` are the parameters of the definition that `line` is the body of.
    fn written_out(&mut self, line: &Line, is_constraint: bool, own: &[String]) -> Result<String, Refusal> {
        let letters: Vec<char> = line.text.chars().collect();
        let is_named = |it: &(Line, Definition)| {
            line.text.to_lowercase().contains(&letter(&it.1.name).to_lowercase())
                || !it.1.name.is_ascii()
                || !line.text.is_ascii()
        };
        if !self.definitions.iter().any(is_named) {
            return Ok(line.text.clone());
        }
        let found = uses(line, is_constraint, self.data, &[&self.names[..], own].concat())?;
        let (mut edits, mut length) = (Vec::<(Span, String)>::new(), line.text.len());
        for it in found.iter().filter(|it| !it.is_other_case() && !own.contains(&it.name)) {
            let index = self.definitions.iter().position(|known| same_name(&known.1.name, &it.name));
            let Some(index) = index.filter(|_| edits.last().is_none_or(|last| last.0.end <= it.span.start))
            else {
                continue;
            };
            let is_function = !self.definitions[index].1.parameters.is_empty();
            let call = is_function.then(|| call_at(&letters, it.span.end)).flatten();
            if is_function && call.is_none() && (it.continues_word || it.is_juxtaposed) {
                continue;
            }
            let span = Span { end: call.as_ref().map_or(it.span.end, |call| call.1), ..it.span };
            let body = self.applied(index, call.map(|call| call.0), line, own)?;
            length += body.len();
            if length > 4 * MAX_LENGTH {
                return Err(line.misread(Error { fault: Fault::TooLong, span }));
            }
            let stands_alone = span.start == 0 && span.end == letters.len();
            edits.push((span, if stands_alone { body } else { bracketed(&body) }));
        }
        Ok(replaced(&line.text, edits))
    }

    fn applied(
        &mut self,
        index: usize,
        arguments: Option<String>,
        line: &Line,
        own: &[String],
    ) -> Result<String, Refusal> {
        let (home, Definition { name, parameters, body, .. }) = &self.definitions[index];
        if self.open.contains(&index) || self.open.len() > proxlab_formula::MAX_NESTING {
            return Err(home.refuse(Cause::DefinedByItself(name.clone())));
        }
        if self.bodies[index].is_none() {
            self.open.push(index);
            self.bodies[index] = Some(self.written_out(&home.with(body), false, parameters)?);
            self.open.pop();
        }
        self.used[index] = true;
        let body = home.with(self.bodies[index].as_deref().unwrap_or_default());
        let Some(list) = arguments else { return Ok(body.text) };
        let mut arguments = comma_parts(&list);
        if arguments.len() != parameters.len() {
            arguments = list.split([',', ';']).collect();
        }
        // `f(x1, x2) = …` is called as f(x).
        if let [vector] = arguments[..]
            && parameters.iter().all(|own| numbered(own).is_some_and(|parts| parts.0 == vector.trim()))
        {
            return Ok(body.text);
        }
        if arguments.len() != parameters.len() {
            return Err(line.refuse(Cause::ArgumentCount { name: name.clone(), wanted: parameters.len() }));
        }
        let arguments: Vec<String> = arguments
            .iter()
            .map(|it| self.written_out(&line.with(it), false, own))
            .collect::<Result<_, _>>()?;
        if arguments
            .iter()
            .zip(parameters)
            .all(|(argument, own)| same_name(argument.trim_start_matches('\\'), own))
        {
            return Ok(body.text);
        }
        let replacement = |it: Use| {
            let own = |name: &str| {
                parameters.iter().position(|own| same_name(own, name)).map(|i| bracketed(&arguments[i]))
            };
            let entry =
                || numbered(&it.name).and_then(|(letter, i)| Some(format!("{}_{{{i}}}", own(&letter)?)));
            let new = own(&it.name).or_else(entry).filter(|_| !it.is_other_case())?;
            // A name beside another must not run into it.
            Some((it.span, if it.is_juxtaposed && is_name(&new) { format!(" {new} ") } else { new }))
        };
        Ok(replaced(
            &body.text,
            uses(&body, false, self.data, parameters)?.into_iter().filter_map(replacement),
        ))
    }
}

/// What stands in the brackets that follow at `at`, and where they end.
fn call_at(letters: &[char], at: usize) -> Option<(String, usize)> {
    let rest = String::from_iter(letters[at..].iter().take(12));
    let open =
        at + rest.split_once('(').filter(|parts| ["", "\\left"].contains(&parts.0.trim()))?.0.chars().count();
    let end = group_end(letters, open)?;
    Some((String::from_iter(&letters[open + 1..end - 1]).trim_end_matches("\\right").to_owned(), end))
}

/// The text as one operand. `x(2)` would be an entry, so a number in brackets keeps a sign.
fn bracketed(text: &str) -> String {
    let text = text.trim();
    let is_one = is_name(text) && !outside(text).contains(' ') || enclosed(text, "(").is_some();
    match text.parse::<u32>() {
        Ok(number) => format!("({number}.0)"),
        Err(_) if is_one => text.to_owned(),
        Err(_) => format!("({text})"),
    }
}
