use proxlab_editor::{Action, Edit, List, Lower, Slot};
use proxlab_protocol::Spot;
use proxlab_scene::Hit;

use crate::page::Page;

fn own(kind: &str) -> Page {
    let mut page = Page::open("#example=own-problem");
    page.choose(Action::Edit(Edit::Kind), kind);
    page
}

#[test]
fn an_operator_is_typed_like_any_problem() {
    let mut page = own("operator");
    let [first, second] = [0, 1].map(|index| page.field(List::Operator, index));
    page.type_in(first.clone(), "y - (");
    assert_eq!(page.state().refusal().unwrap().spot, Spot::Operator(0));
    page.type_in(first, "y - 2");
    page.type_in(second, "1 - x");
    assert_eq!(page.state().run().unwrap().answer.equations[0].value, "(1, 2)");
}

#[test]
fn a_saddle_changes_its_players() {
    let mut page = own("saddle");
    page.type_in(page.field(List::Saddle, 0), "(y - 1)^2 - (x - 3)^2");
    for name in ["x", "y"] {
        page.click(Action::Edit(Edit::Player(name.to_owned())));
    }
    assert_eq!(page.scenario().problem.maximize_over, ["x"]);
    assert_eq!(page.state().run().unwrap().answer.equations[0].value, "(3, 1)");
}

#[test]
fn the_two_points_of_the_theory_are_dragged() {
    let mut page = own("operator");
    page.click(Action::Lower(Lower::Theory));
    let pixels = (0..140).flat_map(|i| (0..112).map(move |j| [5.0 * f64::from(i), 5.0 * f64::from(j)]));
    let probe =
        pixels.into_iter().find(|at| page.figure(Slot::Stage).hit(*at, 4.0) == Some(Hit::Probe(1))).unwrap();
    page.drag(Slot::Stage, probe, [30.0, 20.0]);
    assert_eq!(page.figure(Slot::Stage).hit([probe[0] + 30.0, probe[1] + 20.0], 4.0), Some(Hit::Probe(1)));
}
