//! The bounds of ISTA and FISTA in the convergence chart.

use proxlab_documents::Panel;
use proxlab_scene::Figure;
use serde_json::json;

use super::inspect::{Inspect, InspectFigure};
use super::{Case, palette};

fn chart(objective: &str, lambda: f64, accelerated: bool) -> (Case, Figure) {
    let run = json!({"method": "gradient", "distance": {"kind": "euclidean"}, "lambda": lambda, "accelerated": accelerated});
    let case = Case::typed(&[objective], &[], [3.0, 4.0], run).viewed(json!({"show": ["bounds"]}));
    let figure = case.draw(Panel::Convergence);
    (case, figure)
}

#[test]
fn the_drawn_bound_is_the_theorem_s_and_the_run_stays_under_it() {
    // The minimizer is 0, so R = 5, and L = 2.
    for accelerated in [false, true] {
        let (case, figure) = chart("x^2 + 0.2y^2", 1.5, accelerated);
        let bound = |k: f64| 1.5 * 25.0 * if accelerated { 4.0 / (k + 1.0).powi(2) } else { 1.0 / k };
        let lines = figure.scene.lines(palette().run(0), 1.0);
        let drawn = lines.last().unwrap();
        assert!(drawn.len() >= 2);
        for pixel in drawn {
            let [k, value] = figure.to_data(*pixel).unwrap().map(|power| 10f64.powf(power));
            assert!((value / bound(k) - 1.0).abs() < 0.01, "{k} {value}");
        }
        assert!(case.runs[0].steps()[1..].iter().all(|step| step.objectives[0] <= bound(step.k as f64)));
    }
}

#[test]
fn no_bound_is_drawn_where_the_theorem_is_silent() {
    let (_, long) = chart("x^2 + 0.01y^2", 0.7, false);
    assert!(long.summary().contains("too long") && !long.says("R2/k"));
    let (_, wavy) = chart("x^2 + y^2 + 3sin(x)", 5.0, false);
    assert!(wavy.summary().contains("Not convex") && !wavy.says("R2/k"));
    assert!(chart("x^2 + 0.01y^2", 1.0, false).1.says("λR2/k"));
}
