//! Changes that keep a scenario whole: switching options, following edited formulas, and fixing refusals.

use proxlab_formula::{Fault, is_name, names_in};

use super::{DistanceKind, DistanceSpec, Inner, Penalty, Scenario, Setting};
use crate::kernel::Kernel;
use crate::methods::Method;
use crate::problem::Problem;
use crate::refusal::{Cause, Place, Refusal};
use crate::subproblem::point_inside;

/// A change that removes the cause of a refusal.
#[derive(Clone, Debug, PartialEq)]
pub enum Fix {
    AddConstraints(Vec<String>),
    /// Gives an unknown name a slider.
    AddConstant(String),
    AddVariable(String),
    MoveStart(Vec<f64>),
    /// Sets an option of a run, as [`Scenario::choose`] does.
    Choose {
        run: usize,
        setting: Setting,
        option: &'static str,
    },
}

impl Scenario {
    /// Picks an option of a [`super::Control::Choice`], and gives what it needs a sensible value.
    pub fn choose(&mut self, run: usize, setting: Setting, option: &str) {
        let Some(spec) = self.runs.get_mut(run) else { return };
        match (setting, &mut spec.distance) {
            (Setting::Method, _) if option != spec.method.name() => {
                // Halving suits r, and would make an explicit step diverge.
                spec.schedule = "1".to_owned();
                spec.method = Method::named(option).unwrap_or(spec.method);
            }
            (Setting::Penalty, _) => spec.penalty = Penalty::named(option).unwrap_or(spec.penalty),
            (Setting::Inner, _) => spec.inner = Inner::named(option).unwrap_or(spec.inner),
            (Setting::Kernel, Some(distance)) => {
                distance.kernel = Kernel::named(option).unwrap_or(distance.kernel)
            }
            (Setting::Distance, distance) => {
                let before = distance.take();
                *distance = DistanceKind::named(option)
                    .map(|kind| DistanceSpec { kind, ..before.unwrap_or(DistanceSpec::new(kind)) });
                spec.inner = Inner::Newton;
                spec.accelerated &= option == DistanceKind::Euclidean.name();
            }
            _ => {}
        }
        self.fit_runs();
    }

    /// Call after editing the problem's formulas: finds the variables in them, drops the names that are
    /// gone, and fits the start and the runs. Does nothing while a formula cannot be read.
    pub fn follow_formulas(&mut self) {
        let problem = &self.problem;
        let mut known: Vec<String> =
            problem.variables.iter().chain(problem.constants.keys()).cloned().collect();
        let mut used: Vec<String> = Vec::new();
        let objectives = problem.minimize.iter().chain(&problem.maximize).map(|text| (text, false));
        for (text, is_constraint) in objectives.chain(problem.subject_to.iter().map(|text| (text, true))) {
            let Ok(names) =
                names_in(text, is_constraint, &known.iter().map(String::as_str).collect::<Vec<_>>())
            else {
                return;
            };
            for name in names {
                known.extend((!known.contains(&name)).then(|| name.clone()));
                used.extend((!used.contains(&name)).then_some(name));
            }
        }
        let in_bregman = |name: &String| {
            self.runs.iter().filter_map(|run| run.distance()).any(|d| d.h.contains(name.as_str()))
        };
        let in_schedule = |name: &String| self.runs.iter().any(|run| run.schedule.contains(name.as_str()));
        let ranges = std::mem::take(&mut self.ranges);
        for (name, value) in std::mem::take(&mut self.problem.constants) {
            if used.contains(&name) || in_bregman(&name) || in_schedule(&name) {
                self.ranges.extend(ranges.get(&name).map(|range| (name.clone(), *range)));
                self.problem.constants.insert(name, value);
            }
        }
        used.retain(|name| !self.problem.constants.contains_key(name));
        let variables = variables_among(&used, &self.problem.variables);
        if !variables.is_empty() {
            self.rename_variables(variables);
        }
        self.fit_runs();
    }

    /// A variable keeps its start. A new one inherits from the variable whose place it takes.
    fn rename_variables(&mut self, variables: Vec<String>) {
        let before = std::mem::replace(&mut self.problem.variables, variables);
        let after = &self.problem.variables;
        let source = |(i, name): (usize, &String)| {
            let replaced = before.get(i).filter(|old| !after.contains(old)).map(|_| i);
            let index = before.iter().position(|old| old == name).or(replaced);
            index.and_then(|index| self.start.get(index)).copied().unwrap_or(1.0)
        };
        self.start = after.iter().enumerate().map(source).collect();
        if before != *after {
            self.marks.clear();
            self.runs
                .iter_mut()
                .filter_map(|run| run.distance.as_mut())
                .for_each(|distance| distance.h.clear());
        }
    }

