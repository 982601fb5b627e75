//! Operators and saddles.

use proptest::prelude::*;
use proxlab_analysis::{Theory, step_from};
use proxlab_documents::Scenario;
use proxlab_problem::{Cause, Kind, Method, Named, Place, Setting};
use proxlab_solver::theorem::{Assumption, Quantity, Verdict, Witness};
use proxlab_solver::{Ending, Run};
use serde_json::{Value, json};

use crate::support::{assert_close, finished, proximal, reference, scenario, seeded};

fn posed(mut problem: Value, start: &[f64], run: Value) -> Scenario {
    problem["variables"] = (1..=start.len()).map(|i| format!("x{i}")).collect();
    Scenario::from_value(&json!({"version": 1, "problem": problem, "start": start, "runs": [run]})).unwrap()
}

fn operator(components: &[&str], subject_to: &[&str], start: &[f64], run: Value) -> Scenario {
    posed(json!({"operator": components, "subject_to": subject_to}), start, run)
}

fn explicit(lambda: f64, extragradient: bool) -> Value {
    json!({"method": "gradient", "distance": {"kind": "euclidean"}, "lambda": lambda, "extragradient": extragradient})
}

fn squared_distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum()
}

const SETS: [&[&str]; 6] = [
    &[],
    &["x >= 0"],
    &["-1 <= x <= 1"],
    &["x1^2 + x2^2 + x3^2 <= 2"],
    &["x >= 0", "x1 + x2 + x3 = 1"],
    &["x1 + 2x2 <= 1", "x3 >= x1^2", "|x2| + |x3| <= 3"],
];

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_gradient_has_the_iterates_of_its_function(
        a in 0.1..3.0, b in -3.0..3.0, start in prop::array::uniform2(0.1..2.0), lambda in 0.02..5.0,
        kind in 0..5usize, is_explicit: bool, has_disc: bool,
    ) {
        let distance = [
            json!({"kind": "euclidean"}), json!({"kind": "kullback-leibler"}), json!({"kind": "itakura-saito"}),
            json!({"kind": "homogeneous", "kernel": "log", "p": 2, "mu": 1, "nu": 2}),
            json!({"kind": "bregman", "h": "x1 ln(x1) + x2^4 + x2^2"}),
        ][kind].clone();
        let (method, lambda) = if is_explicit { ("gradient", lambda + 60.0) } else { ("proximal", lambda) };
        let run = json!({"method": method, "distance": distance, "lambda": lambda});
        let set = &["x1 >= 0", "x2 >= 0", "x1^2 + x2^2 <= 9"][..2 + usize::from(has_disc)];
        let f = format!("{a} x1^4/4 + (x1 - x2)^2/2 + exp(x2) + ({b}) x1 - 3x2");
        let gradient = [&format!("{a} x1^3 + x1 - x2 + ({b})"), "x2 - x1 + exp(x2) - 3"];
        let scenarios = [scenario(&[&f], set, &start, run.clone()), operator(&gradient, set, &start, run)];
        let [mut minimizing, mut solving] = scenarios.map(|scenario| Run::new(&scenario, 0).unwrap());
        for _ in 0..5 {
            minimizing.step();
            solving.step();
            assert_close(&solving.last().x, &minimizing.last().x, 1e-7);
        }
    }

    #[test]
    fn the_resolvent_of_a_monotone_operator_is_firmly_nonexpansive(
        turns in prop::array::uniform3(-5.0..5.0), row in prop::array::uniform3(-1.0..1.0),
        points in prop::array::uniform2(prop::array::uniform3(-4.0..4.0)),
        power in -3.0..1.0f64, set in 0..SETS.len(), bend in 0..4usize,
    ) {
        let ([p, q, r], [a, b, c]): ([f64; 3], [f64; 3]) = (turns, row);
        let along = format!("(({a}) x1 + ({b}) x2 + ({c}) x3 - 1)");
        let rising = ["0", "#^3", "atan(5#)", "max(#, 0)"][bend].replace('#', &along);
        let components = [
            format!("({p}) x2 + ({q}) x3 + ({a}) {rising} + 1"),
            format!("-({p}) x1 + ({r}) x3 + ({b}) {rising}"),
            format!("-({q}) x1 - ({r}) x2 + ({c}) {rising} - 2"),
        ];
        let components = components.each_ref().map(String::as_str);
        let scenario = operator(&components, SETS[set], &points[0], proximal("euclidean", 10f64.powf(power)));
        let run = Run::new(&scenario, 0).unwrap();
        let [x, y] = points;
        let [jx, jy] = points.map(|point| step_from(&run, 0, &point).unwrap());
        let moved = |from: &[f64], to: &[f64]| [0, 1, 2].map(|i| from[i] - to[i]);
        let lost = squared_distance(&moved(&x, &jx), &moved(&y, &jy));
        prop_assert!(squared_distance(&jx, &jy) + lost <= squared_distance(&x, &y) + 1e-6);
    }
}

