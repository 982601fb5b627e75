//! Random edits, undos and reloads in two tabs, held against a record of what the user has set.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use proxlab_documents::{Key, Scenario};
use proxlab_editor::{Action, AuthorAction, Edit, List, Notice, author};
use proxlab_engine::Solution;
use proxlab_messages::Language;
use proxlab_problem::{Kind, Named, Setting};

use crate::browser::{Browser, edit_lesson, write_card};
use crate::page::Page;

const OBJECTIVES: [&str; 6] = [
    "min (x - 1)^2 + (y - 2)^2",
    "max ln(x) + 2ln(y)",
    "900x^2 + gamma y^2",
    "x^2 + y^2 + (z - gamma)^2",
    "||A [x; y] - b||^2",
    "||B [x; y]||^2",
];
const METHODS: [&str; 4] = ["proximal", "multipliers", "gradient", "admm"];
const KINDS: [&str; 4] = ["optimization", "optimization", "operator", "saddle"];
const NO_NUMBERS: [&str; 3] = ["1/0", "2..5", "3 +"];

/// Each value by a name that stays with it. Constraints go by their texts, which are unique.
type Facts = BTreeMap<String, String>;

fn first_inequality(scenario: &Scenario, constraint: usize) -> Option<usize> {
    scenario.problem.inequality_sources()?.into_iter().position(|source| source == constraint)
}

fn facts(scenario: &Scenario) -> Facts {
    let (problem, mut facts) = (&scenario.problem, Facts::new());
    let mut note = |name: String, value: &dyn std::fmt::Debug| facts.insert(name, format!("{value:?}"));
    if problem.kind() == Kind::Optimization {
        note("objective".into(), &(&problem.minimize, &problem.maximize));
    }
    note("tolerance".into(), &scenario.stop.tolerance);
    problem.subject_to.iter().for_each(|text| _ = note(format!("constraint {text}"), &()));
    problem.constants.iter().for_each(|(name, value)| _ = note(format!("constant {name}"), value));
    problem.matrices.iter().for_each(|(name, matrix)| _ = note(format!("matrix {name}"), matrix));
    problem.variables.iter().zip(&scenario.start).for_each(|(name, x)| _ = note(format!("start {name}"), x));
    for (name, run) in scenario.runs.iter().enumerate() {
        let parameter = run.method.parameter();
        note(format!("run {name}"), &());
        note(format!("method {name}"), &run.method.name());
        note(format!("{} {name}", parameter.name()), &run.number(parameter));
        for (index, text) in problem.subject_to.iter().enumerate().filter(|_| run.uses(Setting::Multipliers))
        {
            let value = first_inequality(scenario, index).and_then(|first| run.multipliers.get(first));
            value.and_then(|value| note(format!("multiplier {name} {text}"), value));
        }
    }
    facts
}

/// Makes one change to the scenario, and returns the names of the facts that it is about. `serial` is new each time.
fn edit(page: &mut Page, kind: usize, pick: usize, serial: usize) -> Vec<String> {
    let (scenario, value) = (page.scenario().clone(), format!("{}.5", 1 + serial));
    let (problem, run) = (&scenario.problem, &scenario.runs[page.state().run_index()]);
    let name = page.state().run_index();
    let index = pick % problem.subject_to.len().max(1);
    let (old, new) = (problem.subject_to.get(index), format!("x + {}y <= {value}", 1 + pick % 3));
    let priced = first_inequality(&scenario, index);
    let mut set = |edit: Edit, fact: String| {
        page.enter(Action::Edit(edit), &value);
        vec![fact]
    };
    match (kind, old) {
        (0, _) => set(
            Edit::Number(Key::Setting(run.method.parameter())),
            format!("{} {name}", run.method.parameter().name()),
        ),
        (1, _) if problem.constants.contains_key("gamma") => {
            set(Edit::Number(Key::Constant("gamma".into())), "constant gamma".into())
        }
        (2, _) => {
            let variable = &problem.variables[pick % problem.variables.len()];
            set(Edit::Number(Key::Start(variable.clone())), format!("start {variable}"))
        }
        (3, Some(text)) if run.uses(Setting::Multipliers) && priced.is_some() => {
            set(Edit::Number(Key::Multiplier(priced.unwrap_or(0))), format!("multiplier {name} {text}"))
        }
        (4, _) if problem.matrices.contains_key("A") => {
            set(Edit::Entry("A".into(), [pick % 2, 0]), "matrix A".into())
        }
        (1 | 4..=6, _) if problem.kind() == Kind::Optimization => {
            page.enter(
                Action::Edit(Edit::Formula(page.state().work.rows.objectives()[0])),
                OBJECTIVES[pick % 6],
            );
            vec!["objective".into()]
        }
        (7, _) => {
            page.choose(Action::Edit(Edit::Choose(Setting::Method)), METHODS[pick % 4]);
            vec![format!("method {name}")]
        }
        (8, Some(text)) => {
            match pick % 3 {
                0 => page.click(Action::Edit(Edit::RemoveFormula(
                    page.state().work.rows.at(List::Constraints, index),
                ))),
                1 => page.enter(page.field(List::Constraints, index), ""),
                _ => page.enter(page.field(List::Constraints, index), &new),
            }
            vec![format!("constraint {text}"), format!("constraint {new}")]
        }
        (9, _) => {
            page.choose(Action::Edit(Edit::Kind), KINDS[pick % 4]);
            vec![]
        }
        (10, _) => {
            page.enter(Action::Edit(Edit::Tolerance), NO_NUMBERS[pick % 3]);
            assert!(page.notice().contains("not taken") && *page.scenario() == scenario);
            vec![]
        }
        _ => {
            page.add_constraint(&new);
            vec![format!("constraint {new}")]
        }
    }
}

