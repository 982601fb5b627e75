//! A whole problem as text, and what the page says of a result.

use proxlab_editor::{Action, Edit, Effect, Message, OBJECTIVE_FIELD};

use crate::page::{OBJECTIVE, Page};

const PROGRAM: &str = "Maximizar Z = 3x + 2y\nsujeto a:\n x + y <= 4\n x <= 3\n x, y >= 0";

fn paste(page: &mut Page, text: &str) {
    page.tell(Message::Paste(text.to_owned()));
}

fn answer(page: &Page) -> &str {
    &page.state().run().unwrap().answer.equations[0].value
}

#[test]
fn a_whole_problem_is_pasted_into_a_formula_and_one_undo_takes_it_back() {
    let mut page = Page::open("");
    page.type_in(OBJECTIVE, PROGRAM);
    assert_eq!((page.scenario().problem.maximize.len(), answer(&page)), (1, "(3, 1)"));
    assert_eq!(page.state().pasted().unwrap().text, PROGRAM);
    page.click(Action::Undo);
    assert!(page.state().work.is_untouched() && page.state().pasted().is_none());
}

#[test]
fn a_text_that_is_refused_changes_nothing_and_can_be_mended() {
    let mut page = Page::open("");
    paste(&mut page, &PROGRAM.replace("x <= 3", "x <= ) 3"));
    let refusal = page.state().pasted().unwrap().outcome.as_ref().unwrap_err();
    assert!(refusal.starts_with("Line 4, “x <= ) 3”") && page.state().work.is_untouched(), "{refusal}");

    page.type_in(Action::EditPasted, &PROGRAM.replace("<= 3", "<= 3 horas"));
    page.click(Action::ReadPasted);
    let (problem, warnings) = page.state().pasted().unwrap().outcome.as_ref().unwrap();
    assert_eq!((problem.variables.join(" ").as_str(), answer(&page)), ("x y", "(3, 1)"));
    assert!(matches!(&warnings[..], [only] if only.contains("“horas” is left out")), "{warnings:?}");
    page.click(Action::ClosePasted);
    assert!(page.state().pasted().is_none());
}

#[test]
fn ones_own_title_outlasts_a_paste_and_an_examples_does_not() {
    let mut page = Page::open("example=proximal-classical");
    paste(&mut page, PROGRAM);
    assert!(page.scenario().title.is_none());
    crate::authoring::write(&mut page, proxlab_editor::CardField::Title, "Week 3");
    let title = page.scenario().title.clone();
    paste(&mut page, "min (x - 1)^2");
    assert!(title.is_some() && page.scenario().title == title && answer(&page) == "1");
}

#[test]
fn a_new_problem_has_the_keyboard_in_its_objective() {
    let mut page = Page::open("");
    page.click(Action::NewProblem);
    assert!(matches!(page.effects.last(), Some(Effect::Focus(id)) if id == OBJECTIVE_FIELD));
}

#[test]
fn the_offer_of_signs_is_declined_for_good() {
    let mut page = Page::open("");
    paste(&mut page, "min x + 2y s.t. x + y >= 2, y - x >= -5");
    let offers = &page.state().warnings()[0].offers;
    page.click(Action::Edit(Edit::Accept(offers.last().unwrap().change.clone())));
    let again = Page::open(&page.state().fragment());
    assert_eq!((again.state().warnings().len(), answer(&again)), (0, "(3.5, −1.5)"));
}

#[test]
fn a_step_that_is_only_local_is_said_to_be() {
    let mut page = Page::open("");
    let scenario = r#"{"version": 1, "problem": {"variables": ["x"], "minimize": ["sqrt(|x|)"]}, "start": [2],
        "runs": [{"method": "proximal", "distance": {"kind": "euclidean"}, "lambda": 0.3}]}"#;
    let fenced = format!("```json\n{scenario}\n```");
    page.tell(Message::File { name: "root.md".to_owned(), bytes: fenced.into_bytes() });
    assert!(page.state().shown.report.cautions[0].starts_with("Step 1 is only a local minimizer"));
    page.type_in(OBJECTIVE, "|x|");
    assert!(page.state().shown.report.cautions.is_empty());
}
