//! One method on one problem, advanced a step at a time.

use std::sync::Arc;

use proxlab_formula::Evaluator;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use crate::anatomy::Anatomy;
use crate::distance::Distance;
use crate::field::Field;
use crate::linear::distance;
use crate::methods::{Blocks, Objection, Stepper};
use crate::monitor::Monitor;
use crate::problem::Problem;
use crate::refusal::{Cause, Place, Refusal};
use crate::scenario::{RunSpec, Scenario, Stop};
use crate::schedule::Schedule;
use crate::settings::Setting;
use crate::subproblem::{Subproblem, measure, optimality};
use crate::theorem::{Course, Guarantee};
use crate::trace::{Ending, Step};
use crate::{cycle, limits};

/// A schedule that heads for 0 or ∞ is held here, where the arithmetic still works.
const PARAMETER_RANGE: [f64; 2] = [1e-100, 1e100];

pub struct Run {
    problem: Arc<Problem>,
    spec: RunSpec,
    stop: Stop,
    schedule: Schedule,
    stepper: Box<dyn Stepper>,
    subproblem: Subproblem,
    objectives: Vec<Evaluator>,
    monitor: Monitor,
    steps: Vec<Step>,
    /// The length of the cycle that the run has fallen into.
    period: Option<usize>,
    ending: Option<Ending>,
}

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
        let placed = |(setting, cause): Objection| cause.at(Place::Run(index, setting));
        check_stop(scenario.stop)?;
        check_numbers(spec).map_err(placed)?;
        problem.check_start(&scenario.start)?;
        let schedule = match spec.uses(Setting::Schedule) {
            true => {
                Schedule::read(problem, &spec.schedule).map_err(|cause| placed((Setting::Schedule, cause)))?
            }
            false => Schedule::STEADY,
        };
        let mut first = Step { x: scenario.start.clone(), ..Step::default() };
        let (stepper, subproblem) =
            (spec.method.description().start)(problem, spec, &mut first).map_err(placed)?;
        let mut run = Self {
            problem: Arc::clone(problem),
            spec: spec.clone(),
            stop: scenario.stop,
            schedule,
            stepper,
            subproblem,
            objectives: problem.objectives.iter().map(|objective| objective.function.evaluator()).collect(),
            monitor: Monitor::new(scenario.stop.tolerance),
            steps: Vec::new(),
            period: None,
            ending: (scenario.stop.max_iterations == 0).then_some(Ending::IterationLimit),
        };
        run.measure(&mut first);
        run.steps.push(first);
        run.monitor.judge(problem, &mut run.subproblem, &run.steps);
        Ok(run)
    }

    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    pub fn spec(&self) -> &RunSpec {
        &self.spec
    }

    /// The steps so far. There is always step 0, the start.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    pub fn last(&self) -> &Step {
        &self.steps[self.steps.len() - 1]
    }

    /// `None` while the run can go on.
    pub fn ending(&self) -> Option<Ending> {
        self.ending
    }

    /// Takes one step, unless the run has ended. Returns the ending, once there is one.
    pub fn step(&mut self) -> Option<Ending> {
        if self.ending.is_none() {
            self.ending = match self.advance() {
                Ok(()) => self.monitor.judge(&self.problem, &mut self.subproblem, &self.steps),
                Err(ending) => Some(self.monitor.explain(&self.problem, &self.steps, ending)),
            }
            .or((self.steps.len() > self.stop.max_iterations).then_some(Ending::IterationLimit));
            if let (Some(Ending::Converged), Some(last)) = (self.ending, self.steps.last_mut()) {
                // The monitor may have found better multipliers than the step's own.
                last.residual = last.residual.min(optimality(&self.subproblem).residual);
            }
        }
        self.ending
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
        let value = self.spec.number(self.spec.method.parameter())? * self.schedule.at(k);
        let [least, most] = PARAMETER_RANGE;
        // 1/2^k underflows in the end, and ∞/∞ is NaN: a value already at its bound stays there.
        let held = || self.steps.get(k)?.parameter.filter(|before| PARAMETER_RANGE.contains(before));
        if value > 0.0 { Some(value.clamp(least, most)) } else { held() }
    }

    /// The anatomy of the step that leaves xᵏ. It exists for the last iterate too, even if that step failed.
    pub fn anatomy(&self, k: usize) -> Option<Anatomy> {
        let (from, parameter) = (self.steps().get(k)?, self.parameter_at(k)?);
        let mut first = Step { x: self.steps()[0].x.clone(), ..Step::default() };
        let (stepper, subproblem) =
            (self.spec().method.description().start)(self.problem(), self.spec(), &mut first).ok()?;
        Some(Anatomy::replay(stepper, subproblem, from, parameter))
    }

    /// The run's distance d(·, center) around any point, as it is at step k. `None` without a distance.
    pub fn distance_around(&self, center: &[f64], k: usize) -> Option<Field> {
        let distance = self.stepper.distance()?;
        Some(distance.field(center, &Step { k, ..distance.step_at(center) }))
    }

    /// The variables of the first block and of the second, for a method that splits them.
    pub fn blocks(&self) -> Option<[Vec<usize>; 2]> {
        let blocks = self
            .spec()
            .uses(Setting::FirstBlock)
            .then(|| Blocks::new(self.problem(), self.spec()).ok())??;
        Some([blocks.first, blocks.second])
    }

    /// `None` where the method's theorem puts no bound on its parameters.
    pub fn guarantee(&self) -> Option<Guarantee> {
        self.spec.method.description().guarantee.and_then(|guarantee| guarantee(&self.course()))
    }

    pub(crate) fn course(&self) -> Course<'_> {
        Course {
            problem: &self.problem,
            settings: &self.spec,
            schedule: &self.schedule,
            distance: self.stepper.distance(),
            steps: &self.steps,
            ending: self.ending,
            first_parameter: self.parameter_at(0),
            has_blocks: self.spec.uses(Setting::FirstBlock),
        }
    }

    fn advance(&mut self) -> Result<(), Ending> {
        let k = self.steps.len();
        match self.period {
            Some(period) => self.steps.push(Step { k, ..self.steps[k - period].clone() }),
            None => {
                self.solve_step()?;
                self.period = cycle::period(&self.steps).filter(|period| self.repeats_for_ever(*period));
            }
        }
        Ok(())
    }

    /// Whether no step depends on k, and none of the cycle's is so short that the monitor must examine it.
    fn repeats_for_ever(&self, period: usize) -> bool {
        let cycle = &self.steps[self.steps.len() - 1 - period..];
        self.schedule.is_constant()
            && !self.spec.uses(Setting::Eta)
            && !self.stepper.distance().is_some_and(Distance::depends_on_step)
            && cycle.windows(2).all(|pair| !self.monitor.is_still(&pair[0].x, &pair[1].x))
    }

    fn solve_step(&mut self) -> Result<(), Ending> {
        let from = &self.steps[self.steps.len() - 1];
        let parameter = self.parameter_at(from.k).ok_or(Ending::BadSchedule)?;
        let mut next =
            Step { k: from.k + 1, x: from.x.clone(), parameter: Some(parameter), ..Step::default() };
        self.stepper.advance(&mut self.subproblem, from, parameter, &mut next)?;
        let effort = std::mem::take(&mut self.subproblem.effort);
        next.step_length = distance(&from.x, &next.x);
        (next.inner_iterations, next.function_evaluations, next.gradient_evaluations) =
            (effort.iterations, effort.values, effort.gradients);
        self.measure(&mut next);
        if next.objectives.iter().any(|value| value.is_nan()) {
            return Err(Ending::LeftDomain);
        }
        if !next.objectives.iter().chain(next.duals()).all(|value| value.is_finite()) {
            return Err(Ending::Diverged);
        }
        self.steps.push(next);
        Ok(())
    }

    fn measure(&mut self, step: &mut Step) {
        step.objectives = self.objectives.iter_mut().map(|objective| objective.value(&step.x)).collect();
        let optimality = measure(&mut self.subproblem, &step.x);
        (step.residual, step.violation) = (optimality.residual, optimality.violation);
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

fn check_stop(stop: Stop) -> Result<(), Refusal> {
    let refuse = |field: &str, cause: Cause| Err(cause.at(Place::Path(format!("stop.{field}"))));
    if stop.max_iterations > limits::ITERATIONS {
        return refuse("max_iterations", Cause::TooMany { most: limits::ITERATIONS });
    }
    if !(0.0..f64::INFINITY).contains(&stop.tolerance) {
        return refuse(
            "tolerance",
            Cause::OutOfRange { value: stop.tolerance, least: 0.0, most: f64::INFINITY },
        );
    }
    Ok(())
}

fn check_numbers(spec: &RunSpec) -> Result<(), Objection> {
    use Setting::{Eta, Gamma, Lambda, Mu, Nu, P, R, Rho};
    for setting in [Lambda, R, Rho, Gamma, Mu, P, Nu, Eta].into_iter().filter(|setting| spec.uses(*setting)) {
        let value = spec.number(setting).unwrap_or(f64::NAN);
        let [least, most] = match setting {
            P => [1.0, limits::ORDER],
            Nu | Eta => [0.0, f64::INFINITY],
            _ if value > 0.0 => PARAMETER_RANGE,
            _ => return Err((setting, Cause::NotPositive(value))),
        };
        if !(least..=most).contains(&value) {
            return Err((setting, Cause::OutOfRange { value, least, most }));
        }
    }
    Ok(())
}
