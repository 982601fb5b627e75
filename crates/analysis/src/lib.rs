//! What can be said about a problem or a run beyond its iterates.

mod advice;
mod basins;
mod caution;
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
pub use caution::Caution;
pub use dual::Dual;
pub use envelope::Envelope;
pub use optimum::Optimum;
pub use pareto::{Pareto, ParetoPoint};
pub use prices::{active_inequalities, implied_multipliers, is_degenerate};
pub use rate::Rate;
pub use ray::unbounded_ray;
pub use reading::Reading;
pub use slope::Slope;
pub use step_map::step_from;
pub use sweep::{Cell, Sweep, SweepError, SweepGrid};
pub use theory::Theory;
