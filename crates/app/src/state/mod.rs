//! All that the page knows. Data flows one way: action → scenario → runs → views and figures.

mod edit;
mod notice;
mod open;
mod shelf;
mod solve;
mod sweep;
mod update;

use std::rc::Rc;

use proxlab_figures::{Hit, Panel, Subject, Theme, View};
use proxlab_solver::analysis::Theory;
use proxlab_solver::{Fix, Refusal, Run, Scenario};
use proxlab_words::Language;

pub(crate) use notice::Notice;
pub(crate) use shelf::{Shelf, Stock};
pub(crate) use solve::Solution;
pub(crate) use sweep::{Survey, SweepChange};

use crate::action::{Action, Edit, Menu};
use crate::board::Slot;
use crate::dom::Scope;
use crate::lesson::Lesson;
use crate::link::Settings;
use crate::undo::Undo;

pub(crate) struct State {
    pub(crate) work: Work,
    pub(crate) undo: Undo<Work, Edit>,
    /// The runs of the last scenario that could be run, which stay on show while `work`'s is refused.
    pub(crate) solution: Solution,
    pub(crate) refusal: Option<Refusal>,
    pub(crate) fixes: Vec<Fix>,
    /// Of the selected run, once it has ended and while the Theory panel is open.
    pub(crate) theory: Option<Rc<Theory>>,
    pub(crate) survey: Survey,
    pub(crate) settings: Settings,
    pub(crate) shelf: Shelf,
    pub(crate) ui: Ui,
}

/// What the address holds and undo restores.
#[derive(Clone)]
pub(crate) struct Work {
    /// As typed, whether or not it can be run.
    pub(crate) scenario: Scenario,
    /// The gallery example whose problem this still is.
    pub(crate) example: Option<Rc<Example>>,
    pub(crate) view: View,
    /// The open lesson and its card.
    pub(crate) lesson: Option<(Rc<Lesson>, usize)>,
}

/// A gallery example as it was opened.
pub(crate) struct Example {
    pub(crate) id: &'static str,
    scenario: Scenario,
    view: View,
}

/// What lasts no longer than the visit.
#[derive(Default)]
pub(crate) struct Ui {
    pub(crate) present: bool,
    pub(crate) system_dark: bool,
    /// Whether the side figure has the larger share of the page.
    pub(crate) enlarged: bool,
    /// In Present mode the table stays folded until its tab is clicked.
    pub(crate) table_asked: bool,
    pub(crate) hint: bool,
    pub(crate) lesson_tab: bool,
    /// Set when new work is opened, for the figures and the panels' scrolling to start afresh.
    pub(crate) opened: bool,
    /// What the patch under way covers.
    pub(crate) scope: Scope,
    pub(crate) menu: Option<Menu>,
    pub(crate) notice: Option<Notice>,
    pub(crate) hover: Option<Hover>,
    /// The field being typed in and its text, which is shown as it is until the field is left.
    pub(crate) typed: Option<(Action, String)>,
    /// While playing, when the step last moved.
    pub(crate) played: Option<f64>,
    /// The rows of the table that are in sight.
    pub(crate) rows: std::ops::Range<usize>,
    /// Whether the table is to have all its columns.
    pub(crate) sideways: bool,
    pub(crate) address: String,
    pub(crate) copied: Option<&'static str>,
}

#[derive(PartialEq)]
pub(crate) struct Hover {
    pub(crate) slot: Slot,
    pub(crate) text: Option<String>,
    pub(crate) hit: Option<Hit>,
}

/// The tabs below the side figure.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Lower {
    Table,
    Theory,
    Lesson,
}

impl State {
    pub(crate) fn new() -> Self {
        let work = Work::opening();
        Self {
            solution: Solution::new(&work.scenario),
            work,
            undo: Undo::new(),
            refusal: None,
            fixes: vec![],
            theory: None,
            survey: Survey::default(),
            settings: Settings::default(),
            shelf: Shelf::default(),
            ui: Ui::default(),
        }
    }

    pub(crate) fn language(&self) -> Language {
        self.settings.language.unwrap_or_default()
    }

    pub(crate) fn theme(&self) -> Theme {
        if self.settings.dark.unwrap_or(self.ui.system_dark) { Theme::Dark } else { Theme::Light }
    }

    pub(crate) fn subject(&self) -> Subject<'_> {
        let Solution { scenario, runs, .. } = &self.solution;
        self.survey.shown_on(Subject::new(scenario, runs[0].problem(), runs, &self.work.view))
    }

    /// The selected run of the scenario as typed.
    pub(crate) fn run_index(&self) -> usize {
        self.work.view.run.min(self.work.scenario.runs.len() - 1)
    }

    /// The selected run of those on show, and its index.
    pub(crate) fn run(&self) -> (usize, &Run) {
        let index = self.work.view.run.min(self.solution.runs.len() - 1);
        (index, &self.solution.runs[index])
    }

    pub(crate) fn last_step(&self) -> usize {
        self.run().1.last().k
    }

    pub(crate) fn step(&self) -> usize {
        self.work.view.step.unwrap_or(usize::MAX).min(self.last_step())
    }

    pub(crate) fn lower(&self) -> Lower {
        match (self.ui.lesson_tab, self.work.view.theory) {
            (true, _) => Lower::Lesson,
            (false, true) => Lower::Theory,
            (false, false) => Lower::Table,
        }
    }

    /// A lesson's card can ask for Theory, which then moves up, so that both can be read.
    pub(crate) fn theory_is_above(&self) -> bool {
        self.work.view.theory && self.ui.lesson_tab
    }

    pub(crate) fn side_panels(&self) -> Vec<Panel> {
        let mut panels = self.subject().panels();
        panels.retain(|panel| !matches!(panel, Panel::Plane | Panel::Theory));
        panels.extend(self.theory_is_above().then_some(Panel::Theory));
        panels
    }

    pub(crate) fn side_panel(&self) -> Panel {
        if self.theory_is_above() {
            return Panel::Theory;
        }
        let (panels, mut wanted) =
            (self.side_panels(), self.work.view.panel.into_iter().chain([Panel::Network, Panel::Pareto]));
        wanted.find(|panel| panels.contains(panel)).unwrap_or(Panel::Convergence)
    }

    pub(crate) fn panel_in(&self, slot: Slot) -> Panel {
        match slot {
            Slot::Plane => Panel::Plane,
            Slot::Side => self.side_panel(),
            Slot::Theory => Panel::Theory,
        }
    }

    pub(crate) fn panel_title(&self, panel: Panel) -> String {
        self.language().say(&format!("panel.{}", panel.id()))
    }
}
