//! The methods that split a problem into f + g.

use proptest::prelude::*;
use proxlab_analysis::{Sweep, Theory};
use proxlab_documents::{Control, Scenario, SweepAxis, SweepSpec};
use proxlab_problem::Setting;
use proxlab_solver::theorem::{Assumption, Verdict};
use proxlab_solver::{Ending, Run};
use serde_json::{Value, json};

use crate::support::{assert_close, close, finished, reference, scenario, seeded};

fn admm(r: f64) -> Value {
    json!({"method": "admm", "r": r})
}

fn douglas_rachford(lambda: f64, relaxation: f64) -> Value {
    json!({"method": "douglas-rachford", "lambda": lambda, "relaxation": relaxation})
}

fn alternating() -> Value {
    json!({"method": "alternating", "lambda": 1})
}

fn sides(scenario: &Scenario) -> String {
    scenario.parts(0).unwrap().iter().map(|part| if part.in_g { 'g' } else { 'f' }).collect()
}

fn failures(run: &Run) -> Vec<Assumption> {
    let checks = Theory::of(run).checks;
    checks.iter().filter(|check| check.verdict == Verdict::Fails).map(|check| check.assumption).collect()
}

/// Convex problems, with and without closed forms, and each one's minimizer.
const PROBLEMS: [(&str, &[&str], [f64; 2]); 9] = [
    ("(x1 - 2)^2 + (x2 - 0.2)^2 + |x1| + |x2|", &[], [1.5, 0.0]),
    ("-x1 - 2x2", &["x1 + x2 <= 4", "x2 <= 3", "x >= 0"], [1.0, 3.0]),
    ("|x1| + |x2|", &["x1 + 2x2 = 2"], [0.0, 1.0]),
    ("3x1 + 4x2", &["||x|| <= 1"], [-0.6, -0.8]),
    ("x1^2 + (x2 - 1)^2 + 3|x1 - x2|", &[], [0.5, 0.5]),
    ("x1 - ln(x1) + x2^2 + |x2|", &["x1 <= 0.5"], [0.5, 0.0]),
    ("(x1 - 2)^2 + (x2 - 0.5)^2", &["norm(x, 1) <= 1"], [1.0, 0.0]),
    ("(x1 - 1)^2 + (x2 - 0.5)^2 + 4||x||", &[], [0.0, 0.0]),
    ("exp(x1) - x1 + (x2 - 1)^2", &[], [0.0, 1.0]),
];

#[test]
fn the_first_rule_that_applies_splits_the_problem() {
    let split =
        |objective, constraints: &[&str]| sides(&scenario(&[objective], constraints, &[1.0, 1.0], admm(1.0)));
    assert_eq!(split("|x1| + 3 + x2^2 - x1", &["0 <= x <= 1"]), "gffg");
    assert_eq!(split("|x1| + ||x||", &["x1 >= 0", "x2 = 1"]), "ggff");
    assert_eq!(split("7", &["x2 = 1", "x1 >= 0", "x1 <= 3"]), "fgg");
    assert_eq!(split("2(||x||^2 + |x1|)", &[]), "fg");
    assert_eq!(reference("admm-two-variables").parts(0), None);
}

#[test]
fn every_way_to_split_leads_to_the_minimizer() {
    let separable = json!({"method": "separable", "lambda": 0.45, "rho": 1, "gamma": 2});
    for (objective, constraints, minimizer) in PROBLEMS {
        for run in [admm(0.7), douglas_rachford(0.6, 1.3), separable.clone()] {
            let mut usual = scenario(&[objective], constraints, &[2.0, -3.0], run);
            usual.stop.max_iterations = 3000;
            for moved in 0..=usual.parts(0).unwrap().len() {
                let mut scenario = usual.clone();
                scenario.move_part(0, moved);
                let run = finished(&scenario);
                let name = format!("{:?} on {objective} as {}", run.spec().method, sides(&scenario));
                assert_eq!(run.ending(), Some(Ending::Converged), "{name}");
                assert!(close(&run.last().x, &minimizer, 1e-6), "{name}: {:?}", run.last().x);
                assert!(!Theory::of(&run).flags_anything(), "{name}: {:?}", failures(&run));
            }
        }
    }
}

