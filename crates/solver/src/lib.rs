//! Proximal-point and multiplier methods, step by step.
//!
//! ```
//! use proxlab_solver::{Ending, Run, Scenario};
//!
//! let scenario = Scenario::from_json(r#"{
//!     "version": 1,
//!     "problem": {"variables": ["x"], "minimize": ["|x|"]},
//!     "start": [1.2],
//!     "runs": [{"method": "proximal", "distance": {"kind": "euclidean"}, "lambda": 1}]
//! }"#).unwrap();
//! let mut run = Run::new(&scenario, 0).unwrap();
//! run.step();
//! assert!((run.steps()[1].x[0] - 0.7).abs() < 1e-12);
//! assert_eq!(run.finish(), Ending::Converged);
//! ```

mod anatomy;
pub mod budget;
mod distances;
mod endings;
mod iteration;
mod methods;
mod operator;
mod run;
pub mod sample;
mod scenario_file;
mod schedule;
mod setup;
pub mod subproblem;
pub mod theorem;
mod trace;

pub use anatomy::Anatomy;
pub use distances::order::{Anchor, Positive};
pub use distances::{Distance, attach_distance};
pub use run::{Run, Traces};
pub use scenario_file::{ScenarioFile as Scenario, ScenarioFile};
pub use setup::applicability::{fixes, objections};
pub use setup::imported::Imported;
pub use setup::parameter::tune;
pub use setup::round_values;
pub use subproblem::field::Field;
pub use subproblem::outer::Outer;
pub use trace::{Ending, Step};
