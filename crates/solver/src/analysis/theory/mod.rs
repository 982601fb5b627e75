//! A method's theorem held against one run: its assumptions, and the quantities that it speaks of.

mod assumptions;
mod convexity;
mod quantities;

use std::cell::OnceCell;

pub(super) use convexity::looks_convex;

use super::Rate;
use crate::run::Run;
use crate::trace::Step;

/// Series stop here, so that a long run costs no more than a short one.
const MOST_STEPS: usize = 2500;

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Theory {
    pub checks: Vec<Check>,
    pub series: Vec<Series>,
    pub rate: Option<Rate>,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Check {
    pub assumption: Assumption,
    pub verdict: Verdict,
    pub witness: Option<Witness>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Assumption {
    ConvexObjective,
    /// Of the objective with this index.
    QuasiconvexObjective(usize),
    /// Convex inequalities, and linear equalities.
    ConvexConstraints,
    Smooth,
    HasMinimizer,
    Slater,
    /// The parameter stays between two positive numbers.
    ParameterInInterval,
    ParameterBoundedAbove,
    OrderAtLeastTwo,
    /// ν ≥ μ φ″(1), with the right side.
    QuadraticWeight(f64),
    /// φ″(1)(1 − 1/t) ≤ φ′(t) ≤ φ″(1)(t − 1)
    KernelBounds,
    /// hₖ tends to a Bregman function.
    BregmanLimit,
    /// Dₖ₊₁(x*, y) ≤ Dₖ(x*, y)
    BregmanShrinks,
    /// λₖ is below this.
    StepBelow(f64),
    /// λₖ is above this.
    StepAbove(f64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Holds,
    /// Samples showed nothing against it, which proves nothing.
    NoCounterexample,
    Fails,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Witness {
    /// At the middle of this segment the function is higher than the assumption allows.
    Segment([Vec<f64>; 2]),
    /// A Slater point, or a minimizer.
    Point(Vec<f64>),
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Series {
    pub quantity: Quantity,
    pub trend: Trend,
    /// The value at each step from k = 0, NaN where there is none.
    pub values: Vec<f64>,
    /// The first step whose value breaks the trend.
    pub broken_at: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    Objective(usize),
    /// ‖xᵏ − x*‖
    DistanceToSolution,
    /// Dₖ(x*, xᵏ)
    BregmanToSolution,
    /// q(μᵏ)
    DualValue,
    Violation,
    /// The largest |μᵢ gᵢ|.
    Complementarity,
    /// The weighted distance from (x, z, y) to a saddle point.
    SaddleDistance,
    Residual,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trend {
    NeverRises,
    NeverFalls,
    Vanishes,
}

/// Where a run's parameters stand against the bounds that its theorem puts on them.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Guarantee {
    pub holds: bool,
    /// The values of λ that are covered, where the bound is on λ. One end is 0 or ∞.
    pub lambda: Option<[f64; 2]>,
}

impl Theory {
    pub fn of(run: &Run) -> Self {
        let steps = &run.steps()[..run.steps().len().min(MOST_STEPS)];
        let theory = Self { checks: Vec::new(), series: Vec::new(), rate: Rate::of(run) };
        let mut examiner = Examiner { run, steps, theory, solution: OnceCell::new() };
        (run.spec().method.description().theory)(&mut examiner);
        examiner.theory
    }

    /// Whether an assumption fails or a quantity breaks its trend.
    pub fn flags_anything(&self) -> bool {
        self.checks.iter().any(|check| check.verdict == Verdict::Fails)
            || self.series.iter().any(|series| series.broken_at.is_some())
    }
}

impl Run {
    /// `None` where the method's theorem puts no bound on its parameters.
    pub fn guarantee(&self) -> Option<Guarantee> {
        self.spec().method.description().guarantee.and_then(|guarantee| guarantee(self))
    }
}

impl Guarantee {
    /// For a bound on λₖ, judged over the steps taken.
    pub(crate) fn on_lambda(run: &Run, [least, most]: [f64; 2]) -> Self {
        let mut used = run.steps().iter().filter_map(|step| step.parameter).chain(run.parameter_at(0));
        Self { holds: used.all(|lambda| least < lambda && lambda < most), lambda: Some([least, most]) }
    }
}

/// The checks that a method can ask for. Each adds its finding to the theory.
pub(crate) struct Examiner<'a> {
    pub run: &'a Run,
    steps: &'a [Step],
    theory: Theory,
    solution: OnceCell<Option<Step>>,
}

impl Examiner<'_> {
    /// Records something that can be decided exactly.
    pub fn decide(&mut self, assumption: Assumption, holds: bool) {
        self.record(assumption, if holds { Verdict::Holds } else { Verdict::Fails }, None);
    }

    fn sampled(&mut self, assumption: Assumption, passed: bool) {
        self.record(assumption, if passed { Verdict::NoCounterexample } else { Verdict::Fails }, None);
    }

    fn record(&mut self, assumption: Assumption, verdict: Verdict, witness: Option<Witness>) {
        self.theory.checks.push(Check { assumption, verdict, witness });
    }
}
