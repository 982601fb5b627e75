//! What can be said about a problem or a run beyond its iterates.

mod advice;
mod basins;
mod dual;
mod envelope;
mod optimum;
mod pareto;
mod prices;
mod rate;
mod ray;
mod reading;
mod slope;
mod step_map;
mod sweep;
mod theory;
mod witnesses;

pub use advice::{Advice, Advisor};
pub use basins::Basins;
pub use dual::Dual;
pub use envelope::Envelope;
pub use optimum::Optimum;
pub use pareto::{Pareto, Point};
pub use prices::{active_inequalities, implied_multipliers, is_degenerate};
pub use rate::Rate;
pub use ray::unbounded_ray;
pub use reading::{Outcome, Reading};
pub use slope::Slope;
pub use step_map::step_from;
pub use sweep::{Axis, Cell, Grid, Request, Sweep, SweepError};
pub use theory::Theory;

pub use proxlab_numerics::theorem::{
    Assumption, Check, Guarantee, Quantity, Series, Trend, Verdict, Witness,
};
