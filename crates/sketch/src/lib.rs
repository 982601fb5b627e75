//! Formulas as shapes and as networks, and back: the mathematics of changing a problem by hand.

mod constants;
mod drawn;
mod form;
mod literals;
mod motion;
pub mod network;
mod polygon;
mod round;
mod row;
mod section;
mod shape;
mod writing;

pub use drawn::{disc, half_plane, hull};
pub use motion::Motion;
pub use polygon::{Polygon, polygon, polygons};
pub use round::{snapped, to_grain};
pub use row::Origin;
pub use section::{Point, Section};
pub use shape::{Outline, PlaneShape, reshaped, shapes};
