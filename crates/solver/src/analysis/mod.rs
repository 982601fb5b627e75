//! What can be said about a problem or a run beyond its iterates.

mod advice;
mod dual;
mod envelope;
mod pareto;
mod rate;
mod sample;
mod step_map;
mod sweep;
mod theory;
mod witnesses;

pub use advice::{Advice, Advisor};
pub use dual::Dual;
pub use envelope::Envelope;
pub use pareto::{Pareto, Point};
pub use rate::Rate;
pub use step_map::step_from;
pub use sweep::{Axis, Cell, Grid, Outcome, Request, Sweep, SweepError};
pub(crate) use theory::Examiner;
pub use theory::{Assumption, Check, Guarantee, Quantity, Series, Theory, Trend, Verdict, Witness};
