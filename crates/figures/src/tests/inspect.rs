//! Lets tests read a finished scene, so that they measure what is really drawn.

use crate::drawing::{Point, Rect, Scene, Shape};
use crate::style::Colour;

pub(super) trait Inspect {
    /// The lines of one colour that are at least `width` wide.
    fn lines(&self, colour: Colour, width: f64) -> Vec<Vec<Point>>;

    /// The topmost opaque area's colour at a pixel.
    fn colour_at(&self, pixel: Point) -> Colour;

    /// Each text with the room that it takes. Small characters read as ordinary ones.
    fn texts(&self) -> Vec<(String, Rect)>;
}

impl Inspect for Scene {
    fn lines(&self, colour: Colour, width: f64) -> Vec<Vec<Point>> {
        let of_pen = |shape: &Shape| match shape {
            Shape::Lines(lines, pen) if pen.colour == colour && pen.width >= width => lines.clone(),
            _ => Vec::new(),
        };
        self.shapes.iter().flat_map(of_pen).collect()
    }

    fn colour_at(&self, [x, y]: Point) -> Colour {
        let winding = |ring: &Vec<Point>| -> i32 {
            let crossing = |(a, b): (&Point, &Point)| {
                let crosses =
                    (a[1] <= y) != (b[1] <= y) && x < a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0]);
                i32::from(crosses) * if a[1] < b[1] { 1 } else { -1 }
            };
            ring.iter().zip(ring.iter().cycle().skip(1)).map(crossing).sum()
        };
        let covering = self.shapes.iter().rev().find_map(|shape| match shape {
            Shape::Area(rings, colour) | Shape::Tiles(rings, colour) => {
                (colour.alpha == 1.0 && rings.iter().map(winding).sum::<i32>() != 0).then_some(*colour)
            }
            _ => None,
        });
        covering.unwrap_or(self.paper)
    }

    fn texts(&self) -> Vec<(String, Rect)> {
        let text = |shape: &Shape| match shape {
            Shape::Text(text, at, align) => {
                Some((text.spans.iter().map(|span| span.text.as_str()).collect(), align.room(text, *at)))
            }
            _ => None,
        };
        self.shapes.iter().filter_map(text).collect()
    }
}
