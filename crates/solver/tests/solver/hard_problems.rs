//! Kinks, edges, bad scales and the small problems of Hock and Schittkowski (1981), with known minima.

use proxlab_problem::{Inner, Named, Setting};
use proxlab_solver::Ending;
use serde_json::{Value, json};

use crate::support::*;

#[test]
fn each_method_reaches_a_known_minimum() {
    let mut fading = proximal("euclidean", 1.0);
    fading["schedule"] = json!("1/2^k");
    let halving = [("quadratic-log", 3.0), ("exponential", 1.0), ("hyperbolic", 2.0), ("classical", 1.0)];
    let runs: Vec<Value> =
        halving.map(|(penalty, p)| multipliers(penalty, p, "1/2^k")).into_iter().chain([fading]).collect();
    for problem in read(data("problems.json")).as_array().unwrap() {
        let constraints: Vec<&str> =
            problem["subject_to"].as_array().unwrap().iter().filter_map(Value::as_str).collect();
        for spec in &runs {
            let run = finished(&scenario(
                &[problem["minimize"].as_str().unwrap()],
                &constraints,
                &numbers(&problem["start"]),
                spec.clone(),
            ));
            let value = &run.last().objectives;
            let is_minimum =
                numbers(&problem["minima"]).into_iter().any(|minimum| close(value, &[minimum], 1e-6));
            assert!(
                is_minimum && run.ending() == Some(Ending::Converged),
                "{} by {spec}: {value:?}, {:?}",
                problem["name"],
                run.ending()
            );
        }
    }
}

#[test]
fn the_proximal_map_of_a_kink_is_exact() {
    let run = finished(&scenario(&["abs(x1)"], &[], &[1.0], proximal("euclidean", 1.0)));
    assert_close(&run.steps()[1].x, &[0.5], 1e-14);
    assert_close(&run.steps()[2].x, &[0.0], 1e-13);
    let run = finished(&scenario(&["sqrt(x1^2 + x2^2)"], &[], &[3.0, 4.0], proximal("euclidean", 0.25)));
    assert_close(&run.steps()[2].x, &[0.6, 0.8], 1e-13);
    assert_eq!(run.steps()[3].x, [0.0, 0.0]);
}

#[test]
fn a_run_leaves_a_boundary_that_it_seems_to_rest_on() {
    let spec = proximal("kullback-leibler", 1.0);
    let mut scenario = scenario(&["(x1 - 1)^2 + (x2 - 1)^2"], &["x1 >= 0", "x2 >= 0"], &[1.0, 1e-300], spec);
    scenario.stop.max_iterations = 2000;
    let run = finished(&scenario);
    // While x2 is tiny each step multiplies it by e².
    assert_close(&[run.steps()[100].x[1].ln()], &[1e-300f64.ln() + 200.0], 1e-9);
    assert_eq!(run.ending(), Some(Ending::Converged));
    assert_close(&run.last().x, &[1.0, 1.0], 1e-7);
}

#[test]
fn a_slack_comes_back_from_below_the_range_of_f64() {
    // The price swings slowly: it drives x1 under 1e-308 for many steps, and then calls it back.
    let spec = json!({
        "method": "separable", "first_block": ["x1"], "lambda": 0.4, "rho": 1, "gamma": 2, "distance": {"kind": "kullback-leibler"},
    });
    let mut scenario =
        scenario(&["(x1 - 1)^2 + 0.01*x2^2"], &["x1 + x2 = 1", "x1 >= 0"], &[1.0, 3000.0], spec);
    scenario.stop.max_iterations = 20_000;
    let run = finished(&scenario);
    assert!(run.steps().iter().any(|step| step.x[0] <= f64::MIN_POSITIVE));
    assert_eq!(run.ending(), Some(Ending::Converged));
    assert_close(&run.last().x, &[1.0, 0.0], 1e-6);
}

#[test]
fn a_sloped_slack_underflows_while_the_run_goes_on() {
    let walls = ["x1 >= 0", "x2 >= 0", "x1 + 2*x2 <= 2"];
    let run = finished(&scenario(
        &["(x1 - 3)^2 + (x2 - 3)^2"],
        &walls,
        &[0.1, 0.9],
        proximal("kullback-leibler", 1e-3),
    ));
    assert_eq!(run.ending(), Some(Ending::Converged));
    assert_close(&run.last().x, &[1.6, 0.2], 1e-8);
}

#[test]
fn a_start_where_the_penalty_overflows_changes_nothing() {
    for name in ["multipliers-exponential-p3", "multipliers-log-p1"] {
        let (near, mut far) = (reference(name), reference(name));
        far.start = vec![1e4, -1e4];
        assert_close(&finished(&far).steps()[1].x, &finished(&near).steps()[1].x, 1e-10);
    }
}

