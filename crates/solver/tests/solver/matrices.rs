//! Matrices in files, in the page's grid and on the clipboard.

use proxlab_documents::{Fix, Key, Scenario};
use proxlab_problem::{Cause, Matrix, Problem};
use proxlab_solver::Run;
use serde_json::json;

use crate::support::*;

fn cells(matrix: &Matrix) -> String {
    let [rows, columns] = matrix.shape();
    let row = |i| (0..columns).map(|j| matrix.entry(i, j)).collect::<Vec<_>>().join(" ");
    (0..rows).map(row).collect::<Vec<_>>().join("; ")
}

/// The page's bare problem, with `objective` typed over it and the first fix taken.
fn typed(objective: &str) -> Scenario {
    let problem = json!({"variables": ["x", "y"], "minimize": [objective]});
    let file =
        json!({"version": 1, "problem": problem, "start": [1, 2], "runs": [proximal("euclidean", 1.0)]});
    let mut scenario = Scenario::from_value(&file).unwrap();
    scenario.follow_formulas();
    let fix = proxlab_solver::fixes(&scenario, &Run::all(&scenario).err().unwrap()).remove(0);
    assert!(matches!(fix, Fix::AddData { .. }), "{objective}: {fix:?}");
    scenario.apply(&fix);
    scenario
}

#[test]
fn the_course_s_vector_cases_are_met() {
    let file = read(data("notation/vector-formulas.json"));
    for row in file["formulas"].as_array().unwrap() {
        let problem =
            json!({"variables": ["x1", "x2"], "constants": file["constants"], "minimize": [row["formula"]]});
        let start = [&file["at"]["x1"], &file["at"]["x2"]];
        let scenario =
            json!({"version": 1, "problem": problem, "start": start, "runs": [proximal("euclidean", 1.0)]});
        let scenario = Scenario::from_value(&scenario).unwrap();
        match Run::new(&scenario, 0) {
            Ok(run) => assert_close(&run.last().objectives, &[row["value"].as_f64().unwrap()], 1e-12),
            Err(refusal) => assert_eq!(row["refused"], true, "{row}: {refusal:?}"),
        }
    }
    let case = read(data("notation/vector-block-threshold.json"));
    let run = finished(&Scenario::from_value(&case["scenario"]).unwrap());
    for (step, iterate) in run.steps().iter().zip(case["iterates"].as_array().unwrap()) {
        assert_close(&step.x, &numbers(&iterate["x"]), 1e-6);
    }
}

#[test]
fn a_paste_reads_in_each_dialect() {
    for text in [
        "1,5\t-2\r\n0\t4\r\n",
        "1.5\t-2\n\t4",
        "1,5;-2\n0;4",
        "1.5,-2\n0,4",
        "A = [1.5 -2; 0 4];",
        "[1.5, -2\n 0, 4]",
        "[1.5 0; -2 4]'",
        "1.5 -2; 0 4",
        "A =\n\n   1.0e+01 *\n\n    0.1500   -0.2000\n         0    0.4000\n",
        "[[ 1.5 -2. ]\n [ 0.   4. ]]",
        "array([[ 1.5, -2. ],\n       [ 0. ,  4. ]], dtype=float32)",
        r"\begin{bmatrix} 1{,}5 & -2 \\ 0 & 4 \\ \end{bmatrix}",
    ] {
        assert_eq!(cells(&Matrix::from_pasted(text).unwrap()), "1.5 -2; 0 4", "{text}");
    }
    for text in ["1,5\n2", "[1.5, 2]", "[1.5 2. ]", "[1.5; 2]", "[1.5 2]'", "(1,5; 2)"] {
        assert_eq!(cells(&Matrix::from_pasted(text).unwrap()), "1.5; 2", "{text}");
    }
    assert_eq!(cells(&Matrix::from_pasted("1.234,5\t1/3\ta").unwrap()), "1234.5 1/3 a");
    assert_eq!(Matrix::from_pasted("1 2\n3"), Err(Cause::Ragged { row: 1, found: 1, wanted: 2 }));
    assert!(matches!(Matrix::from_pasted("[1 nan]"), Err(Cause::BadEntry { column: 1, .. })));
    assert_eq!(Matrix::from_pasted(&"1\n".repeat(401)), Err(Cause::MatrixTooLarge));
}

#[test]
fn one_fix_makes_a_typed_formula_of_vectors_run() {
    for objective in [
        "0.5 x'Px + q'x",
        "||Ax - y||_1 + lambda ||x||^2",
        r"\sum_i (a_i - x_i)^2",
        "||x - c||",
        "logsumexp(Ax + b) + x^T x",
    ] {
        let scenario = typed(objective);
        assert_eq!(scenario.problem.variables, ["x1", "x2"], "{objective}");
        assert_eq!(finished(&scenario).ending().unwrap().status(), "converged", "{objective}");
    }
}

#[test]
fn a_lasso_follows_its_data() {
    let mut scenario = typed("1/2 ||Ax - b||^2 + gamma ||x||_1");
    assert_eq!(Problem::new(&scenario.problem).unwrap().terms(0).len(), 2);
    scenario.set_matrix("A", Matrix::from_fn([5, 3], |i, j| f64::from(i == j)));
    scenario.set_matrix("b", Matrix::from_pasted("3 0.5 -2 0 0").unwrap());
    assert_eq!(scenario.problem.variables, ["x1", "x2", "x3"]);
    assert_close(&finished(&scenario).last().x, &[2.0, 0.0, -1.0], 1e-6);

    scenario.set_matrix("b", scenario.problem.matrices["b"].with_entry(1, 0, "height").unwrap());
    scenario.set(0, &Key::Constant("height".to_owned()), 5.0);
    assert_close(&finished(&scenario).last().x, &[2.0, 4.0, -1.0], 1e-6);
    assert_eq!(Scenario::from_json(&scenario.to_json()).unwrap().problem, scenario.problem);

    scenario.set_matrix("A", scenario.problem.matrices["A"].resized([5, 2]));
    assert_close(&finished(&scenario).last().x, &[2.0, 4.0], 1e-6);
    scenario.problem.minimize = vec!["x^2 + y^2".to_owned()];
    scenario.follow_formulas();
    assert_eq!(scenario.problem.names(), ["x", "y"]);
}
