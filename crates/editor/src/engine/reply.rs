//! Takes in what the engine says.

use std::rc::Rc;

use proxlab_protocol::Reply;

use crate::edit::{automatic_parameter, paste};
use crate::files::export;
use crate::message::Effect;
use crate::panels::worked;
use crate::state::State;
use crate::state::notice::Notice;
use crate::{question, quiz};

/// A reply to an earlier request of this work is shown until a newer one comes, or a drag would show nothing.
pub(crate) fn receive(state: &mut State, mut reply: Reply, effects: &mut Vec<Effect>) {
    state.shown.thumbnails.extend(reply.thumbnails.drain(..).map(|(id, picture)| (id, Rc::new(picture))));
    if reply.work != state.ui.opened || reply.id < state.shown.id || quiz::withholds(state, &reply) {
        return;
    }
    let shown = &mut state.shown;
    for (place, picture) in reply.pictures {
        shown.pictures[place] = picture.map(Rc::new);
    }
    shown.is_worked_outdated = reply.report.worked.is_none();
    if shown.is_worked_outdated && shown.work == reply.work {
        reply.report.worked = shown.report.worked.take();
    } else if reply.report.worked != shown.report.worked {
        state.ui.copied.take_if(|copied| *copied == worked::COPIED);
    }
    (shown.report, shown.readout) = (reply.report, reply.readout);
    (shown.id, shown.work, shown.is_drawn, shown.is_final) =
        (reply.id, reply.work, reply.is_drawn, reply.is_final);
    let job = reply.job.as_ref().map(|job| job.0);
    if std::mem::replace(&mut shown.job, job) != job {
        effects.push(Effect::Help(reply.job));
    }
    export::receive(state, reply.download, effects);
    state.ui.notice.take_if(|notice| matches!(notice, Notice::Engine));
    judge_start(state);
    automatic_parameter::take(state);
    if let Some(marking) = reply.marking.filter(|_| reply.id == state.asked) {
        question::take(state, marking);
    }
    if let Some(reading) = reply.reading.filter(|_| reply.id == state.asked) {
        paste::take(state, reading);
    }
}

/// If the start was let go where it may not be, it stays where it last could.
pub(crate) fn judge_start(state: &mut State) {
    if state.shows_this_scenario()
        && std::mem::take(&mut state.ui.start_on_trial)
        && let Some(start) = &state.shown.report.last_good_start
    {
        state.work.scenario.start.clone_from(start);
    }
}

/// The work stays as it is, and so does the picture. The next change asks a new engine.
pub(crate) fn engine_failed(state: &mut State, effects: &mut Vec<Effect>) {
    (state.ui.notice, state.ui.download, state.ui.reading) = (Some(Notice::Engine), None, None);
    (state.shown.id, state.shown.is_final) = (state.asked, true);
    if state.shown.work != state.ui.opened {
        (state.shown.report, state.shown.pictures, state.shown.work) =
            (Default::default(), Default::default(), state.ui.opened);
    }
    effects.extend(state.shown.job.take().map(|_| Effect::Help(None)));
}
