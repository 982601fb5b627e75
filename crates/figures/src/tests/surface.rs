//! The figure in three dimensions.

use proxlab_analysis::Envelope;
use proxlab_documents::{Layer, Panel};
use proxlab_problem::Named;
use proxlab_scene::Hit;
use proxlab_scene::geometry::distance;
use serde_json::json;

use super::geometry::gap;
use super::inspect::Inspect;
use super::{Case, palette, proximal};

fn bowl() -> Case {
    Case::typed(&["x^2 + 4y^2"], &["x + y >= -0.5"], [2.0, 1.0], proximal())
}

#[test]
fn the_drawn_bowl_and_path_meet_at_the_next_iterate_from_any_side() {
    for turn in [[0.4, 0.5], [2.0, 0.1], [-2.5, 1.2]] {
        let figure = bowl().viewed(json!({"step": 0, "turn": turn})).draw(Panel::Surface);
        let next =
            figure.layout.targets.iter().find(|target| target.1 == Hit::Step { run: 0, k: 1 }).unwrap().0;
        assert!(gap(&figure.scene.lines(palette().ball, 2.0), next) < 0.1, "{turn:?}");
        assert!(gap(&figure.scene.lines(palette().run(0), 1.0), next) < 0.1, "{turn:?}");
    }
}

#[test]
fn the_envelope_never_lies_above_f() {
    for formula in ["|x| + 2|y - 1|", "(1 - x)^2 + 10(y - x^2)^2", "sin(3x) + cos(2y) + x*y/4"] {
        for kind in ["euclidean", "kullback-leibler"] {
            let run = json!({"method": "proximal", "distance": {"kind": kind}, "lambda": 0.7});
            let case = Case::typed(&[formula], &["x, y >= 0"], [1.0, 2.0], run);
            let mut envelope = Envelope::new(&case.runs[0], 0).unwrap();
            for y in (0..144).map(|i| [i % 12, i / 12].map(|index| 0.05 + 0.25 * f64::from(index))) {
                let f = case.runs[0].problem().objectives[0].function.value(&y);
                assert!(envelope.at(&y).unwrap().0 <= f + 1e-9, "{formula} {kind} {y:?}");
            }
        }
    }
}

#[test]
fn a_drag_turns_the_near_side_with_the_pointer_and_never_under_the_floor() {
    let mut case =
        bowl().viewed(json!({"step": 0, "turn": [0, 0.5], "window": {"x": [0, 4], "y": [0.9, 5]}}));
    let before = case.draw(Panel::Surface);
    case.view.turn = before.turned([20.0, 0.0]);
    assert!(
        case.draw(Panel::Surface).selected_pixel().unwrap()[0] > before.selected_pixel().unwrap()[0] + 10.0
    );
    assert_eq!(before.turned([0.0, -1e4]), Some([0.0, 0.0]));
    assert!(distance(before.turned([f64::NAN, 0.0]).unwrap(), [0.0, 0.5]) < 1e-12);
    assert_eq!((before.panned([1.0; 2]), case.draw(Panel::Plane).turned([1.0; 2])), (None, None));
}

#[test]
fn each_switch_changes_the_panels_that_list_it_and_no_other() {
    let order = json!({"method": "multipliers", "penalty": "classical", "r": 1});
    let priced = Case::typed(&["x^2 + 4y^2"], &["x + y >= 1", "x <= 3"], [2.0, 1.0], order);
    for mut case in [bowl(), priced] {
        case.view.step = Some(0);
        for (panel, layer) in [Panel::Plane, Panel::Surface, Panel::Dual]
            .into_iter()
            .flat_map(|panel| Layer::all().map(move |layer| (panel, layer)))
        {
            // The ball widens the fitted window, on which the surface stands too.
            if !case.subject().panels().contains(&panel) || (panel, layer) == (Panel::Surface, Layer::Ball) {
                continue;
            }
            let (before, view) = (case.draw(panel).svg(), case.view.clone());
            case.view.switch(layer, !view.shows(layer));
            let changes = case.draw(panel).svg() != before;
            case.view = view;
            assert_eq!(changes, case.subject().layers_of(panel).contains(&layer), "{panel:?} {layer:?}");
        }
    }
}

#[test]
fn a_front_has_no_false_holes_and_a_curve_no_area() {
    let run = json!({"method": "multiobjective", "distance": {"kind": "euclidean"}, "lambda": 1, "weights": [1, 1, 1]});
    let subject_to = ["x^2 + y^2 + z^2 >= 1", "0 <= x <= 1", "0 <= y <= 1", "0 <= z <= 1"];
    let problem =
        json!({"variables": ["x", "y", "z"], "minimize": ["x", "y", "z"], "subject_to": subject_to});
    let octant =
        Case::json(json!({"version": 1, "problem": problem, "start": [0.9, 0.8, 0.9], "runs": [run]}));
    let curve = Case::typed(&["x^2 + y^2", "(x-1)^2 + y^2", "(x-2)^2 + y^2"], &[], [1.0, 1.0], run);
    assert_eq!(
        [octant, curve].map(|case| case.draw(Panel::Pareto).scene.lines(palette().front, 2.0).len()),
        [1, 0]
    );
}