#[test]
fn a_move_survives_saving_and_edits() {
    let mut scenario = scenario(&["x1^2 + 2|x1| + 2|x2|"], &["x2 >= 1"], &[1.0, 1.0], admm(1.0));
    let usual = scenario.clone();
    scenario.move_part(0, 2);
    assert_eq!(sides(&Scenario::from_json(&scenario.to_json()).unwrap()), "fgfg");
    assert_ne!(finished(&scenario).steps()[1].x, finished(&usual).steps()[1].x);

    let mut edited = scenario.clone();
    edited.problem.minimize[0] = "0.5abs(x2) + x1^2 + x2^4 + 2|x1|".to_owned();
    edited.follow_formulas();
    assert_eq!(sides(&edited), "fffgg");

    scenario.move_part(0, 2);
    assert_eq!(scenario.to_json(), usual.to_json());
}

#[test]
fn a_file_names_a_part_in_any_spelling() {
    let run = json!({"method": "admm", "r": 1, "split": {"f": ["x₂ ≥ 1"], "g": ["x1**2"]}});
    let scenario = scenario(&["x1^2 + x2^2"], &["x2 >= 1"], &[1.0, 1.0], run);
    assert_eq!(sides(&scenario), "gff");
    assert!(scenario.controls(0).contains(&Control::Split));
}

#[test]
fn an_interior_distance_keeps_its_inequalities_in_f() {
    let mut scenario = scenario(&["(x1 + 1)^2 + (x2 - 2)^2 + |x2|"], &["x >= 0"], &[1.0, 1.0], admm(1.0));
    scenario.choose(0, Setting::Method, "separable");
    scenario.choose(0, Setting::Distance, "kullback-leibler");
    scenario.runs[0].lambda = 0.4;
    assert_eq!(sides(&scenario), "ffgf");
    let run = finished(&scenario);
    assert_eq!(run.ending(), Some(Ending::Converged));
    assert_close(&run.last().x, &[0.0, 1.5], 1e-6);
}

#[test]
fn a_run_goes_on_while_only_w_moves() {
    let run = finished(&scenario(&["0"], &["x1 >= 0", "x1 >= 1"], &[-9.0], douglas_rachford(1.0, 0.1)));
    assert_eq!(run.steps()[1].x, run.steps()[5].x);
    assert_eq!(run.ending(), Some(Ending::Converged));
    assert!(run.last().x[0] > 1.0 - 1e-6);
}

#[test]
fn peaceman_rachford_cycles_between_crossing_lines() {
    let run = finished(&scenario(&["0"], &["x2 = 0", "x1 = 0"], &[0.0, 1.0], douglas_rachford(1.0, 2.0)));
    assert_eq!((run.ending(), &run.last().x[..]), (Some(Ending::IterationLimit), &[0.0, 0.0][..]));
    assert_eq!(failures(&run), [Assumption::RelaxationBelowTwo]);
    for relaxation in [0.0, 2.1] {
        assert!(Run::new(&scenario(&["x1"], &[], &[0.0], douglas_rachford(1.0, relaxation)), 0).is_err());
    }
}

#[test]
fn sets_that_do_not_meet_are_infeasible() {
    for run in [admm(1.0), douglas_rachford(1.0, 1.0), alternating()] {
        let run = finished(&scenario(&["0"], &["||x|| <= 1", "x1 >= 2"], &[3.0, 1.0], run));
        assert_eq!(run.ending(), Some(Ending::Infeasible), "{:?}", run.spec().method);
    }
}

#[test]
fn alternating_converges_only_where_its_limit_is_the_minimizer() {
    let missed = finished(&reference("split-alternating-misses"));
    assert_eq!(missed.ending(), Some(Ending::Stalled));
    assert_eq!(failures(&missed), [Assumption::SolutionIsFixedPoint]);

    let clipped = scenario(&["(x1 - 3)^2"], &["x1 <= 1"], &[0.0], alternating());
    let mut kinked_first = scenario(&["(x1 - 1)^2 + 4|x1 - 0.2|"], &[], &[3.0], alternating());
    kinked_first.move_part(0, 1);
    for (scenario, minimizer) in [(clipped, 1.0), (kinked_first, 0.2)] {
        let run = finished(&scenario);
        assert_eq!(run.ending(), Some(Ending::Converged));
        assert_close(&run.last().x, &[minimizer], 1e-9);
    }
}

