//! The check of a problem's statements: every name gets a meaning, and every variable a length.

mod clause;
mod definitions;
mod indices;
mod names;
mod shapes;
mod units;
mod uses;

use clause::{Clause, Draft, Role};
use proxlab_formula::{Comparison, Error, Fault, Relation, same_name};
use proxlab_problem::{Cause, Place, ProblemSpec, Refusal, limits};

use super::brackets::{enclosed, outside};
use super::grammar::Parsed;
use super::line::{Line, LineWarning, LineWarningKind};
use super::syntax::{Declaration, Goal, Kind};

/// Past this many, further warnings would only bury the first.
const MOST_WARNINGS: usize = 10;

pub struct Checked {
    pub problem: ProblemSpec,
    pub warnings: Vec<LineWarning>,
    /// The line of each formula.
    lines: Vec<(Place, Line)>,
    /// The first name that has no value and is no variable.
    missing: Option<(Line, Error)>,
}

impl Checked {
    /// The same refusal, told of the line from which its formula came.
    pub fn quoting(&self, refusal: Refusal) -> Refusal {
        match self.lines.iter().find(|line| line.0 == refusal.place) {
            Some((_, line)) => line.refuse(refusal.cause),
            None => refusal,
        }
    }

    /// The refusal of a name without a value, where the formulas' reader would take it for another.
    pub fn missing_name(&self) -> Option<Refusal> {
        self.missing.as_ref().map(|(line, error)| line.misread(error.clone()))
    }
}

pub(super) fn check(parsed: Parsed) -> Result<Checked, Refusal> {
    let Parsed { statements, warnings, dialect } = parsed;
    let mut draft = Draft { warnings, dialect, ..Draft::default() };
    let (mut assignments, mut is_search) = (Vec::new(), false);
    for (order, statement) in statements.into_iter().enumerate() {
        let role = match statement.kind {
            Kind::Goal(Goal::Minimize) => Role::Minimize,
            Kind::Goal(Goal::Maximize) => Role::Maximize,
            Kind::Goal(Goal::Saddle(maximized)) => {
                draft.problem.maximize_over = maximized;
                Role::Saddle
            }
            Kind::Constraint => Role::Constraint,
            Kind::Goal(Goal::Find) => {
                is_search = true;
                continue;
            }
            Kind::Declaration(declaration) => {
                draft.problem.free |= declaration.is_free;
                draft.declarations.push((order, statement.line, declaration));
                continue;
            }
            Kind::Definition(_) | Kind::Data(..) => {
                assignments.push((order, statement));
                continue;
            }
        };
        draft.clauses.push(Clause { order, role, line: statement.line });
    }

    let definitions = definitions::gather(&mut draft, assignments)?;
    add_signs(&mut draft, None);
    units::remove(&mut draft, &definitions);
    definitions::substitute(&mut draft, &definitions)?;
    indices::respell(&mut draft);
    let found = names::resolve(&mut draft)?;
    shapes::resolve(&mut draft, &found.variables, found.missing.is_some())?;
    let all = draft.problem.variables.clone();
    add_signs(&mut draft, Some(&all));
    finish(draft, is_search, found.missing)
}

/// Writes the declared signs as constraints: those of named variables, or else those that are about `all`.
fn add_signs(draft: &mut Draft, all: Option<&[String]>) {
    let constraint = |(order, line, declaration): &(usize, Line, Declaration)| {
        let names = if declaration.names.is_empty() {
            all?
        } else {
            all.is_none().then_some(&declaration.names[..])?
        };
        let line = line.with(&format!("{} {} 0", names.join(", "), declaration.sign?));
        Some(Clause { order: *order, role: Role::Constraint, line })
    };
    draft.clauses.extend(draft.declarations.iter().filter_map(constraint));
    tiny_sort::stable::sort_by_key(&mut draft.clauses, |clause| clause.order);
}

