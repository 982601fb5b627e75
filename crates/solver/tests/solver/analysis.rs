//! The geometry behind the pictures, tested by numbers.

use proxlab_analysis::{Dual, Envelope, Optimum, Pareto, ParetoPoint, Reading, Sweep};
use proxlab_documents::{Outcome, Scenario, SweepAxis, SweepSpec};
use proxlab_problem::Problem;
use proxlab_solver::{Ending, Field};
use serde_json::json;

use crate::support::*;

fn gradient(field: &mut Field, x: &[f64]) -> [f64; 2] {
    [[1e-6, 0.0], [0.0, 1e-6]]
        .map(|[a, b]| (field.value(&[x[0] + a, x[1] + b]) - field.value(&[x[0] - a, x[1] - b])) / 2e-6)
}

#[test]
fn the_ball_touches_the_level_curve_at_the_next_iterate() {
    for name in
        ["proximal-classical", "proximal-order-3-log", "proximal-itakura-saito", "bregman-sequence-2-f3"]
    {
        let run = finished(&reference(name));
        let (mut anatomy, next) = (run.anatomy(1).unwrap(), &run.steps()[2].x);
        let of_ball = gradient(anatomy.distance.as_mut().unwrap(), next);
        let of_level = gradient(&mut Field::from(&run.problem().objectives[0].function), next);
        assert_close(&of_ball.map(|slope| -anatomy.parameter * slope), &of_level, 1e-7);
        assert_close(&gradient(&mut anatomy.subproblem, next), &[0.0, 0.0], 1e-7);
        assert_close(anatomy.inner_path.last().unwrap(), next, 1e-10);
    }
}

/// Maximizes a concave function by golden sections.
fn peak(mut range: [f64; 2], f: &mut dyn FnMut(f64) -> f64) -> f64 {
    for _ in 0..45 {
        let [a, b] = [0.382, 0.618].map(|t| range[0] + t * (range[1] - range[0]));
        range = if f(a) < f(b) { [a, range[1]] } else { [range[0], b] };
    }
    range[0]
}

#[test]
fn the_dual_proximal_step_equals_the_multiplier_update() {
    for name in [
        "multipliers-campos-3-1",
        "multipliers-exponential-p1",
        "multipliers-inverse-square-p2.5",
        "multipliers-classical",
    ] {
        let run = finished(&reference(name));
        let (mut dual, r, before) =
            (Dual::new(&run).unwrap(), run.parameter_at(1).unwrap(), run.steps()[1].duals());
        let mut merit = |mu: [f64; 2]| dual.value(&mu) - r * dual.distance(&mu, before);
        let mut second = 0.0;
        let first = peak([0.01, 2.0], &mut |a| {
            second = peak([0.01, 2.0], &mut |b| merit([a, b]));
            merit([a, second])
        });
        assert_close(&[first, second], run.steps()[2].duals(), 1e-5);
    }
}

#[test]
fn the_dual_says_where_it_is_unbounded_or_local() {
    let mut saddle = Dual::new(&finished(&reference("multipliers-campos-3-5"))).unwrap();
    assert!(!saddle.is_global());
    assert_eq!(saddle.value(&[0.1, 0.1]), f64::NEG_INFINITY);

    let run = finished(&reference("separable-dispatch"));
    let mut dual = Dual::new(&run).unwrap();
    assert!(dual.is_global());
    assert_close(&[dual.value(&[-5.0])], &run.last().objectives, 1e-7);
}

#[test]
fn the_envelope_of_the_absolute_value_is_hubers_function() {
    let run = finished(&scenario(&["abs(x1)"], &[], &[2.0], proximal("euclidean", 1.0)));
    let mut envelope = Envelope::new(&run, 0).unwrap();
    assert_close(&[-2.0, 0.25, 3.0].map(|y| envelope.at(&[y]).unwrap().0), &[1.75, 0.0625, 2.75], 1e-12);
}

fn front(scenario: &Scenario) -> Pareto {
    let pareto = Pareto::new(&Problem::new(&scenario.problem).unwrap(), [0, 1], &scenario.start).unwrap();
    let beats = |a: &ParetoPoint, b: &ParetoPoint, by: f64| {
        (0..2).all(|i| a.objectives[i] < b.objectives[i] - by * (1.0 + b.objectives[i].abs()))
    };
    for point in pareto.pieces.iter().flatten() {
        assert!(!pareto.pieces.iter().flatten().any(|other| beats(other, point, 0.0)));
        assert!(!pareto.samples.iter().any(|sample| beats(sample, point, 1e-6)), "{point:?}");
    }
    pareto
}

