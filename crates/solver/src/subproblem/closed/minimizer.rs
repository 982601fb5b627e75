//! Solves one step's subproblem after another: in closed form where it has one, and else by Newton's method.

use super::plan::Plan;
use crate::subproblem::form::{Failure, Subproblem};
use crate::subproblem::solve::{solve, solve_briefly};

/// For subproblems that differ only in their diagonal quadratic, their multipliers and their distance.
#[derive(Default)]
pub struct Minimizer {
    /// Looked for at the first step, once the method has posed it.
    plan: Option<Option<Plan>>,
}

impl Minimizer {
    pub fn solve(&mut self, subproblem: &mut Subproblem, x: &mut [f64]) -> Result<(), Failure> {
        if self.solve_in_closed_form(subproblem, x) { Ok(()) } else { solve(subproblem, x) }
    }

    /// Like `solve`, but Newton's method gives up sooner: for pictures.
    pub fn solve_briefly(&mut self, subproblem: &mut Subproblem, x: &mut [f64]) -> Result<(), Failure> {
        if self.solve_in_closed_form(subproblem, x) { Ok(()) } else { solve_briefly(subproblem, x) }
    }

    /// Where there is none, it leaves the subproblem ready for Newton's method.
    fn solve_in_closed_form(&mut self, subproblem: &mut Subproblem, x: &mut [f64]) -> bool {
        let plan = self.plan.get_or_insert_with(|| Plan::recognize(subproblem));
        if plan.as_mut().and_then(|plan| plan.minimize(subproblem, x)).is_some() {
            return true;
        }
        subproblem.activate_terms();
        subproblem.terms.iter_mut().filter(|term| term.active).for_each(|term| term.known_slopes.clear());
        false
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};
    use proxlab_problem::linear::relative_distance;
    use proxlab_problem::{Problem, ProblemSpec};

    use super::*;
    use crate::subproblem::measure;

    /// An objective and its constraints, in which P, Q and R stand for numbers.
    const FORMS: [(&str, &[&str]); 16] = [
        ("(x1 + P x2 - 1)^2 + (x2 - x3 + Q)^2 + x3", &[]),
        ("2x1^2 + x1 x2 + x2^2 + P x1 + R x3^2", &[]),
        ("R |x1| + |2x2 - P| + |x2 - Q| + max(x3, P x3 + 1)", &[]),
        ("R sqrt((x1 - P)^2 + (x2 - Q)^2 + x3^2)", &[]),
        ("R sqrt(x1^2 + x2^2) + |x3| + x1", &[]),
        ("R |x1| + (x2 - Q)^2", &["P <= x1 <= P + R", "2x2 >= 1", "x3 = Q"]),
        ("|x1| + x2", &["x1 >= 0", "|x2 - P| <= R", "x3^2 <= R"]),
        ("P x1", &["(x1 - P)^2 + (x2 - Q)^2 + x3^2 <= R"]),
        ("0", &["2 sqrt(x1^2 + (x2 - Q)^2) <= R", "x3 >= 0"]),
        ("0", &["|x1| + |x2| + |x3| <= R"]),
        ("P x1 + R x2^2", &["|x1 - Q| + R |2x2| + |x3 + P| <= R"]),
        ("0", &["x1 + P x2 - x3 >= Q"]),
        ("(x1 - x2)^2 + R x3^2", &["x1 + P x2 - x3 <= Q"]),
        ("x1", &["x1 + x2 + x3 = P", "x1 - R x2 = Q"]),
        ("(x1 + P x2)^2", &["x1 + x2 + x3 = Q"]),
        ("R |x3| + (x1 - x2)^2", &["x1 + 2x2 = P", "x3 <= Q"]),
    ];

    proptest! {
        #![proptest_config(Config { cases: 600, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

        #[test]
        fn closed_forms_agree_with_the_general_solver(
            form in 0..FORMS.len(), p in -2.0..2.0, q in -2.0..2.0, r in 0.2..3.0,
            center in prop::array::uniform3(-3.0..3.0), weight in 0.05..5.0,
        ) {
            let filled = |text: &str| {
                let numbers: [(&str, f64); 3] = [("P", p), ("Q", q), ("R", r)];
                numbers.iter().fold(text.to_owned(), |text, (name, value)| text.replace(name, &format!("({value})")))
            };
            let problem = Problem::new(&ProblemSpec {
                variables: ["x1", "x2", "x3"].map(str::to_owned).to_vec(),
                minimize: vec![filled(FORMS[form].0)],
                subject_to: FORMS[form].1.iter().map(|text| filled(text)).collect(),
                ..ProblemSpec::default()
            }).unwrap();
            let mut closed = Subproblem::new(&problem, [&problem.objectives[0].cost]);
            closed.recenter(&center);
            closed.proximity.fill(weight);
            let (mut general, mut x, mut expected) = (closed.clone(), center, center);
            Minimizer::default().solve(&mut closed, &mut x).unwrap();
            solve(&mut general, &mut expected).unwrap();
            prop_assert_eq!(closed.effort.iterations, 0);
            prop_assert!(relative_distance(&expected, &x) < 1e-9, "{x:?} is not {expected:?}");

            // The multipliers and subgradients balance the pull of the centre.
            measure(&mut closed, &x);
            let balance: Vec<f64> = (0..3).map(|i| 2.0 * weight * (center[i] - x[i])).collect();
            prop_assert!(relative_distance(&balance, &closed.gradient) < 1e-9);
        }
    }
}
