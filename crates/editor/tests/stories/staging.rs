use proxlab_documents::Panel;
use proxlab_editor::{Action, Menu, Message, Move, Slot};
use proxlab_messages::gallery;

use crate::desk::Desk;

fn drawn(desk: &Desk) -> [Panel; 2] {
    [Slot::Stage, Slot::Side].map(|slot| desk.figure(slot).panel())
}

#[test]
fn any_figure_takes_the_centre_and_the_link_keeps_it() {
    let mut desk = Desk::open("#example=multipliers-campos-3-1");
    assert_eq!(drawn(&desk), [Panel::Plane, Panel::Dual]);
    desk.click(Action::Panel(Slot::Stage, Panel::Dual));
    assert_eq!(drawn(&desk), [Panel::Dual, Panel::Plane]);
    desk.click(Action::Panel(Slot::Side, Panel::Convergence));
    desk.click(Action::Swap);
    assert_eq!(drawn(&Desk::open(&desk.state().fragment())), [Panel::Convergence, Panel::Dual]);
}

#[test]
fn every_example_opens_on_the_figures_that_it_names() {
    for example in gallery::EXAMPLES {
        let desk = Desk::open(&format!("#example={}", example.id));
        let (view, [centre, side]) = (&desk.state().work.view, drawn(&desk));
        assert_eq!(
            (view.stage.unwrap_or(centre), view.panel.unwrap_or(side)),
            (centre, side),
            "{}",
            example.id
        );
        let layers = &desk.state().run().unwrap().layers;
        assert!(view.show.iter().all(|layer| layers.contains(&(centre, *layer))), "{}", example.id);
    }
}

#[test]
fn the_surface_is_turned_by_dragging_and_fitted_again() {
    let mut desk = Desk::open("");
    desk.click(Action::Panel(Slot::Stage, Panel::Surface));
    let before = desk.figure(Slot::Stage).svg();
    desk.drag(Slot::Stage, [20.0, 20.0], [80.0, 10.0]);
    assert_ne!(desk.figure(Slot::Stage).svg(), before);
    desk.click(Action::Fit(Slot::Stage));
    assert_eq!(desk.figure(Slot::Stage).svg(), before);
}

#[test]
fn play_glides_between_steps() {
    let mut desk = Desk::open("");
    desk.click(Action::Step(Move::First));
    let before = desk.figure(Slot::Stage).svg();
    desk.click(Action::Play);
    [0.0, 400.0].into_iter().for_each(|now| desk.tell(Message::Tick(now)));
    assert!(desk.state().step() == 0 && desk.figure(Slot::Stage).svg() != before);
    desk.tell(Message::Tick(710.0));
    assert_eq!(desk.state().step(), 1);
}

#[test]
fn the_gallery_has_a_picture_of_its_own_for_each_entry() {
    let mut desk = Desk::open("");
    desk.click(Action::Menu(Some(Menu::Gallery)));
    let pictures = desk.state().shown.thumbnails.values().map(|picture| picture.figure.svg());
    assert_eq!(pictures.collect::<std::collections::BTreeSet<_>>().len(), gallery::ENTRIES.len());
    desk.click(Action::Example(Some("gradient-ista")));
    assert_eq!(desk.state().ui.menu, None);
}
