//! The work on the page: what the address holds and undo restores.

use std::rc::Rc;

use proxlab_documents::lesson::{Ask, Lesson, difference, merge};
use proxlab_documents::link::{BORROWED, Link};
use proxlab_documents::{KnownOptimum, Notation, Panel, Scenario, View};
use proxlab_messages::gallery;
use serde_json::{Value, json};

use super::chosen::Chosen;
use super::notice::Notice;
use super::rows::Rows;
use super::set_aside::SetAside;

#[derive(Clone)]
pub struct Work {
    /// As typed, whether or not it can be run.
    pub scenario: Scenario,
    /// The gallery example whose problem this still is.
    pub(crate) example: Option<Rc<Example>>,
    pub view: View,
    /// The open lesson and its card.
    pub lesson: Option<(Rc<Lesson>, usize)>,
    pub rows: Rows,
    /// For each run.
    pub(crate) chosen: Vec<Chosen>,
    pub(crate) set_aside: SetAside,
}

/// A gallery example as it was opened.
pub(crate) struct Example {
    id: &'static str,
    scenario: Scenario,
    view: View,
}

pub(crate) fn read_view(view: Option<Value>) -> Result<View, Notice> {
    let mut view: View =
        view.map_or(Ok(View::default()), serde_json::from_value).map_err(|_| Notice::View)?;
    view.theory |= view.panel.take_if(|panel| *panel == Panel::Theory).is_some();
    view.choose_step_to_dissect();
    Ok(view)
}

fn as_value(view: &View) -> Option<Value> {
    serde_json::to_value(view).ok()
}

impl Work {
    pub(crate) fn opening() -> Self {
        Self::from_gallery(&gallery::EXAMPLES[0])
    }

    /// A view that cannot be read is left out, since the scenario is good without it.
    pub(crate) fn of(mut scenario: Scenario) -> Self {
        let view = read_view(scenario.view.take()).unwrap_or_default();
        let (rows, chosen) = (Rows::of(&scenario.problem), Chosen::of_runs(&scenario, None));
        Self { scenario, example: None, view, lesson: None, rows, chosen, set_aside: SetAside::default() }
    }

    /// This work as it is opened with another scenario.
    pub(crate) fn with(self, scenario: Scenario) -> Self {
        let chosen = Chosen::of_runs(&scenario, self.example.as_ref().map(|example| &example.scenario));
        Self { rows: Rows::of(&scenario.problem), chosen, scenario, ..self }
    }

    /// Keeps all that belongs to a formula, a variable or a constant with it through a change from `before`.
    pub(crate) fn follow(&mut self, before: &Self) {
        self.set_aside.follow(&mut self.scenario, &before.scenario);
        self.rows.follow(&mut self.scenario, &before.rows, &before.scenario);
        let (old, new) = (&before.scenario.problem.variables, &self.scenario.problem.variables);
        let objectives = before.rows.objectives();
        if self.rows.objectives() != objectives
            && self.scenario.names == before.scenario.names
            && !objectives.is_empty()
        {
            let source = |row| objectives.iter().position(|old| *old == row);
            self.scenario.names.follow(&self.rows.objectives().into_iter().map(source).collect::<Vec<_>>());
        }
        if old != new
            && self.scenario.optimum == before.scenario.optimum
            && !self.scenario.optimum.x.is_empty()
        {
            let stated = |name| before.scenario.optimum.x.get(old.iter().position(|it| it == name)?).cloned();
            self.scenario.optimum.x = new.iter().map(|name| stated(name).unwrap_or_default()).collect();
        }
        if self.view.variables == before.view.variables {
            let place = |axis: usize| new.iter().position(|name| Some(name) == old.get(axis));
            self.view.variables = self.view.variables.and_then(|[a, b]| Some([place(a)?, place(b)?]));
        }
    }

    pub(crate) fn example(id: &str) -> Result<Self, Notice> {
        gallery::find(id).map(Self::from_gallery).ok_or_else(|| Notice::NoExample(id.to_owned()))
    }

    fn from_gallery(example: &gallery::Example) -> Self {
        let work = Self::of(example.scenario());
        let example = Example { id: example.id, scenario: work.scenario.clone(), view: work.view.clone() };
        let chosen = vec![Chosen::default(); work.chosen.len()];
        Self { example: Some(Rc::new(example)), chosen, ..work }
    }

    /// A scenario that is refused still opens, so that it can be mended, unless it is too large even to show.
    pub(crate) fn within_limits(self) -> Result<Self, Notice> {
        self.scenario.check_size()?;
        Ok(self)
    }

