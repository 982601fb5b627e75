//! The examples under `web/gallery`.

use proxlab_solver::Scenario;

pub struct Example {
    pub id: &'static str,
    /// The scenario's file.
    pub json: &'static str,
}

/// Grouped by the method of their first run. The page opens on the first.
pub const EXAMPLES: &[Example] = include!(concat!(env!("OUT_DIR"), "/gallery.rs"));

pub fn find(id: &str) -> Option<&'static Example> {
    EXAMPLES.iter().find(|example| example.id == id)
}

impl Example {
    pub fn scenario(&self) -> Scenario {
        Scenario::from_json(self.json).expect("a built-in example is valid")
    }
}
