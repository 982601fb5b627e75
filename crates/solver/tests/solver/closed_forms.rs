//! Proximal maps in closed form.

use proptest::prelude::*;
use proxlab_documents::Scenario;
use proxlab_solver::{Ending, Run};
use serde_json::{Value, json};

use crate::support::{assert_close, close, finished, proximal, scenario, seeded};

/// The proximal map with the step t.
fn prox(objective: &str, constraints: &[&str], v: &[f64], t: f64) -> Vec<f64> {
    let mut run =
        Run::new(&scenario(&[objective], constraints, v, proximal("euclidean", 0.5 / t)), 0).unwrap();
    run.step();
    run.steps()[1].x.clone()
}

/// A lasso with 40 rows and 20 variables. With a `disguise` of weight zero, no closed form is recognized.
fn lasso(run: &Value, disguise: &str) -> Scenario {
    let entry = |i: usize| (i as f64 * i as f64 * 0.37).sin();
    let matrix: Vec<Vec<f64>> = (0..40).map(|i| (0..20).map(|j| entry(20 * i + j)).collect()).collect();
    let problem = json!({
        "variables": (1..=20).map(|i| format!("x{i}")).collect::<Vec<_>>(),
        "constants": {"A": matrix, "b": (900..940).map(entry).collect::<Vec<_>>()},
        "minimize": [format!("1/2 ||Ax - b||^2 + 2 ||x||_1 + 7 {disguise}")],
    });
    let stop = json!({"max_iterations": 5000});
    let scenario =
        json!({"version": 1, "problem": problem, "start": vec![1.0; 20], "runs": [run], "stop": stop});
    Scenario::from_value(&scenario).unwrap()
}

#[test]
fn a_lasso_takes_the_same_steps_without_newton() {
    let euclidean = json!({"kind": "euclidean"});
    for spec in [
        json!({"method": "gradient", "distance": euclidean, "lambda": 1, "accelerated": true, "backtracking": true}),
        json!({"method": "admm", "r": 0.1}),
        json!({"method": "separable", "lambda": 0.45, "rho": 1, "gamma": 2}),
        json!({"method": "douglas-rachford", "lambda": 5}),
    ] {
        let [closed, general] =
            ["", "+ 0 sin(x1) + 0 |sin(x2)|"].map(|disguise| finished(&lasso(&spec, disguise)));
        assert_eq!(closed.ending(), Some(Ending::Converged), "{spec}");
        assert!(closed.steps().iter().all(|step| step.inner_iterations == 0));
        assert!(general.steps()[1].inner_iterations > 0);
        for (found, expected) in closed.steps().iter().zip(general.steps()).take(40) {
            assert_close(&found.x, &expected.x, 1e-8);
            assert_close(&found.objectives, &expected.objectives, 1e-8);
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    /// v = prox(t‖·‖)(v) + t P(v/t), where P projects on the unit ball of the dual norm.
    #[test]
    fn moreaus_decomposition_holds_for_the_norms(
        pair in prop::sample::select(&[["1", "inf"], ["2", "2"], ["inf", "1"]]),
        v in prop::collection::vec(-4.0..4.0, 2..6), t in 0.1..5.0,
    ) {
        let shrunk = prox(&format!("norm(x, {})", pair[0]), &[], &v, t);
        let scaled: Vec<f64> = v.iter().map(|v| v / t).collect();
        let projected = prox("0", &[&format!("norm(x, {}) <= 1", pair[1])], &scaled, 1.0);
        let sum: Vec<f64> = shrunk.iter().zip(&projected).map(|(p, q)| p + t * q).collect();
        prop_assert!(close(&sum, &v, 1e-8), "{sum:?}");
    }
}
