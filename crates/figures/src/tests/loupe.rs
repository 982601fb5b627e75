//! Crowded iterates, and runs that lie on one line.

use proxlab_documents::Panel;
use proxlab_messages::gallery;
use proxlab_scene::Hit;
use proxlab_scene::geometry::distance;

use super::inspect::Inspect;
use super::{Case, palette, proximal};

#[test]
fn the_loupe_follows_the_selected_step_down_to_a_ten_billionth() {
    let mut scenario = Case::typed(&["(x-1)^2 + (y-2)^2"], &[], [3.0, 1.0], proximal()).scenario;
    scenario.stop.tolerance = 1e-11;
    let mut case = Case::new(scenario).unwrap().viewed(serde_json::json!({"show": ["loupe"]}));
    let deepest = case.runs[0].steps().iter().skip(1).find(|step| step.step_length < 1e-10).unwrap().k;
    for k in 8..=deepest {
        case.view.step = Some(k);
        let figure = case.draw(Panel::Plane);
        let loupe = figure.layout.loupe.unwrap();
        let [here, next] =
            [k, k + 1].map(|k| loupe.pixel([0, 1].map(|axis| case.runs[0].steps()[k].x[axis])));
        assert!(loupe.rect.contains(here) && loupe.rect.contains(next) && distance(here, next) > 12.0, "{k}");
        assert_eq!(figure.hit(next, 3.0), Some(Hit::Step { run: 0, k: k + 1 }));
    }
}

#[test]
fn steps_that_are_apart_get_no_loupe() {
    assert!(
        Case::typed(&["|x| + |y|"], &[], [2.0, 1.0], proximal()).draw(Panel::Plane).layout.loupe.is_none()
    );
}

#[test]
fn the_loupe_covers_no_path() {
    let mut count = 0;
    for example in gallery::EXAMPLES {
        let case = Case::example(example.id).viewed(serde_json::json!({"show": ["loupe"]}));
        let (figure, pair) = (
            case.draw(Panel::Plane),
            case.subject().pair(Panel::Plane, Default::default()).map_or([0, 1], |pair| pair.1),
        );
        let Some(loupe) = figure.layout.loupe else { continue };
        for run in &case.runs {
            let path: Vec<_> =
                run.steps().iter().map(|step| figure.to_pixel(pair.map(|i| step.x[i])).unwrap()).collect();
            assert!(loupe.rect.clip_line(&path).is_empty(), "{}", example.id);
        }
        count += 1;
    }
    assert!(count > 20);
}

#[test]
fn a_run_shows_on_both_sides_of_one_that_lies_on_it() {
    let mut scenario = Case::typed(&["x^2 + y^2"], &[], [2.0, 1.0], proximal()).scenario;
    scenario.runs.push(scenario.runs[0].clone());
    let figure = Case::new(scenario).unwrap().draw(Panel::Plane);
    assert!(!figure.scene.lines(palette().paper.towards(palette().run(1), 0.6), 5.0).is_empty());
    assert!(figure.scene.lines(palette().run(0), 2.5).is_empty());
}
