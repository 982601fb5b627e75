//! The proximal map's arrows end where the solver's step does.

use proxlab_analysis::step_from;
use proxlab_documents::Panel;
use proxlab_messages::gallery;
use proxlab_problem::{Method, Setting};
use proxlab_scene::geometry::distance;
use proxlab_scene::{Figure, Style};
use proxlab_sketch::Point;
use proxlab_solver::Run;
use serde_json::json;

use super::geometry::gap;
use super::inspect::Inspect;
use super::{Case, palette, proximal};
use crate::Cache;

/// The tail and the tip of each arrow whose head is whole, in pixels.
fn arrows(figure: &Figure) -> Vec<[Point; 2]> {
    let heads = figure.scene.areas(&|colour| [palette().model, palette().front].contains(&colour)).concat();
    let shafts = figure.scene.all_lines();
    let with_tail = |head: &Vec<Point>| {
        let base = [0, 1].map(|axis| head[1][axis].midpoint(head[2][axis]));
        Some([shafts.iter().find(|shaft| shaft.len() == 2 && distance(shaft[1], base) < 1e-9)?[0], head[0]])
    };
    heads.iter().filter(|head| head.len() == 3).filter_map(with_tail).collect()
}

#[test]
fn an_arrow_ends_at_the_step_that_the_solver_takes_from_its_tail() {
    let ids = [
        "proximal-soft-threshold",
        "proximal-order-3-log",
        "gradient-projected",
        "gradient-mirror",
        "multiobjective-two-bowls",
    ];
    for id in ids {
        let case = Case::example(id).viewed(
            json!({"step": 0, "show": ["proximal-map"], "hide": ["levels", "numbers", "region", "pareto-set"]}),
        );
        let figure = case.draw(Panel::Plane);
        let arrows = arrows(&figure);
        assert!(arrows.len() > 20, "{id}");
        for [tail, tip] in arrows {
            let mut scenario = case.scenario.clone();
            scenario.start = figure.to_data(tail).unwrap().to_vec();
            let mut run = Run::new(&scenario, 0).unwrap();
            run.step();
            assert!(
                distance(tip, figure.to_pixel([run.last().x[0], run.last().x[1]]).unwrap()) < 1e-3,
                "{id}"
            );
        }
    }
}

#[test]
fn the_map_of_a_later_step_follows_its_schedule_and_its_distance() {
    for example in gallery::EXAMPLES {
        let case = Case::example(example.id);
        let (run, spec) = (&case.runs[0], case.runs[0].spec());
        let is_memoryless =
            spec.uses(Setting::Distance) && spec.method != Method::Separable && !spec.accelerated;
        if let (true, [_, from, to, ..]) = (is_memoryless, run.steps()) {
            let image = step_from(run, 1, &from.x).expect(example.id);
            assert!(
                image.iter().zip(&to.x).all(|(a, b)| (a - b).abs() < 1e-6 * (1.0 + b.abs())),
                "{}",
                example.id
            );
        }
    }
}

#[test]
fn the_pointer_s_arrow_shows_the_soft_threshold() {
    let case = Case::typed(&["|x| + |y|"], &[], [2.0, 1.0], proximal())
        .viewed(json!({"show": ["proximal-map"], "hide": ["loupe"]}));
    let plain = case.draw(Panel::Plane);
    let pointed = case.subject().with_pointer(plain.to_pixel([1.5, 0.3]).unwrap());
    let figure = pointed.draw(Panel::Plane, &Style::default(), &mut Cache::default());
    let tip = figure.scene.areas(&|colour| colour == palette().ink).concat()[0][0];
    assert!(distance(tip, figure.to_pixel([1.0, 0.0]).unwrap()) < 1e-6);
}

#[test]
fn in_one_variable_the_map_s_graph_has_a_dead_zone() {
    let problem = json!({"variables": ["x"], "minimize": ["|x|"]});
    let figure = Case::json(json!({"version": 1, "problem": problem, "start": [2], "runs": [proximal()]}))
        .viewed(json!({"show": ["proximal-map"], "window": {"x": [-2, 2], "y": [0, 2]}}))
        .draw(Panel::Plane);
    // The diagonal runs from (−2, −2) to (2, 2).
    let is_diagonal = |line: &&Vec<Point>| {
        line.len() == 2 && line[1][0] > line[0][0] + 100.0 && line[1][1] < line[0][1] - 100.0
    };
    let diagonal = figure.scene.lines(palette().muted, 1.0).iter().find(is_diagonal).unwrap().clone();
    let pixel = |point: Point| {
        [0, 1].map(|axis| {
            diagonal[0][axis] + (point[axis] + 2.0) / 4.0 * (diagonal[1][axis] - diagonal[0][axis])
        })
    };
    for point in [[-1.5, -1.0], [-0.4, 0.0], [0.4, 0.0], [1.9, 1.4]] {
        assert!(gap(&figure.scene.lines(palette().model, 2.0), pixel(point)) < 0.3, "{point:?}");
    }
}
