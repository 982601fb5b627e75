//! The figures of proxlab: a scenario and its runs, drawn on any plotters backend or as SVG.
//!
//! ```
//! use proxlab_documents::{Panel, View};
//! use proxlab_figures::{Cache, Subject};
//! use proxlab_scene::Style;
//! use proxlab_solver::{Run, Scenario};
//!
//! let scenario = Scenario::from_json(r#"{
//!     "version": 1,
//!     "problem": {"variables": ["x", "y"], "minimize": ["x^2 + 4y^2"]},
//!     "start": [2, 1],
//!     "runs": [{"method": "proximal", "distance": {"kind": "euclidean"}, "lambda": 1}]
//! }"#).unwrap();
//! let mut runs = Run::all(&scenario).unwrap();
//! runs[0].finish();
//! let view = View { step: Some(1), ..View::default() };
//! let subject = Subject::new(&scenario, runs[0].problem(), &runs, &view);
//! let figure = subject.draw(Panel::Plane, &Style::default(), &mut Cache::default());
//! assert!(figure.summary().contains("x⁽¹⁾ = (1, 0.2)"));
//! assert!(figure.svg().starts_with("<svg"));
//! ```

mod builder;
mod cache;
mod context;
mod contour;
mod drawing;
mod hover;
mod measure;
mod panels;
mod parts;
mod run_labels;
mod subject;
#[cfg(test)]
mod tests;

pub use cache::Cache;
pub use measure::{measure_title, measure_value};
pub use subject::Subject;
