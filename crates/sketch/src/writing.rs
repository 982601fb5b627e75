//! Writes rows as a person would.

use proxlab_formula::Relation;
use proxlab_messages::number;

use crate::form::{Form, Growth};
use crate::round::{short, written};
use crate::row::{Layout, Row, reversed};

/// A factor, and what it multiplies. A number by itself multiplies nothing.
type Term = (f64, String);

pub(crate) struct Writer<'a> {
    pub names: &'a [String],
    /// The text that is replaced, whose habits are kept.
    pub model: &'a str,
}

fn sign(relation: Relation) -> &'static str {
    match relation {
        Relation::AtMost => "<=",
        Relation::AtLeast => ">=",
        Relation::Equal => "=",
    }
}

impl Writer<'_> {
    /// One formula. Two rows that bound the same from both sides make a chain.
    pub fn formula(&self, rows: &[Row]) -> String {
        let (mut text, mut is_chained) = (String::new(), false);
        for (index, row) in rows.iter().enumerate() {
            let Some(mut relation) = row.relation else {
                return self.sum([self.growth(&row.form), vec![(-row.form.level, String::new())]].concat());
            };
            let [mut left, mut right] = self.sides(row);
            // Before a comma a variable would be read as the first of a list, so it ends only a link of a chain.
            let is_next = |next: &Row| next.layout != Layout::Mirrored && self.sides(next)[0] == left;
            let is_mirrored = row.layout == Layout::Mirrored
                && (rows.len() == 1 || rows.get(index + 1).is_some_and(is_next));
            if is_mirrored {
                (left, right, relation) = (right, left, reversed(relation));
            }
            if !is_chained {
                text += if text.is_empty() { "" } else { ", " };
                text += &left;
            }
            text += &format!(" {} {right}", sign(relation));
            is_chained = is_mirrored;
        }
        text
    }

    fn sides(&self, Row { form, layout, .. }: &Row) -> [String; 2] {
        let (mut terms, level) = (self.growth(form), (form.level, String::new()));
        match *layout {
            Layout::Solved(i) if form.vector[i] == 1.0 => {
                let (_, name) = terms.remove(i);
                terms.iter_mut().for_each(|term| term.0 = -term.0);
                let leads = form.level > 0.0 && terms.iter().all(|term| term.0 <= 0.0);
                terms.insert(if leads { 0 } else { terms.len() }, level);
                [name, self.sum(terms)]
            }
            Layout::Whole => {
                terms.push((-level.0, level.1));
                [self.sum(terms), "0".to_owned()]
            }
            _ => [self.sum(terms), bound(form)],
        }
    }

    fn growth(&self, form: &Form) -> Vec<Term> {
        let all = 0..self.names.len();
        let offset =
            |i: usize| self.sum(vec![(1.0, self.names[i].clone()), (-form.vector[i], String::new())]);
        let factor = |i: usize| if form.vector[i] == 0.0 { offset(i) } else { format!("({})", offset(i)) };
        let size = |i: usize| (form.weights[i][i], format!("|{}|", offset(i)));
        let squares = || {
            let mut terms: Vec<Term> = all.clone().map(|i| (form.weights[i][i], factor(i) + "^2")).collect();
            for (i, j) in all.clone().flat_map(|j| (0..j).map(move |i| (i, j))) {
                let are_bracketed = form.vector[i] != 0.0 && form.vector[j] != 0.0;
                let times = if are_bracketed { self.times() } else { "*" };
                terms.push((2.0 * form.weights[i][j], factor(i) + times + &factor(j)));
            }
            terms
        };
        let call = |name: &str, each: &dyn Fn(usize) -> String| {
            let arguments: Vec<String> = all.clone().filter(|i| form.depends_on(*i)).map(each).collect();
            vec![(1.0, format!("{name}({})", arguments.join(", ")))]
        };
        let is_plain = || {
            let is_unit = |i: usize, j: usize| form.weights[i][j] == f64::from(u8::from(i == j));
            all.clone().filter(|i| form.depends_on(*i)).all(|i| all.clone().all(|j| is_unit(i, j)))
        };
        match form.growth {
            Growth::Flat => all.clone().map(|i| (form.vector[i], self.names[i].clone())).collect(),
            Growth::Square => squares(),
            Growth::Root if is_plain() && !self.model.contains("sqrt") => call("norm", &offset),
            Growth::Root => vec![(1.0, format!("sqrt({})", self.sum(squares())))],
            Growth::Sum => all.clone().map(size).collect(),
            Growth::Max => call("max", &|i| self.sum(vec![size(i)])),
        }
    }

    fn times(&self) -> &'static str {
        if self.model.replace("**", "").contains('*') { "*" } else { "" }
    }

    fn sum(&self, terms: Vec<Term>) -> String {
        let mut text = String::new();
        for (factor, what) in terms.iter().filter(|term| term.0 != 0.0) {
            text += match (text.is_empty(), *factor < 0.0) {
                (true, true) => "-",
                (true, false) => "",
                (false, true) => " - ",
                (false, false) => " + ",
            };
            let size = written(factor.abs());
            // 2e1 would be read as twenty.
            let times =
                if what.starts_with(['e', 'E', '|']) || size.contains('e') { "*" } else { self.times() };
            text += &match size.as_str() {
                _ if what.is_empty() => size,
                "1" => what.clone(),
                _ if size.contains('/') => format!("({size}){times}{what}"),
                _ => format!("{size}{times}{what}"),
            };
        }
        if text.is_empty() { "0".to_owned() } else { text }
    }
}

/// A disc's level is written as the square of its radius, unless it is as short without.
fn bound(form: &Form) -> String {
    let plain = written(form.level);
    let radius = short(form.level.sqrt()).filter(|_| form.growth == Growth::Square);
    let square = radius.map(|radius| number(radius, 7) + "^2");
    square.filter(|square| square.len() <= plain.len() && !square.contains('e')).unwrap_or(plain)
}
