//! The changes that the page makes to a scenario.

use proxlab_documents::{Control, Fix, Key, Scenario};
use proxlab_formula::Fault;
use proxlab_problem::{Cause, Method, Named, Setting};
use proxlab_solver::Run;

use crate::support::*;

fn retyped(minimize: &str) -> Scenario {
    let mut scenario = reference("proximal-classical");
    scenario.problem.minimize = vec![minimize.to_owned()];
    scenario.follow_formulas();
    scenario
}

fn fixes(scenario: &Scenario) -> Vec<Fix> {
    proxlab_solver::fixes(scenario, &Run::all(scenario).err().unwrap())
}

#[test]
fn variables_are_found_in_the_formulas() {
    for (text, variables) in [
        ("y^2 + x^2", &["x", "y"][..]),
        ("-A K^alpha L^0.5", &["K", "L"]),
        ("x1 + x2 + x3", &["x1", "x2", "x3"]),
        ("t^2", &["t"]),
        ("(a - 1)^2 + b^2", &["a", "b"]),
        ("x1 +", &["x1", "x2"]),
    ] {
        let scenario = retyped(text);
        assert_eq!(scenario.problem.variables, variables, "{text}");
        assert_eq!(scenario.start.len(), variables.len());
    }
}

#[test]
fn a_typo_is_named_before_the_new_variables_around_it() {
    let cause = Run::all(&retyped("(x - 1)^2 + (y - 2^2")).err().unwrap().cause;
    assert!(matches!(cause, Cause::Formula { error, .. } if error.fault == Fault::Unclosed));
}

#[test]
fn a_schedule_stays_with_its_method() {
    let mut scenario = reference("multipliers-campos-3-1");
    scenario.choose(0, Setting::Method, "gradient");
    assert_eq!(scenario.runs[0].schedule, "1");
}

#[test]
fn an_unknown_name_can_become_a_slider() {
    let mut scenario = retyped("a x^2 + y^2");
    assert_eq!(fixes(&scenario), [Fix::AddConstant("a".to_owned()), Fix::AddVariable("a".to_owned())]);
    scenario.apply(&fixes(&scenario)[0]);
    let slider = scenario.constants().remove(0);
    scenario.set(0, &slider.key, slider.range[1]);
    assert_eq!(scenario.constants()[0].range, slider.range);
    assert_eq!(finished(&scenario).steps()[0].objectives, [12.0]);
}

#[test]
fn one_fix_gives_an_interior_distance_its_zone() {
    let mut scenario = reference("proximal-classical");
    scenario.choose(0, Setting::Distance, "kullback-leibler");
    scenario.apply(&fixes(&scenario)[0]);
    assert_eq!(scenario.problem.subject_to, ["x1 >= 0", "x2 >= 0"]);
    assert_close(&finished(&scenario).last().x, &[2.0, 0.0], 1e-6);
}

#[test]
fn every_option_of_every_method_runs_and_survives_saving() {
    for method in Method::ALL {
        let mut base = reference("separable-kullback-leibler");
        base.problem.subject_to.push("z >= 0".to_owned());
        base.choose(0, Setting::Method, method.name());
        for control in base.controls(0) {
            let Control::Choice { setting, options, .. } = control else { continue };
            for option in options {
                let mut scenario = base.clone();
                scenario.choose(0, setting, option);
                let saved = Scenario::from_json(&scenario.to_json()).unwrap();
                assert_eq!(finished(&saved).steps(), finished(&scenario).steps(), "{method:?} with {option}");
            }
        }
    }
}

#[test]
fn a_weight_moves_along_the_unit_sphere() {
    let mut scenario = reference("multiobjective-bermeo-table-5-1");
    scenario.set(0, &Key::Weight(0), 1.0);
    assert_eq!(scenario.runs[0].weights, [1.0, 0.0]);
    scenario.set(0, &Key::Weight(0), 0.6);
    assert_close(&scenario.runs[0].weights, &[0.6, 0.8], 1e-15);
}
