use proxlab_documents::Scenario;
use proxlab_problem::ProblemSpec;
use proxlab_sketch::{Motion, Origin, Outline, Section, disc, half_plane, polygon, reshaped, shapes};

const FIRST: Origin = Origin::Constraint { entry: 0, row: 0 };
const RIGHT: Motion = Motion::Shift([0.52, 0.0]);
const TURN: Motion = Motion::Turn { pivot: [0.0, 1.0], angle: 0.32 };

fn scenario(variables: &[&str], rest: &str) -> Scenario {
    let start = vec![0; variables.len()];
    let run = r#"{"method": "proximal", "distance": {"kind": "euclidean"}, "lambda": 1}"#;
    let problem = format!(r#"{{"variables": {variables:?}, {rest}}}"#);
    Scenario::from_json(&format!(
        r#"{{"version": 1, "problem": {problem}, "start": {start:?}, "runs": [{run}]}}"#
    ))
    .unwrap()
}

fn problem(variables: &[&str], rest: &str) -> ProblemSpec {
    scenario(variables, rest).problem
}

fn section(spec: &ProblemSpec) -> Section {
    let count = spec.variables.len();
    Section { axes: [0, usize::from(count > 1)], base: vec![1.0; count], grain: [0.02; 2] }
}

fn after(spec: &ProblemSpec, origin: Origin, motion: Motion) -> Option<ProblemSpec> {
    reshaped(spec, &section(spec), origin, motion)
}

/// Also holds that the new text leaves no doubt.
fn constraint(variables: &[&str], text: &str, row: usize, motion: Motion) -> String {
    let mut scenario =
        scenario(variables, &format!(r#""minimize": ["exp({})"], "subject_to": [{text:?}]"#, variables[0]));
    let origin = Origin::Constraint { entry: 0, row };
    scenario.problem =
        after(&scenario.problem, origin, motion).unwrap_or_else(|| panic!("{text} does not move"));
    assert!(scenario.warnings().is_empty(), "{:?}", scenario.problem.subject_to);
    scenario.problem.subject_to.remove(0)
}

#[test]
fn a_constraint_is_written_anew_in_the_manner_of_its_writer() {
    let cases = [
        ("2x+3y<=6", 0, RIGHT, "2x + 3y <= 7"),
        ("2*x + 3*y - 6 ≤ 0", 0, RIGHT, "2*x + 3*y - 7 <= 0"),
        ("y >= 1 - x", 0, RIGHT, "y >= 1.5 - x"),
        ("y >= 1 - x", 0, TURN, "y >= 1 - 0.5x"),
        ("y = 2x + 1", 0, RIGHT, "y = 2x"),
        ("x + y = 1", 0, TURN, "0.5x + y = 1"),
        ("x/3 + y >= 1", 0, RIGHT, "(1/3)x + y >= 1.15"),
        ("2(x - y) <= y + 1", 0, RIGHT, "2x - 3y <= 2"),
        ("x >= 0", 0, RIGHT, "x >= 0.5"),
        ("x >= 0", 0, TURN, "x + 0.35y >= 0.35"),
        ("0 <= x <= 5", 0, RIGHT, "0.5 <= x <= 5"),
        ("0 <= x <= 5", 1, RIGHT, "0 <= x <= 5.5"),
        ("5 >= x >= 0", 0, RIGHT, "5.5 >= x >= 0"),
        ("0 <= x <= 5", 0, TURN, "x + 0.35y >= 0.35, x <= 5"),
        ("x, y >= 0", 0, RIGHT, "x >= 0.5, y >= 0"),
        ("x^2+y^2<=4", 0, RIGHT, "(x - 0.5)^2 + y^2 <= 4"),
        ("x^2+y^2<=4", 0, Motion::Scale(1.18), "x^2 + y^2 <= 2.35^2"),
        ("x² + y² + 2x ≥ 1", 0, RIGHT, "(x + 0.5)^2 + y^2 >= 2"),
        ("4 - x^2 - 4y^2 >= 0", 0, RIGHT, "(x - 0.5)^2 + 4y^2 <= 4"),
        ("1 <= x^2 + y^2 <= 4", 1, Motion::Scale(1.5), "1 <= x^2 + y^2 <= 9"),
        ("sqrt(x^2 + y^2) <= 2", 0, RIGHT, "sqrt((x - 0.5)^2 + y^2) <= 2"),
        ("norm(x - 1, y) <= 2", 0, Motion::Scale(0.5), "norm(x - 1, y) <= 1"),
        ("|x| + 2|y| <= 1", 0, RIGHT, "|x - 0.5| + 2*|y| <= 1"),
    ];
    let written = cases.map(|(text, row, motion, _)| constraint(&["x", "y"], text, row, motion));
    assert_eq!(written, cases.map(|case| case.3));
}

#[test]
fn vectors_and_other_variables_lose_nothing() {
    let pair = ["x1", "x2"];
    assert_eq!(constraint(&pair, "||x|| <= 1", 0, RIGHT), "norm(x1 - 0.5, x2) <= 1");
    assert_eq!(constraint(&pair, "||x||_inf <= 1", 0, RIGHT), "max(|x1 - 0.5|, |x2|) <= 1");
    assert_eq!(constraint(&pair, "-1 <= x <= 1", 2, RIGHT), "x1 >= -1, x2 >= -1, x1 <= 1.5, x2 <= 1");
    assert_eq!(constraint(&["x", "y", "z"], "x + y + 2z <= 3", 0, TURN), "0.5x + y + 2z <= 3");
    assert_eq!(constraint(&["x"], "x <= 3", 0, Motion::Shift([1.0, 7.0])), "x <= 4");
    assert_eq!(constraint(&["e1", "e2"], "2*e1 + e2 <= 3", 0, RIGHT), "2*e1 + e2 <= 4");
}

#[test]
fn an_objective_keeps_its_curvature_and_its_best_value() {
    let objective = |list: &str, text: &str, motion| {
        let spec = problem(&["x", "y"], &format!(r#""{list}": [{text:?}]"#));
        Origin::Objective(0).text(&after(&spec, Origin::Objective(0), motion).unwrap()).unwrap().clone()
    };
    assert_eq!(objective("minimize", "(x-1)^2 + 2(y-2)^2", RIGHT), "(x - 1.5)^2 + 2(y - 2)^2");
    assert_eq!(objective("maximize", "4x - x^2 - y^2", RIGHT), "-(x - 2.5)^2 - y^2 + 4");
    assert_eq!(
        objective("minimize", "2x^2 + y^2 - 2x y - 4x - 6y", RIGHT),
        "2(x - 5.5)^2 + (y - 8)^2 - 2(x - 5.5)(y - 8) - 34"
    );
    assert_eq!(objective("maximize", "3x + 2y + 1", TURN), "2.3x + 3y + 1");
}

#[test]
fn constants_move_and_their_formulas_stay() {
    let with = |constants: &str, text: &str| {
        problem(
            &["x1", "x2"],
            &format!(r#""constants": {constants}, "minimize": ["exp(x1)"], "subject_to": [{text:?}]"#),
        )
    };
    let moves = |text: &str, before: &str, row: usize, motion, wanted: &str| {
        let origin = Origin::Constraint { entry: 0, row };
        assert_eq!(after(&with(before, text), origin, motion), Some(with(wanted, text)));
    };
    moves("x1 + x2 <= b", r#"{"b": 1}"#, 0, RIGHT, r#"{"b": 1.5}"#);
    moves("x2 <= m x1 + b", r#"{"m": -1, "b": 1}"#, 0, TURN, r#"{"m": -0.5, "b": 1}"#);
    moves("x1^2 + x2^2 <= r^2", r#"{"r": 2}"#, 0, Motion::Scale(0.6), r#"{"r": 1.2}"#);
    moves("||x - c|| <= 1", r#"{"c": [0, 1]}"#, 0, RIGHT, r#"{"c": [0.5, 1]}"#);
    moves(
        "Ax <= b",
        r#"{"A": [[1, 0], [1, 1]], "b": [2, 1]}"#,
        1,
        TURN,
        r#"{"A": [[1, 0], [0.5, 1]], "b": [2, 1]}"#,
    );
    assert_eq!(after(&with(r#"{"b": 1}"#, "x1 + x2 <= b"), FIRST, TURN), None);
    for text in [
        "a x1 + x2 <= a^2 x2",
        "a x1 <= a",
        "x1^2 <= x2",
        "x1 x2 <= 1",
        "x1^2 + x2^2 <= -1",
        "0 <= x1 <= exp(x2)",
    ] {
        let spec = with(r#"{"a": 2}"#, text);
        assert!(shapes(&spec, &section(&spec)).is_empty(), "{text}");
    }
}

#[test]
fn beside_a_constant_the_typed_numbers_move_in_place() {
    let moved = |list: &str, text: &str, origin: Origin, motion| {
        let spec = problem(&["x1", "x2"], &format!(r#""constants": {{"a": 1}}, {list}: [{text:?}]"#));
        let moved = after(&spec, origin, motion).unwrap();
        assert_eq!(moved.constants, spec.constants);
        origin.text(&moved).unwrap().clone()
    };
    let (bowl, far) = (Origin::Objective(0), Motion::Shift([-3.0, 0.52]));
    assert_eq!(moved(r#""minimize""#, "a*(x1-2)^2 + (x2 − 0,5)^2", bowl, far), "a*(x1+1)^2 + (x2 - 1)^2");
    let constraints = r#""minimize": ["x1"], "subject_to""#;
    assert_eq!(moved(constraints, "a x1 + 2x2 <= 1", FIRST, far), "a x1 + 2x2 <= -1");
    assert_eq!(
        moved(constraints, "(x1 - a)^2 + x2^2 <= 4", FIRST, Motion::Scale(1.5)),
        "(x1 - a)^2 + x2^2 <= 9"
    );
}

#[test]
fn a_slice_shows_a_line_where_it_cuts_it() {
    let spec =
        problem(&["x", "y", "z"], r#""maximize": ["x + 2y"], "subject_to": ["x + y + 2z <= 3", "z >= 0"]"#);
    let outlines: Vec<Outline> =
        shapes(&spec, &section(&spec)).into_iter().map(|shape| shape.outline).collect();
    assert_eq!(outlines, [Outline::Slope([1.0, 2.0]), Outline::Line { normal: [1.0, 1.0], level: 1.0 }]);
}

#[test]
fn drawings_become_round_constraints() {
    let spec = problem(&["x", "y"], r#""minimize": ["x"]"#);
    let (names, section) = (&spec.variables, &section(&spec));
    assert_eq!(half_plane(names, section, [[2.01, 0.0], [0.0, 1.01]]).unwrap(), "0.5x + y <= 1");
    assert_eq!(disc(names, section, [1.01, -2.0], [1.0, -0.49]).unwrap(), "(x - 1)^2 + (y + 2)^2 <= 2.25");
    let dented = [[0.0, 0.0], [0.0, 2.0], [0.5, 0.5], [2.0, 0.0], [1.0, 0.0], [0.0, 0.0]];
    assert_eq!(polygon(names, section, &dented).unwrap(), ["y >= 0", "x + y <= 2", "x >= 0"]);
    assert_eq!(polygon(names, section, &[[0.0, 0.0], [1.0, 1.0], [2.0, 2.01]]), None);
}