#[test]
fn an_operator_without_a_zero_never_converges() {
    let cases: [(&[&str], &[&str], &[f64]); 7] = [
        (&["exp(x1)"], &[], &[-30.0]),
        (&["1e-9"], &[], &[0.0]),
        (&["x1", "exp(x2)"], &[], &[1.0, -40.0]),
        (&["-1/x1"], &["x1 >= 1"], &[1e9]),
        (&["-1"], &["x1 >= 0"], &[1e20]),
        (&["x1 + x2", "x1 + x2 + 1"], &[], &[0.0, 0.0]),
        (&["x2 - 1", "-x1 - 1"], &["x >= 0"], &[1.0, 1.0]),
    ];
    for (components, set, start) in cases {
        for run in [proximal("euclidean", 1.0), proximal("euclidean", 1e-6), explicit(1.0, true)] {
            let run = finished(&operator(components, set, start, run));
            assert_ne!(run.ending(), Some(Ending::Converged), "{components:?}");
            let theory = Theory::of(&run);
            let exists = theory.checks.iter().find(|check| check.assumption == Assumption::HasSolution);
            assert_eq!(exists.unwrap().verdict, Verdict::Fails, "{components:?}");
        }
    }
}

#[test]
fn games_and_kinks_reach_their_solutions() {
    let game = "x1 x3 - 2x1 x4 - x2 x3 + x2 x4";
    let simplices = ["x >= 0", "x1 + x2 = 1", "x3 + x4 = 1"];
    let game = json!({"saddle": game, "maximize_over": ["x3", "x4"], "subject_to": simplices});
    let kinked = json!({"saddle": "2|x1| + x1 x2 + x2 - x2^2/2", "maximize_over": ["x2"]});
    let segment = json!({"operator": ["x1 + x2 - 1", "x1 + x2 - 1"], "subject_to": ["x >= 0"]});
    let cancelling = json!({"saddle": "exp(x1) - x1 + x1 x2", "maximize_over": ["x2"]});
    let root = json!({"operator": ["sqrt(x1) - 2"], "subject_to": ["x1 >= 0"]});
    let cases: [(&Value, &[f64], Value, &[f64]); 10] = [
        (
            &json!({"operator": ["exp(x1) - 1 + x2", "-x1"]}),
            &[50.0, 0.0],
            proximal("euclidean", 0.01),
            &[0.0, 0.0],
        ),
        (&cancelling, &[3.0, 1.0], proximal("euclidean", 0.01), &[0.0, 0.0]),
        (&game, &[0.9, 0.1, 0.2, 0.8], proximal("euclidean", 0.5), &[0.4, 0.6, 0.6, 0.4]),
        (&game, &[0.9, 0.1, 0.2, 0.8], proximal("kullback-leibler", 0.5), &[0.4, 0.6, 0.6, 0.4]),
        (&game, &[0.9, 0.1, 0.2, 0.8], explicit(2.0, true), &[0.4, 0.6, 0.6, 0.4]),
        (&kinked, &[3.0, -2.0], proximal("euclidean", 1.0), &[0.0, 1.0]),
        (&kinked, &[3.0, -2.0], explicit(2.0, true), &[0.0, 1.0]),
        (&segment, &[2.0, 2.0], proximal("euclidean", 1.0), &[0.5, 0.5]),
        (&root, &[0.0], proximal("euclidean", 0.1), &[4.0]),
        (&json!({"operator": "[1 2; -2 1] x - [3; -1]"}), &[0.0, 0.0], explicit(3.0, false), &[1.0, 1.0]),
    ];
    for (problem, start, run, solution) in cases {
        let run = finished(&posed(problem.clone(), start, run));
        assert_eq!(run.ending(), Some(Ending::Converged), "{problem} {:?}", run.spec());
        assert_close(&run.last().x, solution, 1e-6);
        assert!(!Theory::of(&run).flags_anything(), "{problem} {:?}", Theory::of(&run).checks);
    }
}

#[test]
fn the_residual_is_that_of_the_projection() {
    // At (0.5, 3.5), x − T(x) is (7, 4), which the capacities bring to (4, 4).
    assert_eq!(Run::new(&reference("operator-duopoly"), 0).unwrap().last().residual, 3.5);
}

