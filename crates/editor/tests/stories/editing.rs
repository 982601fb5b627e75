use std::rc::Rc;

use proxlab_editor::{Action, Edit, Effect, Export, Message, Slot};
use proxlab_protocol::{Download, Spot};

use crate::desk::{Desk, LAMBDA, OBJECTIVE};

const CLASSICAL: &str = "#example=proximal-classical";

#[test]
fn a_half_finished_formula_keeps_the_picture_and_the_start() {
    let mut desk = Desk::open(CLASSICAL);
    let (start, picture) =
        (desk.scenario().start.clone(), Rc::clone(desk.state().picture(Slot::Stage).unwrap()));
    desk.type_in(OBJECTIVE, "x1^2 + (");
    assert_eq!(desk.state().refusal().unwrap().spot, Spot::Minimize(0));
    assert!(Rc::ptr_eq(&picture, desk.state().picture(Slot::Stage).unwrap()));
    for text in ["x1^2", "x1^2 + (x2 - 1)^2"] {
        desk.type_in(OBJECTIVE, text);
    }
    assert!(desk.state().refusal().is_none() && desk.ending().starts_with("Converged"));
    assert_eq!(desk.scenario().start, start);
    desk.click(Action::Undo);
    assert!(desk.state().work.is_untouched());
}

#[test]
fn runs_are_compared_and_that_is_undone() {
    let mut desk = Desk::open(CLASSICAL);
    desk.click(Action::Edit(Edit::AddRun));
    desk.type_in(LAMBDA, "5");
    assert_eq!(desk.state().run().unwrap().labels, ["λ = 1", "λ = 5"]);
    desk.click(Action::Undo);
    desk.click(Action::Undo);
    assert_eq!((desk.scenario().runs.len(), desk.state().undo.can_undo()), (1, false));
    desk.click(Action::Redo);
    assert_eq!(desk.state().run().unwrap().index, 1);
}

#[test]
fn an_offer_mends_the_scenario_unless_that_has_changed_since() {
    let mut desk = Desk::open(CLASSICAL);
    desk.type_in(OBJECTIVE, "(x1 - a)^2 + x2^2");
    let offer = Action::Edit(Edit::Accept(desk.state().refusal().unwrap().offers[0].change.clone()));
    desk.send(Message::Type(OBJECTIVE, "(x1 - a)^2 + x2^4".to_owned()));
    desk.click(offer);
    assert_eq!(desk.scenario().problem.minimize, ["(x1 - a)^2 + x2^4"]);
    desk.click(Action::Edit(Edit::Accept(desk.state().refusal().unwrap().offers[0].change.clone())));
    assert!(desk.state().refusal().is_none() && desk.scenario().problem.constants.contains_key("a"));
}

#[test]
fn each_reading_of_a_doubt_leaves_none() {
    for reading in 0..2 {
        let mut desk = Desk::open(CLASSICAL);
        desk.type_in(OBJECTIVE, "210.000 x1^2 + x2^2");
        desk.click(Action::Edit(Edit::Accept(desk.state().warnings()[0].offers[reading].change.clone())));
        assert!(desk.state().warnings().is_empty() && desk.state().refusal().is_none());
    }
}

#[test]
fn advice_is_one_click() {
    let mut desk = Desk::open("#example=gradient-diverges");
    let (_, offer) = desk.state().run().unwrap().advice.clone().unwrap();
    desk.click(Action::Edit(Edit::Accept(offer.change)));
    assert!(desk.ending().starts_with("Converged"));
}

#[test]
fn the_table_is_saved_once() {
    let mut desk = Desk::open(CLASSICAL);
    desk.click(Action::Export(Export::Table(Download::Csv { decimal_comma: false })));
    desk.type_in(LAMBDA, "2");
    let [Effect::Download { name, text, .. }] = &desk.effects[..] else { panic!("one download") };
    assert!(name == "proximal-classical.csv" && text.starts_with("k,x1,x2,"));
}
