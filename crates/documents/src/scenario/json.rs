//! Walks a JSON document, and names the place and the cause of whatever does not fit.

use std::collections::BTreeMap;

use proxlab_problem::{Cause, Expected, Place, Refusal};
use serde_json::Value;

pub(super) type Read<T> = Result<T, Refusal>;

/// A value, and the path that leads to it.
pub(super) struct Json<'a> {
    pub value: &'a Value,
    path: String,
}

impl<'a> Json<'a> {
    pub fn root(value: &'a Value) -> Self {
        Self { value, path: String::new() }
    }

    pub fn refuse(&self, cause: Cause) -> Refusal {
        cause.at(if self.path.is_empty() { Place::File } else { Place::Path(self.path.clone()) })
    }

    fn expect<T>(&self, found: Option<T>, expected: Expected) -> Read<T> {
        found.ok_or_else(|| self.refuse(Cause::Expected(expected)))
    }

    /// Checks that this is an object with no fields but `known`.
    pub fn only(&self, known: &[&'static str]) -> Read<()> {
        let object = self.expect(self.value.as_object(), Expected::Object)?;
        let Some(name) = object.keys().find(|name| !known.contains(&name.as_str())) else { return Ok(()) };
        let name = shortened(name).to_owned();
        let distance = |known: &&str| {
            strsim::osa_distance(&name.to_lowercase(), known) * 100 / known.len().max(name.len())
        };
        let nearest = known.iter().copied().min_by_key(distance).unwrap_or_default();
        Err(self.refuse(Cause::UnknownField { name, nearest }))
    }

    /// A field that is `null` counts as left out.
    pub fn get(&self, name: &str) -> Option<Self> {
        let value = self.value.get(name).filter(|value| !value.is_null())?;
        let dot = if self.path.is_empty() { "" } else { "." };
        Some(Self { value, path: [&self.path, dot, shortened(name)].concat() })
    }

    pub fn field(&self, name: &'static str) -> Read<Self> {
        self.expect(self.value.as_object(), Expected::Object)?;
        self.get(name).ok_or_else(|| self.refuse(Cause::Missing(name)))
    }

    pub fn optional<T>(&self, name: &str, read: fn(&Self) -> Read<T>) -> Read<Option<T>> {
        self.get(name).as_ref().map(read).transpose()
    }

    fn items(&self) -> Read<Vec<Self>> {
        let items = self.expect(self.value.as_array(), Expected::List)?.iter().enumerate();
        Ok(items.map(|(i, value)| Self { value, path: format!("{}[{i}]", self.path) }).collect())
    }

    pub fn list<T>(&self, read: fn(&Self) -> Read<T>) -> Read<Vec<T>> {
        self.items()?.iter().map(read).collect()
    }

    /// A list that may be left out.
    pub fn list_at<T>(&self, name: &str, read: fn(&Self) -> Read<T>) -> Read<Vec<T>> {
        self.get(name).map_or(Ok(Vec::new()), |list| list.list(read))
    }

    /// An object with any names, which may be left out.
    pub fn map_at<T>(&self, name: &str, read: fn(&Self) -> Read<T>) -> Read<BTreeMap<String, T>> {
        let mut entries = BTreeMap::new();
        if let Some(map) = self.get(name) {
            for name in map.expect(map.value.as_object(), Expected::Object)?.keys() {
                entries.insert(name.clone(), read(&map.expect(map.get(name), Expected::Number)?)?);
            }
        }
        Ok(entries)
    }

    pub fn text(&self) -> Read<String> {
        self.expect(self.value.as_str().map(str::to_owned), Expected::Text)
    }

    /// Text, or a number standing for its own digits.
    pub fn formula(&self) -> Read<String> {
        if self.value.is_number() { Ok(self.value.to_string()) } else { self.text() }
    }

    /// A number, or text such as `"1/3"`.
    pub fn number(&self) -> Read<f64> {
        let typed = || proxlab_formula::read_number(self.value.as_str()?).ok();
        self.expect(self.value.as_f64().or_else(typed), Expected::Number)
    }

    pub fn numbers(&self) -> Read<Vec<f64>> {
        self.list(Self::number)
    }

    pub fn pair(&self) -> Read<[f64; 2]> {
        let wrong = |list: Vec<f64>| self.refuse(Cause::WrongCount { found: list.len(), wanted: 2 });
        self.numbers()?.try_into().map_err(wrong)
    }

    pub fn whole(&self) -> Read<u64> {
        let whole = self.number().ok().filter(|value| *value >= 0.0 && value.fract() == 0.0);
        self.expect(whole.map(|value| value as u64), Expected::WholeNumber)
    }

    pub fn flag(&self) -> Read<bool> {
        self.expect(self.value.as_bool(), Expected::Flag)
    }

    /// Which of `options` this text is.
    pub fn choice(&self, options: &[&'static str]) -> Read<&'static str> {
        let name = self.text()?;
        let found = options.iter().copied().find(|option| name.trim().eq_ignore_ascii_case(option));
        found.ok_or_else(|| {
            self.refuse(Cause::UnknownOption { name: shortened(&name).to_owned(), options: options.to_vec() })
        })
    }
}

fn shortened(name: &str) -> &str {
    name.char_indices().nth(60).map_or(name, |(end, _)| &name[..end])
}