#[test]
fn a_concave_front_is_found_whole() {
    // Fonseca and Fleming's problem, whose Pareto set is the diagonal between (−1, −1) and (1, 1).
    let objectives = ["1 - exp(-(x1 - 1)^2/2 - (x2 - 1)^2/2)", "1 - exp(-(x1 + 1)^2/2 - (x2 + 1)^2/2)"];
    let pareto = front(&scenario(&objectives, &[], &[2.0, -1.0], multiobjective(&[1.0, 1.0])));
    let [piece] = pareto.pieces.as_slice() else { panic!("{} pieces", pareto.pieces.len()) };
    assert!(piece.len() > 40 && piece.iter().all(|point| (point.x[0] - point.x[1]).abs() < 1e-7));
    assert_close(&[piece[0].x[0], piece[piece.len() - 1].x[0]], &[1.0, -1.0], 1e-4);
}

#[test]
fn a_front_in_pieces_is_found_in_pieces() {
    // Problem 3 of Zitzler, Deb and Thiele has five, which end at these values of x1.
    let objectives = ["x1", "(1 + 9x2)(1 - sqrt(x1/(1 + 9x2))) - x1 sin(10 pi x1)"];
    let pareto = front(&scenario(
        &objectives,
        &["0 <= x1 <= 1", "0 <= x2 <= 1"],
        &[0.5, 0.5],
        multiobjective(&[1.0, 1.0]),
    ));
    let ends: Vec<f64> = pareto.pieces.iter().map(|piece| piece[piece.len() - 1].x[0]).collect();
    assert_close(&ends, &[0.0830, 0.2578, 0.4539, 0.6525, 0.8518], 2e-3);
}

#[test]
fn each_run_ends_on_the_front() {
    for name in ["bermeo-table-5-1", "bermeo-table-5-3", "bermeo-firm-as-stated", "nonsmooth"] {
        let scenario = reference(&format!("multiobjective-{name}"));
        let (pareto, run) = (front(&scenario), finished(&scenario));
        assert_eq!(pareto.pieces.len(), 1, "{name}");
        assert!(pareto.pieces[0].iter().any(|point| close(&point.x, &run.last().x, 0.03)), "{name}");
    }
}

#[test]
fn three_bowls_have_a_triangle_for_their_pareto_set() {
    let optimal = front(&reference("multiobjective-three")).optimal;
    let inside = |x: &[f64]| x[0] > -1e-6 && x[1] > x[0] / 2.0 - 1e-6 && x[0] + x[1] < 3.0 + 1e-6;
    assert!(optimal.len() > 30 && optimal.iter().all(|point| inside(&point.x)));
}

#[test]
fn a_map_covers_each_cell_once_and_marks_failures() {
    let scenario = reference("separable-chen-teboulle");
    let axis = |parameter: &str, from, to, count| SweepAxis {
        parameter: parameter.to_owned(),
        from,
        to,
        count,
        log: false,
    };
    let request = SweepSpec {
        run: 0,
        x: axis("lambda", 0.0, 4.0, 11),
        y: Some(axis("ρ", 1.0, 2.0, 3)),
        all_runs: false,
    };
    let sweep = Sweep::new(&scenario, &request).unwrap();
    let (mut grid, steps) = (sweep.grid(), Reading { outcome: Outcome::Steps, component: None });
    grid.insert([0, 0], sweep.cell([0, 0]));
    assert_eq!(grid.nearest([7, 2]).unwrap().status(), "refused");
    assert!(!grid.is_covered());
    grid.insert([8, 0], sweep.cell([8, 0]));
    assert!(grid.is_covered());
    assert_eq!(grid.order().len(), 33);
    grid.order().into_iter().for_each(|at| grid.insert(at, sweep.cell(at)));
    assert_eq!(grid.progress(), [33, 33]);

    let (usual, wild) = (grid.get([1, 0]).unwrap(), grid.get([10, 0]).unwrap());
    assert_eq!(
        (steps.value(usual, 0), usual.guaranteed),
        (Some(finished(&scenario).last().k as f64), Some(true))
    );
    assert_eq!(
        (wild.ending, steps.value(wild, 0), wild.guaranteed),
        (Some(Ending::Diverged), None, Some(false))
    );
}

#[test]
fn a_limit_just_outside_the_constraints_is_not_the_optimum() {
    let outside = json!({"method": "multipliers", "penalty": "classical", "r": 1});
    let runs = [outside, proximal("euclidean", 1.0)]
        .map(|run| finished(&scenario(&["(x1 - 3)^2"], &["x1 <= 1"], &[0.0], run)));
    assert!(runs[0].last().objectives[0] < 4.0 - 1e-10);
    assert_close(
        &Optimum::of(&scenario(&["x1"], &[], &[0.0], proximal("euclidean", 1.0)), &runs)
            .unwrap()
            .step
            .objectives,
        &[4.0],
        1e-12,
    );
}
