//! The measures of the convergence chart: their titles and their values.

use proxlab_analysis::Optimum;
use proxlab_documents::Measure;
use proxlab_messages::Language;
use proxlab_problem::Named;
use proxlab_scene::geometry::separation;
use proxlab_solver::{Run, Step};

/// Nearer to an estimated limit than so many times its error, a curve would plunge where the true one does not.
const MARGIN: f64 = 5.0;

/// What only stands in for x* does not get its star.
pub fn measure_title(measure: Measure, optimum: Option<&Optimum>, language: Language) -> String {
    let is_known =
        |optimum: &Optimum| optimum.is_limit || optimum.is_stated[usize::from(measure == Measure::Gap)];
    let mark = if optimum.is_some_and(is_known) { "*" } else { "°" };
    match measure {
        Measure::Gap => format!("|f − f{mark}|"),
        Measure::Distance => format!("‖x − x{mark}‖"),
        _ => language.say(&format!("figure.convergence.{}", measure.name())),
    }
}

/// NaN at the very point that it is taken from, and where that point is not known well enough to tell.
pub fn measure_value(measure: Measure, run: &Run, step: &Step, optimum: Option<&Optimum>) -> f64 {
    let (value, noise) = match (measure, optimum) {
        (Measure::Residual | Measure::Several, _) => return step.residual,
        (Measure::Violation, _) => return step.violation,
        (Measure::Gap, Some(optimum)) => {
            let least = optimum.step.objectives[0];
            ((step.objectives[0] - least).abs(), (1e-14 * least.abs()).max(MARGIN * optimum.error[1]))
        }
        (Measure::Distance, Some(optimum)) => {
            let (goal, error) = optimum.goal(run);
            (separation(&step.x, goal), MARGIN * error)
        }
        (_, None) => return f64::NAN,
    };
    if value > noise { value } else { f64::NAN }
}
