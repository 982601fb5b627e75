use proxlab_documents::Panel;
use proxlab_editor::{Action, Menu, Message, Move, Slot};
use proxlab_messages::gallery;

use crate::page::Page;

fn drawn(page: &Page) -> [Panel; 2] {
    [Slot::Stage, Slot::Side].map(|slot| page.figure(slot).panel())
}

#[test]
fn any_figure_takes_the_centre_and_the_link_keeps_it() {
    let mut page = Page::open("#example=multipliers-first-step");
    assert_eq!(drawn(&page), [Panel::Plane, Panel::Dual]);
    page.click(Action::Panel(Slot::Stage, Panel::Dual));
    assert_eq!(drawn(&page), [Panel::Dual, Panel::Plane]);
    page.click(Action::Panel(Slot::Side, Panel::Convergence));
    page.click(Action::Swap);
    assert_eq!(drawn(&Page::open(&page.state().fragment())), [Panel::Convergence, Panel::Dual]);
}

#[test]
fn every_example_opens_on_the_figures_that_it_names() {
    for example in gallery::EXAMPLES {
        let page = Page::open(&format!("#example={}", example.id));
        let (view, [centre, side]) = (&page.state().work.view, drawn(&page));
        assert_eq!(
            (view.stage.unwrap_or(centre), view.panel.unwrap_or(side)),
            (centre, side),
            "{}",
            example.id
        );
        let layers = &page.state().run().unwrap().layers;
        assert!(view.show.iter().all(|layer| layers.contains(&(centre, *layer))), "{}", example.id);
    }
}

#[test]
fn the_surface_is_turned_by_dragging_and_fitted_again() {
    let mut page = Page::open("");
    page.click(Action::Panel(Slot::Stage, Panel::Surface));
    let before = page.figure(Slot::Stage).svg();
    page.drag(Slot::Stage, [20.0, 20.0], [80.0, 10.0]);
    assert_ne!(page.figure(Slot::Stage).svg(), before);
    page.click(Action::Fit(Slot::Stage));
    assert_eq!(page.figure(Slot::Stage).svg(), before);
}

#[test]
fn play_glides_between_steps() {
    let mut page = Page::open("");
    page.click(Action::Step(Move::First));
    let before = page.figure(Slot::Stage).svg();
    page.click(Action::Play);
    [0.0, 400.0].into_iter().for_each(|now| page.tell(Message::Tick(now)));
    assert!(page.state().step() == 0 && page.figure(Slot::Stage).svg() != before);
    page.tell(Message::Tick(710.0));
    assert_eq!(page.state().step(), 1);
}

#[test]
fn the_gallery_has_a_picture_of_its_own_for_each_entry() {
    let mut page = Page::open("");
    page.click(Action::Menu(Some(Menu::Gallery)));
    let pictures = page.state().shown.thumbnails.values().map(|picture| picture.figure.svg());
    assert_eq!(pictures.collect::<std::collections::BTreeSet<_>>().len(), gallery::ENTRIES.len());
    page.click(Action::Example(Some("gradient-ista")));
    assert_eq!(page.state().ui.menu, None);
}
