//! The settings that a method can have, and their values.

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use crate::kernel::Kernel;
use crate::options::options;
use crate::order::Order;

options!(
    /// A field of a run, or of its distance.
    Setting {
        Method = "method", Distance = "distance", Lambda = "lambda", Penalty = "penalty", P = "p", R = "r",
        Multipliers = "multipliers", FirstBlock = "first_block", Rho = "rho", Gamma = "gamma", Weights = "weights",
        Eta = "eta", Accelerated = "accelerated", Schedule = "schedule", Inner = "inner",
        H = "h", Kernel = "kernel", Mu = "mu", Nu = "nu",
        Relaxation = "relaxation", Backtracking = "backtracking", Split = "split", Extragradient = "extragradient",
    }
);
options!(DistanceKind {
    Euclidean = "euclidean", Bregman = "bregman", KullbackLeibler = "kullback-leibler",
    ItakuraSaito = "itakura-saito", Homogeneous = "homogeneous",
});
options!(
    /// The first six are the conjugates of the kernels, in the same order.
    Penalty {
        Exponential = "exponential", Log = "log", Hyperbolic = "hyperbolic", InverseSquare = "inverse-square",
        InverseRoot = "inverse-root", QuadraticLog = "quadratic-log", Classical = "classical",
    }
);
options!(
    /// How the subproblem is solved.
    Inner { Newton = "newton", BfgsArmijo = "bfgs-armijo", BfgsNonmonotone = "bfgs-nonmonotone" }
);

impl Penalty {
    /// The conjugate kernel. The classical penalty has none.
    pub fn kernel(self) -> Option<Kernel> {
        Kernel::NAMES.get(self as usize).and_then(|name| Kernel::named(name))
    }
}

impl DistanceKind {
    pub fn settings(self) -> &'static [Setting] {
        match self {
            Self::Bregman => &[Setting::H],
            Self::Homogeneous => &[Setting::Kernel, Setting::P, Setting::Mu, Setting::Nu],
            _ => &[],
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct DistanceSpec {
    pub kind: DistanceKind,
    pub h: String,
    pub kernel: Kernel,
    pub p: f64,
    pub mu: f64,
    pub nu: f64,
}

impl DistanceSpec {
    pub fn new(kind: DistanceKind) -> Self {
        Self { kind, h: String::new(), kernel: Kernel::Log, p: 2.0, mu: 1.0, nu: 1.0 }
    }

    /// The term of an interior distance. Kullback–Leibler has order 1, and Itakura–Saito order 0.
    pub fn order(&self) -> Option<Order> {
        let plain = |kernel, p| Order { kernel, p, mu: 1.0, nu: 0.0 };
        match self.kind {
            DistanceKind::Euclidean | DistanceKind::Bregman => None,
            DistanceKind::KullbackLeibler => Some(plain(Kernel::Entropy, 1.0)),
            DistanceKind::ItakuraSaito => Some(plain(Kernel::Log, 0.0)),
            DistanceKind::Homogeneous => {
                Some(Order { kernel: self.kernel, p: self.p, mu: self.mu, nu: self.nu })
            }
        }
    }

    /// The kernel φ of an interior distance.
    pub fn interior_kernel(&self) -> Option<Kernel> {
        self.order().map(|order| order.kernel)
    }
}

impl Serialize for DistanceSpec {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("kind", self.kind.name())?;
        for setting in self.kind.settings() {
            let name = setting.name();
            match setting {
                Setting::H => map.serialize_entry(name, self.h.as_str()),
                Setting::Kernel => map.serialize_entry(name, self.kernel.name()),
                Setting::P => map.serialize_entry(name, &self.p),
                Setting::Mu => map.serialize_entry(name, &self.mu),
                _ => map.serialize_entry(name, &self.nu),
            }?;
        }
        map.end()
    }
}

/// The terms and constraints that the user has put in f and in g, as formulas. The rest follow the usual rule.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Moves {
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub f: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub g: Vec<String>,
}

/// A value for every setting, whether or not the run's method uses it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// It is in force only if the method uses one.
    pub distance: Option<DistanceSpec>,
    pub lambda: f64,
    pub penalty: Penalty,
    pub p: f64,
    pub r: f64,
    /// μ⁰. Empty means 1 for each inequality.
    pub multipliers: Vec<f64>,
    /// Empty means that the problem is split into f + g instead.
    pub first_block: Vec<String>,
    pub split: Moves,
    pub relaxation: f64,
    pub rho: f64,
    pub gamma: f64,
    pub weights: Vec<f64>,
    pub eta: f64,
    pub accelerated: bool,
    pub backtracking: bool,
    pub extragradient: bool,
    pub schedule: String,
    pub inner: Inner,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            distance: None,
            lambda: 1.0,
            penalty: Penalty::QuadraticLog,
            p: 3.0,
            r: 1.0,
            multipliers: Vec::new(),
            first_block: Vec::new(),
            split: Moves::default(),
            relaxation: 1.0,
            rho: 1.0,
            gamma: 2.0,
            weights: Vec::new(),
            eta: 0.0,
            accelerated: false,
            backtracking: false,
            extragradient: false,
            schedule: "1".to_owned(),
            inner: Inner::Newton,
        }
    }
}

impl Settings {
    /// The weights z, scaled to length 1.
    pub fn unit_weights(&self) -> Vec<f64> {
        let length = crate::linear::length(self.weights.iter().copied());
        self.weights.iter().map(|weight| weight / length).collect()
    }

    /// The distance of the dual step. The classical penalty has none.
    pub fn dual_order(&self) -> Option<Order> {
        self.penalty.kernel().map(|kernel| Order { kernel, p: self.p, mu: 1.0, nu: 0.0 })
    }
}
