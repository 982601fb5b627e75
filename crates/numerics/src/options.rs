//! Enums whose values have names in files.

/// Defines an enum of options with the names that files use for them.
macro_rules! options {
    ($(#[$doc:meta])* $type:ident { $($variant:ident = $name:literal),+ $(,)? }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $type { $($variant),+ }

        impl $type {
            pub const NAMES: &[&str] = &[$($name),+];

            pub fn name(self) -> &'static str {
                Self::NAMES[self as usize]
            }

            pub fn named(name: &str) -> Option<Self> {
                [$(Self::$variant),+].into_iter().find(|option| option.name() == name)
            }
        }
    };
}
pub(crate) use options;
