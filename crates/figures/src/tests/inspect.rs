//! Lets tests read a finished scene, so that they measure what is really drawn.

use proxlab_scene::geometry::Rect;
use proxlab_scene::{Colour, Figure, Scene, Shape};
use proxlab_sketch::Point;

pub(super) trait Inspect {
    /// The lines of one colour that are at least `width` wide.
    fn lines(&self, colour: Colour, width: f64) -> Vec<Vec<Point>>;

    /// The topmost opaque area's colour at a pixel.
    fn colour_at(&self, pixel: Point) -> Colour;

    fn all_lines(&self) -> Vec<Vec<Point>>;

    /// The rings of each area whose colour passes a test.
    fn areas(&self, test: &dyn Fn(Colour) -> bool) -> Vec<Vec<Vec<Point>>>;

    /// How opaque the translucent areas at a pixel are, in sum.
    fn cover_at(&self, pixel: Point) -> f32;

    /// Each text with the room that it takes. Small characters read as ordinary ones.
    fn texts(&self) -> Vec<(String, Rect)>;
}

impl Inspect for Scene {
    fn lines(&self, colour: Colour, width: f64) -> Vec<Vec<Point>> {
        let of_pen = |shape: &Shape| match shape {
            Shape::Lines(lines, pen) if pen.colour == colour && pen.width >= width => lines.clone(),
            _ => Vec::new(),
        };
        self.shapes().iter().flat_map(of_pen).collect()
    }

    fn colour_at(&self, pixel: Point) -> Colour {
        let covering = self.shapes().iter().rev().find_map(|shape| match shape {
            Shape::Area(rings, colour) | Shape::Tiles(rings, colour) => {
                (colour.alpha == 1.0 && covers(rings, pixel)).then_some(*colour)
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
        self.shapes().iter().filter_map(text).collect()
    }

    fn all_lines(&self) -> Vec<Vec<Point>> {
        self.shapes()
            .iter()
            .flat_map(|shape| if let Shape::Lines(lines, _) = shape { lines.clone() } else { vec![] })
            .collect()
    }

    fn areas(&self, test: &dyn Fn(Colour) -> bool) -> Vec<Vec<Vec<Point>>> {
        let rings = |shape: &Shape| match shape {
            Shape::Area(rings, colour) if test(*colour) => Some(rings.clone()),
            _ => None,
        };
        self.shapes().iter().filter_map(rings).collect()
    }

    fn cover_at(&self, pixel: Point) -> f32 {
        let alpha = |shape: &Shape| match shape {
            Shape::Area(rings, colour) if colour.alpha < 1.0 && covers(rings, pixel) => colour.alpha,
            _ => 0.0,
        };
        self.shapes().iter().map(alpha).sum()
    }
}

fn covers(rings: &[Vec<Point>], [x, y]: Point) -> bool {
    let crossing = |(a, b): (&Point, &Point)| {
        let crosses = (a[1] <= y) != (b[1] <= y) && x < a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0]);
        i32::from(crosses) * if a[1] < b[1] { 1 } else { -1 }
    };
    rings.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1))).map(crossing).sum::<i32>() != 0
}

pub(super) trait InspectFigure {
    fn colour_at(&self, data: Point) -> Colour;
    fn says(&self, words: &str) -> bool;
}

impl InspectFigure for Figure {
    fn colour_at(&self, data: Point) -> Colour {
        self.scene.colour_at(self.to_pixel(data).unwrap())
    }

    fn says(&self, words: &str) -> bool {
        self.scene.texts().iter().any(|text| text.0.contains(words))
    }
}
