//! Every field that holds numbers goes through the formula reader.

use proxlab_documents::Key;
use proxlab_editor::{Action, Edit, Message};
use proxlab_problem::Setting;
use serde_json::json;

use crate::page::{LAMBDA, Page};
use crate::sweeping::{opened, proximal};

fn least_squares() -> Page {
    let constants = json!({"A": [[1, 2], [3, 4], [5, 6]], "b": [7, 8, 9], "lambda": 1});
    let problem =
        json!({"variables": ["x1", "x2"], "constants": constants, "minimize": ["||Ax - b||^2 + lambda"]});
    opened(problem, json!([proximal(1.0)]), 500)
}

fn cell(at: [usize; 2]) -> Action {
    Action::Edit(Edit::Entry("A".into(), at))
}

fn entries(page: &Page, name: &str) -> String {
    serde_json::to_string(&page.scenario().problem.matrices[name]).unwrap().replace(".0", "")
}

fn paste(page: &mut Page, name: &str, at: [usize; 2], text: &str) {
    page.tell(Message::PasteEntries(name.into(), at, text.into()));
}

#[test]
fn several_entries_fill_a_matrix_from_their_cell() {
    let mut page = least_squares();
    page.enter(cell([1, 0]), "2 3");
    assert_eq!(entries(&page, "A"), "[[1,2],[2,3],[5,6]]");
    paste(&mut page, "A", [0, 0], "0\t-1\r\n");
    paste(&mut page, "A", [1, 1], "8\n9\n");
    paste(&mut page, "b", [1, 0], "1\t2");
    assert_eq!(
        [entries(&page, "A"), entries(&page, "b"), page.notice()],
        ["[[0,-1],[2,8],[5,9]]", "[7,1,2]", ""]
    );
    page.enter(cell([0, 0]), "1 + 1/2");
    assert!(entries(&page, "A").starts_with(r#"[["1 + 1/2",-1]"#));
}

#[test]
fn a_matrix_that_grows_or_is_replaced_says_so() {
    let mut page = least_squares();
    paste(&mut page, "A", [2, 1], "0 1");
    assert_eq!(
        [entries(&page, "A"), page.notice()],
        ["[[1,2,0],[3,4,0],[5,0,1]]", "A was 3×2, and is now 3×3."]
    );
    paste(&mut page, "A", [0, 0], "1 0\n0 1");
    paste(&mut page, "b", [0, 0], "4\n5");
    assert!(page.answer().starts_with("x = (4, 5)") && page.notice().contains("now 2×1"));
}

#[test]
fn a_text_that_is_no_number_leaves_the_old_value_and_is_told_of() {
    let mut page = least_squares();
    let (before, rows) = (page.scenario().clone(), Action::Edit(Edit::Resize("A".into(), 0)));
    let cases = [
        (cell([1, 1]), "1/0", "not a usable number"),
        (cell([1, 1]), "2..5", "character"),
        (LAMBDA, "2..5", "character"),
        (rows.clone(), "500", "between 1 and 400"),
        (rows, "2.5", "whole number"),
        (Action::Edit(Edit::MostSteps), "12-20", "between 0 and"),
    ];
    for (field, text, cause) in cases {
        page.enter(field, text);
        assert!(page.notice().contains(text) && page.notice().contains(cause), "{}", page.notice());
        assert_eq!(*page.scenario(), before);
    }
}

#[test]
fn a_doubtful_number_offers_its_other_reading() {
    let mut page = least_squares();
    page.enter(cell([0, 0]), "1,200");
    assert!(page.notice().contains("read as 1.2"), "{}", page.notice());
    page.click(Action::TakeReading(1));
    paste(&mut page, "A", [1, 0], "2,500\t7\n3\t11,250");
    page.click(Action::TakeReading(1));
    assert_eq!([entries(&page, "A"), page.notice()], ["[[1200,2],[2500,7],[3,11250]]", ""]);
    paste(&mut page, "A", [1, 0], "2.500\t0.125");
    assert_eq!(page.notice(), "");
    page.enter(LAMBDA, "1.000");
    assert!(page.notice().contains("write 1000"));
}

#[test]
fn a_row_that_is_repeated_against_a_column_is_warned_of() {
    let mut page = least_squares();
    page.enter(Action::Edit(Edit::Resize("A".into(), 0)), "1");
    assert!(page.state().warnings()[0].cause.starts_with("“Ax” is one number"));
    page.enter(Action::Edit(Edit::Resize("b".into(), 0)), "1");
    assert!(page.state().warnings().is_empty());
}

#[test]
fn a_step_is_refused_in_the_notation_on_show() {
    let mut page = Page::open("#example=own-problem&notation=step");
    page.enter(LAMBDA, "0");
    assert!(page.notice().ends_with("It must be positive, and is 0.") && page.state().work.is_untouched());
    page.enter(LAMBDA, "-1");
    assert_eq!(page.state().refusal().unwrap().sentence, "Run 1, t: It must be positive, and is -1.");
}

#[test]
fn a_constant_is_told_from_the_methods_parameter_of_its_name() {
    let mut page = least_squares();
    let keys = [Key::Constant("lambda".into()), Key::Setting(Setting::Lambda)];
    let symbols = |page: &Page| keys.each_ref().map(|key| page.state().shown_as(key).symbol);
    assert_eq!(symbols(&page), ["λ (const.)", "λ"]);
    page.choose(Action::Notation, "on");
    assert_eq!(symbols(&page), ["λ", "t"]);
}

#[test]
fn a_saddle_with_one_player_says_so() {
    let mut page = Page::open("#example=own-problem");
    page.choose(Action::Edit(Edit::Kind), "saddle");
    page.click(Action::Edit(Edit::Player("y".into())));
    assert!(page.state().shown.report.cautions[0].starts_with("No variable is maximized over"));
}
