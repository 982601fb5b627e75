//! The dual function keeps weak duality, and is −∞ where the Lagrangian has no bottom.

use proptest::prelude::*;
use proptest::sample::select;
use proxlab_analysis::Dual;

use crate::support::*;

fn dual(minimize: &str, subject_to: &[&str], start: &[f64]) -> Dual {
    Dual::new(&finished(&scenario(&[minimize], subject_to, start, multipliers("quadratic-log", 2.0, "1"))))
        .unwrap()
}

#[test]
fn a_corner_that_looks_like_a_minimizer_does_not_hide_the_way_down() {
    let mut dual = dual("-x1^0.4 x2^0.6", &["2x1 + 3x2 <= 120"], &[10.0, 10.0]);
    // The optimum is at (24, 24), with μ = 0.2.
    for mu in [0.0, 0.1, 0.16, 0.19, 0.199] {
        assert_eq!(dual.value(&[mu]), f64::NEG_INFINITY, "{mu}");
    }
    assert_close(&[0.201, 0.3].map(|mu| dual.value(&[mu])), &[-24.12, -36.0], 1e-6);
}

#[test]
fn a_local_minimum_does_not_hide_a_lower_one() {
    assert_eq!(dual("x1^3 + 3x1^2", &["x1 >= -1"], &[1.0]).value(&[0.1]), f64::NEG_INFINITY);
    // The wells are at x1 = ±2, and the run ends in the shallower.
    let mut wells = dual("min((x1 - 2)^2, (x1 + 2)^2 - 3)", &["x1 <= 5"], &[3.0]);
    assert_close(&[wells.value(&[0.0])], &[-3.0], 1e-8);
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn no_value_of_the_dual_is_above_a_feasible_cost(
        objective in select(vec![
            "(x1 - 3)^2 + 2abs(x2)", "-x1^0.4 x2^0.6", "-sqrt(x1 x2)", "-x1 x2", "-ln(x1) - 2ln(x2)", "-3x1 - 2x2",
            "(x1^2 - 4)^2 + x1 + x2^2", "x1^3 - 3x1 + x2^2", "sin(3x1) + (x2 - 1)^2 + x1^2/9", "-min(x1, 2x2)",
        ]),
        (a, b, c) in (1..5, 1..5, 4..40),
        second in select(vec!["", "x1 >= 0", "x1^2 + x2^2 <= 30"]),
        start in [0.2..2.0, 0.2..2.0],
        multipliers in prop::collection::vec([-3.0..1.0, -3.0..1.0], 8),
    ) {
        let budget = format!("{a}x1 + {b}x2 <= {c}");
        let constraints: Vec<&str> = [budget.as_str(), second].into_iter().filter(|text| !text.is_empty()).collect();
        let problem = proxlab_problem::Problem::new(&scenario(&[objective], &constraints, &start, proximal("euclidean", 1.0)).problem).unwrap();
        let mut cost = problem.objectives[0].function.evaluator();
        let mut limits: Vec<_> = problem.inequalities.iter().map(|g| g.function.evaluator()).collect();
        let grid = (0..100 * 100).map(|i| [i % 100, i / 100].map(|step| f64::from(step) / 4.0 - 5.0));
        let feasible = grid.filter(|x| limits.iter_mut().all(|g| g.value(x) <= 0.0));
        let optimum = feasible.map(|x| cost.value(&x)).fold(f64::INFINITY, f64::min);
        let mut dual = dual(objective, &constraints, &start);
        for exponents in multipliers {
            let mu = exponents.map(|exponent: f64| 10f64.powf(exponent));
            let q = dual.value(&mu[..constraints.len()]);
            prop_assert!(q.is_nan() || q <= optimum + 1e-7 * (1.0 + optimum.abs()), "q({mu:?}) = {q} > {optimum}");
        }
    }
}
