//! Each way that a run can end, and what must not pass for convergence.

use proxlab_solver::Ending;
use serde_json::{Value, json};

use crate::support::*;

fn ending(minimize: &str, subject_to: &[&str], start: &[f64], run: Value) -> Ending {
    finished(&scenario(&[minimize], subject_to, start, run)).ending().unwrap()
}

#[test]
fn flat_ground_is_not_a_minimum() {
    assert_eq!(ending("-exp(-x1^2) + x2^2", &[], &[6.0, 1.0], proximal("euclidean", 1.0)), Ending::Stalled);
    assert_eq!(ending("1e-10*(x1 - 5)^2", &[], &[0.0], proximal("euclidean", 1.0)), Ending::Stalled);
    assert_ne!(
        ending("(x1/1e9 - 1)^2 + x2^2", &[], &[0.0, 1.0], proximal("euclidean", 1.0)),
        Ending::Converged
    );
}

#[test]
fn an_infimum_that_is_never_reached_is_not_a_minimum() {
    assert_eq!(
        ending("exp(-x1)", &["x1 >= 0"], &[1.0], multipliers("classical", 1.0, "1")),
        Ending::NotSolved
    );
}

#[test]
fn the_corner_of_a_domain_is_not_a_minimum() {
    let budget = ["2*x1 + x2 <= 10", "x1 >= 0, x2 >= 0"];
    let run = finished(&scenario(&["-x1^0.3 x2^0.7"], &budget, &[0.0, 0.0], proximal("euclidean", 1.0)));
    assert_close(&run.last().x, &[1.5, 7.0], 1e-6);
    let explicit = json!({"method": "gradient", "distance": {"kind": "euclidean"}, "lambda": 1});
    for f in ["-x1^0.3 x2^0.7", "-sqrt(x1 x2)"] {
        for spec in [proximal("euclidean", 1.0), explicit.clone()] {
            let run = finished(&scenario(&[f], &budget, &[0.0, 0.0], spec));
            assert!(
                run.ending() != Some(Ending::Converged) || run.last().objectives[0] < -3.5,
                "{f}: {:?}",
                run.last()
            );
        }
    }
    assert_eq!(
        ending("sqrt(x1) + x1^1.5", &["x1 >= 0"], &[0.0], proximal("euclidean", 1.0)),
        Ending::Converged
    );
}

#[test]
fn the_edge_of_a_zone_is_not_a_minimum() {
    let mut run = proximal("bregman", 1e-3);
    run["distance"]["h"] = json!("x1*ln(x1)");
    assert_eq!(ending("(x1 + 1)^2", &[], &[1.0], run.clone()), Ending::Stalled);
    assert_eq!(ending("(x1 + 1)^2", &["x1 >= 0"], &[1.0], run), Ending::Converged);
}

#[test]
fn an_empty_region_is_infeasible_by_every_method() {
    let apart = ["x1^2 <= 1", "x1 >= 2", "x1 + x2 = 1"];
    let split = json!({"method": "admm", "first_block": ["x1"], "r": 1});
    let runs = [
        proximal("euclidean", 1.0),
        multiobjective(&[1.0]),
        multipliers("log", 1.0, "1"),
        multipliers("classical", 1.0, "1"),
        split,
    ];
    for run in runs {
        assert_eq!(ending("x1^2 + x2^2", &apart, &[0.0, 0.0], run.clone()), Ending::Infeasible, "{run}");
    }
    let separable =
        json!({"method": "separable", "first_block": ["x1"], "lambda": 0.3, "rho": 1, "gamma": 2});
    assert_eq!(
        ending("x1^2 + x2^2", &["x1 + x2 = -1", "x1, x2 >= 0"], &[1.0, 1.0], separable),
        Ending::Infeasible
    );
}

#[test]
fn failures_name_their_cause() {
    assert_eq!(
        ending("x1 + x2", &["x1 >= 0"], &[1.0, 1.0], multipliers("classical", 1.0, "1")),
        Ending::Unbounded
    );
    assert_eq!(ending("ln(x1)", &[], &[0.5], proximal("euclidean", 1.0)).status(), "subproblem-failed");
    assert_eq!(ending("1/x1", &[], &[-0.5], proximal("euclidean", 1.0)), Ending::Unbounded);
    assert_eq!(ending("x1^2", &["x1 >= 1"], &[0.0], multiobjective(&[1.0])), Ending::NoImprovingPoint);
    assert_eq!(ending("x1^2", &["x1 >= 1"], &[0.0], multipliers("log", 1.0, "3 - k")), Ending::BadSchedule);
    let explicit = json!({"method": "gradient", "distance": {"kind": "euclidean"}, "lambda": 0.1});
    assert_eq!(ending("x1 - ln(x1)", &[], &[2.0], explicit), Ending::LeftDomain);
}

