//! What an author calls the variables and the objectives, such as "cost" and "risk".

use std::collections::BTreeMap;

use proxlab_problem::Cause;
use serde::Serialize;

use super::json::{Json, Read};
use super::text::Text;

/// In characters. More would not fit on an axis or over a column.
pub const LONGEST_NAME: usize = 24;

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Naming {
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub variables: BTreeMap<String, Text>,
    /// Those to minimize and then those to maximize. An empty one has no name.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub objectives: Vec<Text>,
}

impl Naming {
    pub(super) fn read(json: &Json) -> Read<Self> {
        json.only(&["variables", "objectives"])?;
        Ok(Self { variables: json.map_at("variables", name)?, objectives: json.list_at("objectives", name)? })
    }

    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    pub fn variable(&self, variable: &str, language: &str) -> Option<&str> {
        given(self.variables.get(variable)?, language)
    }

    pub fn objective(&self, index: usize, language: &str) -> Option<&str> {
        given(self.objectives.get(index)?, language)
    }

    /// A blank name takes the old one away.
    pub fn name_variable(&mut self, variable: &str, name: &str) {
        self.variables.remove(variable);
        self.variables.extend((!name.trim().is_empty()).then(|| (variable.to_owned(), typed(name))));
    }

    pub fn name_objective(&mut self, index: usize, name: &str) {
        self.objectives.resize(self.objectives.len().max(index + 1), typed(""));
        self.objectives[index] = typed(name);
        self.drop_blanks();
    }

    /// Keeps each name with its objective. `sources` has the place that each objective had before, if any.
    pub fn follow(&mut self, sources: &[Option<usize>]) {
        let name = |source: &Option<usize>| self.objectives.get((*source)?).cloned();
        self.objectives = sources.iter().map(|source| name(source).unwrap_or(typed(""))).collect();
        self.drop_blanks();
    }

    fn drop_blanks(&mut self) {
        while self.objectives.pop_if(|name| *name == typed("")).is_some() {}
    }
}

fn typed(name: &str) -> Text {
    Text::Plain(name.trim().chars().filter(|c| !c.is_control()).take(LONGEST_NAME).collect())
}

fn given<'a>(name: &'a Text, language: &str) -> Option<&'a str> {
    Some(name.get(language).trim()).filter(|name| !name.is_empty() && !name.contains(char::is_control))
}

fn name(json: &Json) -> Read<Text> {
    let name = Text::read(json)?;
    let fits = ["en", "es"].iter().all(|language| name.get(language).chars().count() <= LONGEST_NAME);
    fits.then_some(name).ok_or_else(|| json.refuse(Cause::TooLong { most: LONGEST_NAME }))
}
