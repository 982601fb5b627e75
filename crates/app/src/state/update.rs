//! The actions that need nothing but the state.

use proxlab_figures::{Panel, Theme};

use super::{Lower, State};
use crate::action::Action;
use crate::browser::now;

/// How long playing dwells on a step, and about the longest that a whole run takes, in milliseconds.
const DWELL: f64 = 700.0;
const WHOLE_PLAY: f64 = 15_000.0;

impl State {
    pub(crate) fn update(&mut self, action: Action, text: &str) {
        match action {
            Action::Edit(edit) => self.edit(edit, text),
            Action::FinishTyping => self.finish_typing(),
            Action::Undo | Action::Redo => {
                self.ui.typed = None;
                let turn = if action == Action::Undo { super::Undo::undo } else { super::Undo::redo };
                turn(&mut self.undo, &mut self.work);
            }
            Action::Example => self.open_example(text),
            Action::NewProblem => self.open_example("own-problem"),
            Action::Lesson(Some(index)) => self.open_card(self.shelf.lessons[index].clone(), 0),
            Action::Lesson(None) => self.work.lesson = None,
            Action::Card(way) => {
                if let Some((lesson, card)) = self.work.lesson.clone() {
                    let next = way.from(card, lesson.len() - 1);
                    if next != card {
                        self.open_card(lesson, next);
                    }
                }
            }

            Action::Step(way) => self.select(way.from(self.step(), self.last_step())),
            Action::Scrub => self.select(text.parse().unwrap_or(0)),
            Action::Select { run, k } => {
                self.work.view.run = run;
                self.select(k);
            }
            Action::Play if self.ui.played.is_some() => self.ui.played = None,
            Action::Play => {
                self.select(if self.step() == self.last_step() { 0 } else { self.step() });
                self.ui.played = Some(now());
            }
            Action::SelectRun(run) => self.work.view.run = run,
            Action::Panel(Panel::Theory) => {}
            Action::Panel(panel) => {
                self.work.view.theory &= !self.ui.lesson_tab;
                self.work.view.panel = Some(panel);
            }
            Action::Lower(tab) => {
                self.ui.table_asked = tab == Lower::Table && !self.ui.table_asked;
                (self.work.view.theory, self.ui.lesson_tab) = (tab == Lower::Theory, tab == Lower::Lesson);
            }
            Action::Layer(layer) => self.work.view.switch(layer, !text.is_empty()),
            Action::Axis(panel, axis) => _ = self.choose_axis(panel, axis, text),
            Action::Sweep(change) => _ = self.change_sweep(change, text),

            Action::Language(language) => self.settings.language = Some(language),
            Action::Theme => self.settings.dark = Some(self.theme() == Theme::Light),
            Action::Menu(menu) => (self.ui.menu, self.ui.copied) = (menu, None),
            Action::Enlarge => self.ui.enlarged = !self.ui.enlarged,
            Action::Dismiss => self.ui.notice = None,
            _ => {}
        }
    }

    fn select(&mut self, k: usize) {
        (self.work.view.step, self.ui.played, self.ui.hint) = (Some(k), None, false);
    }

    fn choose_axis(&mut self, panel: Panel, axis: usize, text: &str) -> Option<()> {
        let (index, (_, mut pair)) = (text.parse().ok()?, self.subject().pair(panel)?);
        if pair[1 - axis] == index {
            pair.swap(0, 1);
        }
        pair[axis] = index;
        let view = &mut self.work.view;
        *view.window_mut(panel)? = None;
        *match panel {
            Panel::Pareto => &mut view.objectives,
            Panel::Dual => &mut view.multipliers,
            _ => &mut view.variables,
        } = Some(pair);
        Some(())
    }

    /// Moves the step on if it is time to, and says whether it did. A calm play takes longer strides
    /// instead of quicker ones.
    pub(crate) fn play(&mut self, calm: bool) -> bool {
        let Some(since) = self.ui.played else { return false };
        let (last, waited) = (self.last_step(), now() - since);
        // The first steps are the telling ones, so even a long run starts slowly.
        let pace = (DWELL * 0.85f64.powf(self.step() as f64)).max(WHOLE_PLAY / last as f64).min(DWELL);
        if waited < if calm { DWELL } else { pace } {
            return false;
        }
        let k = last.min(self.step() + (waited.min(DWELL) / pace).max(1.0) as usize);
        self.work.view.step = Some(k);
        self.ui.played = (k < last).then(now);
        true
    }
}
