//! The ray along which a run that does not converge lowers its objective without end.

use proxlab_problem::Problem;
use proxlab_problem::linear::{combination, largest};
use proxlab_solver::{Ending, Run};

/// The ray is followed to 10¹² times the size of the last point, which is where a run counts as diverged.
const DECADES: i32 = 12;

/// A direction, with 1 as its largest entry, in which the last point can go as far as it likes.
pub fn unbounded_ray(run: &Run) -> Option<Vec<f64>> {
    matches!(run.ending()?, Ending::IterationLimit | Ending::Diverged).then_some(())?;
    let [.., before, last] = run.steps() else { return None };
    let step = combination(&last.x, -1.0, &before.x);
    let length = Some(largest(step.iter().copied())).filter(|length| length.is_normal())?;
    // The coordinates that settle have not quite done so yet.
    let rounded =
        |unit: f64| step.iter().map(|entry| (entry / length / unit).round() * unit + 0.0).collect::<Vec<_>>();
    [1e-2, 1e-5, 1e-12].into_iter().map(rounded).find(|ray| falls_for_ever(run.problem(), &last.x, ray))
}

fn falls_for_ever(problem: &Problem, x: &[f64], ray: &[f64]) -> bool {
    let Some(objective) = problem.sole_objective() else { return false };
    let size = 1.0 + largest(x.iter().copied());
    let points: Vec<Vec<f64>> =
        (0..=DECADES).map(|decade| combination(x, size * 10f64.powi(decade), ray)).collect();
    let holds = |function: &proxlab_formula::Function, is_equality: bool| {
        let mut evaluator = function.evaluator();
        points.iter().all(|point| {
            let value = evaluator.differentiate(point);
            (if is_equality { value.abs() } else { value }) <= 1e-6 + 1e-10 * evaluator.magnitude()
        })
    };
    let mut cost = objective.cost.evaluator();
    let values: Vec<f64> = points.iter().map(|point| cost.value(point)).collect();
    let falls: Vec<f64> =
        values.windows(2).take_while(|pair| pair[0].is_finite()).map(|pair| pair[0] - pair[1]).collect();
    // A logarithm falls as much in each decade. What is bounded below falls less and less.
    !values[0].is_nan()
        && values[0] < cost.value(x)
        && falls.iter().all(|fall| *fall > 0.0 && *fall >= 0.5 * falls[0])
        && problem.inequalities.iter().all(|constraint| holds(&constraint.function, false))
        && problem.equalities.iter().all(|constraint| holds(&constraint.function, true))
}