#[test]
fn a_tolerance_below_machine_precision_is_met_at_machine_precision() {
    for name in [
        "multipliers-campos-3-5",
        "proximal-max",
        "proximal-kullback-leibler",
        "separable-dispatch",
        "gradient-fista",
    ] {
        let mut scenario = reference(name);
        scenario.stop.tolerance = 1e-30;
        let run = finished(&scenario);
        assert_eq!(run.ending(), Some(Ending::Converged), "{name}");
        assert!(run.last().residual < 1e-10, "{name}");
    }
}

#[test]
fn a_halving_schedule_may_underflow() {
    let mut scenario = scenario(&["x1"], &["x1^2 <= 0"], &[1.0], multipliers("classical", 1.0, "1/2^k"));
    scenario.stop.max_iterations = 1200;
    assert_ne!(finished(&scenario).ending(), Some(Ending::BadSchedule));
}

#[test]
fn a_pole_excuses_no_residual() {
    for (f, walls) in [("(x1 + 1)^2 + (x2/x1)^2", &[][..]), ("(x1 - 5)^2 + x2^2/(3 - x1)", &["x1 <= 3"])] {
        assert_ne!(ending(f, walls, &[1.0, 1.0], proximal("euclidean", 1.0)), Ending::Converged, "{f}");
    }
}

#[test]
fn the_edge_of_a_domain_is_a_solution_only_if_the_fall_to_it_ends() {
    for lambda in [0.01, 0.1, 10.0] {
        for walls in [&["x2 <= 3"][..], &["x1 + x2 <= 3"], &["x1 >= -4", "x2 <= 3"]] {
            let ending = |f| ending(f, walls, &[-3.0, 2.0], proximal("euclidean", lambda));
            assert!(ending("ln(x1 + 4) - x2").is_of_a_failed_step(), "{lambda}, {walls:?}");
            assert_eq!(ending("sqrt(x1 + 4) - x2"), Ending::Converged, "{lambda}, {walls:?}");
        }
    }
}

#[test]
fn rounding_excuses_the_residual_of_a_steep_function() {
    let run =
        finished(&scenario(&["x1 + 1e12 (x1^2 + x2^2 - 1)^2"], &[], &[1.1, 0.1], proximal("euclidean", 0.1)));
    assert_eq!(run.ending(), Some(Ending::Converged));
    assert_close(&run.last().x, &[-1.0, 0.0], 1e-7);
}

#[test]
fn a_converged_run_reports_the_residual_that_it_was_judged_by() {
    let run = finished(&scenario(
        &["(x2 - 1)^2"],
        &["x1^2 = 0", "x1^3 = 0"],
        &[1.0, 0.0],
        proximal("euclidean", 0.1),
    ));
    assert_close(&run.last().x, &[0.0, 1.0], 1e-6);
    assert!(run.ending() != Some(Ending::Converged) || run.last().residual < 1e-6, "{:?}", run.last());
}

#[test]
fn a_run_caught_outside_a_region_that_is_not_empty_stalls_soon() {
    let curve = ["x1 x2 (x1 - x2) = 5"];
    let run = finished(&scenario(&["x1^2 + x2^2"], &curve, &[0.0, 0.0], multipliers("classical", 1.0, "1")));
    assert_eq!(run.ending(), Some(Ending::Stalled));
    assert!(run.last().k < 50);
    // With the constraint in the subproblem, the step finds its way to the curve.
    assert_eq!(ending("x1^2 + x2^2", &curve, &[0.0, 0.0], proximal("euclidean", 1.0)), Ending::Converged);
}

#[test]
fn a_distant_minimizer_is_not_unboundedness() {
    let run = finished(&scenario(&["x1"], &[], &[0.0], proximal("euclidean", 1e-25)));
    assert_close(&run.steps()[1].x, &[-5e24], 1e-10);
}

