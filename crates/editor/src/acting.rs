//! Carries out what a user asks for.

use proxlab_figures::{Panel, Theme};

use crate::action::{Action, Lower};
use crate::message::Effect;
use crate::state::State;
use crate::undo::Undo;
use crate::{edit, export, opening, playing, pointer, sweep};

pub(crate) fn act(state: &mut State, action: Action, text: &str, effects: &mut Vec<Effect>) {
    let leaves_menu =
        matches!(action, Action::ChooseFile | Action::Save | Action::Export(_) | Action::Menu(None));
    if leaves_menu && state.ui.menu.take().is_some() {
        effects.push(Effect::FocusMenuButton);
    }
    match action {
        Action::Edit(edit) => edit::apply(state, edit, text),
        Action::FinishTyping => edit::finish_typing(state),
        Action::Undo | Action::Redo => {
            state.ui.typed = None;
            let turn = if action == Action::Undo { Undo::undo } else { Undo::redo };
            turn(&mut state.undo, &mut state.work);
        }
        Action::Example => opening::open_example(state, text),
        Action::NewProblem => opening::open_example(state, "own-problem"),
        Action::Lesson(Some(index)) => opening::open_card(state, state.shelf.lessons[index].clone(), 0),
        Action::Lesson(None) => state.work.lesson = None,
        Action::Card(way) => {
            if let Some((lesson, card)) = state.work.lesson.clone() {
                let next = way.from(card, lesson.card_count() - 1);
                if next != card {
                    opening::open_card(state, lesson, next);
                }
            }
        }

        Action::Step(way) => playing::select(state, way.from(state.step(), state.last_step())),
        Action::Scrub => playing::select(state, text.parse().unwrap_or(0)),
        Action::Select { run, k } => {
            state.work.view.run = run;
            playing::select(state, k);
        }
        Action::Play => playing::toggle(state),
        Action::Halt(stop) => {
            state.ui.halt = stop.then(|| if state.shows_this_scenario() { state.last_step() } else { 0 });
        }
        Action::SelectRun(run) => state.work.view.run = run,
        Action::Panel(Panel::Theory) => {}
        Action::Panel(panel) => {
            state.work.view.theory &= !state.ui.lesson_tab;
            state.work.view.panel = Some(panel);
        }
        Action::Lower(tab) => {
            state.ui.table_asked = tab == Lower::Table && !state.ui.table_asked;
            (state.work.view.theory, state.ui.lesson_tab) = (tab == Lower::Theory, tab == Lower::Lesson);
        }
        Action::Layer(layer) => state.work.view.switch(layer, !text.is_empty()),
        Action::Axis(panel, axis) => _ = choose_axis(state, panel, axis, text),
        Action::Zoom(slot, closer) => {
            pointer::move_window(state, slot, None, if closer { 2.0 } else { 0.5 }, [0.0; 2]);
        }
        Action::Pan(slot, by) => _ = pointer::move_window(state, slot, None, 1.0, by),
        Action::NudgeStart(by) => _ = pointer::nudge_start(state, by),
        Action::Fit(slot) => {
            let panel = state.panel_in(slot);
            state.work.view.window_mut(panel).and_then(Option::take);
            state.ui.fitted += 1;
        }
        Action::Sweep(change) => _ = sweep::change(state, change, text),
        Action::ShowMore => state.ui.more_rows += 1,
        Action::Enlarge => state.ui.enlarged = !state.ui.enlarged,

        Action::Language(language) => state.settings.language = Some(language),
        Action::Theme => state.settings.dark = Some(state.theme() == Theme::Light),
        Action::Present(on) => {
            state.ui.table_asked &= on == state.ui.present;
            (state.ui.present, state.ui.hint) = (on, false);
            effects.push(Effect::Fullscreen(on));
        }
        Action::Menu(menu) => (state.ui.menu, state.ui.copied) = (menu, None),
        Action::Dismiss => state.ui.notice = None,
        Action::Copy(id) => {
            state.ui.copied = Some(id);
            effects.push(Effect::Copy(id));
        }
        Action::ChooseFile => effects.push(Effect::ChooseFile),
        Action::Save => effects.push(export::scenario(state)),
        Action::Export(export) => effects.extend(export::begin(state, export)),
    }
}

fn choose_axis(state: &mut State, panel: Panel, axis: usize, text: &str) -> Option<()> {
    let (index, mut pair) = (text.parse().ok()?, state.run()?.pairs.iter().find(|pair| pair.0 == panel)?.2);
    if pair[1 - axis] == index {
        pair.swap(0, 1);
    }
    pair[axis] = index;
    let view = &mut state.work.view;
    view.window_mut(panel).and_then(Option::take);
    *match panel {
        Panel::Pareto => &mut view.objectives,
        Panel::Dual => &mut view.multipliers,
        _ => &mut view.variables,
    } = Some(pair);
    Some(())
}