#[test]
fn each_part_must_be_convex_by_itself() {
    let mut scenario = scenario(&["2x1^2 - x1^2"], &[], &[1.0], admm(0.1));
    scenario.move_part(0, 1);
    assert_eq!(failures(&finished(&scenario)), [Assumption::ConvexParts]);
}

#[test]
fn steps_record_their_anatomy_and_can_be_swept() {
    let run = finished(&reference("split-two-sets-douglas-rachford"));
    let (before, step) = (&run.steps()[1], &run.steps()[2]);
    let middle = |a: &[f64], b: &[f64]| [0, 1].map(|i| f64::midpoint(a[i], b[i]));
    assert_close(&middle(&before.w, &step.reflected), &step.x, 1e-14);
    assert_close(&middle(&step.reflected, &step.reflected_twice), &step.z, 1e-14);
    assert_close(&middle(&before.w, &step.reflected_twice), &step.w, 1e-14);

    for name in ["lasso-admm", "lasso-separable", "lasso-douglas-rachford", "two-sets-alternating"] {
        let scenario = reference(&format!("split-{name}"));
        let run = finished(&scenario);
        assert_close(run.anatomy(2).unwrap().inner_path.last().unwrap(), &run.steps()[3].x, 1e-12);
        let axis = SweepAxis { from: 0.3, to: 0.4, ..SweepAxis::over(&scenario.parameters(0)[0], 2) };
        let sweep = Sweep::new(&scenario, &SweepSpec { run: 0, x: axis, y: None, all_runs: false }).unwrap();
        assert_close(&sweep.cell([1, 0]).x, &run.last().x, 1e-6);
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    /// ADMM on f + g is Douglas–Rachford with λ = 1/(2r) on g + f, from w = x¹. Then w = x + r y.
    #[test]
    fn admm_is_douglas_rachford_with_the_parts_exchanged(
        problem in 0..PROBLEMS.len(), r in 0.1..5.0, start in prop::array::uniform2(0.1..4.0),
    ) {
        let (objective, constraints, _) = PROBLEMS[problem];
        let by_admm = finished(&scenario(&[objective], constraints, &start, admm(r)));
        let mut exchanged = scenario(&[objective], constraints, &by_admm.steps()[1].x, douglas_rachford(0.5 / r, 1.0));
        (0..exchanged.parts(0).unwrap().len()).for_each(|part| exchanged.move_part(0, part));
        let by_reflections = finished(&exchanged);
        for (pair, step) in by_admm.steps()[1..].windows(2).zip(&by_reflections.steps()[1..]).take(15) {
            let w = [0, 1].map(|i| pair[1].x[i] + r * pair[0].duals()[i]);
            prop_assert!(close(&step.x, &pair[0].z, 1e-7) && close(&step.w, &w, 1e-7), "{step:?} and {pair:?}");
        }
    }

    #[test]
    fn a_split_takes_the_steps_of_the_problem_rewritten_in_blocks(r in 0.1..5.0, start in -4.0..4.0) {
        let split = finished(&scenario(&["(x1 - 2)^4 + |x1|"], &[], &[start], admm(r)));
        let in_blocks = json!({"method": "admm", "r": r, "first_block": ["x1"]});
        let rewritten = finished(&scenario(&["(x1 - 2)^4 + |x2|"], &["x1 - x2 = 0"], &[start, start], in_blocks));
        for (a, b) in split.steps().iter().zip(rewritten.steps()).skip(1) {
            let [found, expected] = [(a, a.z[0]), (b, b.x[1])].map(|(step, z)| {
                [step.x[0], z, step.duals()[0], step.primal_residual.unwrap(), step.dual_residual.unwrap()]
            });
            prop_assert!(close(&found, &expected, 1e-8), "{found:?} is not {expected:?}");
        }
    }
}
