//! Stems, and the coordinates against k.

use proxlab_documents::Panel;
use proxlab_scene::{Hit, Shape};
use serde_json::json;

use super::inspect::{Inspect, InspectFigure};
use super::{Case, palette, proximal};

/// Each step of this run moves every entry 0.5 towards zero.
fn shrinking(start: &[f64]) -> Case {
    let variables: Vec<String> = (1..=start.len()).map(|i| format!("x{i}")).collect();
    let terms: Vec<String> = variables.iter().map(|name| format!("abs({name})")).collect();
    let problem = json!({"variables": variables, "minimize": [terms.join(" + ")]});
    Case::json(json!({"version": 1, "problem": problem, "start": start, "runs": [proximal()]}))
}

#[test]
fn stems_are_as_long_as_the_entries_and_only_exact_zeros_are_rings() {
    let figure = shrinking(&[2.5, 0.0, -1.25, 1e-9]).viewed(json!({"step": 0})).draw(Panel::Coordinates);
    let lines = figure.scene.lines(palette().run(0), 2.0);
    let heights: Vec<f64> = lines.iter().map(|stem| stem[0][1] - stem[stem.len() - 1][1]).collect();
    let tall: Vec<f64> = heights.into_iter().filter(|height| height.abs() > 1.0).collect();
    assert!(tall.len() == 2 && tall[0] > 0.0 && (tall[0] / tall[1] + 2.0).abs() < 1e-6, "{tall:?}");
    let is_ring = |shape: &&Shape| matches!(shape, Shape::Disc(_, _, colour) if *colour == palette().muted);
    assert_eq!(figure.scene.shapes().iter().filter(is_ring).count(), 1);
    assert!(figure.says("1 of 4 exactly 0"));
}

#[test]
fn each_coordinate_is_drawn_against_k_and_its_steps_can_be_picked() {
    let case = shrinking(&[2.5, 0.3, -1.25]).viewed(json!({"step": 1}));
    let figure = case.draw(Panel::Coordinates);
    assert_eq!(figure.hit(figure.to_pixel([2.0, 1.5]).unwrap(), 2.0), Some(Hit::Step { run: 0, k: 2 }));
    assert!(figure.says("1 of 3 exactly 0"));
    assert!(!Case::example("proximal-classical").subject().panels().contains(&Panel::Coordinates));
}

#[test]
fn a_hundred_variables_make_a_small_figure() {
    let start: Vec<f64> = (0..100).map(|i| 3.0 * f64::from(i).sin()).collect();
    let figure = shrinking(&start).draw(Panel::Coordinates);
    assert!(figure.says("100 of 100 exactly 0") && figure.svg().len() < 80_000);
}
