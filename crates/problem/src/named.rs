//! Enums whose variants have names in files and messages.

use strum::VariantArray;

/// Every enum that derives strum's `VariantArray` and `IntoStaticStr` has these.
pub trait Named: VariantArray + Copy + Into<&'static str> {
    const ALL: &'static [Self] = Self::VARIANTS;

    fn all() -> impl Iterator<Item = Self> {
        Self::ALL.iter().copied()
    }

    fn name(self) -> &'static str {
        self.into()
    }

    fn named(name: &str) -> Option<Self> {
        Self::all().find(|variant| variant.name() == name)
    }

    fn names() -> Vec<&'static str> {
        Self::all().map(Self::name).collect()
    }
}

impl<T: VariantArray + Copy + Into<&'static str>> Named for T {}
