//! Changes to the scenario.

use proxlab_engine::{Change, Spot};
use proxlab_solver::formula::read_number;
use proxlab_solver::{Key, Kind, Matrix, ProblemSpec, Scenario, Setting, Text, limits};

use crate::action::{Action, Edit, List};
use crate::state::State;
use crate::work::Work;
use crate::{sweep, tuning};

/// As many as a slider can tell apart and a class can read.
const SLIDER_DIGITS: usize = 3;

/// The kinds of problem, by their names in messages and in the list that offers them.
pub const KINDS: [(&str, Kind); 3] =
    [("optimization", Kind::Optimization), ("saddle", Kind::Saddle), ("operator", Kind::Operator)];

pub(crate) fn apply(state: &mut State, edit: Edit, text: &str) {
    let typing = matches!(&state.ui.typed, Some((Action::Edit(typed), _)) if *typed == edit);
    // Each keystroke is applied to the work as it was before the first. A half-typed formula can drop a
    // variable, which must come back with its start when the formula is whole again.
    let mut work = state.undo.before(&edit).filter(|_| typing).unwrap_or(&state.work).clone();
    work.view.clone_from(&state.work.view);
    if change(state, &mut work, &edit, text).is_none() {
        return;
    }
    // Whoever is looking at the end of a run goes on looking at the end.
    work.view.step.take_if(|k| *k >= state.last_step() && *k > 0 && !state.work.view.dissects());
    tuning::follow(state, &edit, &mut work);
    let stream = match edit {
        Edit::DragStart(_) => Some(Edit::DragStart(vec![])),
        _ => typing.then_some(edit),
    };
    state.undo.record(std::mem::replace(&mut state.work, work), stream);
    state.ui.hint = false;
}

/// Nothing, where the text cannot be used.
fn change(state: &State, work: &mut Work, edit: &Edit, text: &str) -> Option<()> {
    let (run, number) = (state.run_index(), || read_number(text).ok());
    let Work { scenario, view, .. } = work;
    let spec = scenario.runs.get_mut(run)?;
    match edit {
        Edit::Formula(..)
        | Edit::RemoveFormula(..)
        | Edit::AddObjective
        | Edit::Reverse(..)
        | Edit::Kind
        | Edit::Player(_) => {
            return change_problem(work, edit, text);
        }
        Edit::Number(key) | Edit::Slide { key, logarithmic: false } => {
            scenario.set(run, key, state.meant(key, number()?)?)
        }
        Edit::Slide { key, logarithmic: true } => {
            scenario.set(run, key, state.meant(key, rounded(10f64.powf(number()?), SLIDER_DIGITS))?)
        }
        Edit::Choose(setting) => scenario.choose(run, *setting, text),
        Edit::Text(Setting::H) => spec.distance.as_mut()?.h = text.to_owned(),
        Edit::Text(_) => spec.schedule = if text.trim().is_empty() { "1" } else { text }.to_owned(),
        Edit::Toggle(setting) => scenario.toggle(run, *setting),
        Edit::MovePart(index) => scenario.move_part(run, *index),
        Edit::Entry(name, [i, j]) => {
            let whole = || Matrix::from_pasted(text).ok();
            let matrix = scenario.problem.matrices.get(name)?.with_entry(*i, *j, text).or_else(whole)?;
            scenario.set_matrix(name, matrix);
        }
        Edit::Resize(name, axis) => {
            let matrix = scenario.problem.matrices.get(name)?;
            let mut shape = matrix.shape();
            shape[*axis] = text.trim().parse().ok().filter(|count| *count > 0)?;
            scenario.set_matrix(name, matrix.resized(shape));
        }
        Edit::Block(name) => {
            let inside = |other: &&String| spec.first_block.contains(other) != (*other == name);
            spec.first_block = scenario.problem.variables.iter().filter(inside).cloned().collect();
        }
        Edit::Tolerance => scenario.stop.tolerance = number()?,
        Edit::MostSteps => scenario.stop.max_iterations = number().filter(|count| *count >= 0.0)? as usize,
        Edit::DragStart(start) => scenario.start.clone_from(start),
        // An offer that was made for an earlier scenario would undo what has been typed since.
        Edit::Accept(change) => return accept(work, Some(change).filter(|_| state.shows_this_scenario())?),
        Edit::AddRun => view.run = add_run(scenario, run)?,
        Edit::NameRun => {
            spec.name =
                (!text.trim().is_empty()).then(|| Text::Plain(text.chars().take(limits::RUN_NAME).collect()))
        }
        Edit::RemoveRun => {
            (scenario.runs.len() > 1).then(|| scenario.runs.remove(run))?;
            view.run = run.saturating_sub(1);
        }
        Edit::Adopt(cell) => view.run = sweep::adopt(state.shown.report.sweep.as_ref()?, *cell, scenario)?,
    }
    Some(())
}

