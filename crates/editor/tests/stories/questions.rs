use proxlab_editor::{Action, AuthorAction, CardField, Edit, Message, Move, Quiz, question, quiz, worked};
use proxlab_protocol::{Download, Standing, WorkedItem};
use serde_json::{Value, json};

use crate::page::Page;

fn lesson(fragment: &str, file: Value) -> Page {
    let mut page = Page::open(fragment);
    page.tell(Message::File { name: "lesson.json".into(), bytes: file.to_string().into_bytes() });
    page
}

fn asking(example: &str, ask: &str, value: &str) -> Page {
    lesson(
        "",
        json!({"cards": [{"example": example, "ask": ask, "value": value, "choices": "one\ntwo"}, {}]}),
    )
}

/// How it stands, the comment, and the label and formulas of the marked line.
fn answer(page: &mut Page, text: &str) -> (Standing, String, String) {
    page.type_in(Action::Quiz(Quiz::Write), text);
    page.click(Action::Quiz(Quiz::Submit));
    let marking = question::marking(page.state()).unwrap();
    let row = |items: &[WorkedItem]| -> String {
        items.iter().map(|(WorkedItem::Words(text) | WorkedItem::Formula(text))| format!("{text} ")).collect()
    };
    let line =
        marking.lines.last().map_or(String::new(), |line| format!("{}: {}", line.label, row(&line.items)));
    (marking.standing, row(&marking.comment), line)
}

#[test]
fn a_point_may_be_written_in_many_ways() {
    for text in [
        "(7/4, 3/4)",
        "1,75; 0,75",
        "x = [1.75 0.75]",
        "1.75,0.75",
        "(1,75, 0,75)",
        "2 - 1/4, sqrt(9/16)",
        "(1+3/4), (3/4)",
    ] {
        let mut page = asking("multipliers-first-step", "point", "");
        assert_eq!(answer(&mut page, text).0, Standing::Good, "{text}");
        assert!(quiz::hidden(page.state()).is_none() && page.state().last_step() > 1);
    }
}

#[test]
fn a_wrong_answer_leads_to_its_line_and_keeps_the_result_hidden() {
    let cases = [
        ("multipliers-first-step", "point", "", "1.5, 0.9", "comes to −0.6", "Condition"),
        ("proximal-first-look", "point", "", "4, 4", "comes to 8", "Minimize"),
        ("proximal-first-look", "point", "", "-2/3, 7/3", "λ = 2", "Minimize"),
        ("gradient-ista", "point", "", "-1, 0.48", "That is v", "Minimize"),
        ("multipliers-first-step", "number", "mu1", "0.51", "Close", "Update"),
        ("multipliers-first-step", "number", "mu1", "7", "Not yet", "Update"),
    ];
    for (example, ask, value, text, comment, label) in cases {
        let mut page = asking(example, ask, value);
        let (standing, said, line) = answer(&mut page, text);
        assert!(
            standing == Standing::Bad && said.contains(comment) && line.starts_with(label),
            "{text}: {said}\n{line}"
        );
        assert!(label != "Update" || line.contains('?') && !line.contains("frac"), "{line}");
        assert_eq!(page.state().last_step(), 0);
    }
}

#[test]
fn an_answer_that_cannot_be_read_is_not_wrong() {
    let mut page = asking("multipliers-first-step", "point", "");
    for (text, cause) in [("1, 2, 3", "Give 2 numbers"), ("1, q", "q"), ("1/0, 1", "finite")] {
        let (standing, said, _) = answer(&mut page, text);
        assert!(standing == Standing::Open && said.contains(cause), "{text}: {said}");
    }
}

#[test]
fn a_choice_follows_the_run_and_a_bad_formula_names_its_fault() {
    for (example, right) in [("gradient-descent", 0), ("gradient-diverges", 1)] {
        let mut page = asking(example, "choice", "converged = 1");
        page.click(Action::Quiz(Quiz::Choose(1 - right)));
        assert!(!quiz::is_revealed(page.state()));
        page.click(Action::Quiz(Quiz::Choose(right)));
        assert!(question::is_right(page.state()));
    }
    let mut page = asking("gradient-descent", "number", "mu7");
    page.click(Action::Quiz(Quiz::Reveal));
    assert!(
        question::marking(page.state()).unwrap().truth.as_ref().is_err_and(|cause| cause.contains("mu7"))
    );
}

#[test]
fn a_moved_slider_leaves_the_answer_to_the_card_as_it_was() {
    let mut page = asking("gradient-diverges", "choice", "converged = 1");
    let key = page.scenario().find_parameter(0, "lambda").unwrap().key;
    page.enter(Action::Edit(Edit::Slide { key, logarithmic: false }), "10");
    page.click(Action::Quiz(Quiz::Choose(1)));
    assert!(question::is_right(page.state()) && page.scenario().runs[0].lambda == 10.0);
    page.click(Action::Quiz(Quiz::Restart));
    assert!(!quiz::is_revealed(page.state()) && page.scenario().runs[0].lambda == 1.0);
}

