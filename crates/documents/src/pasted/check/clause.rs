//! The problem while it is being checked.

use proxlab_problem::ProblemSpec;

use crate::pasted::grammar::Dialect;
use crate::pasted::line::{Line, LineWarning};
use crate::pasted::syntax::{Declaration, Force};

/// An objective or a constraint.
pub(super) struct Clause {
    /// Its place among the statements.
    pub order: usize,
    pub role: Role,
    pub line: Line,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Minimize,
    Maximize,
    Saddle,
    Constraint,
}

impl Clause {
    pub fn is_constraint(&self) -> bool {
        self.role == Role::Constraint
    }
}

#[derive(Default)]
pub(super) struct Draft {
    /// Has the data, and in the end the variables. The formulas are in `clauses`.
    pub problem: ProblemSpec,
    pub clauses: Vec<Clause>,
    /// Each with its place among the statements.
    pub declarations: Vec<(usize, Line, Declaration)>,
    pub warnings: Vec<LineWarning>,
    pub dialect: Dialect,
    /// Whether `x[0]` is the first entry.
    pub counts_from_zero: bool,
    /// Whether the text has a matrix, a norm or the like.
    pub has_vectors: bool,
    /// The line of each name that has a value.
    pub data_lines: Vec<(String, Line)>,
}

impl Draft {
    pub fn is_data(&self, name: &str) -> bool {
        self.data_lines.iter().any(|known| proxlab_formula::same_name(&known.0, name))
    }

    /// The declarations of `name`, or of the vector that it is an entry of.
    pub fn declarations_of(&self, name: &str) -> impl Iterator<Item = (&Line, &Declaration)> {
        let (name, letter) = (name.to_owned(), letter(name));
        let is_its = move |own: &String| {
            proxlab_formula::same_name(own, &name) || proxlab_formula::same_name(own, &letter)
        };
        self.declarations.iter().filter(move |it| it.2.names.iter().any(&is_its)).map(|it| (&it.1, &it.2))
    }

    pub fn force_of(&self, name: &str) -> Option<Force> {
        self.declarations_of(name).map(|it| it.1.force).max()
    }

    pub fn declared_names(&self) -> impl Iterator<Item = &String> {
        self.declarations.iter().flat_map(|it| &it.2.names)
    }
}

/// The x of x and of x2.
pub(super) fn letter(name: &str) -> String {
    proxlab_formula::numbered(name).map_or_else(|| name.to_owned(), |parts| parts.0)
}

/// The names that are variables unless the text says otherwise.
pub(super) fn is_usual(name: &str) -> bool {
    ["x", "y", "z"].contains(&letter(name).to_lowercase().as_str())
}

pub(super) fn is_greek(name: &str) -> bool {
    proxlab_formula::name_latex(name).starts_with("{\\")
}
