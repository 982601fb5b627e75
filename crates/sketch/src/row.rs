//! A formula as the forms of its rows, each with the way in which it was set out.

use proxlab_formula::{Binding, Comparison, Formula, Function, Relation};
use proxlab_problem::ProblemSpec;
use serde::{Deserialize, Serialize};

use crate::form::{Form, Growth};

/// Where a shape comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Origin {
    /// Those to minimize are counted first.
    Objective(usize),
    /// An entry of `subject_to`, and a row of it: `0 <= x <= 5` has two.
    Constraint { entry: usize, row: usize },
}

impl Origin {
    pub fn text(self, spec: &ProblemSpec) -> Option<&String> {
        match self {
            Self::Objective(index) => spec.minimize.iter().chain(&spec.maximize).nth(index),
            Self::Constraint { entry, .. } => spec.subject_to.get(entry),
        }
    }

    pub(crate) fn text_mut(self, spec: &mut ProblemSpec) -> Option<&mut String> {
        match self {
            Self::Objective(index) => spec.minimize.iter_mut().chain(&mut spec.maximize).nth(index),
            Self::Constraint { entry, .. } => spec.subject_to.get_mut(entry),
        }
    }

    pub fn row(self) -> usize {
        if let Self::Constraint { row, .. } = self { row } else { 0 }
    }

    pub fn with_row(self, row: usize) -> Self {
        if let Self::Constraint { entry, .. } = self { Self::Constraint { entry, row } } else { self }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Layout {
    /// `x + y <= 1`
    Plain,
    /// `1 >= x + y`
    Mirrored,
    /// `x + y - 1 <= 0`, and any objective.
    Whole,
    /// `y <= 1 - x`, for this variable.
    Solved(usize),
}

#[derive(Clone)]
pub(crate) struct Row {
    pub form: Form,
    /// Of the form's growth to its level. An objective has none.
    pub relation: Option<Relation>,
    pub layout: Layout,
}

pub(crate) fn reversed(relation: Relation) -> Relation {
    match relation {
        Relation::AtMost => Relation::AtLeast,
        Relation::AtLeast => Relation::AtMost,
        Relation::Equal => Relation::Equal,
    }
}

/// All the rows of the formula that `origin` lies in. One of no known form is `None`.
pub(crate) fn rows(spec: &ProblemSpec, origin: Origin) -> Option<Vec<Option<Row>>> {
    let (text, bindings, dimension) = (origin.text(spec)?, spec.bindings().ok()?, spec.variables.len());
    if let Origin::Objective(_) = origin {
        let function = spec.with_names(|names| Formula::read(text, names)).ok()?.bind(&bindings).ok()?;
        let form = Form::of(&function, dimension);
        let form = form.filter(|form| matches!(form.growth, Growth::Flat | Growth::Square));
        return Some(vec![form.map(|form| Row { form, relation: None, layout: Layout::Whole })]);
    }
    let mut rows = Vec::new();
    for link in spec.with_names(|names| Comparison::read(text, names)).ok()? {
        let layout = layout(&link, &bindings, dimension).unwrap_or(Layout::Plain);
        for gap in link.bind(&bindings).ok()? {
            rows.push(row(&gap, link.relation, layout, dimension));
        }
    }
    Some(rows)
}

fn layout(link: &Comparison, bindings: &[Binding], dimension: usize) -> Option<Layout> {
    let [left, right] = [&link.left, &link.right].map(|side| side.bind_entries(bindings).ok());
    let (left, right) = (left?.1, right?.1);
    let is_number = |side: &[Function]| side.iter().all(|entry| entry.variables().is_empty());
    if is_number(&left) {
        return Some(Layout::Mirrored);
    }
    let ([left], [right]) = (&left[..], &right[..]) else { return None };
    let (left, right, variables) = (left.affine(dimension)?, right.affine(dimension)?, left.variables());
    let is_right_number = right.coefficients.iter().all(|slope| *slope == 0.0);
    match *variables {
        _ if is_right_number => (right.constant == 0.0 && left.constant != 0.0).then_some(Layout::Whole),
        [i] if left.coefficients[i] == 1.0 && left.constant == 0.0 && right.coefficients[i] == 0.0 => {
            Some(Layout::Solved(i))
        }
        _ => None,
    }
}

/// `gap` reads g ≤ 0 or g = 0.
fn row(gap: &Function, relation: Relation, layout: Layout, dimension: usize) -> Option<Row> {
    let sign = if relation == Relation::AtLeast { -1.0 } else { 1.0 };
    let (sign, relation) =
        if layout == Layout::Mirrored { (-sign, reversed(relation)) } else { (sign, relation) };
    [(sign, relation), (-sign, reversed(relation))].into_iter().find_map(|(sign, relation)| {
        let form =
            Form::of(&Function::sum([(sign, gap)]), dimension).filter(|form| !form.opens_downwards())?;
        Some(Row { form, relation: Some(relation), layout })
    })
}
