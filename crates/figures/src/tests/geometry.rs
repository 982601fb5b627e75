//! What is drawn is measured against the mathematics.

use proxlab_documents::Panel;
use proxlab_scene::geometry::{between, distance};
use proxlab_scene::{Figure, Style, Theme};
use proxlab_sketch::Point;
use serde_json::json;

use super::inspect::{Inspect, InspectFigure};
use super::{Case, palette, proximal};
use crate::Cache;

/// Points at most a tenth of a pixel apart along some lines.
fn dense(lines: &[Vec<Point>]) -> Vec<Point> {
    let along = |pair: &[Point]| {
        let (a, b, count) = (pair[0], pair[1], (10.0 * distance(pair[0], pair[1])) as usize + 1);
        (0..=count).map(move |i| between(a, b, i as f64 / count as f64))
    };
    lines.iter().flat_map(|line| line.windows(2).flat_map(along)).collect()
}

pub(super) fn gap(lines: &[Vec<Point>], at: Point) -> f64 {
    dense(lines).into_iter().map(|point| distance(point, at)).fold(f64::INFINITY, f64::min)
}

/// The direction of a curve at a point on it: that of the chord between its points 8 pixels away.
fn heading(lines: &[Vec<Point>], at: Point) -> f64 {
    let rim: Vec<Point> =
        dense(lines).into_iter().filter(|point| (distance(*point, at) - 8.0).abs() < 0.1).collect();
    let opposite = rim.iter().max_by(|a, b| distance(**a, rim[0]).total_cmp(&distance(**b, rim[0]))).unwrap();
    (opposite[1] - rim[0][1]).atan2(opposite[0] - rim[0][0])
}

fn assert_touch(figure: &Figure, point: &[f64], name: &str) {
    let at = figure.to_pixel([point[0], point[1]]).unwrap();
    let [ball, level] = [palette().ball, palette().ink].map(|colour| figure.scene.lines(colour, 1.5));
    assert!(gap(&ball, at) < 0.3 && gap(&level, at) < 0.3, "{name}: {} {}", gap(&ball, at), gap(&level, at));
    let sine = (heading(&ball, at) - heading(&level, at)).sin();
    assert!(sine.abs() < 0.025, "{name}: the normals are {sine} apart");
}

#[test]
fn a_front_is_one_piece_where_only_the_pareto_set_jumps() {
    // The optimal points lie near y = 1 for x < 0.5 and near y = −1 beyond, with no gap in their values.
    let run = json!({"method": "multiobjective", "distance": {"kind": "euclidean"}, "lambda": 1, "weights": [1, 1]});
    let objectives = ["x", "(1 - x)^2 + (y^2 - 1)^2 + 0.1y(x - 0.5)"];
    let case = Case::typed(&objectives, &["x >= 0", "x <= 1"], [0.9, 0.5], run);
    let set = proxlab_analysis::Pareto::new(case.runs[0].problem(), [0, 1], &[0.9, 0.5]).unwrap();
    assert!(set.pieces.len() > 1);
    assert!(case.draw(Panel::Pareto).summary().contains("Pieces: 1."));
}

#[test]
fn the_ball_and_the_level_curve_have_parallel_normals_at_the_next_iterate() {
    let order = json!({"kind": "homogeneous", "kernel": "log", "p": 3, "mu": 1, "nu": 1});
    let bregman = json!({"kind": "bregman", "h": "(x^2 + x*y + 3y^2)/(k+1)"});
    let kinds = ["euclidean", "kullback-leibler", "itakura-saito"].map(|kind| json!({"kind": kind}));
    for distance in kinds.into_iter().chain([order, bregman]) {
        for (method, lambda, step) in [("proximal", 3, 0), ("proximal", 3, 1), ("gradient", 30, 0)] {
            let run = json!({"method": method, "distance": distance, "lambda": lambda});
            let mut case =
                Case::typed(&["(x-3)^2 + 2(y-1)^2 + x*y/2"], &["x >= 0", "y >= 0"], [1.0, 2.0], run);
            let [from, to] = [step, step + 1].map(|k| case.runs[0].steps()[k].clone());
            let [x, y] = [0, 1].map(|axis| [-2.0, 2.0].map(|side| from.x[axis] + side * to.step_length));
            case = case.viewed(json!({"step": step, "show": ["ball"], "window": {"x": x, "y": y}}));
            assert_touch(&case.draw(Panel::Plane), &to.x, &format!("{method} {distance} {step}"));
        }
    }
}

