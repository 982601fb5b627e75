use std::collections::BTreeMap;

use proxlab_documents::Panel;
use proxlab_editor::{
    Action, AuthorAction, CardField, Edit, Effect, Focus, Keystroke, Memory, Message, Move, Phase, Quiz,
    Slot, author, bookmark, caption, quiz,
};
use proxlab_messages::Language;
use proxlab_problem::Setting;
use serde_json::{Value, json};

use crate::desk::{Desk, LAMBDA, OBJECTIVE};

const CLASSICAL: &str = "#example=proximal-classical";
const TITLE: CardField = CardField::Card("title");

fn teach(desk: &mut Desk, action: AuthorAction) {
    desk.click(Action::Author(action));
}

/// In two keystrokes.
pub fn write(desk: &mut Desk, field: CardField, text: &str) {
    desk.type_in(Action::Author(AuthorAction::Write(field)), "…");
    desk.type_in(Action::Author(AuthorAction::Write(field)), text);
    desk.click(Action::FinishTyping);
}

fn titles(desk: &Desk) -> Vec<&str> {
    let (lesson, _) = desk.state().work.lesson.as_ref().unwrap();
    (0..lesson.card_count()).map(|card| lesson.words(card, "title", Language::En.code())).collect()
}

fn saved(desk: &mut Desk, action: Action) -> String {
    desk.click(action);
    let text =
        |effect: &Effect| if let Effect::Download { text, .. } = effect { Some(text.clone()) } else { None };
    desk.effects.iter().rev().find_map(text).unwrap()
}

fn from_file(text: String) -> Desk {
    let mut desk = Desk::open("");
    desk.tell(Message::File { name: "file.json".to_owned(), bytes: text.into() });
    desk
}

fn storage(desk: &Desk) -> BTreeMap<String, String> {
    let mut items = BTreeMap::new();
    for effect in &desk.effects {
        match effect {
            Effect::Keep { key, text: Some(text) } => _ = items.insert(key.clone(), text.clone()),
            Effect::Keep { key, text: None } => _ = items.remove(key),
            _ => {}
        }
    }
    items
}

fn visit(fragment: &str, lessons: Value, bookmark: &str) -> Desk {
    let (lessons, bookmark) = (lessons.to_string(), bookmark.to_owned());
    Desk::visit(fragment, &Memory { lessons, visit: "later".to_owned(), bookmark, ..Memory::default() })
}

fn reloaded(desk: &Desk) -> Desk {
    visit(&desk.state().fragment(), json!(storage(desk)), bookmark(desk.state()))
}

/// Three cards: an example, that with λ = 7, and a problem of one's own.
fn written() -> Desk {
    let mut desk = Desk::open(CLASSICAL);
    teach(&mut desk, AuthorAction::NewLesson);
    write(&mut desk, TITLE, "A");
    desk.type_in(LAMBDA, "7");
    teach(&mut desk, AuthorAction::AddCard);
    write(&mut desk, TITLE, "B");
    desk.click(Action::NewProblem);
    desk.type_in(OBJECTIVE, "x^2 + y^4");
    teach(&mut desk, AuthorAction::AddCard);
    write(&mut desk, TITLE, "C");
    desk
}

fn asking(example: &str, mut card: Value) -> Desk {
    card["example"] = example.into();
    from_file(json!({"cards": [card, {}]}).to_string())
}

#[test]
fn a_title_of_ones_own_outlasts_the_example_and_travels() {
    let mut desk = Desk::open(CLASSICAL);
    write(&mut desk, CardField::Title, "Mine");
    desk.type_in(OBJECTIVE, "x1^2 + x2^2");
    desk.click(Action::FinishTyping);
    assert!(desk.scenario().notes.is_none(), "the example's notes are not about this problem");
    write(&mut desk, CardField::Notes, "On $x$");
    for other in [Desk::open(&desk.state().fragment()), from_file(saved(&mut desk, Action::Save))] {
        assert_eq!(
            [CardField::Title, CardField::Notes].map(|it| caption::text(other.state(), it)),
            ["Mine", "On $x$"]
        );
    }
    (0..3).for_each(|_| desk.click(Action::Undo));
    assert!(desk.state().work.is_untouched() && !desk.state().undo.can_undo());
}

#[test]
fn notes_that_are_cleared_do_not_come_back_from_the_example() {
    let mut desk = Desk::open(CLASSICAL);
    write(&mut desk, CardField::Notes, "");
    assert_eq!(caption::text(Desk::open(&desk.state().fragment()).state(), CardField::Notes), "");
}

