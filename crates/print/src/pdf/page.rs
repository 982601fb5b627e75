//! A scene as the drawing operators of one page.

use pdf_writer::types::{LineCapStyle, LineJoinStyle};
use pdf_writer::{Content, Name, Str};
use proxlab_scene::text::TextLine;
use proxlab_scene::{Align, BASELINE, Colour, Scene, Shape};
use proxlab_sketch::Point;

use super::font::{self, Font};
use crate::lengths::{POINTS, SEAM};

/// What the pages share.
#[derive(Default)]
pub(super) struct Resources {
    pub font: Font,
    /// In thousandths.
    pub opacities: Vec<u16>,
}

pub(super) fn opacity_name(opacity: u16) -> String {
    format!("A{opacity}")
}

fn short(length: f64) -> f32 {
    ((length * 100.0).round() / 100.0) as f32
}

struct Page<'a> {
    content: Content,
    resources: &'a mut Resources,
}

impl Page<'_> {
    fn ink(&mut self, colour: Colour) {
        let [red, green, blue] = colour.rgb.map(|part| (f32::from(part) / 0.255).round() / 1e3);
        self.content.set_fill_rgb(red, green, blue).set_stroke_rgb(red, green, blue);
        if colour.alpha < 1.0 {
            let opacity = (colour.alpha * 1e3).round() as u16;
            if !self.resources.opacities.contains(&opacity) {
                self.resources.opacities.push(opacity);
            }
            self.content.set_parameters(Name(opacity_name(opacity).as_bytes()));
        }
    }

    fn trace(&mut self, lines: &[Vec<Point>], is_closed: bool) {
        for line in lines {
            let Some(([x, y], rest)) = line.split_first() else { continue };
            self.content.move_to(short(*x), short(*y));
            for [x, y] in rest {
                self.content.line_to(short(*x), short(*y));
            }
            if is_closed {
                self.content.close_path();
            }
        }
    }

    fn circle(&mut self, [x, y]: Point, radius: f64) {
        /// How far along the tangents the handles of a quarter circle lie.
        const HANDLE: f64 = 0.5523;
        self.content.move_to(short(x + radius), short(y));
        for [c, s] in [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]] {
            let turned =
                |[u, v]: Point| [x + radius * (c * u - s * v), y + radius * (s * u + c * v)].map(short);
            let [[x1, y1], [x2, y2], [x3, y3]] = [[1.0, HANDLE], [HANDLE, 1.0], [0.0, 1.0]].map(turned);
            self.content.cubic_to(x1, y1, x2, y2, x3, y3);
        }
    }

    /// The layout measured another font, so a text that comes out wider than its room is narrowed.
    fn write(&mut self, text: &TextLine, [x, y]: Point, align: Align) {
        let natural: f64 =
            text.spans.iter().map(|span| font::width(&span.text) * span.script.size() * text.size).sum();
        let width = natural.min(text.width());
        let narrowing = if natural > width { (width / natural) as f32 } else { 1.0 };
        let left = x - [0.0, 0.5, 1.0][align as usize] * width;
        self.content.begin_text();
        self.content.set_text_matrix([
            narrowing,
            0.0,
            0.0,
            -1.0,
            short(left),
            short(y + BASELINE * text.size),
        ]);
        for span in &text.spans {
            self.content
                .set_font(Font::NAME, short(text.size * span.script.size()))
                .set_rise(short(-text.size * span.script.drop()))
                .show(Str(&self.resources.font.encode(&span.text)));
        }
        self.content.end_text();
    }

    fn draw(&mut self, shape: &Shape) {
        self.content.save_state();
        self.ink(shape.colour());
        match shape {
            Shape::Lines(lines, pen) => {
                self.content.set_line_width(short(pen.width));
                if let Some(pattern) = pen.pattern() {
                    self.content.set_dash_pattern(pattern.map(short), 0.0);
                }
                self.trace(lines, false);
                self.content.stroke();
            }
            Shape::Tiles(rings, colour) if colour.alpha >= 1.0 => {
                self.content.set_line_width(short(SEAM));
                self.trace(rings, true);
                self.content.fill_nonzero_and_stroke();
            }
            Shape::Area(rings, _) | Shape::Tiles(rings, _) => {
                self.trace(rings, true);
                self.content.fill_nonzero();
            }
            Shape::Disc(centre, radius, _) => {
                self.circle(*centre, *radius);
                self.content.fill_nonzero();
            }
            Shape::Text(text, at, align) => self.write(text, *at, *align),
        }
        self.content.restore_state();
    }
}

pub(super) fn content(scene: &Scene, resources: &mut Resources) -> Vec<u8> {
    let (mut page, [width, height]) = (Page { content: Content::new(), resources }, scene.size);
    page.content
        .transform([POINTS, 0.0, 0.0, -POINTS, 0.0, POINTS * height].map(|entry| entry as f32))
        .set_line_cap(LineCapStyle::RoundCap)
        .set_line_join(LineJoinStyle::RoundJoin);
    page.draw(&Shape::Area(
        vec![vec![[0.0, 0.0], [width, 0.0], [width, height], [0.0, height]]],
        scene.paper,
    ));
    scene.shapes().iter().filter(|shape| shape.is_finite()).for_each(|shape| page.draw(shape));
    page.content.finish().into_vec()
}
