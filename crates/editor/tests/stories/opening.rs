use proxlab_editor::{Action, Effect, Focus, Keystroke, Message, Move, Slot};

use crate::desk::{Desk, LAMBDA};

const LESSON: &str =
    r#"{"title": "Mine", "cards": [{"example": "proximal-classical"}, {"text": "$\lambda \neq \frac12$"}]}"#;

#[test]
fn a_link_opens_what_was_on_the_page() {
    let mut desk = Desk::open("#example=proximal-classical&lang=es");
    desk.type_in(LAMBDA, "0,5");
    desk.click(Action::Step(Move::Forward));
    desk.click(Action::Fit(Slot::Stage));
    let other = Desk::open(&desk.state().fragment());
    assert_eq!((other.scenario(), other.state().step()), (desk.scenario(), desk.state().step()));
    assert_eq!(other.figure(Slot::Stage).svg(), desk.figure(Slot::Stage).svg());
}

#[test]
fn a_damaged_link_says_so_and_keeps_the_work() {
    let mut desk = Desk::open("#example=proximal-classical");
    desk.type_in(LAMBDA, "3");
    desk.tell(Message::Link("#s=1.cut".to_owned()));
    assert!(desk.state().ui.notice.is_some() && desk.scenario().runs[0].lambda == 3.0);
}

#[test]
fn a_link_to_a_lesson_waits_for_the_lessons() {
    let mut desk = Desk::open("#lesson=mine&card=2");
    assert!(matches!(desk.effects[..], [Effect::FetchLessons]) && desk.state().run().is_none());
    desk.tell(Message::Lessons(r#"{"mine": {"cards": [{"example": "gradient-ista"}, {}]}}"#.to_owned()));
    assert_eq!(desk.state().work.lesson.as_ref().unwrap().1, 1);
    assert!(desk.editor.is_settled() && !desk.state().undo.can_undo());
}

#[test]
fn a_lesson_from_a_file_outlasts_a_clicker_and_a_reload() {
    let mut desk = Desk::open("");
    desk.tell(Message::File { name: "mine.json".to_owned(), bytes: LESSON.into() });
    for key in ["F5", "PageDown", "Escape", "F5"] {
        let stroke = Keystroke { key, command: false, shift: false, focus: Focus::Page, slot: Slot::Stage };
        desk.editor.meaning(&stroke).into_iter().for_each(|action| desk.click(action));
    }
    assert!(desk.state().ui.present);
    let reloaded = Desk::open(&desk.state().fragment());
    let (lesson, card) = reloaded.state().work.lesson.as_ref().unwrap();
    assert_eq!(lesson.words(*card, "text", reloaded.state().language().code()), r"$\lambda \neq \frac12$");
}

#[test]
fn a_lesson_that_is_not_json_says_where() {
    let mut desk = Desk::open("");
    desk.tell(Message::File { name: "mine.json".to_owned(), bytes: LESSON.replace("}, {", "} {").into() });
    assert!(desk.state().ui.notice.as_ref().unwrap().words(desk.state().language()).contains("line 1"));
}
