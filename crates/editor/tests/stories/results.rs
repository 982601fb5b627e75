//! What is said of a run is true of that run.

use proxlab_documents::Panel;
use proxlab_editor::{Action, Edit, Effect, Export, Slot, SweepChange};
use proxlab_protocol::Download;
use serde_json::{Value, json};

use crate::desk::{Desk, LAMBDA};
use crate::sweeping::{opened, proximal};

fn solved(objective: &str, constraints: &[&str], run: Value) -> Desk {
    opened(
        json!({"variables": ["x", "y"], "minimize": [objective], "subject_to": constraints}),
        json!([run]),
        500,
    )
}

fn words(desk: &Desk) -> &str {
    desk.state().run().unwrap().answer.active.as_deref().unwrap()
}

#[test]
fn each_coordinate_is_rounded_against_its_own_size() {
    let cases = [
        ("1234567.8", "0.004", "(1.23457e6, 0.004)"),
        ("1234567.8", "0", "(1.23457e6, 0)"),
        ("1", "5e-7", "(1, 5e−7)"),
    ];
    for (x, y, answer) in cases {
        let desk = solved(&format!("(x-{x})^2 + (y-{y})^2"), &[], proximal(1.0));
        assert_eq!(desk.answer(), format!("(x, y) = {answer}; f = 0"));
    }
}

#[test]
fn a_quick_run_keeps_the_six_digits_of_a_small_coordinate() {
    let desk = solved("(x - 1)^2 + (y - 0.000123456)^2", &[], proximal(0.001));
    assert_eq!(desk.answer(), "(x, y) = (1, 0.000123456); f = 0");
}

#[test]
fn a_level_has_the_digits_that_tell_it_from_the_next() {
    let desk = solved("max(0.00316596292820213, x^2 + y^2 - 0.02)", &[], proximal(1.0));
    assert!(
        desk.figure(Slot::Stage).svg().contains("0.00317")
            && !desk.figure(Slot::Stage).svg().contains("0.003165")
    );
}

#[test]
fn a_split_run_prices_the_constraints_and_not_its_split() {
    let desk = solved("(x-2)^2 + (y-1)^2", &["x <= 10", "x + y <= 2"], json!({"method": "admm", "r": 1}));
    assert_eq!(desk.answer(), "(x, y) = (1.5, 0.5); f = 0.5; μ = (0, 1)");
}

#[test]
fn a_vertex_without_prices_says_why() {
    let degenerate = solved("-x - y", &["x <= 1", "y <= 1", "x + y <= 2"], proximal(1.0));
    assert!(!degenerate.answer().contains('μ') && words(&degenerate).contains("dependent gradients"));
    assert!(words(&solved("|x| + |y - 3| + x/2", &["y <= 1"], proximal(1.0))).contains("kink"));
}

#[test]
fn a_map_of_two_weights_runs_the_weights_that_it_names() {
    let mut desk = Desk::open("#example=multiobjective-two-bowls");
    desk.click(Action::Panel(Slot::Side, Panel::Sensitivity));
    desk.enter(Action::Edit(Edit::MostSteps), "1");
    desk.choose(Action::Sweep(SweepChange::Parameter(1)), "z2");
    desk.click(Action::Edit(Edit::Adopt([21, 42])));
    assert_eq!(desk.scenario().runs[0].weights, [1.0 / 3.0, 2.0 / 3.0]);
    desk.click(Action::Export(Export::Table(Download::Sweep { decimal_comma: false })));
    let Some(Effect::Download { text, .. }) =
        desk.effects.iter().rfind(|it| matches!(it, Effect::Download { .. }))
    else {
        panic!("no file")
    };
    let cell: Vec<_> = text.lines().nth(1 + 42 * 64 + 21).unwrap().split(',').collect();
    let mut run = proxlab_solver::Run::new(desk.scenario(), 0).unwrap();
    run.finish();
    assert_eq!(cell[8].parse::<f64>().unwrap(), run.last().x[0]);
}

#[test]
fn csv_has_the_step_on_show_and_each_runs_name_and_settings() {
    let mut desk = Desk::open("#example=own-problem&notation=step");
    desk.enter(LAMBDA, "0.1");
    desk.enter(Action::Edit(Edit::NameRun), "=slow");
    desk.click(Action::Export(Export::Table(Download::Csv { decimal_comma: false })));
    let Some(Effect::Download { text, .. }) = desk.effects.last() else { panic!("no file") };
    let lines: Vec<_> = text.lines().collect();
    assert!(lines[0].starts_with("k,x,y,objective1,parameter,") && lines[2].split(',').nth(4) == Some("5"));
    assert!(lines[0].ends_with(",run,status,parameter_t,run_name,run_method,run_distance_kind,run_lambda"));
    assert!(lines[2].ends_with(",1,,0.1,'=slow,proximal,euclidean,5"), "{}", lines[2]);
}

#[test]
fn only_advice_that_applies_is_given() {
    let gradient = json!([{"method": "gradient", "distance": {"kind": "euclidean"}, "lambda": 1.6}]);
    let spiral =
        opened(json!({"variables": ["x", "y"], "saddle": "x y", "maximize_over": ["y"]}), gradient, 500);
    assert!(
        spiral.ending().contains("not closing in") && spiral.ending().contains("extragradient"),
        "{}",
        spiral.ending()
    );
    assert!(!spiral.ending().contains("more steps") && spiral.state().run().unwrap().advice.is_none());

    let infeasible =
        |constraint| solved("x^2 + y^2", &["x >= 2", constraint], proximal(1.0)).ending().contains("convex");
    assert_eq!([infeasible("x <= 1"), infeasible("x^2 + y^2 <= 1")], [false, true]);
    let free = solved("x - y^2", &[], json!({"method": "multipliers", "penalty": "classical", "r": 1}));
    assert!(
        free.ending().contains("without bound") && !free.ending().contains("penalty"),
        "{}",
        free.ending()
    );
}

#[test]
fn a_stationary_point_that_is_not_optimal_is_said_to_be() {
    let is_told = |objective: &str| {
        let desk = solved(objective, &[], proximal(4.0));
        assert!(desk.ending().starts_with("Converged"), "{}", desk.ending());
        desk.state().shown.report.cautions.iter().any(|it| it.contains("not optimal"))
    };
    assert_eq!(["x^2 - (y - 0.2)^2", "x^2 + (y^2 - 1)^2"].map(is_told), [true, false]);
}
