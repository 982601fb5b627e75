//! What the problem has stopped using, kept so that it comes back as it was.

use proxlab_documents::{RunSpec, Scenario};
use proxlab_formula::same_name;
use proxlab_problem::{Kind, Matrix, Method, ProblemSpec};

#[derive(Clone, Default)]
pub(crate) struct SetAside {
    constants: Vec<(String, Constant)>,
    starts: Vec<(String, f64)>,
    /// The problem and the runs as they were when their kind was left.
    kinds: Vec<(ProblemSpec, Vec<RunSpec>)>,
    /// The formulas that a change of kind has made up, which are not worth keeping.
    made_up: Option<ProblemSpec>,
}

#[derive(Clone)]
enum Constant {
    /// With the range of its slider.
    Scalar(f64, Option<[f64; 2]>),
    Matrix(Matrix),
}

fn put<T>(list: &mut Vec<(String, T)>, name: &str, value: T) {
    list.retain(|other| other.0 != name);
    list.push((name.to_owned(), value));
}

fn bring_back(scenario: &mut Scenario, name: &str, constant: &Constant) {
    match constant {
        Constant::Scalar(value, range) => {
            scenario.problem.constants.insert(name.to_owned(), *value);
            scenario.ranges.extend(range.map(|range| (name.to_owned(), range)));
        }
        Constant::Matrix(matrix) => _ = scenario.problem.matrices.insert(name.to_owned(), matrix.clone()),
    }
}

/// All but its variables and its constraints.
fn goal(problem: &ProblemSpec) -> [&Vec<String>; 5] {
    [&problem.minimize, &problem.maximize, &problem.operator, &problem.saddle, &problem.maximize_over]
}

impl SetAside {
    /// As [`Scenario::follow_formulas`], but a name that would be unknown gets its old value back.
    pub(crate) fn follow_formulas(&self, scenario: &mut Scenario) {
        let mut plain = scenario.clone();
        plain.follow_formulas();
        let (names, mut is_plain) = (plain.problem.names(), true);
        for (name, constant) in
            self.constants.iter().filter(|it| !names.iter().any(|name| same_name(name, &it.0)))
        {
            bring_back(scenario, name, constant);
            is_plain = false;
        }
        // While a formula cannot be read, nothing tells which of them it needs.
        if is_plain || !scenario.follow_formulas() {
            *scenario = plain;
        }
    }

    pub(crate) fn set_kind(&mut self, scenario: &mut Scenario, kind: Kind) {
        let left = (scenario.problem.clone(), scenario.runs.clone());
        if left.0.kind() == kind {
            return;
        }
        scenario.set_kind(kind);
        let kept = self.kinds.iter().position(|kept| kept.0.kind() == kind).map(|it| self.kinds.remove(it));
        if self.made_up.take().is_none_or(|made_up| goal(&made_up) != goal(&left.0)) {
            self.kinds.push(left);
        }
        let Some((old, runs)) = kept else {
            self.made_up = Some(scenario.problem.clone());
            return;
        };
        let problem = &mut scenario.problem;
        [problem.minimize, problem.maximize, problem.operator, problem.saddle, problem.maximize_over] =
            goal(&old).map(Vec::clone);
        for (run, old) in scenario.runs.iter_mut().zip(runs) {
            run.weights.clone_from(&old.weights);
            // Only this method can have been put in the place of another.
            if run.method == Method::Proximal {
                run.method = old.method;
            }
        }
        self.follow_formulas(scenario);
    }

    /// Keeps what `before` had and `scenario` has not, and gives what is new its old value.
    pub(crate) fn follow(&mut self, scenario: &mut Scenario, before: &Scenario) {
        let old = &before.problem;
        for (name, constant) in &self.constants {
            let is_new = scenario.problem.constants.contains_key(name) && !old.constants.contains_key(name);
            if is_new && matches!(constant, Constant::Scalar(..)) {
                bring_back(scenario, name, constant);
            }
        }
        let problem = &scenario.problem;
        for (name, x) in
            problem.variables.iter().zip(&mut scenario.start).filter(|it| !old.variables.contains(it.0))
        {
            *x = self.starts.iter().find(|kept| kept.0 == *name).map_or(*x, |kept| kept.1);
        }
        for (name, x) in
            old.variables.iter().zip(&before.start).filter(|it| !problem.variables.contains(it.0))
        {
            put(&mut self.starts, name, *x);
        }
        for (name, value) in old.constants.iter().filter(|it| !problem.constants.contains_key(it.0)) {
            put(&mut self.constants, name, Constant::Scalar(*value, before.ranges.get(name).copied()));
        }
        for (name, matrix) in old.matrices.iter().filter(|it| !problem.matrices.contains_key(it.0)) {
            put(&mut self.constants, name, Constant::Matrix(matrix.clone()));
        }
    }
}
