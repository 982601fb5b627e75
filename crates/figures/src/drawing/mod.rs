//! Drawing without any optimization in it: shapes, text, axes, labels, and the two outputs.

mod area;
mod camera;
mod chart;
mod colour_bar;
mod frame;
mod geometry;
mod labels;
mod latex;
mod legend;
mod marker;
mod occupancy;
mod paint;
mod plot;
mod scale;
mod scene;
mod sheet;
mod svg;
pub(crate) mod text;
mod ticks;
mod walls;
mod window;

pub(crate) use area::split;
pub(crate) use camera::{Camera, Place, upright};
pub(crate) use chart::{Axis, Chart};
pub(crate) use colour_bar::{COLOUR_BANDS, colour_bar};
pub(crate) use frame::Frame;
pub(crate) use geometry::{
    Point, Rect, between, closed, distance, distance_to_segment, hatching, separation, simplified,
};
pub(crate) use labels::place_labels;
pub use latex::math_name;
pub(crate) use legend::{Entry, legend};
pub(crate) use marker::Marker;
pub use paint::OVERSAMPLE;
pub(crate) use paint::paint;
pub(crate) use plot::Plot;
pub(crate) use scale::{Spacing, round_values};
pub(crate) use scene::Dash;
pub use scene::{Align, BASELINE, Pen, Scene, Shape};
pub(crate) use sheet::Sheet;
pub(crate) use svg::svg;
pub use text::FONT_FAMILY;
pub(crate) use text::Ruler;
pub(crate) use walls::walls;
pub(crate) use window::Bounds;
pub use window::Window;
