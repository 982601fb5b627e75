//! The anatomy of the methods that split f + g, and of backtracking.

use proxlab_documents::{Layer, Panel};
use proxlab_problem::Named;
use proxlab_scene::geometry::{distance, distance_to_segment};
use proxlab_scene::{Colour, Figure, Style};
use proxlab_sketch::Point;
use serde_json::{Value, json};

use super::inspect::{Inspect, InspectFigure};
use super::legibility::assert_legible;
use super::{Case, palette};
use crate::Cache;

/// From (2, 0), the disc's nearest point is (1, 0), and the half-plane's is straight up.
fn two_sets(method: &str, view: Value) -> Figure {
    let run = json!({"method": method, "lambda": 1});
    Case::typed(&["0"], &["x^2 + y^2 <= 1", "y >= 0.5"], [2.0, 0.0], run).viewed(view).draw(Panel::Plane)
}

/// The tails and the tips of the arrows of one colour, in the plot's data.
fn arrow(figure: &Figure, colour: Colour) -> [Point; 2] {
    let tail = figure.scene.lines(colour, 2.0)[0][0];
    let tip = figure.scene.areas(&|other| other == colour)[0][0][0];
    [tail, tip].map(|pixel| figure.to_data(pixel).unwrap())
}

/// An arrow stops a few pixels short of its marker.
fn assert_near(figure: &Figure, found: [Point; 2], wanted: [Point; 2]) {
    for (found, wanted) in found.into_iter().zip(wanted) {
        let gap = distance(figure.to_pixel(found).unwrap(), figure.to_pixel(wanted).unwrap());
        assert!(gap < 4.1, "{found:?} {wanted:?}");
    }
}

fn is_on_second_path(figure: &Figure, data: Point) -> bool {
    let (lines, at) = (figure.scene.lines(palette().ball, 1.5), figure.to_pixel(data).unwrap());
    lines.iter().flat_map(|line| line.windows(2)).any(|pair| distance_to_segment(at, pair[0], pair[1]) < 0.1)
}

#[test]
fn douglas_rachford_reflects_twice_and_goes_half_way() {
    let figure = two_sets("douglas-rachford", json!({"step": 0, "show": ["reflections"]}));
    assert_near(&figure, arrow(&figure, palette().model), [[2.0, 0.0], [0.0, 0.0]]);
    assert_near(&figure, arrow(&figure, palette().front), [[0.0, 0.0], [0.0, 1.0]]);
    assert!([[2.0, 0.0], [1.0, 0.5]].into_iter().all(|w| is_on_second_path(&figure, w)));
    assert!(!is_on_second_path(&figure, [1.0, 0.0]));
    assert!(figure.says("w(1)") && figure.says("z(1)") && !figure.says("throughout this window"));
}

#[test]
fn alternating_projects_on_one_set_and_then_on_the_other() {
    let figure = two_sets("alternating", json!({"step": 0, "show": ["half-steps"]}));
    assert_near(&figure, arrow(&figure, palette().model), [[2.0, 0.0], [1.0, 0.0]]);
    assert_near(&figure, arrow(&figure, palette().front), [[1.0, 0.0], [1.0, 0.5]]);
}

#[test]
fn rejected_trials_lie_along_the_gradient_at_halving_lengths() {
    // L = 2, so λ = 0.3 and 0.6 are too small.
    let run =
        json!({"method": "gradient", "distance": {"kind": "euclidean"}, "lambda": 0.3, "backtracking": true});
    let view =
        json!({"step": 0, "show": ["trials"], "notation": "step", "window": {"x": [-9, 4], "y": [-9, 4]}});
    let figure = Case::typed(&["x^2 + y^2"], &[], [3.0, 0.0], run).viewed(view).draw(Panel::Plane);
    let lines = figure.scene.lines(palette().warning, 1.0);
    assert_eq!(lines.len(), 2);
    assert_near(&figure, [0, 1].map(|i| figure.to_data(lines[i][1]).unwrap()), [[-2.0, 0.0], [-7.0, 0.0]]);
    assert!(figure.says("t = 1.667") && figure.summary().contains("t = 0.4167"));
}

#[test]
fn admm_shows_its_second_block_and_both_residuals() {
    // x⁽¹⁾ = (2, 0.4), and the threshold takes 1 off each entry.
    let run = json!({"method": "admm", "r": 1});
    let case = Case::typed(&["((x - 4)^2 + (y - 0.8)^2)/2 + |x| + |y|"], &[], [0.0, 0.0], run);
    let figure = case.draw(Panel::Plane);
    assert!(is_on_second_path(&figure, [1.0, 0.0]) && !is_on_second_path(&figure, [2.0, 0.4]));
    let case = case.viewed(json!({"measure": "several"}));
    let summary = case.draw(Panel::Convergence).summary().to_owned();
    assert!(summary.contains("primal residual: from 1.08 (k = 1)"), "{summary}");
    assert!(summary.contains("dual residual: from 1 (k = 1)"), "{summary}");
    assert!(!case.subject().panels().contains(&Panel::Dual));
}

#[test]
fn whatever_is_offered_for_a_split_problem_draws() {
    let runs = json!([
        {"method": "admm", "r": 1},
        {"method": "separable", "lambda": 0.4, "rho": 1, "gamma": 1},
        {"method": "douglas-rachford", "lambda": 1},
        {"method": "alternating", "lambda": 1},
        {"method": "gradient", "distance": {"kind": "euclidean"}, "lambda": 0.01, "backtracking": true},
        {"method": "multipliers", "penalty": "classical", "r": 1},
    ]);
    for count in 1..=3 {
        let problem = json!({
            "variables": &["x1", "x2", "x3"][..count],
            "minimize": ["||x - 2||^2 + ||x||_1"],
            "subject_to": ["x <= 1"],
        });
        let stop = json!({"max_iterations": 40});
        let start = &[-2.0, 3.0, 0.5][..count];
        let mut case =
            Case::json(json!({"version": 1, "problem": problem, "start": start, "runs": runs, "stop": stop}));
        for run in 0..case.runs.len() {
            (case.view.run, case.view.step, case.view.show) = (run, Some(1), Layer::ALL.to_vec());
            for panel in case.subject().panels() {
                let figure = case.subject().draw(panel, &Style::default(), &mut Cache::default());
                assert_legible(&figure, &Style::default(), &format!("{count} {run} {panel:?}"));
            }
        }
    }
}

#[test]
fn a_changed_matrix_changes_the_picture_and_its_rows_are_written_out() {
    let mut cache = Cache::default();
    let [first, second] = [1, 2].map(|entry| {
        let constants = json!({"A": [[1, entry], [-1, 1]], "b": [2, 1]});
        let problem = json!({"variables": ["x1", "x2"], "constants": constants, "minimize": ["||x - 2||^2"], "subject_to": ["Ax <= b"]});
        let case = Case::json(json!({"version": 1, "problem": problem, "start": [0, 0], "runs": [super::proximal()]}));
        let case = case.viewed(json!({"window": {"x": [-2, 3], "y": [-2, 3]}}));
        case.subject().draw(Panel::Plane, &Style::default(), &mut cache)
    });
    assert_ne!(first.colour_at([0.5, 1.1]), second.colour_at([0.5, 1.1]));
    assert!(second.says("x1 + 2x2 ≤ 2") && second.says("−x1 + x2 ≤ 1"));
}
