//! The numbers of one step. They change with every move of a slider, so they are plain text and not LaTeX.

use proxlab_documents::Notation;
use proxlab_problem::Setting;
use proxlab_protocol::Equation;
use proxlab_solver::Run;

use crate::accuracy::size;

/// A longer point is left to the table.
const MOST_ENTRIES: usize = 4;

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
