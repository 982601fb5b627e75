//! A run that has fallen into a cycle repeats its steps, and must lose nothing by it.

use proxlab_documents::Scenario;
use proxlab_solver::Ending;
use serde_json::json;

use crate::support::*;

fn swinging(schedule: &str) -> Scenario {
    let run = json!({
        "method": "separable", "first_block": ["x1"], "lambda": 2, "rho": 1, "gamma": 2,
        "distance": {"kind": "kullback-leibler"}, "schedule": schedule,
    });
    scenario(&["(x1 - 3)^2 + 2*(x2 - 1)^2"], &["x1 + x2 = 2", "x1 >= 0"], &[0.5, 3.0], run)
}

#[test]
fn repeated_steps_are_the_steps_that_solving_gives() {
    // A schedule that names k has every step solved, though this one is 1 throughout.
    let [repeated, solved] = ["1", "min(1, k + 1)"].map(|schedule| finished(&swinging(schedule)));
    assert_eq!(repeated.ending(), Some(Ending::IterationLimit));
    assert_eq!(repeated.steps().len(), solved.steps().len());
    assert!(repeated.steps()[250..498].iter().any(|step| step.x == repeated.last().x), "no cycle");
    for (found, expected) in repeated.steps().iter().zip(solved.steps()) {
        assert_eq!(found.k, expected.k);
        assert_close(&found.x, &expected.x, 1e-12);
        assert_close(found.duals(), expected.duals(), 1e-12);
        assert_close(&[found.residual, found.step_length], &[expected.residual, expected.step_length], 1e-12);
    }
}

#[test]
fn a_cycle_ends_when_the_step_changes_with_k() {
    // Until k = 20 each step takes x to exactly −x.
    let late = "1 + min(1, max(0, k - 20))";
    let runs = [
        json!({"method": "gradient", "distance": {"kind": "euclidean"}, "lambda": 0.5, "schedule": late}),
        json!({"method": "gradient", "distance": {"kind": "bregman", "h": format!("({late})*x1^2")}, "lambda": 0.5}),
    ];
    for spec in runs {
        let run = finished(&scenario(&["x1^2"], &[], &[1.0], spec));
        assert_eq!([run.steps()[18].x[0], run.steps()[19].x[0]], [1.0, -1.0]);
        assert_eq!(run.ending(), Some(Ending::Converged));
    }
}