#[test]
fn an_operator_that_is_not_monotone_runs_outside_the_guarantee() {
    let run =
        finished(&operator(&["x1^3 - 3x1 + x2", "x2 - x1"], &[], &[0.9, 0.0], proximal("euclidean", 0.1)));
    assert_eq!(run.ending(), Some(Ending::Converged));
    assert!(!run.guarantee().unwrap().holds);
    let Some(Witness::Segment([x, y])) = Theory::of(&run).checks.remove(0).witness else { panic!() };
    let mut field = run.problem().operator.as_ref().unwrap().field();
    let (at_x, at_y) = (field.at(&x), field.at(&y));
    assert!((0..2).map(|i| (at_x[i] - at_y[i]) * (x[i] - y[i])).sum::<f64>() < 0.0);
}

#[test]
fn only_the_explicit_step_leaves_the_rotation_s_solution() {
    for (name, is_covered) in [("proximal", true), ("extragradient", true), ("forward", false)] {
        let run = finished(&reference(&format!("operator-rotation-{name}")));
        assert_eq!(run.guarantee().is_none_or(|guarantee| guarantee.holds), is_covered, "{name}");
        let theory = Theory::of(&run);
        let fejer = theory.series.iter().find(|series| series.quantity == Quantity::DistanceToSolution);
        assert_eq!(fejer.unwrap().broken_at.is_none(), is_covered, "{name}");
    }
}

#[test]
fn tuning_brings_the_extragradient_step_within_its_bound() {
    let mut scenario = operator(&["10x2", "-10x1"], &[], &[1.0, 1.0], explicit(1.0, true));
    assert!(proxlab_solver::tune(&mut scenario, 0) && scenario.runs[0].lambda > 5.0);
    assert_eq!(finished(&scenario).ending(), Some(Ending::Converged));
}

#[test]
fn what_does_not_fit_is_refused_with_its_cause() {
    let refusal = |problem: Value, run: Value| Run::new(&posed(problem, &[1.0, 0.0], run), 0).err().unwrap();
    let cause = |problem: Value| refusal(problem, proximal("euclidean", 1.0)).cause;
    assert_eq!(cause(json!({"operator": ["x1"]})), Cause::Components { found: 1, wanted: 2 });
    assert_eq!(cause(json!({"operator": "x", "minimize": "x1"})), Cause::MixedKinds);
    assert_eq!(cause(json!({"saddle": "x1", "maximize_over": ["y"]})), Cause::UnknownVariable("y".into()));
    assert_eq!(refusal(json!({"operator": ["x1", "1/x2"]}), explicit(1.0, false)).place, Place::Operator(1));
    assert_eq!(refusal(json!({"minimize": "x1"}), explicit(1.0, true)).cause, Cause::NeedsOperator);
    for name in ["operator-duopoly", "operator-rotation-proximal"] {
        let objections = proxlab_solver::objections(&reference(name));
        assert_eq!(objections.len(), Method::ALL.len() - 2);
        assert!(objections.iter().all(|(_, cause)| *cause == Cause::NeedsObjective));
    }
}

#[test]
fn a_problem_changes_its_kind_and_still_runs() {
    let mut quadratic = scenario(&["(x1 - 1)^2 + x1 x2"], &[], &[1.0, 1.0], proximal("euclidean", 1.0));
    quadratic.set_kind(Kind::Saddle);
    quadratic.set_kind(Kind::Operator);
    assert_eq!(quadratic.problem.operator, ["2 x1 + x2 - 2", "-x1"]);
    let line = scenario(&["|x1|"], &[], &[1.0], proximal("euclidean", 1.0));
    for before in [
        line,
        reference("split-lasso-admm"),
        reference("operator-rotation-extragradient"),
        reference("operator-cubic"),
    ] {
        for kind in [Kind::Optimization, Kind::Saddle, Kind::Operator] {
            let mut after = before.clone();
            after.set_kind(kind);
            assert_eq!(after.problem.kind(), kind);
            assert_eq!(Run::new(&after, 0).err(), None, "{:?}", after.problem);
            assert_eq!(Scenario::from_json(&after.to_json()).unwrap().problem, after.problem);
        }
    }
}

#[test]
fn variables_follow_the_formulas() {
    let mut saddle = reference("operator-rotation-forward");
    saddle.problem.saddle = vec!["x y".to_owned()];
    saddle.follow_formulas();
    saddle.toggle(0, Setting::Extragradient);
    assert_eq!(saddle.problem.maximize_over, ["y"]);
    assert_eq!(finished(&saddle).ending(), Some(Ending::Converged));

    let mut field = reference("operator-cubic");
    field.problem.operator = vec!["1".to_owned(), "x2".to_owned()];
    field.follow_formulas();
    assert_eq!(field.problem.variables, ["x1", "x2"]);
}
