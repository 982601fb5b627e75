//! One lesson in two tabs, and through reloads.

use proxlab_editor::{Action, AuthorAction, CardField, Message};
use proxlab_messages::Language;

use crate::browser::{Browser, edit_lesson, write_card};
use crate::page::{LAMBDA, Page};

const TITLE: Action = Action::Author(AuthorAction::Write(CardField::Card("title")));

fn with_lesson() -> Browser {
    let mut browser = Browser::new(Default::default());
    browser.act(0, |page| write_card(page, AuthorAction::NewLesson, "A"));
    browser.act(1, |page| edit_lesson(page, 0));
    browser
}

fn undo(page: &mut Page) {
    page.click(Action::Undo);
}

#[test]
fn undo_takes_back_only_its_own_change() {
    let mut browser = with_lesson();
    browser.act(0, |page| page.enter(TITLE, "Renamed"));
    browser.act(0, |page| page.enter(LAMBDA, "3"));
    browser.act(1, |page| write_card(page, AuthorAction::AddCard, "B"));
    browser.act(0, undo);
    assert_eq!(
        (browser.cards().concat(), browser.tabs[0].scenario().runs[0].lambda),
        (vec!["Renamed".into(), "B".into()], 1.0)
    );
    browser.act(1, |page| page.click(Action::Author(AuthorAction::MoveCard { later: false })));
    browser.act(0, undo);
    assert_eq!(browser.cards(), [["B", "A"]]);
    browser.act(0, |page| page.click(Action::Redo));
    assert_eq!(browser.cards(), [["B", "Renamed"]]);
}

#[test]
fn an_address_that_is_behind_opens_the_lesson_as_it_is_kept() {
    let mut browser = with_lesson();
    let behind = browser.tabs[0].state().fragment();
    browser.act(0, |page| page.enter(TITLE, "Newer"));
    browser.load(0, &behind);
    browser.act(1, |page| page.tell(Message::Link(behind)));
    for page in &browser.tabs {
        let (lesson, _) = page.state().work.lesson.as_ref().unwrap();
        assert_eq!(
            (lesson.words(0, "title", Language::En.code()), page.state().library.lessons.len()),
            ("Newer", 1)
        );
    }
    assert_eq!(browser.cards(), [["Newer"]]);
}

#[test]
fn an_address_brings_back_a_change_that_the_storage_refused() {
    let mut browser = with_lesson();
    browser.tabs[0].enter(TITLE, "Unkept");
    browser.load(0, &browser.tabs[0].state().fragment());
    assert_eq!(browser.cards(), [["Unkept"]]);
}

#[test]
fn a_shared_link_stays_as_it_was_handed_out() {
    let mut browser = with_lesson();
    let shared = browser.tabs[0].state().shared_fragment(false);
    browser.act(0, |page| page.enter(TITLE, "Newer"));
    browser.act(1, |page| page.tell(Message::Link(shared)));
    assert_eq!(
        browser.tabs[1].state().work.lesson.as_ref().unwrap().0.words(0, "title", Language::En.code()),
        "A"
    );
    assert_eq!(browser.cards(), [["Newer"]]);
}

#[test]
fn a_lesson_that_is_deleted_elsewhere_does_not_come_back_by_undo_here() {
    let mut browser = with_lesson();
    browser.act(0, |page| page.enter(LAMBDA, "3"));
    browser.act(1, |page| page.click(Action::Author(AuthorAction::DeleteLesson)));
    assert!(browser.tabs[0].notice().contains("another tab"));
    browser.act(0, undo);
    assert!(browser.storage.is_empty());
    browser.act(1, undo);
    assert_eq!(browser.cards(), [["A"]]);
}

#[test]
fn a_lesson_has_the_date_of_its_last_change() {
    let mut browser = with_lesson();
    browser.tabs[0].editor.set_time(1_798_000_000_000);
    browser.act(0, |page| page.choose(TITLE, "Dated"));
    browser.load(1, "");
    assert_eq!(browser.tabs[1].state().library.lessons[0].saved, 1_798_000_000_000);
}

#[test]
fn the_storage_of_the_release_opens_whole_and_can_be_written_in() {
    let frozen = include_str!("../../../../tests/frozen/storage.json");
    let mut browser = Browser::new(serde_json::from_str(frozen).unwrap());
    let before = browser.storage.clone();
    for (index, text) in before.values().enumerate() {
        browser.act(0, |page| edit_lesson(page, index));
        browser.act(0, |page| page.click(Action::Author(AuthorAction::Done)));
        assert_eq!(browser.storage, before, "opening changes nothing");
        let stored: serde_json::Value = serde_json::from_str(text).unwrap();
        let page = &mut browser.tabs[0];
        for card in stored["cards"].as_array().unwrap() {
            let (lesson, place) = page.state().work.lesson.as_ref().unwrap();
            assert_eq!(
                lesson.words(*place, "title", Language::En.code()),
                card["title"].get("en").unwrap_or(&card["title"])
            );
            assert!(page.state().refusal().is_none() && page.notice().is_empty());
            page.click(Action::Card(proxlab_editor::Move::Forward));
        }
        page.click(Action::Author(AuthorAction::SaveLesson));
        let Some(proxlab_editor::Effect::Download { text, .. }) = page.effects.pop() else {
            panic!("no file")
        };
        assert_eq!(serde_json::from_str::<serde_json::Value>(&text).unwrap(), stored);
    }
    browser.act(0, |page| edit_lesson(page, 0));
    browser.act(0, |page| write_card(page, AuthorAction::AddCard, "New"));
    assert!(browser.storage.keys().eq(before.keys()) && browser.cards()[0][1] == "New");
}

#[test]
fn undo_keeps_a_card_that_another_tab_has_written_in_and_does_not_bring_back_its_title() {
    let mut browser = with_lesson();
    browser.act(0, |page| write_card(page, AuthorAction::AddCard, "Oops"));
    browser.act(1, |page| page.click(Action::Card(proxlab_editor::Move::Forward)));
    browser.act(1, |page| page.enter(Action::Author(AuthorAction::Write(CardField::Card("text"))), "Theirs"));
    (0..2).for_each(|_| browser.act(0, undo));
    assert!(browser.cards() == [["A"]] && browser.storage.values().all(|item| item.contains("Theirs")));
}