#[test]
fn cards_keep_their_views_as_they_are_moved_and_deleted() {
    let mut desk = written();
    teach(&mut desk, AuthorAction::MoveCard { later: false });
    assert_eq!(titles(&desk), ["A", "C", "B"]);
    teach(&mut desk, AuthorAction::DeleteCard);
    assert_eq!((titles(&desk), desk.scenario().runs[0].lambda), (vec!["A", "B"], 7.0));
    (0..2).for_each(|_| desk.click(Action::Undo));
    assert_eq!((titles(&desk), &*desk.scenario().problem.minimize[0]), (vec!["A", "B", "C"], "x^2 + y^4"));

    desk.choose(Action::Author(AuthorAction::PickCard), "0");
    assert!(author::shows_card(desk.state()));
    desk.click(Action::Select { run: 0, k: 3 });
    assert!(!author::shows_card(desk.state()));
    teach(&mut desk, AuthorAction::UpdatePicture);
    [Move::Forward, Move::Back].into_iter().for_each(|way| desk.click(Action::Card(way)));
    assert_eq!(desk.state().step(), 3);

    desk.choose(Action::Edit(Edit::Choose(Setting::Method)), "multipliers");
    teach(&mut desk, AuthorAction::UpdatePicture);
    assert!(author::shows_card(desk.state()));
}

#[test]
fn a_link_a_file_and_a_page_carry_the_words_to_a_reader() {
    let mut desk = written();
    let text = "$\\nu \\neq 1$\nu\ne \"</script>\"";
    write(&mut desk, CardField::Card("text"), text);
    teach(&mut desk, AuthorAction::ExportPage);
    let Some(Effect::DownloadPage { fragment, .. }) = desk.effects.pop() else { panic!("no page") };
    let file = saved(&mut desk, Action::Author(AuthorAction::SaveLesson));
    for (reader, at) in
        [(Desk::open(&desk.state().fragment()), 2), (from_file(file), 0), (Desk::open(&fragment), 0)]
    {
        let (lesson, card) = reader.state().work.lesson.as_ref().unwrap();
        assert_eq!((*card, lesson.words(2, "text", Language::En.code())), (at, text));
        assert!(!author::is_writing(reader.state()) && storage(&reader).is_empty());
    }
}

#[test]
fn a_copy_of_a_built_in_lesson_can_be_reordered_and_leaves_that_alone() {
    let mut desk = Desk::open("#lesson=given");
    let cards = json!([
        {"title": {"en": "One", "es": "Uno"}, "example": "proximal-classical", "with": {"start": [1, 1]}},
        {"title": "Two", "with": {"notes": null}},
    ]);
    desk.tell(Message::Lessons(json!({"given": {"cards": cards}}).to_string()));
    teach(&mut desk, AuthorAction::EditLesson);
    write(&mut desk, TITLE, "First");
    teach(&mut desk, AuthorAction::MoveCard { later: true });
    desk.click(Action::Card(Move::Back));
    assert_eq!((titles(&desk), &desk.scenario().start), (vec!["Two", "First"], &vec![1.0, 1.0]));
    let [given, copy] = &desk.state().library.lessons[..] else { panic!("not two lessons") };
    assert_eq!(
        (given.words(0, "title", Language::En.code()), copy.words(1, "title", Language::Es.code())),
        ("One", "Uno")
    );
}

#[test]
fn a_written_lesson_outlasts_a_reload_and_an_example_until_it_is_deleted() {
    let mut desk = written();
    let again = reloaded(&desk);
    assert!(author::is_writing(again.state()) && again.state().library.lessons.len() == 1);
    assert!(storage(&again).keys().all(|key| storage(&desk).contains_key(key)));

    teach(&mut desk, AuthorAction::Done);
    desk.click(Action::Example(Some("gradient-ista")));
    let mut later = reloaded(&desk);
    assert!(later.state().work.lesson.is_none());
    later.click(Action::Lesson(Some(0)));
    assert_eq!(titles(&later), ["A", "B", "C"]);

    desk.click(Action::Undo);
    teach(&mut desk, AuthorAction::DeleteLesson);
    assert!(storage(&desk).is_empty());
    desk.click(Action::Undo);
    assert_eq!(storage(&desk).len(), 1);
}

