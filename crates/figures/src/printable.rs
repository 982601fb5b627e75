//! A figure laid open, for `proxlab-print` to write in other formats.

pub use crate::drawing::text::{Script, Text};
pub use crate::drawing::{Align, BASELINE, Pen, Scene, Shape, math_name};
use crate::figure::Figure;
pub use crate::style::Colour;

/// CSS pixels from the top left corner.
pub type Point = [f64; 2];

pub struct Printable<'a> {
    pub title: &'a str,
    pub summary: &'a str,
    pub scene: &'a Scene,
}

impl<'a> Printable<'a> {
    pub fn of(figure: &'a Figure) -> Self {
        Self { title: &figure.title, summary: &figure.summary, scene: &figure.scene }
    }
}
