//! The gradient method that finds its own λ.

use proxlab_documents::Scenario;
use proxlab_problem::Setting;
use proxlab_solver::Ending;
use serde_json::json;

use crate::support::{assert_close, finished, reference, scenario};

fn backtracking(objective: &str, constraints: &[&str], start: &[f64], kind: &str, lambda: f64) -> Scenario {
    let run = json!({"method": "gradient", "distance": {"kind": kind}, "lambda": lambda});
    let mut scenario = scenario(&[objective], constraints, start, run);
    scenario.toggle(0, Setting::Backtracking);
    scenario
}

#[test]
fn a_step_records_the_trials_that_it_rejected() {
    let run = finished(&reference("backtracking-ista"));
    let first = &run.steps()[1];
    assert_eq!(
        first.rejected.iter().map(|trial| trial.lambda).collect::<Vec<_>>(),
        [0.1, 0.2, 0.4, 0.8, 1.6, 3.2]
    );
    assert_eq!(
        [first.parameter, run.parameter_at(0), run.anatomy(0).map(|step| step.parameter)],
        [Some(6.4); 3]
    );
    assert_close(&first.rejected[5].x, &[2.5625, 0.0], 1e-12);
}

#[test]
fn rounding_error_does_not_double_lambda() {
    // λ = L/2 meets the condition with equality at every step.
    let mut scenario =
        backtracking("0.7(x1 - 1000.1)^2 + 0.01(x2 - 1/3)^2 + 1e5 x1", &[], &[0.3, 5.0], "euclidean", 0.7);
    (scenario.stop.tolerance, scenario.stop.max_iterations) = (0.0, 3000);
    let run = finished(&scenario);
    assert!(run.last().k > 1000 && run.steps().iter().all(|step| step.rejected.is_empty()));
}

#[test]
fn a_trial_outside_the_domain_is_rejected() {
    let run = finished(&backtracking("x1 - ln(x1)", &[], &[5.0], "euclidean", 0.01));
    assert!(run.steps()[1].rejected[0].x[0] < 0.0);
    assert_eq!(run.ending(), Some(Ending::Converged));
    assert_close(&run.last().x, &[1.0], 1e-6);
}

#[test]
fn it_works_with_any_distance() {
    for kind in ["kullback-leibler", "itakura-saito"] {
        let run = finished(&backtracking("(x1 - 2)^2 + (x2 - 1)^2", &["x >= 0"], &[0.5, 3.0], kind, 0.01));
        assert_eq!(run.ending(), Some(Ending::Converged), "{kind}");
        assert!(run.steps().windows(2).all(|pair| pair[1].objectives[0] <= pair[0].objectives[0] + 1e-12));
    }
}
