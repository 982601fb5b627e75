//! What a sweep varies, and what it shows of each run.

use proxlab_problem::Problem;
use serde::{Deserialize, Serialize};
use strum::{IntoStaticStr, VariantArray};

use crate::scenario::Parameter;

/// The values that one parameter takes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SweepAxis {
    /// As `Scenario::find_parameter` takes it.
    pub parameter: String,
    pub from: f64,
    pub to: f64,
    pub count: usize,
    #[serde(default)]
    pub log: bool,
}

impl SweepAxis {
    /// How many values a parameter takes in a fan of runs, unless a count is given.
    pub const FAN: usize = 17;

    /// `count` values over the range of the parameter's slider.
    pub fn over(parameter: &Parameter, count: usize) -> Self {
        let [from, to] = parameter.range;
        Self { parameter: parameter.key.id(), from, to, count, log: parameter.logarithmic }
    }

    pub fn value(&self, index: usize) -> f64 {
        let t = index as f64 / (self.count.max(2) - 1) as f64;
        match t {
            1.0 => self.to,
            _ if self.log => self.from * (self.to / self.from).powf(t),
            _ => self.from + (self.to - self.from) * t,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SweepSpec {
    /// The run whose parameters move.
    #[serde(default)]
    pub run: usize,
    pub x: SweepAxis,
    /// With a second axis the sweep is a map.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub y: Option<SweepAxis>,
    /// Whether every run that has the parameter is swept. A map is of one run all the same.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub all_runs: bool,
}

impl SweepSpec {
    pub fn axes(&self) -> impl Iterator<Item = &SweepAxis> {
        [&self.x].into_iter().chain(&self.y)
    }

    pub fn covers_all_runs(&self) -> bool {
        self.all_runs && self.y.is_none()
    }
}

/// What a sweep's chart or map can show.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, IntoStaticStr, VariantArray)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
pub enum Outcome {
    #[default]
    Steps,
    Evaluations,
    /// The last residual.
    Error,
    Rate,
    X,
    F,
    Multiplier,
    /// Which of several limits the run reaches.
    Minimizer,
}

impl Outcome {
    /// Whether it tells how the method fared, and not what it found.
    pub fn is_performance(self) -> bool {
        matches!(self, Self::Steps | Self::Evaluations | Self::Error | Self::Rate)
    }

    /// How many numbers it has for this problem. Multipliers of several objectives have no scale of their own.
    pub fn size(self, problem: &Problem) -> usize {
        match self {
            Self::X => problem.variables.len(),
            Self::F => problem.objectives.len(),
            Self::Multiplier if problem.objectives.len() > 1 => 0,
            Self::Multiplier => problem.constraints().count(),
            _ => 1,
        }
    }
}