    /// Gives each run one weight for each objective, one μ⁰ for each inequality, a block and a distance.
    fn fit_runs(&mut self) {
        let problem = &self.problem;
        let inequalities = problem.inequality_count();
        for run in &mut self.runs {
            let usual_weight = run.weights.iter().copied().reduce(f64::max).filter(|weight| *weight > 0.0);
            run.weights.resize(problem.minimize.len() + problem.maximize.len(), usual_weight.unwrap_or(1.0));
            if let Some(count) = inequalities.filter(|_| !run.multipliers.is_empty()) {
                run.multipliers.resize(count, 1.0);
            }
            run.first_block.retain(|name| problem.variables.contains(name));
            if run.first_block.is_empty() {
                run.first_block = problem.variables[..problem.variables.len().div_ceil(2)].to_vec();
            }
            if run.method.requires(Setting::Distance) {
                run.distance.get_or_insert(DistanceSpec::new(DistanceKind::Euclidean));
            }
            let block =
                if run.method.uses(Setting::FirstBlock) { &run.first_block } else { &problem.variables };
            if let Some(distance) = run.distance.as_mut().filter(|distance| distance.h.is_empty()) {
                distance.h = block.iter().map(|name| format!("{name}^2")).collect::<Vec<_>>().join(" + ");
            }
        }
    }

    /// The changes to offer for a refusal of this scenario, best first.
    pub fn fixes(&self, refusal: &Refusal) -> Vec<Fix> {
        let choose = |setting, option| match refusal.place {
            Place::Run(run, _) => vec![Fix::Choose { run, setting, option }],
            _ => Vec::new(),
        };
        match &refusal.cause {
            Cause::Formula { error, .. } => match &error.fault {
                Fault::UnknownName(name) if is_name(name) => {
                    let variable =
                        (!matches!(refusal.place, Place::Run(..))).then(|| Fix::AddVariable(name.clone()));
                    [Fix::AddConstant(name.clone())].into_iter().chain(variable).collect()
                }
                _ => Vec::new(),
            },
            Cause::NoZone { variables } => {
                vec![Fix::AddConstraints(variables.iter().map(|name| format!("{name} >= 0")).collect())]
            }
            Cause::StartOutsideZone { .. } | Cause::UndefinedAtStart => {
                self.start_inside().map(Fix::MoveStart).into_iter().collect()
            }
            Cause::SeveralObjectives => choose(Setting::Method, Method::MULTIOBJECTIVE.name()),
            Cause::CoupledBlocks { .. } | Cause::NonlinearEquality => {
                choose(Setting::Method, Method::MULTIPLIERS.name())
            }
            Cause::NeedsEuclidean => choose(Setting::Distance, DistanceKind::Euclidean.name()),
            Cause::BfgsNeedsSmooth => choose(Setting::Inner, Inner::Newton.name()),
            _ => Vec::new(),
        }
    }

    fn start_inside(&self) -> Option<Vec<f64>> {
        let problem =
            Problem::new(&self.problem).ok().filter(|problem| problem.variables.len() == self.start.len())?;
        point_inside(&problem, &self.start).filter(|point| *point != self.start)
    }

    pub fn apply(&mut self, fix: &Fix) {
        match fix {
            Fix::AddConstraints(constraints) => {
                self.problem.subject_to.extend_from_slice(constraints);
                self.start = self.start_inside().unwrap_or_else(|| self.start.clone());
            }
            Fix::AddConstant(name) => drop(self.problem.constants.insert(name.clone(), 1.0)),
            Fix::AddVariable(name) => {
                self.rename_variables(self.problem.variables.iter().chain([name]).cloned().collect());
            }
            Fix::MoveStart(start) => self.start.clone_from(start),
            Fix::Choose { run, setting, option } => self.choose(*run, *setting, option),
        }
        self.fit_runs();
    }
}

/// Which of the names in use are variables. Those left over are offered as sliders.
fn variables_among(used: &[String], before: &[String]) -> Vec<String> {
    let stem = |name: &str| name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_').to_owned();
    let mut variables: Vec<String> = before.iter().filter(|name| used.contains(name)).cloned().collect();
    let is_usual = |name: &String| {
        ["x", "y", "z"].contains(&stem(name).to_lowercase().as_str())
            || variables.iter().any(|kept| stem(kept) == stem(name))
    };
    let (mut found, others): (Vec<&String>, Vec<&String>) =
        used.iter().filter(|name| !before.contains(name)).partition(|name| is_usual(name));
    // Sorted by insertion: the library's sort would add 3 KB to the page for a handful of names.
    let rank = |name: &str| (stem(name), name.len(), name.to_owned());
    for end in 1..found.len() {
        let place = found[..end].partition_point(|earlier| rank(earlier) < rank(found[end]));
        found[place..=end].rotate_right(1);
    }
    // Without any x, y or z, as in A·K^α·L^β, the likeliest names are taken until there is a plane.
    let has_usual =
        variables.iter().chain(found.iter().copied()).any(|name| name.starts_with(['x', 'y', 'z']));
    if !has_usual {
        let is_parameter = |name: &&String| {
            !name.is_ascii()
                || name.len() > 1 && stem(name).len() > 1
                || name.starts_with(['a', 'b', 'c', 'A'])
        };
        let (parameters, likely): (Vec<&String>, Vec<&String>) = others.into_iter().partition(is_parameter);
        let candidates =
            if likely.is_empty() && variables.is_empty() && found.is_empty() { parameters } else { likely };
        let wanted = 2usize.saturating_sub(variables.len() + found.len());
        let stems: Vec<String> = candidates.iter().take(wanted).map(|name| stem(name)).collect();
        found.extend(candidates.into_iter().filter(|name| stems.contains(&stem(name))));
    }
    variables.extend(found.into_iter().cloned());
    variables
}
