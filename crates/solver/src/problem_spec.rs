//! A problem as typed, and what can be said of it before it is compiled.

use std::collections::BTreeMap;

use proxlab_formula::{Binding, Comparison, Error, Formula, Names, Relation, Shape, is_name, same_name};
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use crate::limits;
use crate::matrix::Matrix;
use crate::refusal::{Cause, Place, Refusal};

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ProblemSpec {
    pub variables: Vec<String>,
    /// The constants that are scalars.
    pub constants: BTreeMap<String, f64>,
    /// The constants that are lists or lists of rows.
    pub matrices: BTreeMap<String, Matrix>,
    pub minimize: Vec<String>,
    pub maximize: Vec<String>,
    pub subject_to: Vec<String>,
}

impl Serialize for ProblemSpec {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        #[serde(untagged)]
        enum Constant<'a> {
            Scalar(f64),
            Matrix(&'a Matrix),
        }
        let scalars = self.constants.iter().map(|(name, value)| (name, Constant::Scalar(*value)));
        let matrices = self.matrices.iter().map(|(name, matrix)| (name, Constant::Matrix(matrix)));
        let constants: BTreeMap<_, _> = scalars.chain(matrices).collect();
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("variables", &self.variables)?;
        if !constants.is_empty() {
            map.serialize_entry("constants", &constants)?;
        }
        let lists =
            [("minimize", &self.minimize), ("maximize", &self.maximize), ("subject_to", &self.subject_to)];
        for (name, list) in lists.into_iter().filter(|(_, list)| !list.is_empty()) {
            map.serialize_entry(name, list)?;
        }
        map.end()
    }
}

impl ProblemSpec {
    /// The variables, the scalar constants, and the matrices.
    pub fn names(&self) -> Vec<&str> {
        self.scalar_names().into_iter().chain(self.matrices.keys().map(String::as_str)).collect()
    }

    pub(crate) fn scalar_names(&self) -> Vec<&str> {
        self.variables.iter().chain(self.constants.keys()).map(String::as_str).collect()
    }

    pub(crate) fn matrix_shapes(&self) -> Vec<(&str, Shape)> {
        self.matrices.iter().map(|(name, matrix)| (name.as_str(), matrix.shape())).collect()
    }

    /// Lends the names as formulas are read with them.
    pub fn with_names<T>(&self, read: impl FnOnce(Names) -> T) -> T {
        read(Names { scalars: &self.scalar_names(), matrices: &self.matrix_shapes() })
    }

    /// In the order of [`Self::names`].
    pub(crate) fn bindings(&self) -> Result<Vec<Binding>, Refusal> {
        let (names, values) = self.scalar_constants();
        let matrices = self.matrices.iter().map(|(name, matrix)| matrix.bind(name, &names, &values));
        (0..self.variables.len())
            .map(Binding::Variable)
            .chain(values.clone())
            .map(Ok)
            .chain(matrices)
            .collect()
    }

    fn scalar_constants(&self) -> (Vec<&str>, Vec<Binding>) {
        self.constants.iter().map(|(name, value)| (name.as_str(), Binding::Constant(*value))).unzip()
    }

    /// The value of a formula in the scalar constants.
    pub(crate) fn number(&self, text: &str) -> Option<f64> {
        let (names, values) = self.scalar_constants();
        Some(Formula::read(text, &names).ok()?.bind(&values).ok()?.value(&[]))
            .filter(|value| value.is_finite())
    }

    /// The objectives and the constraints, each with whether it is a constraint.
    pub(crate) fn formulas(&self) -> impl Iterator<Item = (&String, bool)> {
        let objectives = self.minimize.iter().chain(&self.maximize).map(|text| (text, false));
        objectives.chain(self.subject_to.iter().map(|text| (text, true)))
    }

    /// An objective typeset as it is understood.
    pub fn objective_latex(&self, text: &str) -> Result<String, Error> {
        self.with_names(|names| Formula::read(text, names)).map(|formula| formula.latex())
    }

    /// A constraint typeset as it is understood.
    pub fn constraint_latex(&self, text: &str) -> Result<String, Error> {
        self.with_names(|names| Comparison::read(text, names)).map(|links| Comparison::latex(&links))
    }

    /// `None` while a constraint cannot be read.
    pub(crate) fn inequality_count(&self) -> Option<usize> {
        self.check_size().ok()?;
        let (bindings, mut count) = (self.bindings().ok()?, 0);
        for text in &self.subject_to {
            let links = self.with_names(|names| Comparison::read(text, names)).ok()?;
            for link in links.iter().filter(|link| link.relation != Relation::Equal) {
                count = Some(count + link.bind(&bindings).ok()?.len())
                    .filter(|count| *count <= limits::CONSTRAINTS)?;
            }
        }
        Some(count)
    }

    pub(crate) fn check_size(&self) -> Result<(), Refusal> {
        let counts = [
            (self.variables.len(), 1, limits::VARIABLES, Place::Variables),
            (self.constants.len() + self.matrices.len(), 0, limits::CONSTANTS, Place::Constants),
            (self.minimize.len() + self.maximize.len(), 1, limits::OBJECTIVES, Place::Objectives),
            (self.subject_to.len(), 0, limits::CONSTRAINTS, Place::Constraints),
        ];
        for (count, least, most, place) in counts {
            if !(least..=most).contains(&count) {
                return Err(if count < least { Cause::NoneGiven } else { Cause::TooMany { most } }.at(place));
            }
        }
        if self.matrices.values().map(|matrix| matrix.shape().iter().product::<usize>()).sum::<usize>()
            > limits::MATRIX_ENTRIES
        {
            return Err(Cause::MatrixTooLarge.at(Place::Constants));
        }
        self.check_length()
    }

    pub(crate) fn check_length(&self) -> Result<(), Refusal> {
        // A formula that is too long by itself has a more exact message of its own.
        let formulas = self.formulas().map(|(text, _)| text);
        if formulas.map(|text| text.chars().take(proxlab_formula::MAX_LENGTH).count()).sum::<usize>()
            > limits::PROBLEM_LENGTH
        {
            return Err(Cause::TooLong { most: limits::PROBLEM_LENGTH }.at(Place::Path("problem".to_owned())));
        }
        Ok(())
    }

    pub(crate) fn check_names(&self) -> Result<(), Refusal> {
        let names = self.names();
        for (i, name) in names.iter().enumerate() {
            let place = if i < self.variables.len() { Place::Variables } else { Place::Constants };
            if !is_name(name) {
                return Err(Cause::BadName(name.chars().take(60).collect()).at(place));
            }
            if names[..i].iter().any(|earlier| same_name(earlier, name)) {
                return Err(Cause::RepeatedName((*name).to_owned()).at(place));
            }
        }
        Ok(())
    }
}
