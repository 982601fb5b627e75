//! A routing problem as a graph: read from its formulas, changed, and written back.

mod balance;
mod formulas;
mod model;
mod routing;
mod shortfall;

pub use formulas::generate;
pub use model::{Model, NetworkChange, NetworkFault};
pub use routing::{Demand, Mismatch, RoutedArc, Routing, Traffic};
pub use shortfall::{Shortfall, shortfalls};
