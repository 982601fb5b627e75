//! Pointing at figures, moving them, and drawing them frame after frame.

use proxlab_documents::{Key, Layer, Panel};
use proxlab_messages::Language;
use proxlab_problem::{Named, Setting};
use proxlab_scene::geometry::distance;
use proxlab_scene::{Hit, Style};
use serde_json::json;

use super::inspect::{Inspect, InspectFigure};
use super::{Case, palette, proximal};
use crate::{Cache, Subject};

fn bowl() -> Case {
    Case::typed(&["x^2 + 4y^2"], &["x + y >= -0.5"], [2.0, 1.0], proximal())
}

#[test]
fn iterates_can_be_pointed_at_and_the_start_dragged() {
    let case = bowl().viewed(json!({"window": {"x": [-1, 2.5], "y": [-1, 1.5]}}));
    let figure = case.draw(Panel::Plane);
    let pixel = |point| figure.to_pixel(point).unwrap();
    assert_eq!(figure.hit(pixel([2.01, 1.0]), 8.0), Some(Hit::Start));
    assert_eq!(figure.hit(pixel([1.0, 0.2]), 8.0), Some(Hit::Step { run: 0, k: 1 }));
    assert_eq!(figure.hit(pixel([0.5, 1.0]), 8.0), None);
    assert_eq!(figure.moved_start(&[2.0, 1.0], pixel([1.230_004, -0.1])), Some(vec![1.23, -0.1]));
    let hover = |point| case.subject().hover(&figure, pixel(point), Language::En).unwrap();
    assert_eq!(hover([1.0, 0.2]), "x⁽¹⁾ = (1, 0.2)\nf = 1.16");
    assert_eq!(hover([-0.5, -0.25]), "x = −0.5, y = −0.25\nf = 0.5\nViolates x + y ≥ −0.5");
}

#[test]
fn zooming_holds_the_point_under_the_pointer_and_panning_follows_it() {
    let (mut case, pointer) = (bowl(), [200.0, 300.0]);
    let first = case.draw(Panel::Plane);
    let point = first.to_data(pointer).unwrap();
    case.view.window = first.zoomed(pointer, 1e6);
    assert!(distance(case.draw(Panel::Plane).to_pixel(point).unwrap(), pointer) < 0.01);
    case.view.window = first.panned([30.0, -20.0]);
    assert!(distance(case.draw(Panel::Plane).to_pixel(point).unwrap(), [230.0, 280.0]) < 0.01);
    assert_eq!(first.zoomed(pointer, 1e30), first.window());
}

#[test]
fn a_cache_never_changes_the_picture() {
    let mut cache = Cache::default();
    let moves = [
        ("multipliers-orders", Key::Setting(Setting::P), 1.5),
        ("multiobjective-two-bowls", Key::Setting(Setting::Lambda), 3.0),
        ("proximal-absolute-value", Key::Setting(Setting::Lambda), 0.7),
        ("separable-dispatch", Key::Setting(Setting::Lambda), 0.1),
    ];
    for (id, key, value) in moves {
        let mut moved = Case::example(id).scenario;
        moved.set(0, &key, value);
        for (case, step) in [(Case::example(id), 0), (Case::new(moved).unwrap(), 0), (Case::example(id), 2)] {
            let case = case.viewed(json!({"show": Layer::ALL, "step": step}));
            for panel in case.subject().panels() {
                cache.fitted_windows().windows.clear();
                let cached = case.subject().draw(panel, &Style::default(), &mut cache);
                assert!(cached.svg() == case.draw(panel).svg(), "{id} {panel:?} {step}");
            }
        }
    }
}

#[test]
fn the_fitted_window_holds_still_while_it_suits_the_run() {
    let mut cache = Cache::default();
    let mut window = |start| {
        let case = Case::typed(&["x^2 + 4y^2"], &[], start, proximal());
        case.subject().draw(Panel::Plane, &Style::default(), &mut cache).window().unwrap()
    };
    assert_eq!(window([2.0, 1.0]), window([1.8, 1.1]));
    assert!(window([20.0, 1.0]).x[1] > 20.0);
}

#[test]
fn a_scenario_that_does_not_run_still_shows_its_problem() {
    let case = bowl();
    let subject = Subject::new(&case.scenario, case.runs[0].problem(), &[], &case.view);
    let figure = subject.draw(Panel::Plane, &Style::default(), &mut Cache::default());
    assert_eq!((subject.panels(), figure.start_pixel()), (vec![Panel::Plane], figure.to_pixel([2.0, 1.0])));
    assert_eq!(figure.colour_at([1.5, 1.5]), palette().region);
}

#[test]
fn the_source_s_points_show_only_for_its_own_parameters() {
    let mut scenario = Case::example("multipliers-campos-3-1").scenario;
    assert!(Case::new(scenario.clone()).unwrap().draw(Panel::Plane).says("as published"));
    scenario.set(0, &Key::Setting(Setting::P), 2.0);
    assert!(!Case::new(scenario).unwrap().draw(Panel::Plane).says("as published"));
}

#[test]
fn a_figure_survives_the_trip_from_a_worker() {
    let case = Case::example("multipliers-campos-3-1");
    for panel in case.subject().panels() {
        let sent = case.draw(panel);
        let received: proxlab_scene::Figure =
            postcard::from_bytes(&postcard::to_allocvec(&sent).unwrap()).unwrap();
        assert!(received.svg() == sent.svg(), "{panel:?}");
        assert_eq!((received.panel(), received.start_pixel()), (panel, sent.start_pixel()));
    }
}

#[test]
fn the_moving_point_goes_part_of_the_way_to_the_next_step() {
    let case = bowl().viewed(json!({"step": 0}));
    let figure =
        case.subject().with_progress(0.25).draw(Panel::Plane, &Style::default(), &mut Cache::default());
    assert!(distance(figure.selected_pixel().unwrap(), figure.to_pixel([1.75, 0.8]).unwrap()) < 1e-6);
}

#[test]
fn with_no_step_selected_the_anatomy_is_that_of_the_last_move() {
    let (whole, second) = (bowl(), bowl().viewed(json!({"step": 2})));
    assert_eq!(whole.subject().0.dissected(&whole.runs[0]), whole.runs[0].last().k - 1);
    assert_eq!(second.subject().0.dissected(&second.runs[0]), 2);
}

#[test]
fn a_lit_constraint_glows_along_all_its_links_and_no_other() {
    let case = Case::typed(&["x^2 + y^2"], &["y >= -0.5", "-1 <= x <= 2.5"], [2.0, 1.0], proximal())
        .viewed(json!({"window": {"x": [-2, 3], "y": [-1, 2]}, "hide": ["loupe"]}));
    let figure = case.subject().with_lit(proxlab_protocol::StepPart::Constraint(1)).draw(
        Panel::Plane,
        &Style::default(),
        &mut Cache::default(),
    );
    let lit = figure.scene.lines(palette().boundary, 3.0).concat();
    let mut xs: Vec<f64> = lit.iter().map(|at| (10.0 * figure.to_data(*at).unwrap()[0]).round()).collect();
    xs.dedup();
    assert_eq!(xs, [-10.0, 25.0]);
}
