//! The pages of a run, while the engine draws them one by one.

use proxlab_documents::View;
use proxlab_scene::Style;

/// All that the pages must have in common.
#[derive(PartialEq)]
pub(crate) struct Basis {
    /// The work that is open, the request that first had its scenario, and the fit of its windows.
    pub serials: [u32; 3],
    /// Without a step.
    pub view: View,
    pub style: Style,
}

pub(crate) struct Pages {
    pub name: String,
    pub basis: Basis,
    /// The last request that was made before these pages were wanted.
    pub after: u32,
    /// Those drawn so far.
    pub packed: Vec<u8>,
}
