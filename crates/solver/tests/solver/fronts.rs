//! The fronts in `tests/fronts`, which come in pieces and must be found whole from any start.

use proxlab_analysis::Pareto;
use proxlab_documents::Scenario;
use proxlab_problem::Problem;

use crate::support::{data, multiobjective, numbers, read, scenario};

#[test]
fn each_front_is_found_whole_from_several_starts() {
    let paths: Vec<_> =
        std::fs::read_dir(data("fronts")).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(paths.len() > 5);
    for path in paths {
        let case = read(path.clone());
        let scenario = Scenario::from_value(&case["scenario"]).unwrap();
        let problem = Problem::new(&scenario.problem).unwrap();
        let front: Vec<Vec<f64>> = case["front"].as_array().unwrap().iter().map(numbers).collect();
        let extent = [0, 1].map(|i| (front[0][i] - front[front.len() - 1][i]).abs());
        let reversed = scenario.start.iter().rev().copied().collect();
        for start in [scenario.start.clone(), reversed, vec![0.9; scenario.start.len()]] {
            let found = Pareto::new(&problem, [0, 1], &start).unwrap().pieces.concat();
            for truth in &front {
                let gaps =
                    || found.iter().map(|point| [0, 1].map(|i| (point.objectives[i] - truth[i]) / extent[i]));
                assert!(gaps().any(|[a, b]| a.hypot(b) <= 0.03), "{path:?} from {start:?} misses {truth:?}");
                assert!(
                    gaps().all(|[a, b]| a.min(b) <= 0.01),
                    "{path:?} from {start:?} is beaten by {truth:?}"
                );
            }
            assert!(
                found
                    .iter()
                    .all(|point| problem.inequalities.iter().all(|g| g.function.value(&point.x) < 1e-7))
            );
        }
    }
}

#[test]
fn no_piece_bridges_a_gap() {
    for (name, count) in [("tanaka", 3), ("zdt3", 5), ("ctp2", 13)] {
        let scenario =
            Scenario::from_value(&read(data(&format!("fronts/front-{name}.json")))["scenario"]).unwrap();
        let pareto = Pareto::new(&Problem::new(&scenario.problem).unwrap(), [0, 1], &scenario.start).unwrap();
        assert!((count..=count + 2).contains(&pareto.pieces.len()), "{name}: {}", pareto.pieces.len());
    }
}

#[test]
fn a_front_without_end_is_cut_around_its_bend() {
    for objectives in [["x1", "1/x1"], ["exp(x1 - 1)", "exp(1 - x1)"]] {
        let bounds = ["x1 >= 0"].repeat(usize::from(objectives[0] == "x1"));
        let endless = scenario(&objectives, &bounds, &[0.5], multiobjective(&[1.0, 1.0]));
        let found =
            Pareto::new(&Problem::new(&endless.problem).unwrap(), [0, 1], &[0.5]).unwrap().pieces.concat();
        assert!(found.iter().all(|point| point.objectives.iter().all(|value| (0.0..1e3).contains(value))));
        assert!(
            found.len() > 40 && found.iter().any(|point| (point.x[0] - 1.0).abs() < 0.3),
            "{objectives:?}"
        );
    }
}
