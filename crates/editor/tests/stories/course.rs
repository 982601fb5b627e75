use proxlab_documents::Notation;
use proxlab_editor::{Action, Edit, Message};
use proxlab_problem::Setting;

use crate::desk::{Desk, LAMBDA, OBJECTIVE};

const METHOD: Action = Action::Edit(Edit::Choose(Setting::Method));

fn answer(desk: &Desk) -> &str {
    &desk.state().run().unwrap().answer.equations[0].value
}

fn paste(desk: &mut Desk, matrix: &str, text: &str) {
    desk.tell(Message::PasteEntries(matrix.to_owned(), [0, 0], text.to_owned()));
}

#[test]
fn a_newcomer_types_a_lasso_pastes_its_data_and_compares_two_methods() {
    let mut desk = Desk::open("#example=own-problem");
    desk.type_in(OBJECTIVE, "1/2 ||Ax - b||^2 + gamma ||x||_1");
    desk.click(Action::Edit(Edit::Accept(desk.state().refusal().unwrap().offers[0].change.clone())));
    paste(&mut desk, "A", "10\t0\t0\n0\t10\t0\n0\t0\t10\n0\t0\t0");
    paste(&mut desk, "b", "[10.1; 0; -20.1; 1]");
    desk.type_in(Action::Edit(Edit::Number(proxlab_documents::Key::Constant("gamma".to_owned()))), "1");
    // The explicit step would diverge at the λ that the page opened with.
    desk.choose(METHOD, "gradient");
    assert_eq!(answer(&desk), "(1, 0, −2)", "{}", desk.ending());
    desk.click(Action::Edit(Edit::AddRun));
    desk.choose(METHOD, "admm");
    assert_eq!(answer(&desk), "(1, 0, −2)", "{}", desk.ending());

    let sides = |desk: &Desk| desk.state().run().unwrap().parts.iter().map(|part| part.1).collect::<Vec<_>>();
    assert_eq!(sides(&desk), [false, true]);
    desk.click(Action::Edit(Edit::MovePart(0)));
    assert_eq!(sides(&desk), [true, true]);
}

#[test]
fn a_parameter_that_the_user_chose_stays_when_the_problem_changes() {
    let mut desk = Desk::open("#example=gradient-descent");
    desk.type_in(OBJECTIVE, "50 x1^2 + 60 x2^2");
    assert!(desk.ending().starts_with("Converged"));
    desk.type_in(LAMBDA, "0.5");
    desk.type_in(OBJECTIVE, "50 x1^2 + 70 x2^2");
    assert_eq!(desk.scenario().runs[0].lambda, 0.5);
}

#[test]
fn a_method_that_does_not_apply_says_why_beforehand() {
    let desk = Desk::open("#example=multiobjective-two-bowls");
    let objections = &desk.state().shown.report.objections;
    assert!(objections.iter().any(|(method, why)| method == "admm" && why.contains("objective")));
    assert!(objections.iter().all(|(method, _)| method != "multiobjective"));
}

#[test]
fn the_other_notation_shows_the_same_run_and_is_kept_in_the_link() {
    let mut desk = Desk::open("#example=gradient-descent");
    desk.choose(Action::Notation, "on");
    desk.type_in(LAMBDA, "0.1");
    assert_eq!(desk.scenario().runs[0].lambda, 5.0);
    let other = Desk::open(&desk.state().fragment());
    let run = other.state().run().unwrap();
    assert_eq!(other.state().notation(), Notation::Step);
    assert_eq!((run.numbers[0].symbol.as_str(), run.numbers[0].value.as_str()), ("t", "0.1"));
    assert!(run.step[0].contains("t_k") && !run.step[0].contains(r"\lambda"));
}