/// A formula that is left empty is removed, unless it is the only objective.
pub(crate) fn finish_typing(state: &mut State) {
    if let Some((Action::Edit(Edit::Formula(list, index)), text)) = state.ui.typed.take()
        && text.trim().is_empty()
    {
        change_problem(&mut state.work, &Edit::RemoveFormula(list, index), "");
    }
    state.undo.pause();
}

/// Whether a saddle is maximized over a variable, by its name or by its letter.
pub fn is_maximized(problem: &ProblemSpec, variable: &str) -> bool {
    let letter = variable.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    let is_its = |name: &String| name == variable || name == letter && !problem.variables.contains(name);
    problem.maximize_over.iter().any(is_its)
}

fn accept(work: &mut Work, change: &Change) -> Option<()> {
    let scenario = &mut work.scenario;
    match change {
        Change::Scenario(json) => *scenario = Scenario::from_json(json).ok()?,
        Change::Free => scenario.problem.free = true,
        Change::Parameter(run, value) => {
            scenario.set(*run, &Key::Setting(scenario.runs.get(*run)?.method.parameter()), *value);
        }
        Change::Formula(Spot::Run(run, setting), text) if setting == Setting::H.name() => {
            scenario.runs.get_mut(*run)?.distance.as_mut()?.h.clone_from(text);
        }
        Change::Formula(Spot::Run(run, _), text) => scenario.runs.get_mut(*run)?.schedule.clone_from(text),
        Change::Formula(spot, text) => {
            // One past the end, since a reading may add a constraint.
            let rows = |list: List| (0..=list.of(&scenario.problem).len()).map(move |index| (list, index));
            let (list, index) =
                List::ALL.into_iter().flat_map(rows).find(|(list, index)| list.spot(*index) == *spot)?;
            change_problem(work, &Edit::Formula(list, index), text)?;
        }
    }
    Some(())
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
            let spare = list.has_spare(problem);
            (spare && index < list.of(problem).len()).then(|| list.of_mut(problem).remove(index))?;
        }
        Edit::Reverse(list, index) => {
            let formula = (index < list.of(problem).len()).then(|| list.of_mut(problem).remove(index))?;
            if list == List::Minimize { &mut problem.maximize } else { &mut problem.minimize }.push(formula);
        }
        Edit::Kind => scenario.set_kind(KINDS.into_iter().find(|kind| kind.0 == text)?.1),
        Edit::Player(ref name) => {
            let is_maximized = |other: &&String| is_maximized(problem, other) != (*other == name);
            problem.maximize_over = problem.variables.iter().filter(is_maximized).cloned().collect();
        }
        _ if problem.kind() == Kind::Operator => {
            let unused = (problem.variables.len() + 1..)
                .map(|i| format!("x{i}"))
                .find(|x| !problem.variables.contains(x))?;
            problem.operator.push(unused);
        }
        _ => {
            let squares: Vec<_> = problem.variables.iter().map(|name| format!("({name} + 1)^2")).collect();
            problem.minimize.push(squares.join(" + "));
            (0..scenario.runs.len()).for_each(|run| scenario.choose(run, Setting::Method, "multiobjective"));
        }
    }
    scenario.follow_formulas();
    if scenario.problem != before {
        work.leave_example();
    }
    Some(())
}

/// Adds a run like this one, but with another λ or r so that it shows at once. Returns its index.
fn add_run(scenario: &mut Scenario, like: usize) -> Option<usize> {
    let added = Some(scenario.runs.len()).filter(|count| *count < limits::RUNS)?;
    let mut spec = scenario.runs[like].clone();
    spec.name = None;
    let key = Key::Setting(spec.method.parameter());
    scenario.runs.push(spec);
    let values = (0..added).filter_map(|run| Some(scenario.parameter(run, &key)?.value));
    scenario.set(added, &key, 2.0 * values.fold(0.0, f64::max));
    Some(added)
}

pub(crate) fn rounded(value: f64, digits: usize) -> f64 {
    proxlab_words::number(value, digits).parse().unwrap_or(value)
}
