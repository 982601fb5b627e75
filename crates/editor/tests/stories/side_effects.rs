//! An edit changes what it names, and says what else it must.

use proxlab_documents::{Key, Panel};
use proxlab_editor::{Action, Edit, List, Message, Slot, SweepChange};
use proxlab_problem::Setting;
use serde_json::json;

use crate::desk::{Desk, LAMBDA, OBJECTIVE};
use crate::sweeping::{opened, proximal};

const OWN: &str = "#example=own-problem";
const METHOD: Action = Action::Edit(Edit::Choose(Setting::Method));
const KIND: Action = Action::Edit(Edit::Kind);

fn number(key: Key) -> Action {
    Action::Edit(Edit::Number(key))
}

fn lambdas(desk: &Desk) -> Vec<f64> {
    desk.scenario().runs.iter().map(|run| run.lambda).collect()
}

fn remove(desk: &Desk, list: List, index: usize) -> Action {
    Action::Edit(Edit::RemoveFormula(desk.state().work.rows.at(list, index)))
}

#[test]
fn a_goal_before_an_objective_sets_its_sense_and_nothing_else() {
    let mut desk = Desk::open(OWN);
    desk.add_constraint("x + y >= 1");
    desk.click(Action::Edit(Edit::AddRun));
    desk.enter(OBJECTIVE, "min x^2 + y^2");
    assert_eq!(
        (desk.answer().as_str(), lambdas(&desk)),
        ("(x, y) = (0.5, 0.5); f = 0.5; μ = 1", vec![1.0, 2.0])
    );
    desk.type_in(OBJECTIVE, "Maximizar Z = 4 - x^2 - y^2");
    assert_eq!(desk.scenario().problem.maximize, ["4 - x^2 - y^2"]);
    assert!(desk.answer().contains("(0.5, 0.5); f = 3.5") && desk.notice().is_empty());
}

#[test]
fn a_whole_problem_says_what_it_has_replaced() {
    let mut desk = Desk::open(OWN);
    desk.add_constraint("x + y >= 1");
    desk.type_in(OBJECTIVE, "min x^2 s.t. x >= 2");
    assert!(desk.answer().starts_with("x = 2") && desk.notice().contains("taken the place"));
    desk.click(Action::Undo);
    assert!(desk.scenario().problem.subject_to == ["x + y >= 1"] && desk.notice().is_empty());
}

#[test]
fn compared_adopted_and_reloaded_parameters_stay() {
    let steep = "5000 x1^2 + 6000 x2^2";
    let mut desk = Desk::open("#example=gradient-descent");
    (0..2).for_each(|_| desk.click(Action::Edit(Edit::AddRun)));
    let compared = lambdas(&desk);
    desk.enter(OBJECTIVE, steep);
    assert_eq!(lambdas(&desk), compared);

    let mut desk = Desk::open("#example=gradient-descent");
    desk.click(Action::Panel(Slot::Side, Panel::Sensitivity));
    desk.click(Action::Edit(Edit::Adopt([13, 0])));
    let adopted = lambdas(&desk);
    for mut desk in [Desk::open(&desk.state().fragment()), desk] {
        desk.enter(OBJECTIVE, steep);
        assert_eq!(lambdas(&desk), adopted);
    }
}

#[test]
fn a_parameter_found_for_half_a_problem_is_found_afresh_for_the_whole() {
    let mut desk = Desk::open(OWN);
    desk.enter(OBJECTIVE, "max ln(x) + 2ln(y)");
    desk.add_constraint("x + y <= 3");
    assert!(desk.answer().starts_with("(x, y) = (1, 2)") && lambdas(&desk) == [1.0], "{:?}", lambdas(&desk));
}

#[test]
fn no_parameter_is_chosen_that_only_hides_an_unbounded_problem() {
    let mut desk = Desk::open(OWN);
    desk.enter(OBJECTIVE, "x^2 - y^2");
    assert!(lambdas(&desk) == [1.0] && desk.ending().contains("unbounded"), "{}", desk.ending());
}

#[test]
fn data_and_starts_come_back_with_their_names() {
    let lasso = "||Ax - b||^2 + gamma ||x||_1";
    let mut desk = Desk::open(OWN);
    desk.enter(OBJECTIVE, lasso);
    desk.click(Action::Edit(Edit::Accept(desk.state().refusal().unwrap().offers[0].change.clone())));
    desk.tell(Message::PasteEntries("A".into(), [0, 0], "1 7 0\n2 0 1\n0 3 3".into()));
    desk.enter(number(Key::Constant("gamma".into())), "0.25");
    desk.enter(number(Key::Start("x3".into())), "9");
    desk.enter(LAMBDA, "0.5");
    let before = desk.scenario().clone();
    for detour in ["||Bx - b||^2 + gamma ||x||_1", "||Ax - b||^2", "u^2 + v^2"] {
        desk.enter(OBJECTIVE, detour);
        assert_ne!(desk.scenario().problem.names(), before.problem.names());
        desk.enter(OBJECTIVE, lasso);
        assert_eq!(*desk.scenario(), before, "{detour}");
    }
}

