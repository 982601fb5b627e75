//! A problem as typed, and what can be said of it before it is compiled.

use std::cell::RefCell;
use std::collections::BTreeMap;

use proxlab_formula::{
    Binding, Comparison, Dimensions, Error, Formula, Names, Relation, is_name, numbered, same_name,
};
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use crate::limits;
use crate::matrix::Matrix;
use crate::refusal::{Cause, Place, Refusal};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct ProblemSpec {
    pub variables: Vec<String>,
    /// The constants that are scalars.
    pub constants: BTreeMap<String, f64>,
    /// The constants that are lists or lists of rows.
    pub matrices: BTreeMap<String, Matrix>,
    pub minimize: Vec<String>,
    pub maximize: Vec<String>,
    /// In place of objectives: one formula for each variable, or one vector formula.
    pub operator: Vec<String>,
    /// In place of objectives: L, if there is one.
    pub saddle: Vec<String>,
    /// The variables that a saddle is maximized over. A letter stands for all its numbered variables.
    pub maximize_over: Vec<String>,
    pub subject_to: Vec<String>,
    /// Whether the variables of a linear program are meant to take either sign, so that x ≥ 0 is not offered.
    pub free: bool,
}

/// What a problem asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Optimization,
    Saddle,
    Operator,
}

impl Serialize for ProblemSpec {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        #[serde(untagged)]
        enum Constant<'a> {
            Scalar(f64),
            Matrix(&'a Matrix),
        }
        struct Constants<'a>(Vec<(&'a String, Constant<'a>)>);
        impl Serialize for Constants<'_> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_map(self.0.iter().map(|(name, constant)| (name, constant)))
            }
        }
        let scalars = self.constants.iter().map(|(name, value)| (name, Constant::Scalar(*value)));
        let matrices = self.matrices.iter().map(|(name, matrix)| (name, Constant::Matrix(matrix)));
        let mut constants = Vec::from_iter(scalars.chain(matrices));
        tiny_sort::stable::sort_by_key(&mut constants, |constant| constant.0);
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("variables", &self.variables)?;
        if !constants.is_empty() {
            map.serialize_entry("constants", &Constants(constants))?;
        }
        if let Some(saddle) = self.saddle.first() {
            map.serialize_entry("saddle", saddle)?;
            map.serialize_entry("maximize_over", &self.maximize_over)?;
        }
        let lists = [
            ("minimize", &self.minimize),
            ("maximize", &self.maximize),
            ("operator", &self.operator),
            ("subject_to", &self.subject_to),
        ];
        for (name, list) in lists.into_iter().filter(|(_, list)| !list.is_empty()) {
            map.serialize_entry(name, list)?;
        }
        if self.free {
            map.serialize_entry("free", &true)?;
        }
        map.end()
    }
}

impl ProblemSpec {
    pub fn kind(&self) -> Kind {
        match (self.operator.is_empty(), self.saddle.is_empty()) {
            (false, _) => Kind::Operator,
            (true, false) => Kind::Saddle,
            (true, true) => Kind::Optimization,
        }
    }

    /// All that is typed of it but its constants.
    pub fn texts(&self) -> [&Vec<String>; 7] {
        let Self { variables, minimize, maximize, operator, saddle, maximize_over, subject_to, .. } = self;
        [variables, minimize, maximize, operator, saddle, maximize_over, subject_to]
    }

    /// The variables that an entry of `maximize_over` stands for: itself, or a vector's members.
    pub fn variables_named(&self, name: &str) -> Vec<usize> {
        let all = 0..self.variables.len();
        let is_member = |i: &usize| numbered(&self.variables[*i]).is_some_and(|(letter, _)| letter == name);
        let own = all.clone().find(|&i| same_name(&self.variables[i], name));
        own.map_or_else(|| all.filter(is_member).collect(), |i| vec![i])
    }

    /// The variables' indices as a point is written: those of one letter by their numbers, in that letter's places.
    pub fn written_order(&self) -> Vec<usize> {
        let numbers: Vec<_> = self.variables.iter().map(|name| numbered(name)).collect();
        let letter = |i: usize| numbers[i].as_ref().map(|number| &number.0);
        let mut order: Vec<usize> = (0..numbers.len()).collect();
        for place in (0..order.len()).filter(|place| letter(*place).is_some()) {
            let kin = (place..order.len()).filter(|other| letter(*other) == letter(place));
            let first = kin.min_by_key(|other| &numbers[order[*other]]).unwrap_or(place);
            order.swap(place, first);
        }
        order
    }

    /// A point's coordinates in [`Self::written_order`].
    pub fn as_written(&self, x: &[f64]) -> Vec<f64> {
        self.written_order().into_iter().filter_map(|i| x.get(i).copied()).collect()
    }

