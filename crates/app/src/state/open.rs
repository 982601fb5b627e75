//! Where work comes from and goes to: the gallery, links, files and lessons.

use std::rc::Rc;

use proxlab_figures::{Panel, View};
use proxlab_solver::{Run, Scenario, decode, limits};
use proxlab_words::gallery;
use serde_json::Value;

use super::{Example, Notice, State, Stock, Work};
use crate::lesson::{Lesson, merge};
use crate::link::Link;

fn read_view(view: Option<Value>) -> Result<View, Notice> {
    let mut view: View =
        view.map_or(Ok(View::default()), serde_json::from_value).map_err(|_| Notice::View)?;
    view.theory |= view.panel.take_if(|panel| *panel == Panel::Theory).is_some();
    Ok(view)
}

fn as_value(view: &View) -> Option<Value> {
    serde_json::to_value(view).ok()
}

impl Work {
    pub(super) fn opening() -> Self {
        Self::from_gallery(&gallery::EXAMPLES[0])
    }

    /// A view that cannot be read is left out, since the scenario is good without it.
    fn of(mut scenario: Scenario) -> Self {
        let view = read_view(scenario.view.take()).unwrap_or_default();
        Self { scenario, example: None, view, lesson: None }
    }

    fn example(id: &str) -> Result<Self, Notice> {
        gallery::find(id).map(Self::from_gallery).ok_or_else(|| Notice::NoExample(id.to_owned()))
    }

    fn from_gallery(example: &gallery::Example) -> Self {
        let work = Self::of(example.scenario());
        let example = Example { id: example.id, scenario: work.scenario.clone(), view: work.view.clone() };
        Self { example: Some(Rc::new(example)), ..work }
    }

    /// A scenario that is refused still opens, so that it can be mended, unless it is too large even to show.
    fn within_limits(self) -> Result<Self, Notice> {
        let (scenario, problem) = (&self.scenario, &self.scenario.problem);
        let formulas = [&problem.minimize, &problem.maximize, &problem.subject_to];
        let mut lengths = formulas.map(Vec::len).to_vec();
        lengths.extend([problem.variables.len(), problem.constants.len(), scenario.start.len()]);
        for run in &scenario.runs {
            lengths.extend([run.weights.len(), run.multipliers.len()]);
        }
        let letters: usize = formulas.into_iter().flatten().map(|formula| formula.chars().count()).sum();
        if letters > limits::PROBLEM_LENGTH || lengths.iter().any(|length| *length > limits::CONSTRAINTS) {
            Run::all(scenario)?;
        }
        Ok(self)
    }

    pub(crate) fn example_id(&self) -> Option<&'static str> {
        self.example.as_ref().map(|example| example.id)
    }

    /// Whether the scenario is a gallery example, with nothing changed.
    pub(crate) fn is_untouched(&self) -> bool {
        self.example.as_ref().is_some_and(|example| example.scenario == self.scenario)
    }

    pub(crate) fn card(lesson: Rc<Lesson>, card: usize) -> Result<Self, Notice> {
        let recipe = lesson.recipe(card);
        let mut work = match (recipe.example, recipe.scenario) {
            (Some(id), _) => Self::example(id)?,
            (None, Some(scenario)) => Self::of(Scenario::from_value(scenario)?),
            (None, None) => Self::opening(),
        };
        if !recipe.changes.is_empty() {
            let mut document = serde_json::to_value(&work.scenario).unwrap_or_default();
            recipe.changes.iter().for_each(|change| merge(&mut document, change));
            work.scenario = Scenario::from_value(&document)?;
        }
        if recipe.view.is_some() {
            work.view = read_view(recipe.view.cloned())?;
        }
        Ok(Self { lesson: Some((lesson, card)), ..work })
    }

    /// The scenario as a file, with its view.
    pub(crate) fn file(&self) -> String {
        let mut scenario = self.scenario.clone();
        scenario.view = as_value(&self.view).filter(|_| self.view != View::default());
        scenario.to_json()
    }

    /// The shortest link that holds all of this. An example's texts are left to the gallery, but changed
    /// mathematics is written whole, so that the link does not depend on the gallery for it.
    pub(crate) fn link(&self) -> Link {
        let lesson = self.lesson.as_ref().and_then(|(lesson, card)| Some((lesson.id.clone()?, *card)));
        let example = self.example.as_deref();
        let usual_view = example.map(|example| example.view.clone()).unwrap_or_default();
        let mut scenario = self.scenario.clone();
        if let Some(Example { scenario: example, .. }) = example {
            scenario.title.take_if(|title| Some(&*title) == example.title.as_ref());
            scenario.notes.take_if(|notes| Some(&*notes) == example.notes.as_ref());
            scenario.published.take_if(|table| Some(&*table) == example.published.as_ref());
            scenario.errata.retain(|_| self.scenario.errata != example.errata);
        }
        Link {
            example: self.example_id().map(str::to_owned),
            scenario: serde_json::to_value(&scenario).ok().filter(|_| !self.is_untouched()),
            view: as_value(&self.view).filter(|_| self.view != usual_view),
            lesson,
        }
    }
}

