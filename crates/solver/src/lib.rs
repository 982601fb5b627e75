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

pub mod analysis;
mod anatomy;
mod cycle;
mod distance;
mod field;
mod iteration;
mod kernel;
pub mod limits;
mod linear;
mod matrix;
mod methods;
mod monitor;
mod operator;
mod options;
mod order;
mod pasted;
mod problem;
mod problem_spec;
mod refusal;
mod round_values;
mod run;
mod sample;
mod scenario;
mod schedule;
mod settings;
mod split;
mod statement;
mod structure;
mod subproblem;
mod theorem;
mod trace;
mod trials;
mod tuning;
mod vector_field;
mod warning;

pub use anatomy::Anatomy;
pub use field::Field;
pub use kernel::Kernel;
pub use matrix::Matrix;
pub use methods::Method;
pub use problem::{Constraint, Objective, Problem, Term};
pub use problem_spec::{Kind, ProblemSpec};
pub use proxlab_formula as formula;
pub use refusal::{Cause, Expected, Place, Refusal};
pub use run::{Run, Traces};
pub use scenario::{
    Arc as NetworkArc, Commodity, Control, Fix, Key, Mark, Network, Node, Parameter, Published, RunSpec,
    Scenario, Stop, Text, decode, parse_json,
};
pub use settings::{DistanceKind, DistanceSpec, Inner, Moves, Penalty, Setting, Settings};
pub use split::Part;
pub use trace::{Ending, Rejected, Step};
pub use vector_field::{Operator, VectorField};
pub use warning::Warning;