#[test]
fn the_dual_ball_touches_the_dual_function_at_the_multiplier_update() {
    for (penalty, p) in [("exponential", 1.0), ("log", 2.0), ("quadratic-log", 3.0), ("hyperbolic", 2.5)] {
        let run =
            json!({"method": "multipliers", "penalty": penalty, "p": p, "r": 8, "multipliers": [0.25, 0.2]});
        let case = Case::typed(&["0.77(x-2)^2 + (y-1)^2"], &["x^2 <= y", "x + y <= 2"], [0.0; 2], run)
            .viewed(json!({"step": 0}));
        assert_touch(&case.draw(Panel::Dual), case.runs[0].steps()[1].duals(), penalty);
    }
}

#[test]
fn in_one_variable_the_touching_curve_peaks_on_the_moreau_envelope() {
    let problem = json!({"variables": ["x"], "minimize": ["|x| + 5"]});
    let case = Case::json(json!({"version": 1, "problem": problem, "start": [2], "runs": [proximal()]}));
    let figure =
        case.viewed(json!({"step": 0, "show": ["ball", "envelope", "subproblem"]})).draw(Panel::Plane);
    let passes = |colour, point| gap(&figure.scene.lines(colour, 2.0), figure.to_pixel(point).unwrap()) < 0.3;
    // The envelope of |x| is Huber's function, and the step is from 2 to 1.5.
    assert!(passes(palette().front, [2.0, 6.75]) && passes(palette().front, [0.3, 5.09]));
    assert!(passes(palette().ball, [2.0, 6.75]) && passes(palette().ball, [1.5, 6.5]));
    assert!(passes(palette().model, [1.5, 6.75]) && passes(palette().model, [2.0, 7.0]));
}

#[test]
fn the_explicit_step_is_drawn_before_its_threshold() {
    let run = json!({"method": "gradient", "distance": {"kind": "euclidean"}, "lambda": 2});
    let case = Case::typed(&["x^2 + (y-1)^2 + |x|"], &[], [2.0, 3.0], run)
        .viewed(json!({"step": 0, "show": ["gradient"]}));
    let figure = case.draw(Panel::Plane);
    let threshold = figure.scene.lines(palette().model, 1.0).pop().unwrap();
    for (drawn, exact) in threshold.iter().zip([[1.0, 2.0], [0.75, 2.0]]) {
        assert!(distance(*drawn, figure.to_pixel(exact).unwrap()) < 0.01);
    }
}

fn in_pieces() -> Case {
    let run = json!({"method": "multiobjective", "distance": {"kind": "euclidean"}, "lambda": 1, "weights": [1, 1]});
    Case::typed(&["x", "1 - x^2 + y^2 + 0.15sin(12x)"], &["0 <= x <= 1", "-1 <= y <= 1"], [0.8, 0.8], run)
}

#[test]
fn no_drawn_front_point_dominates_another() {
    let examples =
        ["multiobjective-bermeo-table-5-1", "multiobjective-bermeo-firm-as-stated", "multiobjective-three"];
    for case in examples.map(Case::example).into_iter().chain([in_pieces()]) {
        let case = case.viewed(json!({"objectives": [0, 1]}));
        let front = case.draw(Panel::Pareto).scene.lines(palette().front, 3.0).concat();
        assert!(front.len() > 10);
        // On the screen, better is to the left and down.
        assert!(!front.iter().any(|a| front.iter().any(|b| a[0] < b[0] - 1e-9 && a[1] > b[1] + 1e-9)));
    }
    assert!(in_pieces().draw(Panel::Pareto).scene.lines(palette().front, 3.0).len() >= 2);
}