#[test]
fn a_run_that_still_moves_has_not_stalled_whatever_its_steps_cost() {
    // Hock and Schittkowski 104, whose subproblems have their minimizers on the edge of the domain.
    let cost = "0.4 x1^0.67 x7^-0.67 + 0.4 x2^0.67 x8^-0.67 + 10 - x1 - x2";
    let mut walls = vec![
        "0.0588 x5 x7 + 0.1 x1 <= 1".to_owned(),
        "0.0588 x6 x8 + 0.1 x1 + 0.1 x2 <= 1".to_owned(),
        "4 x3/x5 + 2 x3^-0.71/x5 + 0.0588 x7 x3^-1.3 <= 1".to_owned(),
        "4 x4/x6 + 2 x4^-0.71/x6 + 0.0588 x8 x4^-1.3 <= 1".to_owned(),
        format!("1 <= {cost} <= 4.2"),
    ];
    walls.extend((1..=8).map(|i| format!("0.1 <= x{i} <= 10")));
    let walls: Vec<&str> = walls.iter().map(String::as_str).collect();
    let start = [6.0, 3.0, 0.4, 0.2, 6.0, 6.0, 1.0, 0.5];
    let mut swinging = scenario(&[cost], &walls, &start, multipliers("classical", 1.0, "1"));
    swinging.stop.max_iterations = 150;
    assert_eq!(finished(&swinging).ending(), Some(Ending::IterationLimit));
}

#[test]
fn no_proximal_step_ends_outside_the_constraints() {
    // The violation falls only as x runs off, where it is lost among huge numbers.
    let equations = ["x1^2 x3 = 4", "x2^2 + x3 = 0"];
    let run = finished(&scenario(&["0"], &equations, &[1.0, 1.0, 1.0], proximal("euclidean", 1.0)));
    assert_ne!(run.ending(), Some(Ending::Converged));
    assert!(run.steps()[1..].iter().all(|step| step.violation < 0.05), "{:?}", run.last());
}

fn of_problem(problem: Value, start: &[f64], lambda: f64) -> proxlab_solver::Run {
    let scenario =
        json!({"version": 1, "problem": problem, "start": start, "runs": [proximal("euclidean", lambda)]});
    finished(&proxlab_documents::Scenario::from_value(&scenario).unwrap())
}

#[test]
fn a_small_slope_with_less_curvature_is_no_solution() {
    for problem in [
        json!({"variables": ["x"], "operator": ["exp(x)"]}),
        json!({"variables": ["x"], "minimize": ["exp(x)"]}),
        json!({"variables": ["x"], "minimize": ["1e-7 ((x + 790)/700)^2"]}),
    ] {
        assert_ne!(
            of_problem(problem.clone(), &[-800.0], 1.0).ending(),
            Some(Ending::Converged),
            "{problem}"
        );
    }
}

#[test]
fn a_saddle_is_solved_only_where_neither_player_gains() {
    let saddle = |cost: &str, walls: &[&str]| json!({"variables": ["x", "y"], "saddle": cost, "maximize_over": ["y"], "subject_to": walls});
    for (cost, lambda) in [("x^2 + y^2", 5.0), ("x^2 + x y + y^2/8", 1.0)] {
        let run = of_problem(saddle(cost, &["-1 <= y <= 1"]), &[1.0, 0.0], lambda);
        assert!(run.ending() != Some(Ending::Converged) || run.last().x[1].abs() > 0.99, "{cost}");
    }
    // With y = 2 the minimizer of 2|x| + (x − 1/2)² is at the kink.
    let run = of_problem(saddle("y |x| + (x - 0.5)^2 - (y - 2)^2", &["y >= 0"]), &[3.0, 1.0], 1.0);
    assert_eq!(run.ending(), Some(Ending::Converged));
    assert_close(&run.last().x, &[0.0, 2.0], 1e-6);
}

#[test]
fn the_prox_of_a_norm_is_its_tip_from_within_the_dual_ball() {
    // ‖(0.6, 0.6)‖ is below 1 in the dual norm of each, which for p = 3 is 0.952.
    for p in ["1.2", "1.5", "3"] {
        let run = of_problem(
            json!({"variables": ["x1", "x2"], "minimize": [format!("norm(x, {p})")]}),
            &[0.6, 0.6],
            0.5,
        );
        assert_close(&run.steps()[1].x, &[0.0, 0.0], 1e-10);
    }
}
