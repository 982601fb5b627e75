//! Operators and saddles in the figures.

use proxlab_documents::{Layer, Panel};
use proxlab_problem::Named;
use proxlab_scene::Hit;
use serde_json::json;

use super::inspect::InspectFigure;
use super::{Case, proximal};

fn field(components: &[&str], subject_to: &[&str], start: &[f64]) -> Case {
    let variables = &["x", "y", "z"][..start.len()];
    let problem = json!({"variables": variables, "operator": components, "subject_to": subject_to});
    Case::json(json!({"version": 1, "problem": problem, "start": start, "runs": [proximal()]}))
}

#[test]
fn an_operator_has_no_surface_and_all_that_is_offered_draws() {
    let cases = [
        field(&["x^3 - 3x"], &[], &[1.0]),
        field(&["y - sqrt(x)", "-x"], &["x >= 0"], &[1.0, 2.0]),
        field(&["y", "-x", "z - 1"], &["x + y + z = 1"], &[1.0, 2.0, 3.0]),
    ];
    for case in cases {
        let case = case.viewed(json!({"show": Layer::ALL, "step": 0, "theory": true}));
        let panels = case.subject().panels();
        assert!(!panels.contains(&Panel::Surface) && !panels.contains(&Panel::Dual));
        assert!(panels.into_iter().all(|panel| !case.draw(panel).summary().is_empty()));
    }
}

#[test]
fn a_step_that_ends_on_the_boundary_shows_both_values_and_the_cone() {
    let says = |set: &[&str], words: &str| {
        let case =
            field(&["x - 4", "y"], set, &[0.0, 1.0]).viewed(json!({"show": ["operator-step"], "step": 0}));
        case.draw(Panel::Plane).says(words)
    };
    assert!(says(&["x <= 1"], "normal cone") && !says(&["x <= 2"], "normal cone"));
    assert!(says(&[], "−T(x(0))") && says(&[], "−T(x(1))"));
}

#[test]
fn the_probes_come_with_the_theory_and_can_be_dragged() {
    let view = json!({"theory": true, "probes": [[1, 0], [0, 0]], "window": {"x": [-3, 3], "y": [-3, 3]}});
    let figure = field(&["2y", "-2x"], &[], &[2.0, 1.0]).viewed(view.clone()).draw(Panel::Plane);
    // A quarter turn with λ = 1 shrinks every segment by √2.
    assert!(figure.summary().contains("‖Jp − Jq‖ = 0.707"), "{}", figure.summary());
    assert_eq!(figure.hit(figure.to_pixel([1.0, 0.0]).unwrap(), 8.0), Some(Hit::Probe(0)));
    let moved = figure.moved_probes(1, figure.to_pixel([-1.0, 2.0]).unwrap());
    assert_eq!(moved, Some([vec![1.0, 0.0], vec![-1.0, 2.0]]));

    let repelling = field(&["-x", "y"], &[], &[0.0, 1.0]).viewed(view);
    assert!(repelling.draw(Panel::Plane).summary().contains("outside the disc"));
    assert!(repelling.draw(Panel::Theory).summary().contains("not monotone"));
}
