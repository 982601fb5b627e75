//! How fast f* changes with a constant. By the envelope theorem it is the Lagrangian's slope at (x*, μ*).

use proxlab_problem::Problem;
use proxlab_solver::Run;

use super::prices::final_multipliers;

pub struct Slope {
    pub value: f64,
    /// Where the constant is a bound of one constraint and nothing else: its multiplier, and whether the slope
    /// is the negative of that.
    pub price: Option<(usize, bool)>,
}

impl Slope {
    /// `None` unless the run has converged, and where a kink in the constant leaves the slope in doubt.
    pub fn of(run: &Run, constant: &str) -> Option<Self> {
        let (problem, x, multipliers) = (run.problem(), &run.last().x, final_multipliers(run)?);
        let (sign, now) = (problem.sole_objective()?.sign, *problem.spec().constants.get(constant)?);
        let values = |problem: &Problem| -> Vec<f64> {
            let constraints = problem.constraints().map(|constraint| constraint.function.value(x));
            [problem.objectives[0].function.value(x)].into_iter().chain(constraints).collect()
        };
        let here = values(problem);
        let step = 1e-5 * if now == 0.0 { 1.0 } else { now.abs() };
        let rates = |step: f64| {
            let mut spec = problem.spec().clone();
            spec.constants.insert(constant.to_owned(), now + step);
            let there = Some(values(&Problem::new(&spec).ok()?)).filter(|there| there.len() == here.len())?;
            Some(there.iter().zip(&here).map(|(there, here)| (there - here) / step).collect::<Vec<_>>())
        };
        // The multipliers are those of minimizing sign·f, with each inequality as g ≤ 0.
        let total = |rates: &[f64]| {
            rates[0] + sign * rates[1..].iter().zip(&multipliers).map(|(rate, mu)| rate * mu).sum::<f64>()
        };
        let (ahead, behind) = (rates(step)?, rates(-step)?);
        let [right, left] = [total(&ahead), total(&behind)];
        let mut moved = ahead.iter().enumerate().filter(|(_, rate)| **rate != 0.0);
        let price = match (moved.next(), moved.next()) {
            (Some((row @ 1.., rate)), None) if (rate.abs() - 1.0).abs() < 1e-7 => {
                Some((row - 1, sign * rate < 0.0))
            }
            _ => None,
        };
        let value = f64::midpoint(left, right);
        ((right - left).abs() <= 1e-2 * (value.abs() + 0.1)).then_some(Self { value, price })
    }
}
