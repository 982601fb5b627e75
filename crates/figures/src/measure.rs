//! The measures of the convergence chart: their titles and their values.

use proxlab_analysis::Optimum;
use proxlab_documents::Measure;
use proxlab_messages::Language;
use proxlab_problem::Named;
use proxlab_scene::geometry::separation;
use proxlab_solver::{Run, Step};

/// What only stands in for x* does not get its star.
pub fn measure_title(measure: Measure, is_of_limit: bool, language: Language) -> String {
    let mark = if is_of_limit { "*" } else { "°" };
    match measure {
        Measure::Gap => format!("|f − f{mark}|"),
        Measure::Distance => format!("‖x − x{mark}‖"),
        _ => language.say(&format!("figure.convergence.{}", measure.name())),
    }
}

/// NaN at the very point that it is taken from, and for a gap that is rounding error.
pub fn measure_value(measure: Measure, run: &Run, step: &Step, optimum: Option<&Optimum>) -> f64 {
    let (value, noise) = match (measure, optimum) {
        (Measure::Residual, _) => return step.residual,
        (Measure::Violation, _) => return step.violation,
        (Measure::Gap, Some(optimum)) => {
            let least = optimum.step.objectives[0];
            ((step.objectives[0] - least).abs(), 1e-14 * least.abs())
        }
        (Measure::Distance, Some(optimum)) => (separation(&step.x, &optimum.goal(run).x), 0.0),
        (_, None) => return f64::NAN,
    };
    if value > noise { value } else { f64::NAN }
}
