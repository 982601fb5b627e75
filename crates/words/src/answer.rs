//! What came out of a run, to no more digits than it is known to.

use proxlab_solver::analysis::{active_inequalities, implied_multipliers};
use proxlab_solver::{Ending, Key, Run, Setting};
use serde::{Deserialize, Serialize};

use crate::Language;
use crate::typeset::Equation;

/// With more coordinates than this, the value comes first, so that it stays in sight.
const FEW: usize = 4;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    /// What stands before a point that is no solution.
    pub caution: Option<String>,
    pub equations: Vec<Equation>,
    /// Which inequalities are active, where there are any.
    pub active: Option<String>,
}

impl Answer {
    /// `tolerance` is the one that the run stopped at.
    pub fn of(run: &Run, tolerance: f64, language: Language) -> Self {
        let (problem, last) = (run.problem(), run.last());
        let is_solved = run.ending() == Some(Ending::Converged);
        let index = if is_solved { "*".to_owned() } else { format!("({})", last.k) };
        let digits = if is_solved { (-tolerance.log10() - 1.0).clamp(2.0, 6.0) as usize } else { 6 };
        let digits = if last.x.len() > FEW { digits.min(4) } else { digits };
        // What is left of a zero when the run stops shows as that zero.
        let size = |values: &[f64]| values.iter().fold(0.0, |size: f64, value| size.max(value.abs()));
        let equation = |symbol: &str, values: &[f64], scale: f64| {
            let noise = (100.0 * tolerance).min(1e-3) * scale.min(1.0);
            let least = if is_solved { noise.max(1e-8 * size(values)) } else { 0.0 };
            Equation::of(symbol, &index, values, digits, least)
        };
        let first = &run.steps()[0];
        let names: Vec<_> =
            problem.variables.iter().map(|name| Key::Constant(name.clone()).symbol()).collect();
        let is_indexed = problem.variables.iter().all(|name| name.starts_with('x'));
        let point = match names.len() {
            1 => names.concat(),
            2..=FEW if !is_indexed => format!("({})", names.join(", ")),
            _ if run.spec().uses(Setting::FirstBlock) && !run.spec().splits() && !is_indexed => {
                "(x, z)".to_owned()
            }
            _ => "x".to_owned(),
        };
        let value = match last.objectives.len() {
            0 => None,
            1 => Some(if problem.operator.is_some() { "L" } else { "f" }),
            _ => Some("F"),
        };
        let mut equations = vec![equation(&point, &last.x, size(&first.x).max(size(&last.x)))];
        equations.extend(value.map(|value| equation(value, &last.objectives, size(&first.objectives))));
        // A method that couples two blocks has multipliers only for what ties them.
        let priced = if run.spec().method.uses(Setting::FirstBlock) { 0 } else { problem.inequalities.len() };
        let multipliers = last.multipliers.clone().or_else(|| implied_multipliers(run).filter(|_| is_solved));
        let (mu, y) = multipliers.as_deref().and_then(|all| all.split_at_checked(priced)).unwrap_or_default();
        let prices = [("μ", mu), ("y", y)].into_iter().filter(|(_, values)| !values.is_empty());
        // A multiplier is μ or y, unless a variable has that name.
        let name = |symbol| if names.iter().any(|name| name == symbol) { "ν" } else { symbol };
        equations.extend(prices.map(|(symbol, values)| equation(name(symbol), values, 1.0)));
        if last.x.len() > FEW && value.is_some() {
            equations.swap(0, 1);
        }
        let caution = (!is_solved).then(|| {
            language.say(if run.ending().is_some() { "answer.last-point" } else { "answer.so-far" })
        });
        Self {
            caution,
            equations,
            active: (is_solved && !problem.inequalities.is_empty()).then(|| active(run, language)),
        }
    }
}

fn active(run: &Run, language: Language) -> String {
    let active = active_inequalities(run.problem(), &run.last().x);
    let names: Vec<_> =
        active.iter().map(|index| Key::Constant(format!("g{}", index + 1)).symbol()).collect();
    match names.len() {
        0 => language.say("answer.none-active"),
        1 if run.problem().inequalities.len() == 1 => language.say("answer.only-active"),
        1 => language.fill("answer.one-active", &[("names", &names[0])]),
        _ => language.fill("answer.active", &[("names", &names.join(", "))]),
    }
}

#[cfg(test)]
mod tests {
    use proxlab_solver::Scenario;

    use super::*;
    use crate::gallery;

    fn said(scenario: &Scenario) -> String {
        let mut run = Run::new(scenario, 0).unwrap();
        run.finish();
        let Answer { caution, equations, active } = Answer::of(&run, scenario.stop.tolerance, Language::En);
        let equations = equations.iter().map(|it| format!("{}{} = {}", it.symbol, it.above, it.value));
        caution.into_iter().chain(equations).chain(active).collect::<Vec<_>>().join("; ")
    }

    fn example(id: &str) -> Scenario {
        gallery::find(id).unwrap().scenario()
    }

    #[test]
    fn states_the_solution_with_its_multipliers_and_active_constraints() {
        let campos = "x* = (1, 1); f* = 0.77; μ* = (0.513333, 0.513333); active: g₁, g₂";
        assert_eq!(said(&example("multipliers-campos-3-1")), campos);
        // 2(x₁ − 4) = 8(x₂ − 1) = −μ on the line x₁ + x₂ = 3.5.
        assert_eq!(
            said(&example("proximal-first-look")),
            "x* = (2.8, 0.7); f* = 1.8; μ* = 2.4; the inequality is active"
        );
    }

    #[test]
    fn an_operator_has_no_value_and_a_saddle_has_its_own() {
        assert_eq!(said(&example("operator-duopoly")), "x* = (4, 2); μ* = (0, 0, 1, 0); active: g₃");
        assert!(said(&example("operator-lagrangian")).starts_with("(x, μ)* = (1, 1); L* = 0.5; ν* = 0"));
    }

    #[test]
    fn a_run_that_did_not_converge_has_only_a_last_point() {
        let mut scenario = example("proximal-first-look");
        scenario.stop.max_iterations = 1;
        assert_eq!(said(&scenario), "Last point, not a solution:; x(1) = (−1.6, 3); f(1) = 47.36");
    }
}
