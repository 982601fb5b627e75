//! Paints a scene on a plotters backend.

use std::convert::Infallible;

use plotters_backend::text_anchor::{HPos, Pos, VPos};
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind, FontFamily,
};
use proxlab_sketch::Point;

use super::geometry::dashes;
use super::scene::{BASELINE, Pen, Scene, Shape};
use super::text::{FONT_FAMILY, Script};
use crate::style::Colour;

/// Backend units to a CSS pixel. Backends take whole numbers, which at one unit to a pixel would put steps
/// in every curve. With 20, half a device pixel is whole at the ratios 1, 1.25 and 2.
pub const OVERSAMPLE: f64 = 20.0;

fn units(length: f64) -> i32 {
    (length * OVERSAMPLE).round() as i32
}

fn coordinate(point: &Point) -> BackendCoord {
    (units(point[0]), units(point[1]))
}

/// A colour, with a line's width or a text's size.
struct Ink(Colour, f64);

impl BackendStyle for Ink {
    fn color(&self) -> BackendColor {
        BackendColor { alpha: (f64::from(self.0.alpha) * 1e3).round() / 1e3, rgb: self.0.rgb.into() }
    }

    fn stroke_width(&self) -> u32 {
        units(self.1).unsigned_abs()
    }
}

impl BackendTextStyle for Ink {
    type FontError = Infallible;

    fn color(&self) -> BackendColor {
        BackendStyle::color(self)
    }

    fn size(&self) -> f64 {
        f64::from(units(self.1))
    }

    fn anchor(&self) -> Pos {
        Pos::new(HPos::Left, VPos::Center)
    }

    fn family(&self) -> FontFamily<'_> {
        FontFamily::Name(FONT_FAMILY)
    }

    fn layout_box(&self, text: &str) -> Result<(BackendCoord, BackendCoord), Infallible> {
        Ok(((0, 0), coordinate(&[0.6 * self.1 * text.chars().count() as f64, self.1])))
    }

    /// No glyphs are bundled, so only a backend that sets its own text shows any.
    fn draw<E, F>(&self, _: &str, _: BackendCoord, _: F) -> Result<Result<(), E>, Infallible> {
        Ok(Ok(()))
    }
}

/// Rings as one polygon. Each hangs on the left edge by a level thread, which covers no area.
fn threaded(rings: &[Vec<Point>]) -> Vec<BackendCoord> {
    let mut path = Vec::new();
    for ring in rings {
        let Some(first) = ring.first().map(coordinate) else { continue };
        let hook = (rings.len() > 1).then_some((0, first.1));
        path.extend(hook);
        path.extend(ring.iter().map(coordinate));
        path.push(first);
        path.extend(hook);
    }
    path
}

/// Covers the whole scene with its paper.
pub fn paint_paper<B: DrawingBackend>(
    scene: &Scene,
    backend: &mut B,
) -> Result<(), DrawingErrorKind<B::ErrorType>> {
    // One pixel more, as the canvas rounds its size to device pixels.
    let corner = coordinate(&scene.size.map(|side| side + 1.0));
    backend.draw_rect((0, 0), corner, &Ink(scene.paper, 0.0), true)
}

/// Paints at [`OVERSAMPLE`] backend units to a CSS pixel.
pub fn paint_shapes<B: DrawingBackend>(
    shapes: &[Shape],
    backend: &mut B,
) -> Result<(), DrawingErrorKind<B::ErrorType>> {
    backend.ensure_prepared()?;
    // Changing the size of type is slow, so neighbouring texts are painted together.
    for group in shapes.chunk_by(|a, b| matches!((a, b), (Shape::Text(..), Shape::Text(..)))) {
        match &group[0] {
            Shape::Lines(lines, pen) => {
                for line in lines {
                    let dashed = pen.pattern().map(|pattern| dashes(line, pattern));
                    for piece in dashed.as_deref().unwrap_or(std::slice::from_ref(line)) {
                        stroke(backend, piece, pen)?;
                    }
                }
            }
            Shape::Area(rings, colour) | Shape::Tiles(rings, colour) => {
                backend.fill_polygon(threaded(rings), &Ink(*colour, 0.0))?
            }
            Shape::Disc(centre, radius, colour) => {
                let radius = units(*radius).unsigned_abs();
                backend.draw_circle(coordinate(centre), radius, &Ink(*colour, 0.0), true)?;
            }
            Shape::Text(..) => {
                for scripts in [false, true] {
                    group.iter().try_for_each(|text| paint_spans(backend, text, scripts))?;
                }
            }
        }
    }
    backend.present()
}

/// A long line that crosses itself is many times quicker to paint in parts, whose round ends join unseen.
fn stroke<B: DrawingBackend>(
    backend: &mut B,
    line: &[Point],
    pen: &Pen,
) -> Result<(), DrawingErrorKind<B::ErrorType>> {
    let stride = if pen.quiet || pen.colour.alpha < 1.0 { line.len().max(1) } else { 16 };
    (1..line.len()).step_by(stride).try_for_each(|from| {
        let part = &line[from - 1..line.len().min(from + stride)];
        backend.draw_path(part.iter().map(coordinate), &Ink(pen.colour, pen.width))
    })
}

/// Paints either a text's subscripts and superscripts, or the rest of it.
fn paint_spans<B: DrawingBackend>(
    backend: &mut B,
    shape: &Shape,
    scripts: bool,
) -> Result<(), DrawingErrorKind<B::ErrorType>> {
    let Shape::Text(text, at, align) = shape else { return Ok(()) };
    let mut left = align.room(text, *at).left;
    for span in &text.spans {
        let size = text.size * span.script.size();
        // Backends anchor text by the middle of its em box, about 0.28 em above the baseline.
        let middle = at[1] + text.size * (BASELINE + span.script.drop()) - 0.28 * size;
        if (span.script != Script::Plain) == scripts {
            backend.draw_text(&span.text, &Ink(text.colour, size), coordinate(&[left, middle]))?;
        }
        left += span.width * text.size;
    }
    Ok(())
}