#[test]
fn the_shaded_image_is_that_of_the_feasible_set() {
    let figure =
        in_pieces().viewed(json!({"pareto_window": {"x": [-0.5, 1.5], "y": [-1, 3]}})).draw(Panel::Pareto);
    for x in [0.05, 0.2, 0.39, 0.55, 0.95f64] {
        let least = 1.0 - x * x + 0.15 * (12.0 * x).sin();
        let shaded =
            [-0.03, 0.03, 0.97, 1.03].map(|above| figure.colour_at([x, least + above]) == palette().region);
        assert_eq!(shaded, [false, true, true, false], "{x}");
    }
}

#[test]
fn nothing_is_shaded_under_a_concave_front() {
    let figure = Case::example("multiobjective-concave-front").draw(Panel::Pareto);
    for t in [-0.6, -0.3, -0.1f64] {
        let on_front = [t - 1.0, t + 1.0].map(|offset| 1.0 - (-offset * offset).exp());
        let shaded =
            [-0.03, 0.03].map(|by| figure.colour_at(on_front.map(|value| value + by)) == palette().region);
        assert_eq!(shaded, [false, true], "{t}");
    }
}

#[test]
fn the_shaded_region_is_the_feasible_part_of_the_domain() {
    let case =
        Case::typed(&["x + y - ln(x + 2)"], &["1/(x*y) <= 1", "x^2 + y^2 <= 7"], [1.5, 1.5], proximal());
    let figure =
        case.viewed(json!({"window": {"x": [-3, 3], "y": [-3, 3]}, "hide": ["loupe"]})).draw(Panel::Plane);
    for [x, y] in (0..900).map(|i| [i % 30, i / 30].map(|index| 0.19 * f64::from(index) - 2.745)) {
        let margins = [x + 2.0, 1.0 - 1.0 / (x * y), 7.0 - x * x - y * y];
        if margins.iter().all(|margin| margin.abs() > 0.02) {
            assert_eq!(
                figure.colour_at([x, y]) == palette().region,
                margins.iter().all(|margin| *margin > 0.0),
                "{x} {y}"
            );
        }
    }
    // The poles along the axes are not boundaries.
    assert!(gap(&figure.scene.lines(palette().boundary, 1.0), figure.to_pixel([0.0; 2]).unwrap()) > 50.0);
}

#[test]
fn a_bregman_function_s_zone_has_an_edge_only_where_it_ends() {
    let bounded = Case::example("bregman-sequence-2-f4").draw(Panel::Plane);
    assert!(gap(&bounded.scene.lines(palette().ball, 1.0), bounded.to_pixel([1.0, 0.6]).unwrap()) < 0.3);
    assert!(
        Case::example("bregman-sequence-1-f4").draw(Panel::Plane).scene.lines(palette().ball, 1.0).is_empty()
    );
}

#[test]
fn a_picture_with_nothing_to_show_says_why() {
    let classical = json!({"method": "multipliers", "penalty": "classical", "r": 1});
    let plane = |minimize, subject_to| {
        Case::typed(&[minimize], subject_to, [1.0, 2.0], classical.clone()).draw(Panel::Plane)
    };
    assert!(plane("3", &[]).says("f = 3 throughout"));
    assert!(plane("x^2 + y^2", &["x + y >= 3", "x^2 + y^2 <= 1"]).says("No feasible point"));
    let thin = plane("x^2 + y^2", &["|y - x - 0.5| <= 1e-6"]);
    assert!(!thin.says("No feasible point"));
    assert!(gap(&thin.scene.lines(palette().boundary, 1.5), thin.to_pixel([0.3, 0.8]).unwrap()) < 0.3);
}

