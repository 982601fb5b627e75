//! What the grammar makes of a text: its statements, before any name has a meaning.

use proxlab_problem::Matrix;

use super::line::Line;

pub(super) struct Statement {
    /// For a goal its objective, and else the whole statement without labels.
    pub line: Line,
    pub section: Section,
    pub kind: Kind,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Section {
    /// Before the goal, or after "where".
    #[default]
    Definitions,
    Constraints,
}

pub(super) enum Kind {
    Goal(Goal),
    Constraint,
    Declaration(Declaration),
    /// `f(x) = …` or `r = Ax - b`. It may turn out to be data, or a constraint.
    Definition(Definition),
    /// A name and its entries, written out.
    Data(String, Matrix),
}

pub(super) enum Goal {
    Minimize,
    Maximize,
    /// With the names that are maximized over.
    Saddle(Vec<String>),
    /// A point that meets the constraints. Its line is empty.
    Find,
}

#[derive(Clone, Default)]
pub(super) struct Declaration {
    /// With none, it is about every variable.
    pub names: Vec<String>,
    /// As typed: none for a number, one for a vector, two for a matrix. `None` where nothing is said.
    pub sizes: Option<Vec<String>>,
    /// The relation in which the names stand to 0.
    pub sign: Option<&'static str>,
    /// Whether they are said to take either sign.
    pub is_free: bool,
    pub force: Force,
}

/// How much a declaration says about what is varied.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Force {
    /// `c ∈ ℝ³` is said of constants too.
    #[default]
    Shape,
    /// These are variables, and there may be more.
    Some,
    /// `\min_x`, `variable x`: the declarations name every variable.
    All,
}

#[derive(Clone)]
pub(super) struct Definition {
    pub name: String,
    pub parameters: Vec<String>,
    pub body: String,
    /// The `Z =` of a goal, which need not be used.
    pub is_heading: bool,
}
