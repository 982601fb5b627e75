use proxlab_documents::Panel;
use proxlab_editor::{Action, Message, Phase, Slot, SweepChange};

use crate::page::Page;

#[test]
fn one_drag_of_the_start_is_one_undo() {
    let mut page = Page::open("#example=proximal-classical");
    let from = page.figure(Slot::Stage).start_pixel().unwrap();
    let wanted = page.figure(Slot::Stage).to_data([from[0] + 80.0, from[1] + 40.0]).unwrap();
    page.drag(Slot::Stage, from, [80.0, 40.0]);
    assert!(page.scenario().start.iter().zip(wanted).all(|(x, wanted)| (x - wanted).abs() < 0.02));
    assert_eq!(page.state().work.view.window, None);
    page.click(Action::Undo);
    assert!(page.state().work.is_untouched());
}

#[test]
fn a_start_let_go_outside_its_zone_goes_back() {
    let mut page = Page::open("#example=proximal-kullback-leibler");
    page.drag(Slot::Stage, page.figure(Slot::Stage).start_pixel().unwrap(), [-900.0, 0.0]);
    assert!(page.scenario().start[0] > 0.0 && page.state().refusal().is_none());
}

#[test]
fn moves_that_outrun_the_pictures_add_up() {
    let [mut patient, mut hasty] = [(); 2].map(|()| Page::open("#example=proximal-classical"));
    let moves = || {
        [Action::Pan(Slot::Stage, [30.0, -10.0]), Action::Pan(Slot::Stage, [30.0, 0.0])]
            .map(|action| Message::Act(action, String::new()))
            .into_iter()
            .chain([
                Message::Magnify(Slot::Stage, [200.0, 200.0], 2.0),
                Message::Magnify(Slot::Stage, [300.0, 200.0], 1.5),
            ])
    };
    moves().for_each(|message| patient.tell(message));
    moves().for_each(|message| hasty.send(message));
    let [a, b] = [&patient, &hasty].map(|page| page.state().work.view.window.unwrap());
    assert!(
        [a.x, a.y].concat().iter().zip([b.x, b.y].concat()).all(|(a, b)| (a - b).abs() < 0.05),
        "{a:?} {b:?}"
    );
}

#[test]
fn a_cell_of_a_sweep_is_previewed_and_adopted_without_sweeping_again() {
    let mut page = Page::open("#example=proximal-classical");
    page.click(Action::Panel(Slot::Side, Panel::Sensitivity));
    page.choose(Action::Sweep(SweepChange::End(0, 1)), "10");
    assert_eq!(page.state().shown.report.sweep.as_ref().unwrap().progress, [17, 17]);
    page.effects.clear();
    page.point(Slot::Side, Phase::Move, [300.0, 150.0]);
    page.settle();
    assert!(page.state().hover(Slot::Side).1.unwrap().contains("λ = "));
    page.point(Slot::Side, Phase::Down, [300.0, 150.0]);
    page.point(Slot::Side, Phase::Up, [300.0, 150.0]);
    page.settle();
    assert!(page.scenario().runs[0].lambda != 1.0 && page.effects.is_empty());
}
