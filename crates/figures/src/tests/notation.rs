//! The step t and the penalty ρ in place of λ and r.

use proxlab_documents::{Layer, Notation, Panel};
use proxlab_messages::Language;
use proxlab_problem::Named;
use proxlab_scene::Hit;
use serde_json::json;

use super::inspect::{Inspect, InspectFigure};
use super::sweeps::{draw, swept};
use super::{Case, proximal};

#[test]
fn no_figure_shows_lambda_or_r_beside_the_step() {
    for id in ["proximal-classical", "proximal-one-variable", "gradient-fista", "multiobjective-two-bowls"] {
        let case = Case::example(id).viewed(json!({"notation": "step", "step": 0, "show": Layer::ALL}));
        for panel in case.subject().panels() {
            let svg = case.draw(panel).svg();
            assert!(!svg.contains('λ'), "{id} {panel:?}");
        }
    }
    let view = json!({"notation": "step", "step": 0, "show": ["subproblem"]});
    assert!(Case::example("proximal-classical").viewed(view.clone()).draw(Panel::Plane).says("f + d/(2t)"));
    assert!(Case::example("proximal-itakura-saito").viewed(view.clone()).draw(Panel::Plane).says("f + d/t"));
    let run = json!({"method": "multipliers", "penalty": "classical", "r": 1});
    let priced = Case::typed(&["x^2 + y^2"], &["x + y >= 2"], [0.0, 0.0], run).viewed(view);
    assert!(priced.draw(Panel::Dual).says(")/ρ"));
}

#[test]
fn runs_are_named_by_their_methods_and_converted_values() {
    let labels = |runs, notation| {
        let problem = json!({"variables": ["x"], "minimize": ["x^2 + |x|"]});
        let mut case = Case::json(json!({"version": 1, "problem": problem, "start": [1], "runs": runs}));
        case.view.notation = notation;
        case.subject().run_labels(Language::En)
    };
    let gradient = |lambda, accelerated| json!({"method": "gradient", "distance": {"kind": "euclidean"}, "lambda": lambda, "accelerated": accelerated});
    let three = json!([gradient(2, false), gradient(2, true), proximal()]);
    assert_eq!(labels(three, Notation::Sources), ["ISTA, λ = 2", "FISTA, λ = 2", "Proximal point, λ = 1"]);
    let two = json!([gradient(2, false), gradient(5, true)]);
    assert_eq!(labels(two, Notation::Step), ["ISTA, t = 0.25", "FISTA, t = 0.1"]);
}

#[test]
fn a_sweep_of_the_step_rises_to_the_right_and_keeps_its_cells() {
    let case = Case::example("proximal-classical").viewed(json!({"notation": "step"}));
    for (log, middle) in [(true, 1.0), (false, 5.05)] {
        let lambda = json!({"parameter": "lambda", "from": 0.1, "to": 10, "count": 3, "log": log});
        let start = json!({"parameter": "start.x1", "from": -1, "to": 1, "count": 3});
        for request in [json!({"x": lambda}), json!({"x": lambda, "y": start})] {
            let grid = swept(&case, request, usize::MAX);
            let figure = draw(&case, &grid, Panel::Sensitivity);
            assert!(figure.scene.texts().iter().any(|text| text.0 == "t") && !figure.svg().contains('λ'));
            let window = figure.window().unwrap();
            let at = |t: f64| figure.to_pixel([t.log10(), f64::midpoint(window.y[0], window.y[1])]).unwrap();
            assert!(at(5.0)[0] > at(0.05)[0]);
            for (cell, lambda) in [0.1, middle, 10.0].into_iter().enumerate() {
                assert!(matches!(figure.hit(at(0.5 / lambda), 5.0), Some(Hit::Cell { i, .. }) if i == cell));
            }
            let hover = case.subject().with_sweep(&grid).hover(&figure, at(5.0), Language::En).unwrap();
            assert!(hover.starts_with("t = 5"), "{hover}");
        }
    }
}
