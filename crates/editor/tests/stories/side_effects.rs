//! An edit changes what it names, and says what else it must.

use proxlab_documents::{Key, Panel};
use proxlab_editor::{Action, Edit, List, Message, Slot, SweepChange};
use proxlab_problem::Setting;
use serde_json::json;

use crate::page::{LAMBDA, OBJECTIVE, Page};
use crate::sweeping::{opened, proximal};

const OWN: &str = "#example=own-problem";
const METHOD: Action = Action::Edit(Edit::Choose(Setting::Method));
const KIND: Action = Action::Edit(Edit::Kind);

fn number(key: Key) -> Action {
    Action::Edit(Edit::Number(key))
}

fn lambdas(page: &Page) -> Vec<f64> {
    page.scenario().runs.iter().map(|run| run.lambda).collect()
}

fn remove(page: &Page, list: List, index: usize) -> Action {
    Action::Edit(Edit::RemoveFormula(page.state().work.rows.at(list, index)))
}

#[test]
fn a_goal_before_an_objective_sets_its_sense_and_nothing_else() {
    let mut page = Page::open(OWN);
    page.add_constraint("x + y >= 1");
    page.click(Action::Edit(Edit::AddRun));
    page.enter(OBJECTIVE, "min x^2 + y^2");
    assert_eq!(
        (page.answer().as_str(), lambdas(&page)),
        ("(x, y) = (0.5, 0.5); f = 0.5; μ = 1", vec![1.0, 2.0])
    );
    page.type_in(OBJECTIVE, "Maximizar Z = 4 - x^2 - y^2");
    assert_eq!(page.scenario().problem.maximize, ["4 - x^2 - y^2"]);
    assert!(page.answer().contains("(0.5, 0.5); f = 3.5") && page.notice().is_empty());
}

#[test]
fn a_whole_problem_says_what_it_has_replaced() {
    let mut page = Page::open(OWN);
    page.add_constraint("x + y >= 1");
    page.type_in(OBJECTIVE, "min x^2 s.t. x >= 2");
    assert!(page.answer().starts_with("x = 2") && page.notice().contains("taken the place"));
    page.click(Action::Undo);
    assert!(page.scenario().problem.subject_to == ["x + y >= 1"] && page.notice().is_empty());
}

#[test]
fn compared_adopted_and_reloaded_parameters_stay() {
    let steep = "5000 x1^2 + 6000 x2^2";
    let mut page = Page::open("#example=gradient-descent");
    (0..2).for_each(|_| page.click(Action::Edit(Edit::AddRun)));
    let compared = lambdas(&page);
    page.enter(OBJECTIVE, steep);
    assert_eq!(lambdas(&page), compared);

    let mut page = Page::open("#example=gradient-descent");
    page.click(Action::Panel(Slot::Side, Panel::Sensitivity));
    page.click(Action::Edit(Edit::Adopt([13, 0])));
    let adopted = lambdas(&page);
    for mut page in [Page::open(&page.state().fragment()), page] {
        page.enter(OBJECTIVE, steep);
        assert_eq!(lambdas(&page), adopted);
    }
}

#[test]
fn a_parameter_found_for_half_a_problem_is_found_afresh_for_the_whole() {
    let mut page = Page::open(OWN);
    page.enter(OBJECTIVE, "max ln(x) + 2ln(y)");
    page.add_constraint("x + y <= 3");
    assert!(page.answer().starts_with("(x, y) = (1, 2)") && lambdas(&page) == [1.0], "{:?}", lambdas(&page));
}

#[test]
fn no_parameter_is_chosen_that_only_hides_an_unbounded_problem() {
    let mut page = Page::open(OWN);
    page.enter(OBJECTIVE, "x^2 - y^2");
    assert!(lambdas(&page) == [1.0] && page.ending().contains("unbounded"), "{}", page.ending());
}

#[test]
fn data_and_starts_come_back_with_their_names() {
    let lasso = "||Ax - b||^2 + gamma ||x||_1";
    let mut page = Page::open(OWN);
    page.enter(OBJECTIVE, lasso);
    page.click(Action::Edit(Edit::Accept(page.state().refusal().unwrap().offers[0].change.clone())));
    page.tell(Message::PasteEntries("A".into(), [0, 0], "1 7 0\n2 0 1\n0 3 3".into()));
    page.enter(number(Key::Constant("gamma".into())), "0.25");
    page.enter(number(Key::Start("x3".into())), "9");
    page.enter(LAMBDA, "0.5");
    let before = page.scenario().clone();
    for detour in ["||Bx - b||^2 + gamma ||x||_1", "||Ax - b||^2", "u^2 + v^2"] {
        page.enter(OBJECTIVE, detour);
        assert_ne!(page.scenario().problem.names(), before.problem.names());
        page.enter(OBJECTIVE, lasso);
        assert_eq!(*page.scenario(), before, "{detour}");
    }
}

