//! One method on one problem, advanced a step at a time.

use std::sync::Arc;

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use crate::anatomy::Anatomy;
use crate::field::Field;
use crate::iteration::Iteration;
use crate::methods::Blocks;
use crate::problem::Problem;
use crate::refusal::{Cause, Place, Refusal};
use crate::scenario::{RunSpec, Scenario};
use crate::settings::Setting;
use crate::theorem::{Course, Guarantee};
use crate::trace::{Ending, Step};

pub struct Run(Iteration);

impl Run {
    /// Starts every run of the scenario. Each holds step 0.
    pub fn all(scenario: &Scenario) -> Result<Vec<Self>, Refusal> {
        let problem = Arc::new(Problem::new(&scenario.problem)?);
        (0..scenario.runs.len()).map(|index| Self::on(&problem, scenario, index)).collect()
    }

    /// Starts one run of the scenario.
    pub fn new(scenario: &Scenario, index: usize) -> Result<Self, Refusal> {
        Self::on(&Arc::new(Problem::new(&scenario.problem)?), scenario, index)
    }

    /// Like `new`, where `problem` is the scenario's, already compiled.
    pub(crate) fn on(problem: &Arc<Problem>, scenario: &Scenario, index: usize) -> Result<Self, Refusal> {
        let spec =
            scenario.runs.get(index).ok_or(Cause::NoneGiven.at(Place::Path(format!("runs[{index}]"))))?;
        Iteration::start(problem, &scenario.start, spec, scenario.stop, index).map(Self)
    }

    pub fn problem(&self) -> &Problem {
        &self.0.problem
    }

    pub fn spec(&self) -> &RunSpec {
        &self.0.spec
    }

    /// The steps so far. There is always step 0, the start.
    pub fn steps(&self) -> &[Step] {
        &self.0.steps
    }

    pub fn last(&self) -> &Step {
        self.0.last()
    }

    /// For each step, how many evaluations the run has made up to it. They are the trace's `function_evaluations`.
    pub fn work(&self) -> impl Iterator<Item = u64> {
        self.steps().iter().scan(0, |sum, step| {
            *sum += u64::from(step.function_evaluations);
            Some(*sum)
        })
    }

    /// `None` while the run can go on.
    pub fn ending(&self) -> Option<Ending> {
        self.0.ending
    }

    /// Takes one step, unless the run has ended. Returns the ending, once there is one.
    pub fn step(&mut self) -> Option<Ending> {
        self.0.step()
    }

    /// Steps until the run ends.
    pub fn finish(&mut self) -> Ending {
        loop {
            if let Some(ending) = self.step() {
                return ending;
            }
        }
    }

    /// λₖ or rₖ, for the step that leaves xᵏ. `None` where the schedule is not a positive number.
    pub fn parameter_at(&self, k: usize) -> Option<f64> {
        let taken = self.steps().get(k.saturating_add(1)).and_then(|next| next.parameter);
        taken.or_else(|| self.0.first_trial(k))
    }

    /// The anatomy of the step that leaves xᵏ. It exists for the last iterate too, even if that step failed.
    pub fn anatomy(&self, k: usize) -> Option<Anatomy> {
        let (from, parameter) = (self.steps().get(k)?, self.0.first_trial(k)?);
        let mut first = Step { x: self.steps()[0].x.clone(), ..Step::default() };
        let (stepper, subproblem) =
            (self.spec().method.description(self.problem()).start)(self.problem(), self.spec(), &mut first)
                .ok()?;
        Some(Anatomy::replay(stepper, subproblem, from, parameter))
    }

    /// The run's distance d(·, center) around any point, as it is at step k. `None` without a distance.
    pub fn distance_around(&self, center: &[f64], k: usize) -> Option<Field> {
        let distance = self.0.stepper.distance()?;
        Some(distance.field(center, &Step { k, ..distance.step_at(center) }))
    }

    /// The variables of the first block and of the second, for a run with a `first_block`.
    pub fn blocks(&self) -> Option<[Vec<usize>; 2]> {
        let blocks = self
            .spec()
            .uses(Setting::FirstBlock)
            .then(|| Blocks::new(self.problem(), &self.spec().first_block).ok())??;
        Some([blocks.first, blocks.second])
    }

    /// `None` where the method's theorem puts no bound on its parameters.
    pub fn guarantee(&self) -> Option<Guarantee> {
        self.0.guarantee()
    }

    /// The multipliers with which the last point met the first-order conditions of a sole objective.
    pub(crate) fn certifying_multipliers(&self) -> Option<Vec<f64>> {
        let subproblem = &self.0.subproblem;
        let dual = |index| subproblem.terms[subproblem.constraint_term(index)].dual;
        self.problem().sole_objective().map(|_| (0..self.problem().constraints().count()).map(dual).collect())
    }

    pub(crate) fn course(&self) -> Course<'_> {
        self.0.course()
    }
}

/// Serializes as the trace document, `{"runs": […]}`.
#[derive(Serialize)]
pub struct Traces<'a> {
    pub runs: &'a [Run],
}

/// A run serializes as its trace. The status is `null` until it ends.
impl Serialize for Run {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(3))?;
        map.serialize_entry("method", self.spec().method.name())?;
        map.serialize_entry("status", &self.ending().map(Ending::status))?;
        map.serialize_entry("steps", self.steps())?;
        map.end()
    }
}
