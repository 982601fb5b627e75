//! Changes to the scenario.

use proxlab_solver::formula::read_number;
use proxlab_solver::{Key, ProblemSpec, Scenario, Setting, limits};

use super::{State, Work};
use crate::action::{Action, Edit, List};

impl List {
    pub(crate) fn of(self, problem: &ProblemSpec) -> &[String] {
        match self {
            Self::Minimize => &problem.minimize,
            Self::Maximize => &problem.maximize,
            Self::Constraints => &problem.subject_to,
        }
    }

    fn of_mut(self, problem: &mut ProblemSpec) -> &mut Vec<String> {
        match self {
            Self::Minimize => &mut problem.minimize,
            Self::Maximize => &mut problem.maximize,
            Self::Constraints => &mut problem.subject_to,
        }
    }
}

impl State {
    pub(super) fn edit(&mut self, edit: Edit, text: &str) {
        let typing = matches!(&self.ui.typed, Some((Action::Edit(typed), _)) if *typed == edit);
        // Each keystroke is applied to the work as it was before the first. A half-typed formula can drop a
        // variable, which must come back with its start when the formula is whole again.
        let mut work = self.undo.before(&edit).filter(|_| typing).unwrap_or(&self.work).clone();
        work.view.clone_from(&self.work.view);
        if self.change(&mut work, &edit, text).is_none() {
            return;
        }
        // Whoever is looking at the end of a run goes on looking at the end.
        work.view.step.take_if(|k| *k >= self.last_step() && *k > 0);
        let stream = match edit {
            Edit::DragStart(_) => Some(Edit::DragStart(vec![])),
            _ => typing.then_some(edit),
        };
        self.undo.record(std::mem::replace(&mut self.work, work), stream);
        self.ui.hint = false;
    }

    /// Nothing, where the text cannot be used.
    fn change(&self, work: &mut Work, edit: &Edit, text: &str) -> Option<()> {
        let (run, number) = (self.run_index(), || read_number(text).ok());
        let Work { scenario, view, .. } = work;
        let spec = scenario.runs.get_mut(run)?;
        match edit {
            Edit::Formula(..) | Edit::RemoveFormula(..) | Edit::AddObjective | Edit::Reverse(..) => {
                return change_problem(work, edit, text);
            }
            Edit::Number(key) => scenario.set(run, key, number()?),
            Edit::Slide { key, logarithmic: false } => scenario.set(run, key, number()?),
            Edit::Slide { key, logarithmic: true } => scenario.set(run, key, rounded(10f64.powf(number()?))),
            Edit::Choose(setting) => scenario.choose(run, *setting, text),
            Edit::Text(Setting::H) => spec.distance.as_mut()?.h = text.to_owned(),
            Edit::Text(_) => spec.schedule = if text.trim().is_empty() { "1" } else { text }.to_owned(),
            Edit::Accelerate => spec.accelerated = !spec.accelerated,
            Edit::Block(name) => {
                let inside = |other: &&String| spec.first_block.contains(other) != (*other == name);
                spec.first_block = scenario.problem.variables.iter().filter(inside).cloned().collect();
            }
            Edit::Tolerance => scenario.stop.tolerance = number()?,
            Edit::MostSteps => {
                scenario.stop.max_iterations = number().filter(|count| *count >= 0.0)? as usize
            }
            Edit::DragStart(start) => scenario.start.clone_from(start),
            Edit::Fix(fix) => scenario.apply(fix),
            Edit::AddRun => view.run = add_run(scenario, run)?,
            Edit::RemoveRun => {
                (scenario.runs.len() > 1).then(|| scenario.runs.remove(run))?;
                view.run = run.saturating_sub(1);
            }
            Edit::Adopt(cell) => self.survey.adopt(*cell, scenario)?,
        }
        Some(())
    }

    /// A formula that is left empty is removed, unless it is the only objective.
    pub(super) fn finish_typing(&mut self) {
        if let Some((Action::Edit(Edit::Formula(list, index)), text)) = self.ui.typed.take()
            && text.trim().is_empty()
        {
            change_problem(&mut self.work, &Edit::RemoveFormula(list, index), "");
        }
        self.undo.pause();
    }
}

fn change_problem(work: &mut Work, edit: &Edit, text: &str) -> Option<()> {
    let scenario = &mut work.scenario;
    let before = scenario.problem.clone();
    let problem = &mut scenario.problem;
    match *edit {
        Edit::Formula(list, index) => match list.of_mut(problem).get_mut(index) {
            Some(formula) => text.clone_into(formula),
            None => list.of_mut(problem).push(text.to_owned()),
        },
        Edit::RemoveFormula(list, index) => {
            let spare = list == List::Constraints || problem.minimize.len() + problem.maximize.len() > 1;
            (spare && index < list.of(problem).len()).then(|| list.of_mut(problem).remove(index))?;
        }
        Edit::Reverse(list, index) => {
            let formula = (index < list.of(problem).len()).then(|| list.of_mut(problem).remove(index))?;
            if list == List::Minimize { &mut problem.maximize } else { &mut problem.minimize }.push(formula);
        }
        _ => {
            let squares: Vec<_> = problem.variables.iter().map(|name| format!("({name} + 1)^2")).collect();
            problem.minimize.push(squares.join(" + "));
            (0..scenario.runs.len()).for_each(|run| scenario.choose(run, Setting::Method, "multiobjective"));
        }
    }
    scenario.follow_formulas();
    if scenario.problem != before && work.example.take().is_some() {
        // What the gallery says of its example is not true of another problem.
        (scenario.title, scenario.notes, scenario.published) = (None, None, None);
        (scenario.errata, scenario.marks) = (vec![], vec![]);
    }
    Some(())
}

/// Adds a run like this one, but with another λ or r so that it shows at once. Returns its index.
fn add_run(scenario: &mut Scenario, like: usize) -> Option<usize> {
    let added = Some(scenario.runs.len()).filter(|count| *count < limits::RUNS)?;
    let spec = scenario.runs[like].clone();
    let key = Key::Setting(spec.method.parameter());
    scenario.runs.push(spec);
    let values = (0..added).filter_map(|run| Some(scenario.parameter(run, &key)?.value));
    scenario.set(added, &key, 2.0 * values.fold(0.0, f64::max));
    Some(added)
}

/// To three digits, which a slider can tell apart and a class can read.
fn rounded(value: f64) -> f64 {
    proxlab_words::number(value, 3).parse().unwrap_or(value)
}
