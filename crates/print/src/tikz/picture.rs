//! A scene as the commands of a `tikzpicture`.

use proxlab_scene::text::TextLine;
use proxlab_scene::{Align, BASELINE, Colour, Pen, Scene, Shape};
use proxlab_sketch::Point;

use super::label;
use crate::lengths::{POINTS, SEAM};

/// The words of TeX's memory that a point of a path, a path and a label take. Rounded up from a slide in TeX Live 2022.
const POINT_MEMORY: usize = 20;
const PATH_MEMORY: usize = 60;
const LABEL_MEMORY: usize = 300;

/// TikZ takes a time that grows as the square of a path's length, so long ones are drawn in parts.
const PATH_POINTS: usize = 200;
const POINTS_IN_A_ROW: usize = 8;

/// The size of the labels' font before it is scaled, in points.
const FONT_SIZE: f64 = 10.0;

pub(super) fn short(length: f64, decimals: i32) -> String {
    let scale = 10f64.powi(decimals);
    // Adding zero takes the sign off −0.
    ((length * scale).round() / scale + 0.0).to_string()
}

fn place([x, y]: Point) -> String {
    format!("({},{})", short(x, 1), short(y, 1))
}

fn length(pixels: f64) -> String {
    short(pixels * POINTS, 2) + "bp"
}

#[derive(Default)]
pub(super) struct Picture {
    colours: Vec<[u8; 3]>,
    commands: String,
    /// An estimate of what TeX needs to hold it, in words.
    pub memory: usize,
}

impl Picture {
    pub fn of(scene: &Scene) -> Self {
        let mut picture = Self::default();
        let (paper, corner) = (picture.ink(scene.paper), place(scene.size));
        picture.commands =
            format!("\\clip (0,0) rectangle {corner};\n\\fill[{paper}] (0,0) rectangle {corner};\n");
        scene.shapes().iter().filter(|shape| shape.is_finite()).for_each(|shape| picture.draw(shape));
        picture
    }

    pub fn code(&self) -> String {
        let define = |(index, [red, green, blue]): (usize, &[u8; 3])| {
            format!("\\definecolor{{c{index}}}{{RGB}}{{{red},{green},{blue}}}\n")
        };
        self.colours.iter().enumerate().map(define).collect::<String>() + &self.commands
    }

    fn ink(&mut self, colour: Colour) -> String {
        let index = self.colours.iter().position(|known| *known == colour.rgb).unwrap_or_else(|| {
            self.colours.push(colour.rgb);
            self.colours.len() - 1
        });
        let opacity = format!(",opacity={}", short(colour.alpha.into(), 3));
        format!("c{index}{}", if colour.alpha < 1.0 { &opacity } else { "" })
    }

    /// One command for all the lines, each of which is followed by `ending`.
    fn path(&mut self, command: &str, lines: &[&[Point]], ending: &str) {
        self.commands += command;
        self.memory += PATH_MEMORY;
        for (index, line) in lines.iter().enumerate() {
            let mut places: Vec<String> = line.iter().copied().map(place).collect();
            places.dedup();
            if let [only] = &places[..] {
                // A line of no length is still a dot.
                places.push(only.clone());
            }
            self.memory += POINT_MEMORY * (places.len() + usize::from(!ending.is_empty()));
            let rows: Vec<String> = places.chunks(POINTS_IN_A_ROW).map(|row| row.join("--")).collect();
            self.commands.extend([if index == 0 { " " } else { "\n  " }, &rows.join("\n  --"), ending]);
        }
        self.commands += ";\n";
    }

    /// Like `path`, for lines that look the same if several commands share them.
    fn paths(&mut self, command: &str, mut lines: &[&[Point]], ending: &str) {
        while !lines.is_empty() {
            let mut points = 0;
            let is_over = |line: &&[Point]| {
                points += line.len();
                points > PATH_POINTS
            };
            let (part, rest) = lines.split_at(lines.iter().position(is_over).unwrap_or(lines.len()).max(1));
            self.path(command, part, ending);
            lines = rest;
        }
    }

    fn stroke(&mut self, ink: &str, lines: &[Vec<Point>], pen: &Pen) {
        let dashes =
            pen.pattern().map(|[on, off]| format!(",dash pattern=on {} off {}", length(on), length(off)));
        let command = format!("\\draw[{ink},line width={}{}]", length(pen.width), dashes.unwrap_or_default());
        let mut parts = vec![];
        for line in lines {
            let starts = (0..line.len().saturating_sub(1)).step_by(PATH_POINTS);
            parts.extend(starts.map(|from| &line[from..line.len().min(from + PATH_POINTS + 1)]));
        }
        self.paths(&command, &parts, "");
    }

    fn write(&mut self, ink: &str, text: &TextLine, [x, y]: Point, align: Align) {
        let anchor = ["base west", "base", "base east"][align as usize];
        let (scale, at) = (short(text.size * POINTS / FONT_SIZE, 3), place([x, y + BASELINE * text.size]));
        let (room, words) = (short(FONT_SIZE * text.width() / text.size, 1), label::code(text));
        self.commands += &format!(
            "\\node[{ink},anchor={anchor},scale={scale}] at {at} {{\\fit{{{room}pt}}{{{words}}}}};\n"
        );
        self.memory += LABEL_MEMORY;
    }

    fn draw(&mut self, shape: &Shape) {
        let ink = self.ink(shape.colour());
        match shape {
            Shape::Lines(lines, pen) => self.stroke(&ink, lines, pen),
            Shape::Tiles(rings, colour) if colour.alpha >= 1.0 => self.paths(
                &format!("\\filldraw[{ink},line width={}]", length(SEAM)),
                &whole(rings),
                "--cycle",
            ),
            Shape::Area(rings, _) | Shape::Tiles(rings, _) => {
                self.path(&format!("\\fill[{ink}]"), &whole(rings), "--cycle")
            }
            Shape::Disc(centre, radius, _) => {
                self.commands +=
                    &format!("\\fill[{ink}] {} circle[radius={}];\n", place(*centre), length(*radius));
                // Four curves of three points.
                self.memory += PATH_MEMORY + 12 * POINT_MEMORY;
            }
            Shape::Text(text, at, align) => self.write(&ink, text, *at, *align),
        }
    }
}

fn whole(rings: &[Vec<Point>]) -> Vec<&[Point]> {
    rings.iter().filter(|ring| !ring.is_empty()).map(Vec::as_slice).collect()
}
