//! A problem as typed, and what can be said of it before it is compiled.

use std::collections::BTreeMap;

use proxlab_formula::{Binding, Comparison, Formula, Relation, is_name, same_name};
use serde::Serialize;

use crate::limits;
use crate::refusal::{Cause, Place, Refusal};

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ProblemSpec {
    pub variables: Vec<String>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub constants: BTreeMap<String, f64>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub minimize: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub maximize: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub subject_to: Vec<String>,
}

impl ProblemSpec {
    /// The variables, then the constants.
    pub fn names(&self) -> Vec<&str> {
        self.variables.iter().chain(self.constants.keys()).map(String::as_str).collect()
    }

    pub(crate) fn bindings(&self) -> Vec<Binding> {
        (0..self.variables.len())
            .map(Binding::Variable)
            .chain(self.constants.values().copied().map(Binding::Constant))
            .collect()
    }

    /// An objective typeset as it is understood.
    pub fn objective_latex(&self, text: &str) -> Result<String, proxlab_formula::Error> {
        Formula::read(text, &self.names()).map(|formula| formula.latex())
    }

    /// A constraint typeset as it is understood.
    pub fn constraint_latex(&self, text: &str) -> Result<String, proxlab_formula::Error> {
        Comparison::read(text, &self.names()).map(|links| Comparison::latex(&links))
    }

    /// `None` while a constraint cannot be read.
    pub(crate) fn inequality_count(&self) -> Option<usize> {
        self.check_size().ok()?;
        let names = self.names();
        let count = |text: &String| {
            Some(
                Comparison::read(text, &names)
                    .ok()?
                    .iter()
                    .filter(|link| link.relation != Relation::Equal)
                    .count(),
            )
        };
        self.subject_to.iter().map(count).sum::<Option<usize>>().filter(|count| *count <= limits::CONSTRAINTS)
    }

    pub(crate) fn check_size(&self) -> Result<(), Refusal> {
        let counts = [
            (self.variables.len(), 1, limits::VARIABLES, Place::Variables),
            (self.constants.len(), 0, limits::CONSTANTS, Place::Constants),
            (self.minimize.len() + self.maximize.len(), 1, limits::OBJECTIVES, Place::Objectives),
            (self.subject_to.len(), 0, limits::CONSTRAINTS, Place::Constraints),
        ];
        for (count, least, most, place) in counts {
            if !(least..=most).contains(&count) {
                return Err(if count < least { Cause::NoneGiven } else { Cause::TooMany { most } }.at(place));
            }
        }
        // A formula that is too long by itself has a more exact message of its own.
        let formulas = self.minimize.iter().chain(&self.maximize).chain(&self.subject_to);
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
