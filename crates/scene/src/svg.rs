//! Writes a scene as SVG, with smooth coordinates and text that stays text.

use proxlab_sketch::Point;

use super::latex;
use super::scene::{Align, BASELINE, Scene, Shape};
use super::text::{FONT_FAMILY, TextLine};
use crate::style::Colour;

fn escaped(text: &str) -> String {
    let mut safe = String::new();
    for character in text.chars() {
        match character {
            '&' => safe += "&amp;",
            '<' => safe += "&lt;",
            '>' => safe += "&gt;",
            '"' => safe += "&quot;",
            '\0'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => safe.push(' '),
            _ => safe.push(character),
        }
    }
    safe
}

fn short(length: f64) -> String {
    ((length * 100.0).round() / 100.0).to_string()
}

fn ink(role: &str, colour: Colour) -> String {
    let opacity = format!(r#" {role}-opacity="{}""#, (colour.alpha * 1e3).round() / 1e3);
    format!(r#"{role}="{}"{}"#, colour.css(), if colour.alpha < 1.0 { &opacity } else { "" })
}

fn path(lines: &[Vec<Point>], ending: &str) -> String {
    let mut path = String::new();
    for line in lines {
        for (i, [x, y]) in line.iter().enumerate() {
            path.extend([if i == 0 { "M" } else { " " }, &short(*x), ",", &short(*y)]);
        }
        path += ending;
    }
    path
}

/// One run of characters, with Unicode's own small ones. LibreOffice piles a text's spans on one another,
/// and Inkscape's LaTeX export flattens them.
fn text_element(text: &TextLine, [x, y]: Point, align: Align) -> String {
    let (anchor, body) = (["start", "middle", "end"][align as usize], escaped(&latex::inert(&text.plain())));
    let (x, y, size, fill) =
        (short(x), short(y + BASELINE * text.size), short(text.size), ink("fill", text.colour));
    format!(r#"<text x="{x}" y="{y}" font-size="{size}" text-anchor="{anchor}" {fill}>{body}</text>"#)
}

/// Text that only Inkscape's LaTeX export passes on.
fn for_latex(code: &str) -> String {
    format!(r#"<text class="latex" visibility="hidden" font-size="1" x="1" y="1">{}</text>"#, escaped(code))
}

fn element(shape: &Shape) -> String {
    match shape {
        Shape::Lines(lines, pen) => {
            let dashes =
                pen.pattern().map(|[on, off]| format!(r#" stroke-dasharray="{} {}""#, short(on), short(off)));
            let (stroke, width, dashes) =
                (ink("stroke", pen.colour), short(pen.width), dashes.unwrap_or_default());
            format!(r#"<path fill="none" {stroke} stroke-width="{width}"{dashes} d="{}"/>"#, path(lines, ""))
        }
        Shape::Area(rings, colour) => format!(r#"<path {} d="{}"/>"#, ink("fill", *colour), path(rings, "Z")),
        Shape::Tiles(rings, colour) => format!(
            r#"<path shape-rendering="crispEdges" {} d="{}"/>"#,
            ink("fill", *colour),
            path(rings, "Z")
        ),
        Shape::Disc([x, y], radius, colour) => {
            let (x, y, radius) = (short(*x), short(*y), short(*radius));
            format!(r#"<circle cx="{x}" cy="{y}" r="{radius}" {}/>"#, ink("fill", *colour))
        }
        Shape::Text(text, at, align) => text_element(text, *at, *align),
    }
}

pub(crate) fn svg(scene: &Scene, title: &str, description: &str) -> String {
    let [width, height] = scene.size.map(short);
    let mut lines = vec![
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" role=\"img\" font-family=\"{FONT_FAMILY}\" \
             stroke-linejoin=\"round\" stroke-linecap=\"round\">"
        ),
        format!("<title>{}</title>\n<desc>{}</desc>", escaped(title), escaped(description)),
        format!(r#"<rect width="{width}" height="{height}" {}/>"#, ink("fill", scene.paper)),
    ];
    let shapes = scene.shapes();
    let texts = shapes.iter().filter_map(|shape| match shape {
        Shape::Text(text, ..) => Some(latex::inert(&text.plain())),
        _ => None,
    });
    let [before, after] = latex::brackets(&texts.collect::<String>());
    lines.extend(before.as_deref().map(for_latex));
    lines.extend(shapes.iter().map(element));
    lines.extend(after.as_deref().map(for_latex));
    lines.join("\n") + "\n</svg>\n"
}
