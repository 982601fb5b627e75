//! A solution that the author knows, against which convergence is measured.

use proxlab_formula::{Binding, Error, Formula, Names};
use proxlab_problem::ProblemSpec;
use serde::Serialize;

use super::json::{Json, Read};

/// Formulas in the constants, so that they follow the sliders. An empty one is not known.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct KnownOptimum {
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub x: Vec<String>,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub f: String,
}

impl KnownOptimum {
    pub(super) fn read(json: &Json) -> Read<Self> {
        json.only(&["x", "f"])?;
        Ok(Self {
            x: json.list_at("x", Json::formula)?,
            f: json.optional("f", Json::formula)?.unwrap_or_default(),
        })
    }

    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// The value of one of its formulas.
    pub fn evaluate(text: &str, problem: &ProblemSpec) -> Result<f64, Error> {
        let names: Vec<&str> = problem.constants.keys().map(String::as_str).collect();
        let bindings: Vec<Binding> = problem.constants.values().copied().map(Binding::Constant).collect();
        Ok(Formula::read(text, Names { scalars: &names, matrices: &[] })?.bind(&bindings)?.value(&[]))
    }

    /// x*, if all of it is known.
    pub fn point(&self, problem: &ProblemSpec) -> Option<Vec<f64>> {
        (self.x.len() == problem.variables.len())
            .then(|| self.x.iter().map(|text| finite(text, problem)).collect())?
    }

    pub fn value(&self, problem: &ProblemSpec) -> Option<f64> {
        finite(&self.f, problem)
    }
}

fn finite(text: &str, problem: &ProblemSpec) -> Option<f64> {
    (!text.is_empty()).then(|| KnownOptimum::evaluate(text, problem).ok())?.filter(|value| value.is_finite())
}