fn assert_answers_as_the_command_line(page: &Page) {
    let solved = Scenario::from_json(&page.scenario().to_json()).and_then(Solution::finished);
    assert_eq!(solved.is_err(), page.state().refusal().is_some());
    if let Ok(Solution { runs, scenario, .. }) = solved {
        let answer =
            proxlab_words::answer(&runs[page.state().run_index()], scenario.stop.tolerance, Language::En);
        assert_eq!(page.state().run().unwrap().answer, answer);
    }
}

/// Plays an edit. What was `set` before stays, unless the edit names it or a notice tells of it.
fn play_edit(page: &mut Page, set: &mut Facts, [kind, pick]: [usize; 2], serial: usize) {
    let before = page.scenario().clone();
    let named = edit(page, kind, pick, serial);
    let (after, is_told) =
        (page.scenario().clone(), matches!(page.state().ui.notice, Some(Notice::Changed(_))));
    let now = facts(&after);
    set.retain(|name, value| {
        // Other values can be out of use for a while, and must then come back as they were.
        let must_show = name.starts_with("constraint") || name.starts_with("run");
        let stays = now.get(name).map_or(!must_show, |now| now == value);
        assert!(
            stays || named.contains(name) || is_told && name.starts_with("method"),
            "{name}: {value} in {now:?}"
        );
        stays
    });
    set.extend(named.into_iter().filter_map(|name| Some((name.clone(), now.get(&name)?.clone()))));
    if after != before {
        page.click(Action::Undo);
        assert_eq!(*page.scenario(), before);
        page.click(Action::Redo);
        assert_eq!(*page.scenario(), after);
    }
}

fn play(moves: &[(usize, usize, usize)]) {
    let (mut browser, mut set) = (Browser::new(BTreeMap::new()), [Facts::new(), Facts::new()]);
    for (serial, &(tab, kind, pick)) in moves.iter().enumerate() {
        let (set, title) = (&mut set[tab], format!("{tab} card {serial}"));
        let (state, cards) = (browser.tabs[tab].state(), browser.cards().concat());
        let (file, address, is_writing) =
            (state.work.scenario.to_json(), state.fragment(), author::is_writing(state));
        let (offer, lessons) =
            (state.refusal().and_then(|it| it.offers.first().cloned()), state.library.lessons.len());
        let open = state
            .work
            .lesson
            .as_ref()
            .map(|(lesson, card)| lesson.words(*card, "title", Language::En.code()).to_owned());
        // What may go from the storage: the card that is deleted, or on undo one of the tab's own.
        let mut may_go = Vec::new();
        match (kind, offer) {
            (0..=4, Some(offer)) if pick % 4 > 0 => {
                browser.act(tab, |page| page.click(Action::Edit(Edit::Accept(offer.change))));
                set.retain(|name, _| !name.starts_with("method"));
            }
            (0..=12, _) => browser.act(tab, |page| play_edit(page, set, [kind, pick], serial)),
            (13, _) if state.work.scenario.runs.len() < 3 => browser.act(tab, |page| {
                page.click(Action::Edit(Edit::AddRun));
                set.insert(format!("run {}", page.state().run_index()), "()".into());
            }),
            (13, _) => browser.act(tab, |page| page.click(Action::SelectRun(pick % 3))),
            (14 | 15, _) => {
                browser.act(tab, |page| (0..=pick % 3).for_each(|_| page.click(Action::Undo)));
                may_go.extend(cards.iter().filter(|card| card.starts_with(&tab.to_string())).cloned());
                set.clear();
            }
            (16, _) => {
                // The address can be a keystroke behind.
                if is_writing {
                    browser.act(tab, |page| write_card(page, AuthorAction::AddCard, &title));
                }
                browser.load(tab, &address);
                assert_eq!(browser.tabs[tab].scenario().to_json(), file);
                let now = facts(browser.tabs[tab].scenario());
                set.retain(|name, _| now.contains_key(name) && !name.starts_with("method"));
            }
            (17 | 18, _) if is_writing => {
                browser.act(tab, |page| write_card(page, AuthorAction::AddCard, &title))
            }
            (19, _) if is_writing && pick % 2 == 0 => {
                browser.act(tab, |page| page.click(Action::Author(AuthorAction::MoveCard { later: false })));
            }
            (19, _) if is_writing => {
                browser.act(tab, |page| page.click(Action::Author(AuthorAction::DeleteCard)));
                may_go.extend(open);
                set.clear();
            }
            _ if lessons > 0 && pick % 4 > 0 => {
                browser.act(tab, |page| edit_lesson(page, pick % lessons));
                set.clear();
            }
            _ => browser.act(tab, |page| write_card(page, AuthorAction::NewLesson, &title)),
        }
        assert_answers_as_the_command_line(&browser.tabs[tab]);
        let now = browser.cards().concat();
        assert!(
            cards.iter().all(|card| now.contains(card) || may_go.contains(card)),
            "lost: {cards:?}, {now:?}"
        );
        assert!(now.iter().enumerate().all(|(i, card)| !now[..i].contains(card)), "doubled: {now:?}");
    }
}

/// `PROPTEST_CASES` asks for more.
fn cases() -> u32 {
    std::env::var("PROPTEST_CASES").ok().and_then(|count| count.parse().ok()).unwrap_or(12)
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, max_shrink_time: 10_000, ..ProptestConfig::with_cases(cases()) })]

    #[test]
    fn nothing_is_lost_changed_unasked_or_doubled(moves in prop::collection::vec((0..2usize, 0..20usize, 0..12usize), 1..90)) {
        play(&moves);
    }
}
