//! The numbers of one step. They change with every move of a slider, so they are plain text and not LaTeX.

use proxlab_solver::{Run, Setting};
use serde::{Deserialize, Serialize};

use crate::accuracy::size;
use crate::{Notation, number};

/// A longer point is left to the table.
const MOST_ENTRIES: usize = 4;

/// A symbol with its indices, and its value.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Equation {
    pub symbol: String,
    pub below: String,
    pub above: String,
    pub value: String,
}

impl Equation {
    /// A point, or a number. An entry below `least` is only rounding error, and shows as 0.
    pub fn of(symbol: &str, above: &str, values: &[f64], digits: usize, least: f64) -> Self {
        let entry =
            |value: &f64| number(if value.abs() < least { 0.0 } else { *value }, digits).replace('-', "−");
        let entries: Vec<_> = values.iter().map(entry).collect();
        let value = if values.len() == 1 { entries.concat() } else { format!("({})", entries.join(", ")) };
        Self { symbol: symbol.to_owned(), below: String::new(), above: above.to_owned(), value }
    }
}

/// What goes into the step that leaves xᵏ, and what comes of it. An index is in brackets, unlike a power.
pub fn numbers(run: &Run, k: usize, notation: Notation) -> Vec<Equation> {
    let spec = run.spec();
    let parameter = notation.parameter(spec);
    let mut equations = vec![];
    equations.extend(run.parameter_at(k).map(|value| Equation {
        below: if spec.uses(Setting::Schedule) { k.to_string() } else { String::new() },
        ..Equation::of(&parameter.symbol, "", &[parameter.convert(value)], 4, 0.0)
    }));
    equations
        .extend(spec.uses(Setting::Weights).then(|| Equation::of("z", "", &spec.unit_weights(), 3, 0.0)));
    let point = if spec.uses(Setting::FirstBlock) && !spec.splits() { "(x, z)" } else { "x" };
    for step in run.steps().iter().skip(k).take(2).filter(|step| step.x.len() <= MOST_ENTRIES) {
        let x = run.problem().spec().as_written(&step.x);
        equations.push(Equation::of(point, &format!("({})", step.k), &x, 4, 1e-14 * size(&x)));
    }
    equations
}