    pub fn example_id(&self) -> Option<&'static str> {
        self.example.as_ref().map(|example| example.id)
    }

    /// The gallery's entry for the example, while the centre has the figure that its caption is about.
    pub fn captioned(&self) -> Option<&'static gallery::Entry> {
        let example =
            self.example.as_ref().filter(|it| self.lesson.is_none() && it.view.stage == self.view.stage)?;
        gallery::ENTRIES.iter().find(|entry| entry.place_of(example.id).is_some())
    }

    /// Whether the title and the notes are still the example's.
    pub fn borrowed_words(&self) -> [bool; 2] {
        let (own, example) = (&self.scenario, self.example.as_ref().map(|example| &example.scenario));
        example.map_or([false; 2], |example| [own.title == example.title, own.notes == example.notes])
    }

    /// What the gallery says of its example is not true of another problem. The user's own words stay.
    pub(crate) fn leave_example(&mut self) {
        let [title, notes] = self.borrowed_words();
        if let Some(example) = self.example.take() {
            let scenario = &mut self.scenario;
            if scenario.optimum == example.scenario.optimum {
                scenario.optimum = KnownOptimum::default();
            }
            scenario.title.take_if(|_| title);
            scenario.notes.take_if(|_| notes);
            (scenario.published, scenario.errata, scenario.marks) = (None, vec![], vec![]);
        }
    }

    /// Whether the open lesson is the one with this key.
    pub(crate) fn is_lesson(&self, key: Option<&String>) -> bool {
        key.is_some() && self.lesson.as_ref().is_some_and(|(lesson, _)| lesson.key.as_ref() == key)
    }

    /// The open card, as it opens.
    pub(crate) fn its_card(&self) -> Option<Self> {
        self.lesson.clone().and_then(|(lesson, card)| Self::card(lesson, card).ok())
    }

    /// As files, since a card does not keep the settings that a run has stopped using.
    pub(crate) fn has_scenario_of(&self, card: &Self) -> bool {
        card.scenario.to_json() == self.scenario.to_json()
    }

    pub(crate) fn has_left_its_card(&self) -> bool {
        self.its_card().is_some_and(|card| !self.has_scenario_of(&card))
    }

    /// The view as it comes back from a card.
    pub(crate) fn kept_view(&self, notation: Notation) -> View {
        let mut view = View { notation, ..self.view.clone() };
        view.choose_step_to_dissect();
        view
    }

    /// A card without words that shows this, whatever cards come before it.
    pub(crate) fn picture(&self, notation: Notation) -> Value {
        let value = |scenario: &Scenario| serde_json::to_value(scenario).unwrap_or_default();
        let mut card = json!({"view": as_value(&self.kept_view(notation))});
        match &self.example {
            Some(example) => {
                card["example"] = example.id.into();
                if !self.is_untouched() {
                    card["with"] = difference(&value(&example.scenario), &value(&self.scenario));
                }
            }
            None => card["scenario"] = value(&self.scenario),
        }
        card
    }

    /// Whether the scenario is a gallery example, with nothing changed.
    pub fn is_untouched(&self) -> bool {
        self.example.as_ref().is_some_and(|example| example.scenario == self.scenario)
    }

    pub fn card(lesson: Rc<Lesson>, card: usize) -> Result<Self, Notice> {
        let recipe = lesson.recipe(card);
        let mut work = match (recipe.example, recipe.scenario) {
            (Some(id), _) => Self::example(id)?,
            (None, Some(scenario)) => Self::of(Scenario::from_value(scenario)?),
            (None, None) => Self::opening(),
        };
        if !recipe.changes.is_empty() {
            let mut document = serde_json::to_value(&work.scenario).unwrap_or_default();
            recipe.changes.iter().for_each(|change| merge(&mut document, change));
            work = work.with(Scenario::from_value(&document)?);
        }
        if recipe.view.is_some() {
            work.view = read_view(recipe.view.cloned())?;
        } else if lesson.ask(card).is_some() {
            // The card says how far the run is shown, and not its example.
            work.view.step = None;
            work.view.choose_step_to_dissect();
        }
        if matches!(lesson.ask(card), Some((Ask::Guess, _))) {
            work.view.stage = Some(Panel::Plane);
        }
        Ok(Self { lesson: Some((lesson, card)), ..work })
    }

    /// The scenario as a file, with its view.
    pub(crate) fn file(&self, notation: Notation) -> String {
        let view = View { notation, ..self.view.clone() };
        let mut scenario = self.scenario.clone();
        scenario.view = as_value(&view).filter(|_| view != View::default());
        scenario.to_json()
    }

    /// The shortest link that holds all of this. An example's texts are left to the gallery, but changed
    /// mathematics is written whole, so that the link does not depend on the gallery for it.
    pub(crate) fn link(&self) -> Link {
        let open = self.lesson.as_ref();
        let lesson = open.and_then(|(lesson, card)| Some((lesson.id.clone()?, *card)));
        let own_lesson = open.and_then(|(lesson, card)| Some((lesson.for_link()?, *card)));
        let example = self.example.as_deref();
        let usual_view = example.map(|example| example.view.clone()).unwrap_or_default();
        let mut scenario = self.scenario.clone();
        let mut without = Vec::new();
        if let Some(Example { scenario: example, .. }) = example {
            let has = |it: &Scenario| {
                [it.title.is_some(), it.notes.is_some(), it.published.is_some(), !it.errata.is_empty()]
            };
            let dropped = BORROWED.into_iter().zip(has(example).into_iter().zip(has(&scenario)));
            without.extend(dropped.filter(|(_, (had, has))| *had && !has).map(|it| it.0.to_owned()));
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
            own_lesson,
            without,
            kept: open.and_then(|(lesson, card)| Some((lesson.key.clone()?, lesson.saved, *card))),
        }
    }
}
