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
mod caution;
mod imported;
mod round_values;
mod run;
mod scenario;
mod statement;
mod trials;
mod tuning;
mod warning;

pub use caution::Caution;
pub use imported::Imported;
pub use proxlab_formula as formula;
pub use proxlab_numerics::anatomy::Anatomy;
pub use proxlab_numerics::field::Field;
pub use proxlab_numerics::kernel::Kernel;
pub use proxlab_numerics::limits;
pub use proxlab_numerics::matrix::Matrix;
pub use proxlab_numerics::methods::Method;
pub use proxlab_numerics::problem::{Constraint, Objective, Problem, Term};
pub use proxlab_numerics::problem_spec::{Kind, ProblemSpec};
pub use proxlab_numerics::refusal::{Cause, Expected, Place, Refusal};
pub use proxlab_numerics::settings::{DistanceKind, DistanceSpec, Inner, Moves, Penalty, Setting, Settings};
pub use proxlab_numerics::split::Part;
pub use proxlab_numerics::stop::Stop;
pub use proxlab_numerics::trace::{Ending, Rejected, Step};
pub use proxlab_numerics::vector_field::{Operator, VectorField};
pub use run::{Run, Traces};
pub use scenario::{
    Arc as NetworkArc, Commodity, Control, Fix, Key, Mark, Network, Node, Parameter, Published, RunSpec,
    Scenario, Text, decode, parse_json,
};
pub use statement::{LineWarning, LineWarningKind};
pub use warning::Warning;
