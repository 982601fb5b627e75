//! The figures of proxlab: a scenario and its runs, drawn on any plotters backend or as SVG.

#![allow(dead_code, unused_imports)]

mod contour;
mod drawing;
mod figure;
mod style;
mod view;

pub use drawing::{FONT_FAMILY, OVERSAMPLE};
pub use figure::{Figure, Hit};
pub use style::{Style, Theme};
pub use view::{Layer, Panel, View, Window};
