use std::rc::Rc;

use proxlab_editor::{Action, Edit, Effect, Export, Message, Slot};
use proxlab_protocol::{Download, Spot};

use crate::page::{LAMBDA, OBJECTIVE, Page};

const CLASSICAL: &str = "#example=proximal-classical";

#[test]
fn a_half_finished_formula_keeps_the_picture_and_the_start() {
    let mut page = Page::open(CLASSICAL);
    let (start, picture) =
        (page.scenario().start.clone(), Rc::clone(page.state().picture(Slot::Stage).unwrap()));
    page.type_in(OBJECTIVE, "x1^2 + (");
    assert_eq!(page.state().refusal().unwrap().spot, Spot::Minimize(0));
    assert!(Rc::ptr_eq(&picture, page.state().picture(Slot::Stage).unwrap()));
    for text in ["x1^2", "x1^2 + (x2 - 1)^2"] {
        page.type_in(OBJECTIVE, text);
    }
    assert!(page.state().refusal().is_none() && page.ending().starts_with("Converged"));
    assert_eq!(page.scenario().start, start);
    page.click(Action::Undo);
    assert!(page.state().work.is_untouched());
}

#[test]
fn runs_are_compared_and_that_is_undone() {
    let mut page = Page::open(CLASSICAL);
    page.click(Action::Edit(Edit::AddRun));
    page.type_in(LAMBDA, "5");
    assert_eq!(page.state().run().unwrap().labels, ["λ = 1", "λ = 5"]);
    page.click(Action::Undo);
    page.click(Action::Undo);
    assert_eq!((page.scenario().runs.len(), page.state().undo.can_undo()), (1, false));
    page.click(Action::Redo);
    assert_eq!(page.state().run().unwrap().index, 1);
}

#[test]
fn an_offer_mends_the_scenario_unless_that_has_changed_since() {
    let mut page = Page::open(CLASSICAL);
    page.type_in(OBJECTIVE, "(x1 - a)^2 + x2^2");
    let offer = Action::Edit(Edit::Accept(page.state().refusal().unwrap().offers[0].change.clone()));
    page.send(Message::Type(OBJECTIVE, "(x1 - a)^2 + x2^4".to_owned()));
    page.click(offer);
    assert_eq!(page.scenario().problem.minimize, ["(x1 - a)^2 + x2^4"]);
    page.click(Action::Edit(Edit::Accept(page.state().refusal().unwrap().offers[0].change.clone())));
    assert!(page.state().refusal().is_none() && page.scenario().problem.constants.contains_key("a"));
}

#[test]
fn each_reading_of_a_doubt_leaves_none() {
    for reading in 0..2 {
        let mut page = Page::open(CLASSICAL);
        page.type_in(OBJECTIVE, "210.000 x1^2 + x2^2");
        page.click(Action::Edit(Edit::Accept(page.state().warnings()[0].offers[reading].change.clone())));
        assert!(page.state().warnings().is_empty() && page.state().refusal().is_none());
    }
}

#[test]
fn advice_is_one_click() {
    let mut page = Page::open("#example=gradient-diverges");
    let (_, offer) = page.state().run().unwrap().advice.clone().unwrap();
    page.click(Action::Edit(Edit::Accept(offer.change)));
    assert!(page.ending().starts_with("Converged"));
}

#[test]
fn the_table_is_saved_once() {
    let mut page = Page::open(CLASSICAL);
    page.click(Action::Export(Export::Table(Download::Csv { decimal_comma: false })));
    page.type_in(LAMBDA, "2");
    let [Effect::Download { name, text, .. }] = &page.effects[..] else { panic!("one download") };
    assert!(name == "proximal-classical.csv" && text.starts_with("k,x1,x2,"));
}
