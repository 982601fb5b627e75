use proxlab_documents::Key;
use proxlab_editor::{Action, Edit, Lit, Message, Move, Slot, worked};
use proxlab_problem::Setting;
use proxlab_protocol::StepPart;

use crate::page::Page;

#[test]
fn the_worked_step_follows_the_selected_step_and_waits_for_a_pause_in_a_drag() {
    let mut page = Page::open("#example=multipliers-first-step");
    assert!(page.worked().contains(r"x^{(1)} = (\frac{7}{4},\,\frac{3}{4})"), "{}", page.worked());
    page.click(Action::Step(Move::Forward));
    let second = page.worked().to_owned();
    assert!(second.contains(r"(\frac{13}{8},\,\frac{5}{8})"), "{second}");

    page.type_in(Action::Edit(Edit::Slide { key: Key::Setting(Setting::R), logarithmic: true }), "1");
    assert!(page.worked() == second && page.state().shown.is_worked_outdated);
    page.tell(Message::Pause);
    assert!(page.worked().contains("r = 10") && !page.state().shown.is_worked_outdated);
}

#[test]
fn a_presenter_reveals_it_line_by_line_before_the_next_step() {
    let mut page = Page::open("#example=multipliers-first-step");
    page.click(Action::Present(true));
    let mut press = |is_forward| {
        page.click(Action::Advance(is_forward));
        (page.state().step(), worked::lines_shown(page.state()))
    };
    assert_eq!([true; 8].map(&mut press), [(0, 1), (0, 2), (0, 3), (0, 4), (0, 5), (0, 6), (1, 1), (1, 2)]);
    assert_eq!([false; 3].map(&mut press), [(1, 1), (0, 6), (0, 5)]);
}

#[test]
fn each_term_lights_something_and_the_window_holds_still() {
    use StepPart::{Constraint, Distance, Linear, Objective, Omega, Point};
    let cases = [
        ("proximal-first-look", vec![Objective, Distance, Point, Constraint(0)]),
        ("proximal-one-variable", vec![Objective, Distance, Point]),
        ("gradient-descent", vec![Linear]),
        ("lasso-admm", vec![Objective, Distance]),
        ("multiobjective-two-bowls", vec![Omega]),
    ];
    for (id, parts) in cases {
        let mut page = Page::open(&format!("#example={id}"));
        let (plain, window) = (page.figure(Slot::Stage).svg(), page.figure(Slot::Stage).window());
        for part in parts {
            page.tell(Message::Act(Action::Light(Some(Lit::Part(part))), String::new()));
            assert!(
                page.figure(Slot::Stage).svg() != plain && page.figure(Slot::Stage).window() == window,
                "{id} {part:?}"
            );
        }
    }
}
