//! A formula that holds constants is not written anew. Its shape moves as far as they, or else the numbers
//! in its text, can move it.

use proxlab_formula::names_in;
use proxlab_messages::number;
use proxlab_problem::ProblemSpec;

use crate::form::Form;
use crate::literals::literals;
use crate::round::{rounded, short};
use crate::row::{Origin, Row, rows};

/// Each costs a reading of the formula.
const MOST_KNOBS: usize = 48;
const MOST_LITERALS: usize = 12;

#[derive(Clone)]
pub(crate) struct Knob {
    place: Place,
    value: f64,
}

#[derive(Clone)]
enum Place {
    Constant(String),
    /// Of a matrix, if it is a plain number.
    Entry(String, [usize; 2]),
    /// Counted among the numbers in the formula's own text.
    Literal(usize),
}

impl Knob {
    fn set(&self, spec: &mut ProblemSpec, origin: Origin, value: f64) -> Option<()> {
        match &self.place {
            Place::Constant(name) => *spec.constants.get_mut(name)? = value,
            Place::Entry(name, [i, j]) => {
                let matrix = spec.matrices.get_mut(name)?;
                *matrix = matrix.with_entry(*i, *j, &number(value, 15))?;
            }
            Place::Literal(index) => {
                let text = origin.text_mut(spec)?;
                literals(text).get(*index)?.replace(text, value);
            }
        }
        Some(())
    }

    fn nearby(&self) -> f64 {
        self.value + 0.0137 * if self.value == 0.0 { 1.0 } else { self.value }
    }

    fn rows_at(&self, spec: &ProblemSpec, origin: Origin, value: f64) -> Option<Vec<Option<Row>>> {
        let mut spec = spec.clone();
        self.set(&mut spec, origin, value)?;
        rows(&spec, origin)
    }

    /// Sets it so that the number `which` of a row's form is `wanted`, by the secant method.
    pub fn solve(&self, spec: &mut ProblemSpec, origin: Origin, which: usize, wanted: f64) -> Option<()> {
        let miss = |value: f64| {
            let row = self.rows_at(spec, origin, value)?.into_iter().nth(origin.row())??;
            Some((value, row.form.numbers().get(which)? - wanted))
        };
        let (mut before, mut now) = (miss(self.value)?, miss(self.nearby())?);
        let tolerance = 1e-12 * before.1.abs().max(wanted.abs());
        for _ in 0..40 {
            if now.1.abs() <= tolerance {
                let value = if now.0.abs() < 1e-10 * self.nearby().abs() { 0.0 } else { now.0 };
                return self.set(spec, origin, short(value).unwrap_or_else(|| rounded(value, 4)));
            }
            let next = now.0 - now.1 * (now.0 - before.0) / (now.1 - before.1);
            (before, now) = (now, miss(next).or_else(|| miss(now.0 / 4.0))?);
        }
        None
    }
}

/// Nothing for a formula that holds no constant, and so may be written anew.
fn knobs(spec: &ProblemSpec, origin: Origin) -> Option<Vec<Knob>> {
    let (text, is_constraint) = (origin.text(spec)?, matches!(origin, Origin::Constraint { .. }));
    let Ok(mut names) = spec.with_names(|names| names_in(text, is_constraint, names)) else {
        return Some(Vec::new());
    };
    // A vector may have constants among its members.
    let is_member = |constant: &&String| {
        let letter = constant.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        !names.contains(constant)
            && names.iter().any(|name| name == letter && !spec.names().contains(&letter))
    };
    let members: Vec<String> = spec.constants.keys().filter(is_member).cloned().collect();
    names.extend(members);
    let (mut knobs, mut holds_any) = (Vec::new(), false);
    for name in names {
        if let Some(&value) = spec.constants.get(&name) {
            knobs.push(Knob { place: Place::Constant(name), value });
        } else if let Some(matrix) = spec.matrices.get(&name) {
            let [rows, columns] = matrix.shape();
            for [i, j] in (0..(rows * columns).min(MOST_KNOBS + 1)).map(|at| [at / columns, at % columns]) {
                let value = matrix.entry(i, j).parse().ok();
                knobs.extend(value.map(|value| Knob { place: Place::Entry(name.clone(), [i, j]), value }));
            }
        } else {
            continue;
        }
        holds_any = true;
    }
    if knobs.len() > MOST_KNOBS {
        knobs.clear();
    }
    let typed = literals(text).into_iter().take(MOST_LITERALS).enumerate();
    knobs.extend(typed.map(|(index, literal)| Knob { place: Place::Literal(index), value: literal.value }));
    holds_any.then_some(knobs)
}

/// For each row and each of its form's numbers, a knob that moves that number and no other of the row.
pub(crate) type Levers = Vec<Vec<Option<Knob>>>;

/// Nothing for a formula that holds no constant.
pub(crate) fn levers(spec: &ProblemSpec, origin: Origin, own: &[Option<Row>]) -> Option<Levers> {
    let knobs = knobs(spec, origin)?;
    let count = |form: &Form| form.vector.len() + 1;
    let mut levers: Levers =
        own.iter().map(|row| vec![None; row.as_ref().map_or(0, |row| count(&row.form))]).collect();
    for knob in knobs {
        let turned = knob.rows_at(spec, origin, knob.nearby()).unwrap_or_default();
        for ((before, after), levers) in own.iter().zip(turned).zip(&mut levers) {
            let Some((before, after)) = before.as_ref().zip(after) else { continue };
            let agreement = before.form.agreement(&after.form);
            let mut moved = (0..agreement.len()).filter(|i| !agreement[*i]);
            if let Some(lever) =
                moved.next().filter(|_| moved.next().is_none()).and_then(|i| levers.get_mut(i))
            {
                lever.get_or_insert_with(|| knob.clone());
            }
        }
    }
    Some(levers)
}