#[test]
fn a_start_that_minimizes_one_objective_stays() {
    let run = finished(&scenario(
        &["x1^2 + x2^2", "(x1 - 2)^2 + (x2 - 1)^2"],
        &[],
        &[0.0, 0.0],
        multiobjective(&[1.0, 4.0]),
    ));
    assert_eq!(run.ending(), Some(Ending::Converged));
    assert_close(&run.last().x, &[0.0, 0.0], 1e-9);
}

#[test]
fn a_weak_pareto_point_is_still_improved() {
    let run =
        finished(&scenario(&["x1^2", "(x1 - 1)^2 + x2^2"], &[], &[0.0, 2.0], multiobjective(&[1.0, 1.0])));
    assert_close(&run.last().x, &[0.0, 0.0], 1e-6);
}

#[test]
fn inexact_steps_meet_their_bound_and_save_work() {
    let (exact, mut inexact) =
        (reference("multiobjective-bermeo-table-5-4"), reference("multiobjective-bermeo-table-5-4"));
    inexact.runs[0].eta = 2.0;
    let (exact, inexact) = (finished(&exact), finished(&inexact));
    for pair in inexact.steps().windows(2) {
        assert!(pair[1].error.unwrap() <= pair[1].error_bound.unwrap().max(1e-9), "{:?}", pair[1]);
        assert!(
            pair[1]
                .objectives
                .iter()
                .zip(&pair[0].objectives)
                .all(|(after, before)| *after <= before + 1e-12)
        );
    }
    assert!(inexact.steps()[1].inner_iterations < exact.steps()[1].inner_iterations);
    assert_close(&inexact.last().x, &[4.0, 6.0], 1e-6);
}

#[test]
fn bfgs_takes_the_same_steps_as_newton() {
    for name in
        (1..=2).flat_map(|sequence| (1..=10).map(move |f| format!("bregman-sequence-{sequence}-f{f}")))
    {
        let mut scenario = reference(&name);
        let newton = finished(&scenario);
        for inner in [Inner::BfgsArmijo, Inner::BfgsNonmonotone] {
            scenario.choose(0, Setting::Inner, inner.name());
            let bfgs = finished(&scenario);
            assert_eq!(bfgs.ending(), newton.ending(), "{name} by {inner:?}");
            assert!(close(&bfgs.steps()[3].x, &newton.steps()[3].x, 1e-7), "{name} by {inner:?}");
            assert!(bfgs.steps()[1].function_evaluations >= bfgs.steps()[1].gradient_evaluations);
        }
    }
}

#[test]
fn fifty_variables_are_solved() {
    let terms: Vec<String> = (1..=50).map(|i| format!("(x{i} - {i})^2")).collect();
    let sum = (1..=50).map(|i| format!("x{i}")).collect::<Vec<_>>().join(" + ") + " <= 1225";
    let run = finished(&scenario(
        &[&terms.join(" + ")],
        &[&sum],
        &[0.0; 50],
        multipliers("quadratic-log", 2.0, "1/2^k"),
    ));
    assert_close(&run.last().x, &(0..50).map(f64::from).collect::<Vec<_>>(), 1e-8);
}

#[test]
fn a_step_passes_kinks_that_cancel() {
    let cases: [(&str, &[f64], &[f64]); 3] = [
        ("min(x1^2, 1)/2 + max(abs(x1) - 1, 0)", &[1.0], &[1.0 / 11.0]),
        ("min(x1^2 + x2^2, 1)/2 + max(norm(x1, x2) - 1, 0)", &[6.0, 7.0], &[6.0 / 11.0, 7.0 / 11.0]),
        ("max(x1, 0) + min(x1, 0)", &[3.0], &[-7.0]),
    ];
    for (f, start, exact) in cases {
        let run = finished(&scenario(&[f], &[], start, proximal("euclidean", 0.05)));
        assert_close(&run.steps()[1].x, exact, 1e-10);
    }
}

#[test]
fn a_gradient_step_is_explicit_on_squared_norms_and_implicit_on_kinks() {
    let first = |f: &str| {
        let explicit = json!({"method": "gradient", "distance": {"kind": "euclidean"}, "lambda": 2});
        finished(&scenario(&[f], &[], &[0.0], explicit)).steps()[1].x.clone()
    };
    for f in ["|x1 - 3|^2", "2 |x1 - 3| |x1 - 3| / 2", "(2 |x1 - 3|)^2 / 4", "|x1 - 3|^4 / 18"] {
        assert_close(&first(f), &[1.5], 1e-12);
    }
    for f in ["|x1 - 0.1|", "sqrt((x1 - 0.1)^2)"] {
        assert_close(&first(f), &[0.1], 1e-12);
    }
}
