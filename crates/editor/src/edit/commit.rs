//! Puts changed work in the place of the page's, and says what else than was asked for has changed.

use proxlab_documents::Key;
use proxlab_problem::Setting;

use super::automatic_parameter;
use crate::action::Action;
use crate::state::State;
use crate::state::chosen::differences;
use crate::state::notice::Notice;
use crate::state::work::Work;

/// The work that a change from `source` starts from. Each keystroke is applied to the work as it was before the
/// first, so that a half-typed text leaves nothing behind.
pub(crate) fn base<'a>(state: &'a State, source: Option<&Action>) -> &'a Work {
    source.and_then(|source| state.undo.before(source)).unwrap_or(&state.work)
}

/// `work` is a changed copy of the [`base`]. The changes of one `source` in a row are one step of undo. `named`
/// are the selected run's settings that the change is about.
pub(crate) fn commit(state: &mut State, mut work: Work, source: Option<Action>, named: &[Setting]) {
    let before = base(state, source.as_ref());
    work.follow(before);
    let run = work.view.run.min(work.chosen.len() - 1);
    named.iter().for_each(|setting| work.chosen[run].set(*setting, true));
    // Whoever is looking at the end of a run goes on looking at the end.
    work.view.step.take_if(|k| *k >= state.last_step() && *k > 0 && !state.work.view.dissects());
    let (tuning, notice) =
        (automatic_parameter::wanted(before, &work), overruled(state, before, &mut work, named));
    state.ui.notice.take_if(|notice| notice.is_of_an_edit());
    (state.ui.tuning, state.ui.notice) = (tuning, notice.or(state.ui.notice.take()));
    state.undo.record(std::mem::replace(&mut state.work, work), source);
}

/// Tells of the settings that the user had set and that have had to change. What is made up in their place is
/// not the user's, but a method may come back.
fn overruled(state: &State, before: &Work, work: &mut Work, named: &[Setting]) -> Option<Notice> {
    let (runs, mut names) = (&work.scenario.runs, Vec::new());
    let pairs = runs.iter().zip(&before.scenario.runs).filter(|_| runs.len() == before.scenario.runs.len());
    for ((run, old), chosen) in pairs.zip(&mut work.chosen).filter(|((run, old), _)| run != old) {
        for setting in differences(old, Some(run)) {
            // Weights and μ⁰ come and go with their formulas, and a setting that is out of use keeps its value.
            let is_listed = matches!(setting, Setting::Weights | Setting::Multipliers);
            let is_in_use = setting == Setting::Method || run.uses(setting);
            if chosen.has(setting) && is_in_use && !is_listed && !named.contains(&setting) {
                chosen.set(setting, setting == Setting::Method);
                let symbol = run.number(setting).map(|_| Key::Setting(setting).symbol());
                let name = symbol.unwrap_or_else(|| state.language().setting(setting));
                names.extend((!names.contains(&name)).then_some(name));
            }
        }
    }
    if before.example_id().is_none() && before.scenario.marks != work.scenario.marks {
        names.push(state.say("notice.marks"));
    }
    (!names.is_empty())
        .then(|| Notice::Changed(state.fill("notice.overruled", &[("names", &names.join(", "))])))
}
