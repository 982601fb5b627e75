//! Drawing without any optimization in it: shapes, text, axes, labels, and the two outputs.

mod chart;
mod frame;
mod geometry;
#[cfg(test)]
mod inspect;
mod labels;
mod legend;
mod marker;
mod paint;
mod scene;
mod sheet;
mod svg;
pub(crate) mod text;
mod ticks;

pub(crate) use chart::{Axis, COLOUR_BANDS, Chart};
pub(crate) use frame::{Bounds, Frame};
pub(crate) use geometry::{Point, Rect, between, closed, distance, hatching, simplified};
pub(crate) use legend::Entry;
pub(crate) use marker::Marker;
pub use paint::OVERSAMPLE;
pub(crate) use scene::{Align, Dash, Pen, Scene};
pub(crate) use sheet::Sheet;
pub use text::FONT_FAMILY;
pub(crate) use text::Ruler;
pub(crate) use ticks::{Spacing, round_step};
