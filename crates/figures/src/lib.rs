//! The figures of proxlab: a scenario and its runs, drawn on any plotters backend or as SVG.

#![allow(dead_code)]

mod style;
mod view;

pub use style::{Style, Theme};
pub use view::{Layer, Panel, View, Window};
