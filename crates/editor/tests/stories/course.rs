use proxlab_documents::Notation;
use proxlab_editor::{Action, Edit, Message};
use proxlab_problem::Setting;

use crate::page::{LAMBDA, OBJECTIVE, Page};

const METHOD: Action = Action::Edit(Edit::Choose(Setting::Method));

fn answer(page: &Page) -> &str {
    &page.state().run().unwrap().answer.equations[0].value
}

fn paste(page: &mut Page, matrix: &str, text: &str) {
    page.tell(Message::PasteEntries(matrix.to_owned(), [0, 0], text.to_owned()));
}

#[test]
fn a_newcomer_types_a_lasso_pastes_its_data_and_compares_two_methods() {
    let mut page = Page::open("#example=own-problem");
    page.type_in(OBJECTIVE, "1/2 ||Ax - b||^2 + gamma ||x||_1");
    page.click(Action::Edit(Edit::Accept(page.state().refusal().unwrap().offers[0].change.clone())));
    paste(&mut page, "A", "10\t0\t0\n0\t10\t0\n0\t0\t10\n0\t0\t0");
    paste(&mut page, "b", "[10.1; 0; -20.1; 1]");
    page.type_in(Action::Edit(Edit::Number(proxlab_documents::Key::Constant("gamma".to_owned()))), "1");
    // The explicit step would diverge at the λ that the page opened with.
    page.choose(METHOD, "gradient");
    assert_eq!(answer(&page), "(1, 0, −2)", "{}", page.ending());
    page.click(Action::Edit(Edit::AddRun));
    page.choose(METHOD, "admm");
    assert_eq!(answer(&page), "(1, 0, −2)", "{}", page.ending());

    let sides = |page: &Page| page.state().run().unwrap().parts.iter().map(|part| part.1).collect::<Vec<_>>();
    assert_eq!(sides(&page), [false, true]);
    page.click(Action::Edit(Edit::MovePart(0)));
    assert_eq!(sides(&page), [true, true]);
}

#[test]
fn a_parameter_that_the_user_chose_stays_when_the_problem_changes() {
    let mut page = Page::open("#example=gradient-descent");
    page.type_in(OBJECTIVE, "50 x1^2 + 60 x2^2");
    assert!(page.ending().starts_with("Converged"));
    page.type_in(LAMBDA, "0.5");
    page.type_in(OBJECTIVE, "50 x1^2 + 70 x2^2");
    assert_eq!(page.scenario().runs[0].lambda, 0.5);
}

#[test]
fn a_method_that_does_not_apply_says_why_beforehand() {
    let page = Page::open("#example=multiobjective-two-bowls");
    let objections = &page.state().shown.report.objections;
    assert!(objections.iter().any(|(method, why)| method == "admm" && why.contains("objective")));
    assert!(objections.iter().all(|(method, _)| method != "multiobjective"));
}

#[test]
fn the_other_notation_shows_the_same_run_and_is_kept_in_the_link() {
    let mut page = Page::open("#example=gradient-descent");
    page.choose(Action::Notation, "on");
    page.type_in(LAMBDA, "0.1");
    assert_eq!(page.scenario().runs[0].lambda, 5.0);
    let other = Page::open(&page.state().fragment());
    let run = other.state().run().unwrap();
    assert_eq!(other.state().notation(), Notation::Step);
    assert!(page.worked().contains("t = 0.1"), "{}", page.worked());
    assert!(run.step[0].contains("t_k") && !run.step[0].contains(r"\lambda"));
}