#[test]
fn no_line_before_the_marked_one_has_the_answer() {
    let mut page = asking("multipliers-first-step", "number", "mu1");
    answer(&mut page, "7");
    let compute = &question::marking(page.state()).unwrap().lines[4];
    assert!(matches!(&compute.items[..], [WorkedItem::Formula(g)] if g.ends_with("?}")), "{compute:?}");
}

#[test]
fn a_presenter_reaches_the_written_answer_after_the_last_line() {
    let card =
        json!({"example": "multipliers-first-step", "ask": "point", "view": {"worked": true, "step": 0}});
    let mut page = lesson("", json!({"cards": [card]}));
    page.click(Action::Present(true));
    let press = |_| {
        page.click(Action::Advance(true));
        (worked::lines_shown(page.state()), worked::is_answer_shown(page.state()))
    };
    assert_eq!([(); 5].map(press), [(2, false), (3, false), (4, false), (5, false), (6, true)]);
    page.click(Action::Step(Move::Forward));
    assert!(worked::is_answer_shown(page.state()));
    page.click(Action::Quiz(Quiz::Restart));
    page.click(Action::Quiz(Quiz::Reveal));
    assert!(worked::is_answer_shown(page.state()));
}

#[test]
fn page_down_reveals_the_answer_before_it_turns_the_card() {
    let mut page = asking("multipliers-first-step", "number", "mu1");
    let mut press = || {
        page.click(Action::Advance(true));
        (page.state().work.lesson.as_ref().unwrap().1, question::marking(page.state()).is_some())
    };
    assert_eq!([press(), press()], [(0, true), (1, false)]);
}

fn homework() -> Value {
    let problem = json!({"variables": ["x"], "constants": {"a": 1}, "minimize": ["(x - a)^2"]});
    let run = json!({"method": "proximal", "distance": {"kind": "euclidean"}, "lambda": 1});
    let scenario = json!({"version": 1, "problem": problem, "start": [0], "runs": [run]});
    let card = json!({"scenario": scenario, "ask": "number", "value": "x", "title": r"\input{x} 5%", "question": "=$x^{(1)}$?"});
    json!({"title": "Work", "draw": {"a": [2, 20, 2]}, "seeds": 10, "cards": [card]})
}

#[test]
fn each_seed_has_its_own_problem_and_the_key_has_its_answer() {
    let key = lesson("", homework()).download(Download::Key { decimal_comma: false });
    let rows: Vec<Vec<&str>> = key.lines().map(|line| line.split(',').collect()).collect();
    assert_eq!((rows.len(), &rows[0][..]), (11, &["seed", "constant.a", "card", "question", "answer1"][..]));
    for row in &rows[1..] {
        assert!(row[3].starts_with("'=") && rows.iter().filter(|other| other[1] == row[1]).count() == 1);
        let mut page = lesson(&format!("#seed={}", row[0]), homework());
        assert_eq!(page.scenario().problem.constants["a"].to_string(), row[1]);
        assert_eq!(
            (answer(&mut page, row[4]).0, row[4].parse::<f64>().unwrap() * 2.0),
            (Standing::Good, row[1].parse().unwrap())
        );
    }
}

#[test]
fn a_typed_student_number_goes_into_the_link_and_the_handout() {
    let mut page = lesson("", homework());
    page.enter(Action::Quiz(Quiz::Seed), "13");
    let a = page.scenario().problem.constants["a"];
    assert!(a > 1.0 && Page::open(&page.state().fragment()).scenario().problem.constants["a"] == a);
    let handout = page.download(Download::Handout);
    assert!(
        handout.contains("number 13")
            && handout.contains(&format!("$a = {a}$"))
            && handout.contains("Minimize"),
        "{handout}"
    );
    assert!(!handout.contains(r"\input"));
}

#[test]
fn an_author_sees_the_answer_and_sets_the_ranges() {
    let mut page = lesson("", homework());
    page.click(Action::Author(AuthorAction::EditLesson));
    let write = |field| Action::Author(AuthorAction::Write(field));
    page.enter(write(CardField::Card("value")), "f");
    assert_eq!(question::marking(page.state()).unwrap().truth, Ok(vec![0.25]));
    page.enter(write(CardField::Range(0, 2)), "-1");
    assert!(page.notice().contains("positive steps"), "{}", page.notice());
    page.enter(write(CardField::Range(0, 2)), "3");
    assert_eq!(
        page.state().work.lesson.as_ref().unwrap().0.document()["draw"],
        json!({"a": [2.0, 20.0, 3.0]})
    );
}