#[test]
fn the_theory_flags_what_fails_and_nothing_else() {
    let is_flagged =
        |figure: &Figure| !figure.scene.lines(palette().warning, 1.0).is_empty() || figure.says("broken");
    let nonconvex = Case::example("multipliers-campos-3-5").viewed(json!({"theory": true}));
    assert!(is_flagged(&nonconvex.draw(Panel::Theory)));
    assert!(
        nonconvex.draw(Panel::Dual).says("q = −∞") && nonconvex.draw(Panel::Dual).says("least value found")
    );
    let plane = nonconvex.draw(Panel::Plane);
    let [a, b] = plane.scene.lines(palette().warning, 1.0).concat()[..] else {
        panic!("no segment is drawn")
    };
    let f = |pixel| nonconvex.runs[0].problem().objectives[0].function.value(&plane.to_data(pixel).unwrap());
    assert!(f(between(a, b, 0.5)) > (f(a) + f(b)) / 2.0);

    assert!(Case::example("proximal-order-4-not-fejer").draw(Panel::Theory).says("broken at step 1"));
    let mut steady = Case::example("multipliers-campos-3-2").scenario;
    steady.runs[0].schedule = "1".to_owned();
    let steady = Case::new(steady).unwrap().viewed(json!({"theory": true}));
    assert!(!is_flagged(&steady.draw(Panel::Theory)) && !is_flagged(&steady.draw(Panel::Plane)));
}

#[test]
fn the_second_route_opens_at_demand_four() {
    let summary = |id| Case::example(id).draw(Panel::Network).summary().to_owned();
    assert!(summary("separable-network-demand-3").contains("Arc 4 → 1 carries 0 + 0 = 0 of 1"));
    // The price is the marginal delay c/(c − z)².
    assert!(
        summary("separable-network-demand-4")
            .contains("Arc 4 → 1 carries 0 + 0.333 = 0.333 of 1, at the price 2.25.")
    );
}

#[test]
fn the_relief_is_darker_where_f_is_lower_in_both_themes() {
    for (sense, formula, rises) in [("minimize", "x^2 + y^2", true), ("maximize", "-x^2 - y^2", false)] {
        let problem = json!({"variables": ["x", "y"], sense: [formula]});
        let case =
            Case::json(json!({"version": 1, "problem": problem, "start": [-2, 0], "runs": [proximal()]}))
                .viewed(json!({"window": {"x": [-3, 3], "y": [-3, 3]}, "hide": ["loupe", "numbers"]}));
        // The light theme's shading is dark, and the dark theme's is light.
        for (theme, lightens) in [(Theme::Light, false), (Theme::Dark, true)] {
            let figure = case.subject().draw(
                Panel::Plane,
                &Style { theme, ..Style::default() },
                &mut Cache::default(),
            );
            let veils = [0.1, 1.0, 2.0, 2.9].map(|t| figure.scene.cover_at(figure.to_pixel([t, t]).unwrap()));
            assert!(
                veils.windows(2).all(|pair| pair[1] != pair[0] && (pair[1] > pair[0]) == (rises == lightens)),
                "{veils:?}"
            );
            assert!(veils.iter().all(|hidden| *hidden < 0.16));
        }
    }
}

#[test]
fn the_pareto_set_of_three_bowls_is_the_triangle_of_their_centres() {
    let run = json!({"method": "multiobjective", "distance": {"kind": "euclidean"}, "lambda": 1, "weights": [1, 1, 1]});
    let case = Case::typed(&["x^2 + y^2", "(x-2)^2 + y^2", "x^2 + (y-2)^2"], &[], [2.0, 2.0], run)
        .viewed(json!({"window": {"x": [-1, 3], "y": [-1, 3]}, "hide": ["loupe", "numbers", "levels"]}));
    let figure = case.draw(Panel::Plane);
    for [x, y] in (0..400).map(|i| [i % 20, i / 20].map(|index| 0.15 * f64::from(index) - 0.48)) {
        let margins = [x, y, 2.0 - x - y];
        if margins.iter().all(|margin| margin.abs() > 0.1) {
            let is_shaded = figure.scene.cover_at(figure.to_pixel([x, y]).unwrap()) > 0.0;
            assert_eq!(is_shaded, margins.iter().all(|margin| *margin > 0.0), "{x} {y}");
        }
    }
    let front = case.draw(Panel::Pareto);
    assert!(front.turned([0.0; 2]).is_some() && front.scene.areas(&|colour| colour.alpha == 1.0).len() > 100);
    assert!(case.viewed(json!({"objectives": [0, 2]})).draw(Panel::Pareto).window().is_some());
}