#[test]
fn a_lesson_too_long_for_a_link_outlasts_a_reload_and_stays_small_enough_to_open() {
    let card = json!({"example": "proximal-classical", "text": "word ".repeat(1000)});
    let mut desk = from_file(json!({"cards": vec![card; 199]}).to_string());
    desk.click(Action::Card(Move::Forward));
    assert!(Desk::open(&desk.state().fragment()).state().work.lesson.is_none());
    let again = reloaded(&desk);
    assert_eq!((titles(&again).len(), again.state().work.lesson.as_ref().unwrap().1), (199, 1));

    teach(&mut desk, AuthorAction::EditLesson);
    write(&mut desk, TITLE, &"long ".repeat(20_000));
    assert!(desk.state().ui.notice.as_ref().unwrap().words(Language::En).contains("1 MB"));
    assert_eq!(titles(&from_file(saved(&mut desk, Action::Author(AuthorAction::SaveLesson)))).len(), 199);
}

#[test]
fn kept_lessons_of_version_1_open_and_others_are_left_as_they_are() {
    let frozen = include_str!("../../../../tests/frozen/lesson.json");
    let items = json!({"a": "{\"cards\": [", "b": frozen, "c": r#"{"version": 2, "cards": [{}]}"#, "d": 4});
    let mut desk = visit("", items, "&kept=a&card=9");
    desk.click(Action::Lesson(Some(0)));
    desk.click(Action::Card(Move::Forward));
    assert_eq!((desk.state().library.lessons.len(), desk.state().last_step()), (1, 2));
    assert!(quiz::awaits_guess(desk.state()));
    assert!(!desk.effects.iter().any(|effect| matches!(effect, Effect::Keep { .. })));
}

#[test]
fn hidden_steps_come_one_at_a_time_and_go_again() {
    let mut desk = Desk::open(CLASSICAL);
    let whole = desk.state().last_step();
    desk.click(Action::Select { run: 0, k: 2 });
    teach(&mut desk, AuthorAction::NewLesson);
    desk.choose(Action::Author(AuthorAction::ChooseAsk), "steps");
    assert_eq!(desk.state().last_step(), whole, "its author sees the whole run");
    teach(&mut desk, AuthorAction::Done);
    let mut seen = vec![];
    for action in [Action::Step(Move::Last), Action::Halt(false), Action::Quiz(Quiz::NextStep)]
        .into_iter()
        .chain([Quiz::Reveal, Quiz::Restart].map(Action::Quiz))
    {
        desk.click(action);
        seen.push(desk.state().shown.report.table.as_ref().unwrap().size[0] - 1);
    }
    assert_eq!(seen, [2, 2, 3, whole, 2]);
    desk.type_in(LAMBDA, "3");
    assert!(desk.state().last_step() == 2 && !desk.state().is_running());
}

#[test]
fn no_figure_tells_a_hidden_answer() {
    let layers = json!(["ball", "subproblem", "proximal-map", "gradient", "inner-path", "omega", "firm"]);
    for example in
        ["proximal-classical", "multipliers-campos-3-1", "multiobjective-two-bowls", "operator-duopoly"]
    {
        let mut bare = asking(example, json!({"ask": "answer", "view": {}}));
        let mut desk = asking(example, json!({"ask": "answer", "view": {"show": layers, "theory": true}}));
        assert!(desk.state().last_step() == 0 && desk.state().shown.report.findings.is_none());
        let panels = desk.state().applicable_panels().to_vec();
        assert!(!panels.contains(&Panel::Sensitivity) && !panels.contains(&Panel::Pareto));
        for panel in panels {
            [&mut bare, &mut desk].into_iter().for_each(|it| it.click(Action::Panel(Slot::Stage, panel)));
            assert_eq!(desk.figure(Slot::Stage).svg(), bare.figure(Slot::Stage).svg(), "{example}");
            assert!(!desk.figure(Slot::Stage).summary().contains("⁽¹⁾ ="), "{example}");
        }
        desk.click(Action::Quiz(Quiz::Reveal));
        assert!(desk.state().last_step() > 0 && desk.state().shown.report.findings.is_some());
    }
}

#[test]
fn a_click_is_held_against_the_next_iterate() {
    // The minimizer of f + ‖x − x⁰‖², from x⁰ = (−2, 2).
    let truth = [2.0 / 31.0, -8.0 / 31.0];
    let mut desk = asking("proximal-classical", json!({"ask": "guess", "view": {}}));
    let window = desk.figure(Slot::Stage).window().unwrap();
    assert!(window.x[1] > truth[0] && window.y[0] < truth[1], "there is room for the answer");
    let at = desk.figure(Slot::Stage).to_pixel([truth[0] + 0.3, truth[1] + 0.4]).unwrap();
    desk.drag(Slot::Stage, [at[0] - 30.0, at[1]], [30.0, 0.0]);
    let verdict = desk.state().run().unwrap().verdict.clone().unwrap();
    assert!(verdict.contains("(0.0645, −0.258)") && verdict.contains("0.5 away: 16%"), "{verdict}");
    assert!(desk.state().last_step() == 1 && desk.figure(Slot::Stage).svg().contains("your guess"));

    desk.click(Action::Quiz(Quiz::GuessAgain));
    desk.point(Slot::Stage, Phase::Down, at);
    desk.point(Slot::Stage, Phase::Cancel, at);
    assert!(quiz::hidden(desk.state()).is_some_and(|hidden| hidden.after == 1 && hidden.guess.is_none()));
    desk.click(Action::Card(Move::Forward));
    assert!(quiz::hidden(desk.state()).is_none() && desk.state().last_step() > 2);
}

#[test]
fn the_keys_guess_too_and_on_a_graph_only_x_counts() {
    let mut desk = asking("proximal-absolute-value", json!({"ask": "guess", "after": 1}));
    desk.click(Action::Quiz(Quiz::Aim([0.0; 2])));
    for key in ["ArrowLeft", "ArrowUp", "ArrowRight", "Enter"] {
        let stroke = Keystroke { key, command: false, shift: false, focus: Focus::Page, slot: Slot::Stage };
        desk.click(desk.editor.meaning(&stroke).unwrap());
    }
    let verdict = desk.state().run().unwrap().verdict.as_deref();
    assert_eq!(verdict, Some("x⁽²⁾ is at 1.2. Your guess, 1.7, is 0.5 away: 100% of the step."));
}

#[test]
fn done_keeps_a_typed_problem_and_says_that_the_card_lacks_it() {
    let mut desk = written();
    desk.enter(OBJECTIVE, "(x - 7)^2 + y^2");
    teach(&mut desk, AuthorAction::Done);
    assert_eq!(desk.scenario().problem.minimize, ["(x - 7)^2 + y^2"]);
    assert!(!author::is_writing(desk.state()) && desk.notice().contains("not in the card"));
}

#[test]
fn turning_the_card_in_the_form_says_what_it_leaves_behind() {
    let mut desk = written();
    desk.enter(LAMBDA, "42");
    desk.click(Action::Card(Move::Back));
    assert!(desk.notice().contains("in no card"));
    desk.click(Action::Undo);
    assert_eq!(desk.scenario().runs[0].lambda, 42.0);
}

#[test]
fn a_card_does_not_regain_its_examples_notes_from_a_link() {
    let desk =
        asking("multipliers-campos-3-1", json!({"with": {"notes": null, "published": null, "errata": null}}));
    for fragment in [desk.state().fragment(), desk.state().shared_fragment(true)] {
        assert_eq!(Desk::open(&fragment).scenario(), desk.scenario());
    }
    assert!(desk.scenario().notes.is_none());
}

#[test]
fn a_guess_past_the_end_asks_for_the_last_step() {
    let last = Desk::open(CLASSICAL).state().last_step();
    let mut desk = asking("proximal-classical", json!({"ask": "guess", "after": 400}));
    assert!(quiz::awaits_guess(desk.state()) && desk.state().last_step() == last - 1);
    assert_eq!(quiz::hidden(desk.state()).unwrap().after, last - 1);
    desk.enter(LAMBDA, "0.01");
    assert!(quiz::awaits_guess(desk.state()) && desk.state().last_step() < last - 1);
}

#[test]
fn page_up_turns_the_card_unless_it_comes_from_a_field() {
    let desk = written();
    let stroke = |focus| Keystroke { key: "PageUp", command: false, shift: false, focus, slot: Slot::Stage };
    assert_eq!(desk.editor.meaning(&stroke(Focus::Slider)), Some(Action::Card(Move::Back)));
    assert_eq!(desk.editor.meaning(&stroke(Focus::Text)), None);
}

#[test]
fn the_window_does_not_tell_which_way_hidden_steps_go() {
    let window = |objective: &str| {
        let problem = json!({"variables": ["x", "y"], "minimize": [objective]});
        let scenario = json!({"version": 1, "problem": problem, "start": [0, 0], "runs": [crate::sweeping::proximal(1.0)]});
        let desk = from_file(json!({"cards": [{"ask": "answer", "scenario": scenario}, {}]}).to_string());
        desk.figure(Slot::Stage).window().unwrap()
    };
    assert_eq!(window("(x - 5)^2 + (y - 3)^2"), window("(x + 3)^2 + (y + 6)^2"));
}