    /// The variables, the scalar constants, and the matrices.
    pub fn names(&self) -> Vec<&str> {
        self.scalar_names().into_iter().chain(self.matrices.keys().map(String::as_str)).collect()
    }

    pub fn scalar_names(&self) -> Vec<&str> {
        self.variables.iter().chain(self.constants.keys()).map(String::as_str).collect()
    }

    pub fn matrix_shapes(&self) -> Vec<(&str, Dimensions)> {
        self.matrices.iter().map(|(name, matrix)| (name.as_str(), matrix.shape())).collect()
    }

    /// Lends the names as formulas are read with them.
    pub fn with_names<T>(&self, read: impl FnOnce(Names) -> T) -> T {
        read(Names { scalars: &self.scalar_names(), matrices: &self.matrix_shapes() })
    }

    /// In the order of [`Self::names`].
    pub fn bindings(&self) -> Result<Vec<Binding>, Refusal> {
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
    pub fn number(&self, text: &str) -> Option<f64> {
        let (names, values) = self.scalar_constants();
        Some(Formula::read(text, &names).ok()?.bind(&values).ok()?.value(&[]))
            .filter(|value| value.is_finite())
    }

    /// The objectives or the operator, and the constraints, each with whether it is a constraint.
    pub fn formulas(&self) -> impl Iterator<Item = (&String, bool)> {
        let objectives = [&self.minimize, &self.maximize, &self.saddle, &self.operator]
            .into_iter()
            .flatten()
            .map(|text| (text, false));
        objectives.chain(self.subject_to.iter().map(|text| (text, true)))
    }

    /// An objective typeset as it is understood.
    pub fn objective_latex(&self, text: &str) -> Result<String, Error> {
        self.with_names(|names| Formula::read(text, names)).map(|formula| formula.latex())
    }

    /// A component of an operator, or all of it, typeset as it is understood.
    pub fn operator_latex(&self, text: &str) -> Result<String, Error> {
        self.objective_latex(text)
    }

    /// A constraint typeset as it is understood.
    pub fn constraint_latex(&self, text: &str) -> Result<String, Error> {
        self.with_names(|names| Comparison::read(text, names)).map(|links| Comparison::latex(&links))
    }

    /// `None` while a constraint cannot be read.
    pub fn inequality_count(&self) -> Option<usize> {
        Some(self.inequality_sources()?.len())
    }

    /// For each inequality, its entry of `subject_to`. The last answer is remembered, since it takes reading every
    /// constraint and a page asks for it in every frame.
    pub fn inequality_sources(&self) -> Option<Vec<usize>> {
        thread_local! {
            static LAST: RefCell<Option<(ProblemSpec, Option<Vec<usize>>)>> = const { RefCell::new(None) };
        }
        LAST.with_borrow_mut(|last| {
            last.take_if(|last| last.0 != *self);
            last.get_or_insert_with(|| (self.clone(), self.find_inequalities())).1.clone()
        })
    }

    fn find_inequalities(&self) -> Option<Vec<usize>> {
        self.check_size().ok()?;
        let (bindings, mut sources) = (self.bindings().ok()?, Vec::new());
        for (source, text) in self.subject_to.iter().enumerate() {
            let links = self.with_names(|names| Comparison::read(text, names)).ok()?;
            for link in links.iter().filter(|link| link.relation != Relation::Equal) {
                let count = sources.len() + link.bind(&bindings).ok()?.len();
                (count <= limits::CONSTRAINTS).then(|| sources.resize(count, source))?;
            }
        }
        Some(sources)
    }

    pub(crate) fn check_size(&self) -> Result<(), Refusal> {
        let objectives = self.minimize.len() + self.maximize.len();
        if [objectives, self.operator.len(), self.saddle.len()].iter().filter(|count| **count > 0).count() > 1
        {
            return Err(Cause::MixedKinds.at(Place::Objectives));
        }
        let counts = [
            (self.variables.len(), 1, limits::VARIABLES, Place::Variables),
            (self.constants.len() + self.matrices.len(), 0, limits::CONSTANTS, Place::Constants),
            (
                objectives,
                usize::from(self.kind() == Kind::Optimization),
                limits::OBJECTIVES,
                Place::Objectives,
            ),
            (self.operator.len(), 0, limits::VARIABLES, Place::Operator(limits::VARIABLES)),
            (self.saddle.len(), 0, 1, Place::Saddle),
            (self.maximize_over.len(), 0, limits::VARIABLES, Place::Saddle),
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

    /// Whether it is so small that reading it and tracing its curves take about a millisecond.
    pub fn is_small(&self) -> bool {
        let letters: usize = self.formulas().map(|(text, _)| text.len()).sum();
        let entries: usize =
            self.matrices.values().map(|matrix| matrix.shape().iter().product::<usize>()).sum();
        self.variables.len() <= 6 && letters + entries <= 600
    }

    pub fn check_length(&self) -> Result<(), Refusal> {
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
