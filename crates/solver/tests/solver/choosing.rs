//! Choosing a method: its blocks, its objections and its parameter.

use proxlab_documents::Scenario;
use proxlab_problem::{Cause, Method, Named, Setting};
use proxlab_solver::Ending;

use crate::support::{finished, multiobjective, proximal, reference, scenario};

fn chosen(objective: &str, constraints: &[&str], method: Method) -> Scenario {
    let mut scenario = scenario(&[objective], constraints, &[1.0, 2.0, 3.0], proximal("euclidean", 1.0));
    scenario.choose(0, Setting::Method, method.name());
    scenario
}

#[test]
fn blocks_are_for_problems_written_in_blocks() {
    let block = |objective, constraints: &[&str]| {
        chosen(objective, constraints, Method::Admm).runs[0].first_block.join(" ")
    };
    assert_eq!(block("(x1 - x3)^2 + |x2|", &["x1 + x2 = 1"]), "x1 x3");
    assert_eq!(block("x1^2 + x2^2 + x3^2", &["x1 + x2 + x3 = 1"]), "x1 x2");
    assert_eq!(block("x1^2 + x2^2 + x3^2", &["x1 + x2^2 = 1"]), "");
    assert_eq!(block("x1^2 + x2^2 + x3^2", &["x1 >= 1"]), "");
    assert_eq!(block("norm(x, 1)", &["x1 + x2 + x3 = 1"]), "");
}

#[test]
fn blocks_give_way_to_a_split_when_an_edit_joins_them() {
    let mut scenario = chosen("x1^2 + x2^2 + x3^2", &["x1 + x2 + x3 = 1"], Method::Admm);
    assert!(!scenario.runs[0].splits());
    scenario.problem.minimize[0] += " + ||x||";
    scenario.follow_formulas();
    assert!(scenario.runs[0].splits());
    assert_eq!(finished(&scenario).ending(), Some(Ending::Converged));
}

#[test]
fn only_methods_that_do_not_apply_are_objected_to() {
    assert_eq!(proxlab_solver::objections(&reference("split-lasso-admm")), []);
    let objections = proxlab_solver::objections(&scenario(
        &["x1^2", "(x1 - 1)^2"],
        &[],
        &[3.0],
        multiobjective(&[1.0, 1.0]),
    ));
    let others = Method::ALL.iter().filter(|method| **method != Method::Multiobjective);
    assert_eq!(objections, others.map(|method| (*method, Cause::SeveralObjectives)).collect::<Vec<_>>());
}

#[test]
fn tuning_finds_a_value_that_converges_and_then_leaves_it() {
    let lasso = "(x1 + x2 - 1)^2 + (x2 - x3)^2 + (x1 - 2)^2 + x3^2 + 0.5 norm(x, 1)";
    for scale in [1e-3, 1.0, 1e4] {
        for method in [Method::Proximal, Method::Gradient, Method::Admm, Method::DouglasRachford] {
            let mut scenario = chosen(&format!("{scale}({lasso})"), &[], method);
            let was_good = finished(&scenario).ending() == Some(Ending::Converged);
            assert_eq!(proxlab_solver::tune(&mut scenario, 0), !was_good, "{method:?} at {scale}");
            assert_eq!(finished(&scenario).ending(), Some(Ending::Converged), "{method:?} at {scale}");
            assert!(!proxlab_solver::tune(&mut scenario, 0));
        }
    }
}

#[test]
fn tuning_starts_from_the_bound_of_the_theorem() {
    let mut explicit = chosen("35x1^2 + 10x2^2 + 20x3^2", &[], Method::Gradient);
    assert!(proxlab_solver::tune(&mut explicit, 0));
    assert_eq!(explicit.runs[0].lambda, 40.0);

    let mut separable = chosen("x1^2 + x2^2 + x3^2", &["3x1 + 4x2 + x3 = 1"], Method::Separable);
    assert!(proxlab_solver::tune(&mut separable, 0));
    assert!(finished(&separable).guarantee().unwrap().holds);
}

#[test]
fn tuning_leaves_a_run_that_is_slow_only_at_a_flat_minimum() {
    assert!(!proxlab_solver::tune(&mut scenario(&["x1^4"], &[], &[-3.0], proximal("euclidean", 4.0)), 0));
}

#[test]
fn tuning_changes_nothing_where_no_value_converges() {
    assert!(!proxlab_solver::tune(&mut reference("split-alternating-misses"), 0));
    assert!(!proxlab_solver::tune(&mut chosen("x1 + x2 + x3", &[], Method::Admm), 0));
}