impl State {
    /// Replaces the work, or says why not.
    fn open(&mut self, work: Result<Work, Notice>) {
        match work.and_then(Work::within_limits) {
            Ok(work) => {
                self.ui.lesson_tab = work.lesson.is_some();
                self.undo.record(std::mem::replace(&mut self.work, work), None);
                (self.ui.notice, self.ui.typed, self.ui.played, self.ui.hover) = (None, None, None, None);
                (self.ui.hint, self.ui.sideways, self.ui.opened) = (false, false, true);
            }
            Err(notice) => self.ui.notice = Some(notice),
        }
    }

    pub(super) fn open_example(&mut self, id: &str) {
        self.open(Work::example(id));
    }

    pub(super) fn open_card(&mut self, lesson: Rc<Lesson>, card: usize) {
        self.open(Work::card(lesson, card).map_err(|cause| Notice::InCard(card, Box::new(cause))));
    }

    pub(crate) fn open_link(&mut self, fragment: &str) {
        match Link::read(fragment) {
            Ok(link) if link == Link::default() => {}
            Ok(Link { lesson: Some(_), .. })
                if matches!(self.shelf.stock, Stock::Absent | Stock::Ordered) =>
            {
                self.shelf.awaited_by_link = true;
            }
            Ok(Link { example: None, scenario: None, .. }) if self.shelf.stock == Stock::Lost => {
                self.ui.notice = Some(Notice::LessonsLost);
            }
            link => self.open(link.map_err(Notice::Link).and_then(|link| self.linked(link))),
        }
    }

    fn linked(&self, link: Link) -> Result<Work, Notice> {
        let lesson = link.lesson.as_ref().and_then(|(id, card)| {
            let lesson = self.shelf.lessons.iter().find(|lesson| lesson.id.as_ref() == Some(id))?;
            Some((Rc::clone(lesson), (*card).min(lesson.len() - 1)))
        });
        let mut work = match (link.example.as_deref().map(Work::example), &link.scenario) {
            (Some(example), None) => example?,
            (None, None) => {
                let (lesson, card) =
                    lesson.ok_or_else(|| Notice::NoLesson(link.lesson.unwrap_or_default().0))?;
                return Work::card(lesson, card);
            }
            (Some(Ok(example)), Some(scenario)) => {
                let (mut scenario, from) = (Scenario::from_value(scenario)?, example.scenario);
                scenario.title = scenario.title.or(from.title);
                scenario.notes = scenario.notes.or(from.notes);
                scenario.published = scenario.published.or(from.published);
                if scenario.errata.is_empty() {
                    scenario.errata = from.errata;
                }
                Work { scenario, ..example }
            }
            (_, Some(scenario)) => Work::of(Scenario::from_value(scenario)?),
        };
        if link.view.is_some() {
            work.view = read_view(link.view).unwrap_or_default();
        }
        Ok(Work { lesson, ..work })
    }

    /// Opens a scenario, or a lesson, which is told from it by having cards.
    pub(crate) fn open_file(&mut self, name: String, bytes: &[u8]) {
        let document = decode(bytes).ok().and_then(|text| serde_json::from_str::<Value>(&text).ok());
        let work = match document.filter(|document| document.get("cards").is_some()) {
            Some(lesson) => self.add_lesson(lesson),
            None => Scenario::from_bytes(bytes).map(Work::of).map_err(Notice::from),
        };
        self.open(work.map_err(|cause| Notice::InFile(name, Box::new(cause))));
    }

    /// Every card is read now, so that a fault shows at the desk and not in the class.
    fn add_lesson(&mut self, document: Value) -> Result<Work, Notice> {
        let lesson = Rc::new(Lesson::read(None, document).map_err(Notice::Lesson)?);
        for card in 0..lesson.len() {
            Work::card(Rc::clone(&lesson), card).map_err(|cause| Notice::InCard(card, Box::new(cause)))?;
        }
        self.shelf.lessons.push(Rc::clone(&lesson));
        Work::card(lesson, 0)
    }
}