#[test]
fn each_kind_of_problem_keeps_what_was_typed_for_it() {
    let mut desk = Desk::open(OWN);
    desk.enter(OBJECTIVE, "max -e^x - y^4 + x");
    desk.choose(METHOD, "admm");
    let before = desk.scenario().clone();
    desk.choose(KIND, "operator");
    assert_eq!(desk.notice(), "That also had to change: Method.");
    desk.enter(desk.field(List::Operator, 0), "x^3");
    desk.choose(KIND, "optimization");
    assert_eq!(desk.scenario().to_json(), before.to_json());
    desk.choose(KIND, "operator");
    assert_eq!(desk.scenario().problem.operator[0], "x^3");
}

#[test]
fn a_typed_schedule_outlasts_the_method_and_a_lost_bregman_function_is_told_of() {
    let mut desk = Desk::open(OWN);
    desk.enter(Action::Edit(Edit::Text(Setting::Schedule)), "1 + 1/(k+1)");
    desk.choose(METHOD, "gradient");
    assert_eq!(desk.scenario().runs[0].schedule, "1 + 1/(k+1)");
    desk.choose(Action::Edit(Edit::Choose(Setting::Distance)), "bregman");
    desk.enter(Action::Edit(Edit::Text(Setting::H)), "x^2 + 3y^2");
    desk.enter(OBJECTIVE, "u^2 + v^2");
    assert!(desk.notice().contains("Bregman"), "{}", desk.notice());
}

#[test]
fn a_constraint_is_known_wherever_it_stands_and_keeps_its_multiplier() {
    let mut desk = Desk::open(OWN);
    ["x <= 1", "0 <= y <= 2", "x + y <= 3"].into_iter().for_each(|text| desk.add_constraint(text));
    desk.choose(METHOD, "multipliers");
    (0..4).for_each(|i| desk.enter(number(Key::Multiplier(i)), &(i + 5).to_string()));
    let (second, remove_second) = (desk.field(List::Constraints, 1), remove(&desk, List::Constraints, 1));
    desk.enter(desk.field(List::Constraints, 0), "");
    desk.enter(second, "0 <= y <= 7");
    assert_eq!(desk.scenario().problem.subject_to, ["0 <= y <= 7", "x + y <= 3"]);
    assert_eq!(desk.scenario().runs[0].multipliers, [6.0, 7.0, 8.0]);
    (0..2).for_each(|_| desk.click(remove_second.clone()));
    assert_eq!(
        (desk.scenario().problem.subject_to.len(), &desk.scenario().runs[0].multipliers[..]),
        (1, &[8.0][..])
    );
}

#[test]
fn an_objective_keeps_its_weight() {
    let problem = json!({"variables": ["x", "y"], "minimize": ["x^2", "y^2", "(x - y - 1)^2"]});
    let run = json!({"method": "multiobjective", "distance": {"kind": "euclidean"}, "lambda": 1, "weights": [1, 2, 3]});
    let mut desk = opened(problem, json!([run]), 5);
    desk.enter(OBJECTIVE, "max -x^2");
    assert!(desk.scenario().runs[0].weights == [2.0, 3.0, 1.0] && desk.notice().contains("new numbers"));
    desk.click(remove(&desk, List::Minimize, 0));
    assert_eq!(desk.scenario().runs[0].weights, [3.0, 1.0]);
    desk.enter(number(Key::Weight(1)), "0.8");
    assert!(desk.notice().ends_with("z = (0.6, 0.8)."));
}

#[test]
fn x_is_in_the_order_of_its_numbers_however_it_is_typed_or_saved() {
    let mut desk = Desk::open(OWN);
    desk.enter(OBJECTIVE, "(x1-1)^2 + (x3-3)^2");
    assert!(desk.answer().starts_with("(x₁, x₃) = (1, 3)"), "{}", desk.answer());
    desk.add_constraint("x2 = 2");
    assert!(desk.answer().starts_with("x = (1, 2, 3)"), "{}", desk.answer());

    let problem = json!({"variables": ["x2", "x1"], "minimize": ["||x - [1; 2]||^2"]});
    let desk = opened(problem, json!([proximal(1.0)]), 500);
    assert!(desk.answer().starts_with("x = (1, 2)") && desk.scenario().problem.variables == ["x2", "x1"]);
    let figure = desk.figure(Slot::Stage);
    assert_eq!(figure.start_pixel(), figure.to_pixel([0.2, 0.1]));
}

#[test]
fn a_sweep_stays_with_its_run() {
    let problem = json!({"variables": ["x", "y"], "minimize": ["x^2 + y^2"]});
    let mut desk = opened(problem, json!([proximal(1.0), proximal(2.0), proximal(3.0)]), 50);
    desk.click(Action::SelectRun(2));
    desk.click(Action::Panel(Slot::Side, Panel::Sensitivity));
    desk.choose(Action::Sweep(SweepChange::Parameter(0)), "lambda");
    desk.click(Action::SelectRun(0));
    desk.click(Action::Edit(Edit::RemoveRun));
    assert_eq!(desk.state().work.view.sweep.as_ref().unwrap().run, 1);
}