fn finish(mut draft: Draft, is_search: bool, missing: Option<(Line, Error)>) -> Result<Checked, Refusal> {
    if draft.problem.variables.len() > limits::VARIABLES {
        return Err(Cause::TooManyVariables.at(Place::File));
    }
    let mut clauses = std::mem::take(&mut draft.clauses);
    clauses.retain(|clause| !is_true_of_the_data(clause, &draft.problem));
    let (mut problem, mut lines) = (draft.problem, Vec::new());
    if let Some(components) = is_search.then(|| equations(&clauses, &problem)).flatten() {
        lines.extend((0..).map(Place::Operator).zip(clauses.drain(..).map(|clause| clause.line)));
        problem.operator = components;
    } else if is_search {
        problem.minimize.push("0".to_owned());
    }
    for Clause { role, line, .. } in clauses {
        let (list, place): (_, fn(usize) -> Place) = match role {
            Role::Minimize => (&mut problem.minimize, Place::Minimize),
            Role::Maximize => (&mut problem.maximize, Place::Maximize),
            Role::Saddle => (&mut problem.saddle, |_| Place::Saddle),
            Role::Constraint => (&mut problem.subject_to, Place::Constraint),
        };
        list.push(line.text.clone());
        lines.push((place(list.len() - 1), line));
    }
    problem.check_length()?;
    let maximized = std::mem::take(&mut problem.maximize_over);
    problem.maximize_over =
        maximized.into_iter().filter(|name| !problem.variables_named(name).is_empty()).collect();
    for name in &mut problem.maximize_over {
        name.clone_from(problem.variables.iter().find(|own| same_name(own, name)).unwrap_or(&name.clone()));
    }

    let has_signs = problem.subject_to.iter().any(|text| {
        let packed = text.replace(' ', "");
        [">=0", "≥0", ">0", "\\ge0", "\\geq0", "0<=", "0≤", "0\\le", "<=0", "≤0"]
            .iter()
            .any(|sign| packed.contains(sign))
    });
    let mut warnings = draft.warnings;
    warnings.retain(|warning| warning.kind != LineWarningKind::Sign || !has_signs);
    tiny_sort::stable::sort_by_key(&mut warnings, |warning| warning.number);
    warnings.dedup();
    warnings.truncate(MOST_WARNINGS);
    Ok(Checked { problem, warnings, lines, missing })
}

/// `λ > 0`, where λ has a value, would only add an idle multiplier.
fn is_true_of_the_data(clause: &Clause, problem: &ProblemSpec) -> bool {
    let holds = || {
        let links = problem.with_names(|names| Comparison::read(&clause.line.text, names)).ok()?;
        let bindings = problem.bindings().ok()?;
        links.iter().try_for_each(|link| {
            let is_true = |gap: &proxlab_formula::Function| {
                link.relation != Relation::Equal && gap.variables().is_empty() && gap.value(&[]) <= 0.0
            };
            link.bind(&bindings).ok()?.iter().all(is_true).then_some(())
        })
    };
    clause.role == Role::Constraint && !problem.constants.is_empty() && holds().is_some()
}

/// The components of T, where the constraints are T(x) = 0 with one equation for each variable.
fn equations(clauses: &[Clause], problem: &ProblemSpec) -> Option<Vec<String>> {
    let (bindings, mut count) = (problem.bindings().ok()?, 0);
    let mut component = |clause: &Clause| {
        let text = clause.line.text.replace("==", "=");
        match problem.with_names(|names| Comparison::read(&text, names)).as_deref() {
            Ok([link]) if link.relation == Relation::Equal => count += link.bind(&bindings).ok()?.len(),
            // It is refused for that name in either form.
            Err(Error { fault: Fault::UnknownName(_), .. }) => count = problem.variables.len(),
            _ => return None,
        }
        let at = outside(&text).find('=')?;
        Some(match [text[..at].trim(), text[at + 1..].trim()] {
            [side, "0"] | ["0", side] => {
                enclosed(side, "((").and(enclosed(side, "(")).unwrap_or(side).to_owned()
            }
            [left, right] if outside(right).contains(['+', '-', '−']) => format!("{left} - ({right})"),
            [left, right] => format!("{left} - {right}"),
        })
    };
    let components = clauses.iter().map(&mut component).collect::<Option<Vec<_>>>()?;
    (count == problem.variables.len() && count > 0).then_some(components)
}
