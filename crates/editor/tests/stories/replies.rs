use proxlab_documents::Panel;
use proxlab_editor::{Action, Effect, Message, Move, Slot};
use proxlab_engine::Helper;

use crate::page::{LAMBDA, Page, engine};

const CLASSICAL: &str = "#example=proximal-classical";

#[test]
fn a_stale_reply_never_replaces_a_newer_one() {
    let mut page = Page::open(CLASSICAL);
    page.send(Message::Type(LAMBDA, "10".to_owned()));
    let stale = page.engine.finish();
    page.type_in(LAMBDA, "0.1");
    let newest = page.ending().to_owned();
    stale.iter().for_each(|reply| page.deliver(reply));
    assert_ne!(stale.last().unwrap().report.run.as_ref().unwrap().ending, newest);
    assert!(page.ending() == newest && page.editor.is_settled());
}

#[test]
fn a_reply_about_other_work_is_dropped() {
    let mut page = Page::open(CLASSICAL);
    page.send(Message::Type(LAMBDA, "-1".to_owned()));
    let stale = page.engine.finish();
    page.send(Message::Act(Action::Example(Some("gradient-ista")), String::new()));
    stale.iter().for_each(|reply| page.deliver(reply));
    assert!(page.state().shown.report.refusal.is_none() && page.state().is_running());
}

#[test]
fn a_long_run_shows_its_steps_so_far_stops_and_goes_on() {
    let mut page = Page::open(CLASSICAL);
    page.engine = engine(1.0);
    page.send(Message::Type(LAMBDA, "10".to_owned()));
    let first = page.engine.work().unwrap();
    page.deliver(&first);
    let so_far = page.state().last_step();
    assert!(so_far > 0 && page.state().is_running());
    page.click(Action::Halt(true));
    assert!(page.state().last_step() == so_far && page.editor.is_settled());
    page.click(Action::Halt(false));
    assert!(page.ending().starts_with("Converged"));
}

#[test]
fn a_failed_engine_loses_nothing() {
    let mut page = Page::open(CLASSICAL);
    page.send(Message::Type(LAMBDA, "7".to_owned()));
    page.engine = engine(0.0);
    page.tell(Message::EngineFailed);
    assert!(page.state().ui.notice.is_some() && page.editor.is_settled());
    page.click(Action::Step(Move::Forward));
    assert!(page.state().ui.notice.is_none() && page.scenario().runs[0].lambda == 7.0);
    assert!(page.worked().contains(r"\lambda} = 7"), "{}", page.worked());
}

#[test]
fn a_helper_changes_no_cell() {
    let [mut alone, mut helped] = [(); 2].map(|()| Page::open(CLASSICAL));
    alone.click(Action::Panel(Slot::Side, Panel::Sensitivity));
    helped.send(Message::Act(Action::Panel(Slot::Side, Panel::Sensitivity), String::new()));
    let first = helped.engine.work().unwrap();
    helped.deliver(&first);
    let [Effect::Help(Some((job, sweep_json)))] = &helped.effects[..] else { panic!("one job") };
    helped.engine.receive(*job, &Helper::new(sweep_json, 0, 2).unwrap().compute(|| true).unwrap());
    helped.settle();
    let [a, b] = [&alone, &helped].map(|page| page.figure(Slot::Side).svg());
    assert!(a == b && matches!(helped.effects.last(), Some(Effect::Help(None))));
}
