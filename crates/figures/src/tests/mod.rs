//! Tests of whole figures.

mod bounds;
mod coordinates;
mod geometry;
mod inspect;
mod interaction;
mod legibility;
mod loupe;
mod network;
mod notation;
mod operators;
mod splitting;
mod step_map;
mod surface;
mod sweeps;

use proxlab_documents::{Panel, Scenario, View};
use proxlab_messages::gallery;
use proxlab_scene::{Figure, Palette, Style, Theme};
use proxlab_sketch::Point;
use proxlab_solver::Run;
use serde_json::{Value, json};

use crate::{Cache, Subject};

struct Case {
    scenario: Scenario,
    runs: Vec<Run>,
    view: View,
}

impl Case {
    fn new(scenario: Scenario) -> Option<Self> {
        let mut runs = Run::all(&scenario).ok()?;
        runs.iter_mut().for_each(|run| _ = run.finish());
        Some(Self { scenario, runs, view: View::default() })
    }

    fn example(id: &str) -> Self {
        Self::new(gallery::find(id).unwrap().scenario()).unwrap()
    }

    fn json(scenario: Value) -> Self {
        Self::new(Scenario::from_value(&scenario).unwrap()).unwrap()
    }

    /// A problem in x and y.
    fn typed(minimize: &[&str], subject_to: &[&str], start: Point, run: Value) -> Self {
        let problem = json!({"variables": ["x", "y"], "minimize": minimize, "subject_to": subject_to});
        Self::json(json!({"version": 1, "problem": problem, "start": start, "runs": [run]}))
    }

    fn viewed(self, view: Value) -> Self {
        Self { view: serde_json::from_value(view).unwrap(), ..self }
    }

    fn subject(&self) -> Subject<'_> {
        Subject::new(&self.scenario, self.runs[0].problem(), &self.runs, &self.view)
    }

    fn draw(&self, panel: Panel) -> Figure {
        self.subject().draw(panel, &Style::default(), &mut Cache::default())
    }
}

fn proximal() -> Value {
    json!({"method": "proximal", "distance": {"kind": "euclidean"}, "lambda": 1})
}

fn palette() -> &'static Palette {
    Theme::Light.palette()
}
