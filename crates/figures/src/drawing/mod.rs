//! Drawing without any optimization in it: axes, markers, labels and legends.

mod area;
mod camera;
mod chart;
mod colour_bar;
mod labels;
mod legend;
mod marker;
mod occupancy;
mod plot;
mod scale;
mod sheet;
mod ticks;
mod walls;

pub(crate) use area::split;
pub(crate) use camera::{Camera, Place};
pub(crate) use chart::{Axis, Chart};
pub(crate) use colour_bar::{COLOUR_BANDS, colour_bar, ramp};
pub(crate) use labels::place_labels;
pub(crate) use legend::{LegendEntry, legend};
pub(crate) use marker::Marker;
pub(crate) use plot::Plot;
pub(crate) use scale::{Spacing, round_values};
pub(crate) use sheet::Sheet;
pub(crate) use walls::walls;
