//! The list of distances, and the settings of each. Their code is in the solver's `distances`.

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};
use strum::{IntoStaticStr, VariantArray};

use super::kernel::Kernel;
use super::setting::Setting;
use crate::named::Named;

#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum DistanceKind {
    Euclidean,
    Bregman,
    KullbackLeibler,
    ItakuraSaito,
    Homogeneous,
}

impl DistanceKind {
    pub fn settings(self) -> &'static [Setting] {
        match self {
            Self::Bregman => &[Setting::H],
            Self::Homogeneous => &[Setting::Kernel, Setting::P, Setting::Mu, Setting::Nu],
            Self::Euclidean | Self::KullbackLeibler | Self::ItakuraSaito => &[],
        }
    }
}

/// Which of the solver's files computes a distance, and from what.
pub enum Family<'a> {
    Euclidean,
    /// With the text of h.
    Bregman(&'a str),
    Interior(Order),
}

/// One term of an interior distance of order p: d(u, v) = vᵖ [ μ φ(u/v) + (ν/2)(u/v − 1)² ].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Order {
    pub kernel: Kernel,
    pub p: f64,
    pub mu: f64,
    pub nu: f64,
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

    pub fn family(&self) -> Family<'_> {
        let plain = |kernel, p| Family::Interior(Order { kernel, p, mu: 1.0, nu: 0.0 });
        match self.kind {
            DistanceKind::Euclidean => Family::Euclidean,
            DistanceKind::Bregman => Family::Bregman(&self.h),
            DistanceKind::KullbackLeibler => plain(Kernel::Entropy, 1.0),
            DistanceKind::ItakuraSaito => plain(Kernel::Log, 0.0),
            DistanceKind::Homogeneous => {
                Family::Interior(Order { kernel: self.kernel, p: self.p, mu: self.mu, nu: self.nu })
            }
        }
    }

    /// The term of an interior distance.
    pub fn order(&self) -> Option<Order> {
        if let Family::Interior(order) = self.family() { Some(order) } else { None }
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