#[test]
fn each_kind_of_problem_keeps_what_was_typed_for_it() {
    let mut page = Page::open(OWN);
    page.enter(OBJECTIVE, "max -e^x - y^4 + x");
    page.choose(METHOD, "admm");
    let before = page.scenario().clone();
    page.choose(KIND, "operator");
    assert_eq!(page.notice(), "That also had to change: Method.");
    page.enter(page.field(List::Operator, 0), "x^3");
    page.choose(KIND, "optimization");
    assert_eq!(page.scenario().to_json(), before.to_json());
    page.choose(KIND, "operator");
    assert_eq!(page.scenario().problem.operator[0], "x^3");
}

#[test]
fn a_typed_schedule_outlasts_the_method_and_a_lost_bregman_function_is_told_of() {
    let mut page = Page::open(OWN);
    page.enter(Action::Edit(Edit::Text(Setting::Schedule)), "1 + 1/(k+1)");
    page.choose(METHOD, "gradient");
    assert_eq!(page.scenario().runs[0].schedule, "1 + 1/(k+1)");
    page.choose(Action::Edit(Edit::Choose(Setting::Distance)), "bregman");
    page.enter(Action::Edit(Edit::Text(Setting::H)), "x^2 + 3y^2");
    page.enter(OBJECTIVE, "u^2 + v^2");
    assert!(page.notice().contains("Bregman"), "{}", page.notice());
}

#[test]
fn a_constraint_is_known_wherever_it_stands_and_keeps_its_multiplier() {
    let mut page = Page::open(OWN);
    ["x <= 1", "0 <= y <= 2", "x + y <= 3"].into_iter().for_each(|text| page.add_constraint(text));
    page.choose(METHOD, "multipliers");
    (0..4).for_each(|i| page.enter(number(Key::Multiplier(i)), &(i + 5).to_string()));
    let (second, remove_second) = (page.field(List::Constraints, 1), remove(&page, List::Constraints, 1));
    page.enter(page.field(List::Constraints, 0), "");
    page.enter(second, "0 <= y <= 7");
    assert_eq!(page.scenario().problem.subject_to, ["0 <= y <= 7", "x + y <= 3"]);
    assert_eq!(page.scenario().runs[0].multipliers, [6.0, 7.0, 8.0]);
    (0..2).for_each(|_| page.click(remove_second.clone()));
    assert_eq!(
        (page.scenario().problem.subject_to.len(), &page.scenario().runs[0].multipliers[..]),
        (1, &[8.0][..])
    );
}

#[test]
fn an_objective_keeps_its_weight() {
    let problem = json!({"variables": ["x", "y"], "minimize": ["x^2", "y^2", "(x - y - 1)^2"]});
    let run = json!({"method": "multiobjective", "distance": {"kind": "euclidean"}, "lambda": 1, "weights": [1, 2, 3]});
    let mut page = opened(problem, json!([run]), 5);
    page.enter(OBJECTIVE, "max -x^2");
    assert!(page.scenario().runs[0].weights == [2.0, 3.0, 1.0] && page.notice().contains("new numbers"));
    page.click(remove(&page, List::Minimize, 0));
    assert_eq!(page.scenario().runs[0].weights, [3.0, 1.0]);
    page.enter(number(Key::Weight(1)), "0.8");
    assert!(page.notice().ends_with("z = (0.6, 0.8)."));
}

#[test]
fn x_is_in_the_order_of_its_numbers_however_it_is_typed_or_saved() {
    let mut page = Page::open(OWN);
    page.enter(OBJECTIVE, "(x1-1)^2 + (x3-3)^2");
    assert!(page.answer().starts_with("(x₁, x₃) = (1, 3)"), "{}", page.answer());
    page.add_constraint("x2 = 2");
    assert!(page.answer().starts_with("x = (1, 2, 3)"), "{}", page.answer());

    let problem = json!({"variables": ["x2", "x1"], "minimize": ["||x - [1; 2]||^2"]});
    let page = opened(problem, json!([proximal(1.0)]), 500);
    assert!(page.answer().starts_with("x = (1, 2)") && page.scenario().problem.variables == ["x2", "x1"]);
    let figure = page.figure(Slot::Stage);
    assert_eq!(figure.start_pixel(), figure.to_pixel([0.2, 0.1]));
}

#[test]
fn a_sweep_stays_with_its_run() {
    let problem = json!({"variables": ["x", "y"], "minimize": ["x^2 + y^2"]});
    let mut page = opened(problem, json!([proximal(1.0), proximal(2.0), proximal(3.0)]), 50);
    page.click(Action::SelectRun(2));
    page.click(Action::Panel(Slot::Side, Panel::Sensitivity));
    page.choose(Action::Sweep(SweepChange::Parameter(0)), "lambda");
    page.click(Action::SelectRun(0));
    page.click(Action::Edit(Edit::RemoveRun));
    assert_eq!(page.state().work.view.sweep.as_ref().unwrap().run, 1);
}
