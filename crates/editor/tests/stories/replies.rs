use proxlab_documents::Panel;
use proxlab_editor::{Action, Effect, Message, Move, Slot};
use proxlab_engine::Helper;

use crate::desk::{Desk, LAMBDA, engine};

const CLASSICAL: &str = "#example=proximal-classical";

#[test]
fn a_stale_reply_never_replaces_a_newer_one() {
    let mut desk = Desk::open(CLASSICAL);
    desk.send(Message::Type(LAMBDA, "10".to_owned()));
    let stale = desk.engine.finish();
    desk.type_in(LAMBDA, "0.1");
    let newest = desk.ending().to_owned();
    stale.iter().for_each(|reply| desk.deliver(reply));
    assert_ne!(stale.last().unwrap().report.run.as_ref().unwrap().ending, newest);
    assert!(desk.ending() == newest && desk.editor.is_settled());
}

#[test]
fn a_reply_about_other_work_is_dropped() {
    let mut desk = Desk::open(CLASSICAL);
    desk.send(Message::Type(LAMBDA, "-1".to_owned()));
    let stale = desk.engine.finish();
    desk.send(Message::Act(Action::Example(Some("gradient-ista")), String::new()));
    stale.iter().for_each(|reply| desk.deliver(reply));
    assert!(desk.state().shown.report.refusal.is_none() && desk.state().is_running());
}

#[test]
fn a_long_run_shows_its_steps_so_far_stops_and_goes_on() {
    let mut desk = Desk::open(CLASSICAL);
    desk.engine = engine(1.0);
    desk.send(Message::Type(LAMBDA, "10".to_owned()));
    let first = desk.engine.work().unwrap();
    desk.deliver(&first);
    let so_far = desk.state().last_step();
    assert!(so_far > 0 && desk.state().is_running());
    desk.click(Action::Halt(true));
    assert!(desk.state().last_step() == so_far && desk.editor.is_settled());
    desk.click(Action::Halt(false));
    assert!(desk.ending().starts_with("Converged"));
}

#[test]
fn a_failed_engine_loses_nothing() {
    let mut desk = Desk::open(CLASSICAL);
    desk.send(Message::Type(LAMBDA, "7".to_owned()));
    desk.engine = engine(0.0);
    desk.tell(Message::EngineFailed);
    assert!(desk.state().ui.notice.is_some() && desk.editor.is_settled());
    desk.click(Action::Step(Move::Forward));
    assert!(desk.state().ui.notice.is_none() && desk.scenario().runs[0].lambda == 7.0);
    assert_eq!(desk.state().run().unwrap().numbers[0].value, "7");
}

#[test]
fn a_helper_changes_no_cell() {
    let [mut alone, mut helped] = [(); 2].map(|()| Desk::open(CLASSICAL));
    alone.click(Action::Panel(Slot::Side, Panel::Sensitivity));
    helped.send(Message::Act(Action::Panel(Slot::Side, Panel::Sensitivity), String::new()));
    let first = helped.engine.work().unwrap();
    helped.deliver(&first);
    let [Effect::Help(Some((job, sweep_json)))] = &helped.effects[..] else { panic!("one job") };
    helped.engine.receive(*job, &Helper::new(sweep_json, 0, 2).unwrap().compute(|| true).unwrap());
    helped.settle();
    let [a, b] = [&alone, &helped].map(|desk| desk.figure(Slot::Side).svg());
    assert!(a == b && matches!(helped.effects.last(), Some(Effect::Help(None))));
}
